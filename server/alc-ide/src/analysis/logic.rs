//! The reasoner for one ontology and its marks, with all that has been found out through it.
//!
//! Nothing here holds a position in the text, so versions that differ only in layout and plain
//! comments share one `Logic`.

use std::sync::{Arc, OnceLock};
use std::time::{Duration, Instant};

use alc_abduction::{Expert, Joint, Marks, Objection, Repairs, Scope};
use alc_document::Document;
use alc_logic::{AxiomId, Concept, Name, NameSet, Relation};
use alc_reasoner::{Budget, Cancel, Exhausted, IrregularChain, Reasoner};
use alc_syntax::{SourceFile, Statement, Tag};
use rustc_hash::{FxHashMap, FxHashSet};

use super::findings::Findings;
use super::standing::Standing;
use super::{Answer, Memo};
use crate::actions::Way;
use crate::names::kept_concepts;
use crate::ranking::Ranking;
use crate::{Analysis, Cancelled, Settings};

pub(crate) struct Logic {
    pub(crate) reasoner: Arc<Reasoner>,
    pub(crate) expert: Expert,
    pub(crate) missing: FxHashSet<Relation>,
    /// The missing relations that have a complex concept on their right.
    pub(crate) complex_missing: Vec<Relation>,
    pub(crate) ranking: Ranking,
    /// What classifying has left of the timeout, so that one answer comes within it.
    pub(super) time_for_each: Duration,
    /// Each outlives an edit of the logic that cannot have changed it.
    pub(crate) searches: Memo<Relation, Arc<Repairs>>,
    /// Those from before an edit that are taken over if they pass the costly part of the check.
    survivors: FxHashMap<Relation, Arc<Repairs>>,
    pub(super) standing: Standing,
    pub(super) scope: Scope,
    /// The searches that also went for the actions that are not acceptable.
    pub(super) rejections: Memo<Relation, Repairs>,
    pub(crate) answers: Memo<Relation, Answer>,
    pub(crate) findings: Memo<(), Findings>,
    pub(crate) fixes: crate::fixes::FixCache,
    pub(super) joint: Memo<(), Joint>,
    /// By the relations to add and the concepts whose definitions take them.
    pub(crate) rewrites: Memo<(Vec<Relation>, Vec<Name>), Option<Way>>,
    /// The analysis of the text with every repair revoked.
    pub(super) unrepaired: Memo<(), Analysis>,
    pub(super) unread_definitions: OnceLock<NameSet>,
}

/// An objection, and what it rests on beside the relations that it is against.
pub(crate) struct Cause {
    pub(crate) objection: Objection,
    pub(crate) axioms: Vec<AxiomId>,
    pub(crate) correct: Vec<Relation>,
    /// Whether the time ran out before the axioms were found.
    pub(crate) is_cut_short: bool,
}

