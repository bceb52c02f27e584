//! The reasoner for one ontology and its marks, with all that has been found out through it.
//!
//! Nothing here holds a position in the text, so versions that differ only in layout and plain
//! comments share one `Logic`.

use std::sync::{Arc, OnceLock};
use std::time::{Duration, Instant};

use alc_document::Document;
use alc_logic::{AxiomId, Concept, Name, NameSet, Relation};
use alc_reasoner::{Budget, Cancel, Exhausted, IrregularChain, Reasoner};
use alc_syntax::{SourceFile, Statement, Tag};
use rustc_hash::FxHashSet;

use super::answer::Joint;
use super::findings::Findings;
use super::{Answer, Memo};
use crate::actions::Way;
use crate::names::kept_concepts;
use crate::{Analysis, Settings};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Objection {
    Incoherent(Name),
    Wrong(Relation),
    Equivalence(Relation),
    Kept(Relation),
}

pub(crate) struct Logic {
    pub(crate) reasoner: Arc<Reasoner>,
    missing: FxHashSet<Relation>,
    pub(crate) correct: Vec<Relation>,
    wrong: Vec<Relation>,
    pub(crate) keep: NameSet,
    /// What classifying has left of the timeout, so that one answer comes within it.
    pub(super) time_for_each: Duration,
    pub(crate) answers: Memo<Relation, Answer>,
    pub(crate) findings: Memo<(), Findings>,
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
    /// Empty where the time ran out.
    pub(crate) axioms: Vec<AxiomId>,
    pub(crate) correct: Vec<Relation>,
}

impl Logic {
    pub(super) fn new(
        document: &Document,
        earlier: Option<(&Analysis, &Arc<Logic>)>,
        settings: &Settings,
        cancel: &Cancel,
    ) -> Result<Arc<Logic>, IrregularChain> {
        // With more time, what was undecided may not be.
        let earlier = earlier.filter(|(analysis, _)| analysis.settings.timeout == settings.timeout);
        let unchanged = earlier.filter(|(analysis, _)| analysis.document.same_logic(document));
        if let Some((analysis, logic)) = unchanged
            && analysis.settings == *settings
            && same_annotations(&analysis.document, document)
        {
            return Ok(Arc::clone(logic));
        }

        let start = Instant::now();
        // A hard concept takes all the time that it is given, so some is held back for the annotations.
        let share = if settings.hierarchy_only { 1.0 } else { 0.5 };
        let budget = Budget::new(settings.timeout).with_cancel(cancel.clone()).share(share);
        let ontology = Arc::clone(document.ontology());
        let reasoner = match (unchanged, earlier) {
            (Some((_, logic)), _) => Arc::clone(&logic.reasoner),
            (None, Some((_, logic))) => Arc::new(logic.reasoner.revise(ontology, &budget)?),
            (None, None) => Arc::new(Reasoner::new(ontology, &budget)?),
        };
        Ok(Arc::new(Logic {
            reasoner,
            missing: document.marked(Tag::Missing).collect(),
            correct: document.marked(Tag::Correct).collect(),
            wrong: document.marked(Tag::Wrong).collect(),
            keep: kept_concepts(document, &settings.keep),
            time_for_each: settings.timeout.saturating_sub(start.elapsed()),
            answers: Memo::default(),
            findings: Memo::default(),
            joint: Memo::default(),
            rewrites: Memo::default(),
            unrepaired: Memo::default(),
            unread_definitions: OnceLock::new(),
        }))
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
        let (all, mut session) =
            ([relations, &self.correct].concat(), self.reasoner.session(budget));
        if let Some(name) = session.emptied(&all)? {
            return Ok(Some(Objection::Incoherent(name)));
        }
        for &wrong in &self.wrong {
            if !session.entails(&[], wrong)? && session.entails(&all, wrong)? {
                return Ok(Some(Objection::Wrong(wrong)));
            }
        }
        let unvouched = relations.iter().filter(|relation| {
            !self.missing.contains(relation) && !self.correct.contains(relation)
        });
        let merging = unvouched
            .copied()
            .find(|relation| self.reasoner.taxonomy().is_a(relation.sup, relation.sub));
        let kept = relations.iter().copied().find(|relation| self.keep.contains(relation.sub));
        Ok(merging.map(Objection::Equivalence).or(kept.map(Objection::Kept)))
    }

    pub(crate) fn conflict_of(
        &self,
        _correct: Relation,
        _budget: &Budget,
    ) -> Result<Option<Objection>, Exhausted> {
        Ok(None)
    }

    pub(crate) fn source(&self, relation: Relation) -> Vec<Name> {
        let taxonomy = self.reasoner.taxonomy();
        taxonomy
            .ancestors(relation.sub)
            .into_iter()
            .filter(|&name| name == relation.sub || !taxonomy.is_a(relation.sup, name))
            .collect()
    }

    pub(crate) fn target(&self, relation: Relation) -> Vec<Name> {
        let taxonomy = self.reasoner.taxonomy();
        taxonomy
            .descendants(relation.sup)
            .into_iter()
            .filter(|&name| name == relation.sup || !taxonomy.is_a(name, relation.sub))
            .collect()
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
                return Cause { objection, axioms: Vec::new(), correct: Vec::new() };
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
        let mut correct = if suffices(&[]) { Vec::new() } else { self.correct.clone() };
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
        Cause { objection, axioms: axioms.ok().flatten().unwrap_or_default(), correct }
    }
}

/// Whether two documents with the same axioms also have the same marks, notes and IRIs.
fn same_annotations(old: &Document, new: &Document) -> bool {
    /// What the sections of `file` that `other` lacks say beside their axioms.
    fn changed<'a>(file: &'a SourceFile, other: &SourceFile) -> Vec<&'a str> {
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
                .chain(item.annotations().map(|it| it.span()));
            said.extend(spans.map(|span| item.slice(span)));
        }
        said
    }
    changed(old.file(), new.file()) == changed(new.file(), old.file())
}
