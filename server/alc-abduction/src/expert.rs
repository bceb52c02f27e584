//! An ontology together with what the domain expert has said about it.

use std::sync::{Arc, OnceLock};

use alc_logic::{Change, NameSet, Relation};
use alc_reasoner::{Budget, Exhausted, Footprint, Reasoner};

use crate::candidates::suppliers;
use crate::objection::{Objection, harm};
use crate::unfoldings::Unfoldings;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Marks {
    /// In the file's order: of two that contradict each other, the later is ignored.
    pub correct: Vec<Relation>,
    pub wrong: Vec<Relation>,
    /// The concepts that no repair may change.
    pub keep: NameSet,
}

#[derive(Debug)]
pub struct Expert {
    reasoner: Arc<Reasoner>,
    marks: Marks,
    /// `Err` if the budget did not suffice to weigh the marks, so nothing is known to be acceptable.
    pub(crate) weighed: Result<Weighed, Exhausted>,
    unfoldings: OnceLock<Unfoldings>,
    non_el_names: OnceLock<NameSet>,
}

#[derive(Debug, Default)]
pub(crate) struct Weighed {
    correct: Vec<Relation>,
    conflicts: Vec<(Relation, Objection)>,
    /// The `@wrong` relations that do not follow yet.
    pub(crate) forbidden: Vec<Relation>,
    /// The ontology with the `@correct` relations, if some do not follow yet.
    pub(crate) validated: Option<Reasoner>,
}

impl Expert {
    pub fn new(reasoner: Arc<Reasoner>, marks: Marks, budget: &Budget) -> Self {
        let weighed = Weighed::new(&reasoner, &marks, budget);
        let (unfoldings, non_el_names) = Default::default();
        Self { reasoner, marks, weighed, unfoldings, non_el_names }
    }

    pub fn reasoner(&self) -> &Arc<Reasoner> {
        &self.reasoner
    }

    pub fn marks(&self) -> &Marks {
        &self.marks
    }

    /// The `@correct` marks that stand.
    pub fn correct(&self) -> &[Relation] {
        self.weighed.as_ref().map_or(&[], |weighed| &weighed.correct)
    }

    /// The `@correct` marks that are ignored, since with those before them they do harm.
    pub fn conflicts(&self) -> &[(Relation, Objection)] {
        self.weighed.as_ref().map_or(&[], |weighed| &weighed.conflicts)
    }

    /// Whether `relation` may be part of a repair for `missing`, as far as the hierarchy tells:
    /// it changes no kept concept, and merges no two that the expert has not asked to merge.
    pub fn is_eligible(&self, relation: Relation, missing: Option<Relation>) -> bool {
        !self.marks.keep.contains(relation.sub) && !self.merges(relation, missing)
    }

    pub(crate) fn merges(&self, relation: Relation, missing: Option<Relation>) -> bool {
        self.reasoner.taxonomy().is_a(relation.sup, relation.sub)
            && !self.is_asked_for(relation, missing)
    }

    /// The relations that may be part of a repair for `missing` although they merge their sides.
    pub(crate) fn merges_asked_for(&self, missing: Relation) -> impl Iterator<Item = Relation> {
        let asked = self.correct().iter().copied().chain([missing]);
        asked.filter(|it| self.reasoner.taxonomy().is_a(it.sup, it.sub))
    }

    pub(crate) fn is_asked_for(&self, relation: Relation, missing: Option<Relation>) -> bool {
        Some(relation) == missing || self.correct().contains(&relation)
    }

    pub(crate) fn unfoldings(&self) -> &Unfoldings {
        self.unfoldings.get_or_init(|| Unfoldings::new(&self.reasoner))
    }

    /// The names that can bring a choice or a `∀` into a model.
    pub(crate) fn non_el_names(&self, budget: &Budget) -> Result<&NameSet, Exhausted> {
        if let Some(known) = self.non_el_names.get() {
            return Ok(known);
        }
        let (models, unused) = (self.reasoner.models(), &mut Footprint::default());
        let names = suppliers(models, models.non_el_roots(), unused, budget)?;
        Ok(self.non_el_names.get_or_init(|| names))
    }
}

impl Weighed {
    fn new(reasoner: &Reasoner, marks: &Marks, budget: &Budget) -> Result<Self, Exhausted> {
        let mut weighed = Self::default();
        if marks.correct.is_empty() && marks.wrong.is_empty() {
            return Ok(weighed);
        }
        let mut session = reasoner.session(budget);
        let mut absent = |relations: &[Relation]| -> Result<Vec<_>, Exhausted> {
            let mut absent = Vec::new();
            for &relation in relations {
                absent.extend((!session.entails(&[], relation)?).then_some(relation));
            }
            Ok(absent)
        };
        weighed.forbidden = absent(&marks.wrong)?;
        let mut pending = absent(&marks.correct)?;
        if harm(&mut session, &pending, &weighed.forbidden)?.is_some() {
            for relation in std::mem::take(&mut pending) {
                pending.push(relation);
                if let Some(objection) = harm(&mut session, &pending, &weighed.forbidden)? {
                    pending.pop();
                    weighed.conflicts.push((relation, objection));
                }
            }
        }
        let stands = |mark: &Relation| weighed.conflicts.iter().all(|(ignored, _)| ignored != mark);
        weighed.correct = marks.correct.iter().copied().filter(stands).collect();
        if !pending.is_empty() {
            let ontology = reasoner.ontology();
            let add = pending.iter().map(|relation| relation.axiom(&ontology.terms)).collect();
            let extended = Arc::new(ontology.changed(&Change { add, remove: Vec::new() }));
            let validated = reasoner.revise(extended, &budget.share(0.5));
            weighed.validated = Some(validated.expect("the role axioms are the same"));
        }
        Ok(weighed)
    }
}