impl Logic {
    pub(super) fn new(
        document: &Document,
        earlier: Option<(&Analysis, &Arc<Logic>)>,
        settings: &Settings,
        scope: Scope,
        cancel: &Cancel,
    ) -> Result<Arc<Logic>, IrregularChain> {
        // With more time, what was undecided may not be.
        let earlier = earlier.filter(|(analysis, _)| analysis.settings.timeout == settings.timeout);
        let unchanged = earlier.filter(|(analysis, _)| analysis.document.same_logic(document));
        if let Some((analysis, logic)) = unchanged
            && analysis.settings == *settings
            && (scope == Scope::FirstLook || logic.scope == scope)
            && same_annotations(&analysis.document, document, |_| true)
        {
            return Ok(Arc::clone(logic));
        }

        let start = Instant::now();
        // A hard concept takes all the time that it is given, so some is held back for the annotations.
        let share = if settings.hierarchy_only { 1.0 } else { 0.5 };
        let ontology = Arc::clone(document.ontology());
        let time = settings.timeout.saturating_add(allowance_for(ontology.axioms.len()));
        let budget = Budget::new(time).with_cancel(cancel.clone());
        let reasoner = match (unchanged, earlier) {
            (Some((_, logic)), _) => Arc::clone(&logic.reasoner),
            (None, Some((_, logic))) => {
                Arc::new(logic.reasoner.revise(ontology, &budget.share(share))?)
            }
            (None, None) => Arc::new(Reasoner::new(ontology, &budget.share(share))?),
        };
        let marks = Marks {
            correct: document.marked(Tag::Correct).collect(),
            wrong: document.marked(Tag::Wrong).collect(),
            keep: kept_concepts(document, &settings.keep),
        };
        let survives = |search: &Repairs| {
            (scope == Scope::FirstLook || !search.is_provisional)
                && (unchanged.is_some() || search.footprint.survives(&reasoner))
        };
        let survivors = earlier
            .filter(|(_, logic)| *logic.expert.marks() == marks)
            .map(|(_, logic)| logic.last_searches().filter(|(_, it)| survives(it)).collect());
        let marks = if settings.hierarchy_only { Marks::default() } else { marks };
        let expert = Expert::new(Arc::clone(&reasoner), marks, &budget.share(share));
        // A `@correct` mark is there to change the order.
        let standing = earlier.filter(|(analysis, logic)| {
            expert.is_hurried(scope)
                && analysis.settings == *settings
                && document.terms().extends(analysis.document.terms())
                && logic.expert.marks().correct == expert.marks().correct
        });
        Ok(Arc::new(Logic {
            expert,
            reasoner,
            missing: document.marked(Tag::Missing).collect(),
            complex_missing: document
                .marked(Tag::Missing)
                .filter(|it| document.is_goal(it.sup))
                .collect(),
            searches: Memo::default(),
            survivors: survivors.unwrap_or_default(),
            standing: standing.map(|(_, logic)| Standing::after(logic)).unwrap_or_default(),
            ranking: Ranking::new(
                document,
                earlier.map(|(analysis, logic)| (&analysis.document, &logic.ranking)),
            ),
            scope,
            rejections: Memo::default(),
            time_for_each: time.saturating_sub(start.elapsed()).min(settings.timeout),
            answers: Memo::default(),
            findings: Memo::default(),
            fixes: Default::default(),
            joint: Memo::default(),
            rewrites: Memo::default(),
            unrepaired: Memo::default(),
            unread_definitions: OnceLock::new(),
        }))
    }

    fn last_searches(&self) -> impl Iterator<Item = (Relation, Arc<Repairs>)> {
        self.missing.iter().chain(self.expert.correct()).filter_map(|&it| {
            let own = self.searches.get(&it);
            Some((it, own.as_deref().or(self.survivors.get(&it))?.clone()))
        })
    }

    pub(super) fn search(
        &self,
        missing: Relation,
        budget: &Budget,
        cancel: &Cancel,
    ) -> Result<Arc<Repairs>, Cancelled> {
        let search = || {
            let survivor = self.survivors.get(&missing);
            let kept = survivor
                .filter(|it| it.footprint.has_checked_enough(&self.reasoner, budget))
                .cloned();
            kept.unwrap_or_else(|| Arc::new(self.expert.repair(missing, self.scope, budget)))
        };
        Ok(Arc::clone(&*self.searches.get_or_compute(missing, cancel, search)?))
    }

    pub(super) fn is_provisional(&self) -> bool {
        self.missing
            .iter()
            .filter_map(|missing| self.searches.get(missing))
            .any(|search| search.is_provisional)
    }

    pub(crate) fn entails(
        &self,
        assuming: &[Relation],
        goal: Relation,
        budget: &Budget,
    ) -> Result<bool, Exhausted> {
        let taxonomy = self.reasoner.taxonomy();
        let is_classified =
            taxonomy.placed().contains(goal.sub) && taxonomy.placed().contains(goal.sup);
        match taxonomy.is_a(goal.sub, goal.sup) {
            known if known || is_classified && assuming.is_empty() => Ok(known),
            _ => self.reasoner.session(budget).entails(assuming, goal),
        }
    }

    /// Why adding `relations` is not acceptable. A relation that is marked missing may merge its two concepts.
    pub(crate) fn objection(
        &self,
        relations: &[Relation],
        budget: &Budget,
    ) -> Result<Option<Objection>, Exhausted> {
        self.expert.joint_objection(relations, |it| self.missing.contains(&it), budget)
    }

    /// Why a `@correct` mark is ignored.
    pub(crate) fn conflict_of(&self, correct: Relation) -> Result<Option<Objection>, Exhausted> {
        match self.expert.conflicts().iter().find(|(ignored, _)| *ignored == correct) {
            Some(&(_, objection)) => Ok(Some(objection)),
            None if self.expert.correct().contains(&correct) => Ok(None),
            None => Err(Exhausted),
        }
    }

    pub(crate) fn source(&self, relation: Relation) -> Vec<Name> {
        alc_abduction::source(&self.reasoner, relation)
    }

    pub(crate) fn target(&self, relation: Relation) -> Vec<Name> {
        alc_abduction::target(&self.reasoner, relation)
    }

    /// A minimal set of axioms from which `relation` follows; `None` if it does not, or the time ran out.
    pub(crate) fn justify(&self, relation: Relation, budget: &Budget) -> Option<Vec<AxiomId>> {
        let [sub, sup] =
            [relation.sub, relation.sup].map(|name| self.reasoner.ontology().terms.named(name));
        self.reasoner.justify(&[], sub, sup, budget).ok()?
    }

    /// Finds what the `objection` to adding `relations` rests on.
    pub(crate) fn cause(
        &self,
        objection: Objection,
        relations: &[Relation],
        budget: &Budget,
    ) -> Cause {
        let named = |name| self.reasoner.ontology().terms.named(name);
        let (relations, sub, sup) = match objection {
            Objection::Incoherent(name) => (relations, name, None),
            Objection::Wrong(wrong) => (relations, wrong.sub, Some(wrong.sup)),
            Objection::Equivalence(merging) => (&[][..], merging.sup, Some(merging.sub)),
            Objection::Kept(_) => {
                return Cause {
                    objection,
                    axioms: Vec::new(),
                    correct: Vec::new(),
                    is_cut_short: false,
                };
            }
        };
        let mut session = self.reasoner.session(budget);
        let mut suffices = |correct: &[Relation]| {
            let assuming = [relations, correct].concat();
            Ok(true)
                == match sup {
                    Some(sup) => session.entails(&assuming, Relation { sub, sup }),
                    None => session.is_satisfiable(&assuming, sub).map(|satisfiable| !satisfiable),
                }
        };
        let mut correct = if suffices(&[]) { Vec::new() } else { self.expert.correct().to_vec() };
        for index in (0..correct.len()).rev() {
            let spared = correct.remove(index);
            if !suffices(&correct) {
                correct.insert(index, spared);
            }
        }
        let axioms = self.reasoner.justify(
            &[relations, &correct].concat(),
            named(sub),
            sup.map_or(Concept::BOTTOM, named),
            budget,
        );
        let is_cut_short = axioms.is_err();
        Cause {
            objection,
            axioms: axioms.ok().flatten().unwrap_or_default(),
            correct,
            is_cut_short,
        }
    }
}

/// Whether two versions have the same declarations, and the same annotations of the tags that count.
pub(crate) fn same_annotations(old: &Document, new: &Document, counts: fn(Tag) -> bool) -> bool {
    /// What the sections of `file` that `other` lacks say beside their axioms.
    fn changed<'a>(
        file: &'a SourceFile,
        other: &SourceFile,
        counts: fn(Tag) -> bool,
    ) -> Vec<&'a str> {
        let shared: FxHashSet<_> = other.sections().iter().map(|section| section.id()).collect();
        let mut said = Vec::new();
        for item in file
            .sections()
            .iter()
            .filter(|section| !shared.contains(&section.id()))
            .flat_map(|section| section.items())
        {
            let is_declaration = matches!(item.statement(), Some(Statement::Declaration { .. }));
            let spans = item
                .code_span()
                .filter(|_| is_declaration)
                .into_iter()
                .chain(item.annotations().filter(|it| counts(it.tag())).map(|it| it.span()));
            said.extend(spans.map(|span| item.slice(span)));
        }
        said
    }
    changed(old.file(), new.file(), counts) == changed(new.file(), old.file(), counts)
}

/// The timeout is for what is hard. An ontology that is merely huge gets more time to be classified.
fn allowance_for(axioms: usize) -> Duration {
    Duration::from_micros(100 * axioms.saturating_sub(200_000) as u64)
}
