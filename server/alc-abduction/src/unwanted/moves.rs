//! Fixes for a missing relation that give up a told one: moves, reversals, and ways out of a conflict.

use std::cmp::Reverse;

use alc_logic::{Axiom, Name, Part, Relation};
use alc_reasoner::{Budget, Extent};

use super::Unwanted;
use super::confirm::{Aim, Proposal, Search};
use super::remedy::{Instead, Purpose, Remedy};
use crate::expert::Expert;
use crate::fixes::{Fixes, Hints};
use crate::objection::Objection;

const MOST_MOVES: usize = 8;
/// Of one concept, for one new parent.
const MOST_OLD_PARENTS: usize = 2;

impl Expert {
    /// The moves and reversals that state one of `repairs`, each of which repairs `missing` alone.
    pub fn moves(
        &self,
        missing: Relation,
        repairs: &[Relation],
        hints: &Hints,
        budget: &Budget,
    ) -> Fixes {
        let mut search = Search::new(self, Aim::For(missing), hints, budget);
        let reversals = search.reversal(missing);
        let moves = repairs.iter().flat_map(|&new| search.moves_to(new)).take(MOST_MOVES);
        let proposals = reversals.into_iter().chain(moves).collect();
        search.confirm(proposals)
    }

    /// The fixes that take away what the `objection` to `missing` rests on, and then add it.
    pub fn ways_out(
        &self,
        missing: Relation,
        objection: Objection,
        hints: &Hints,
        budget: &Budget,
    ) -> Fixes {
        let mut search = Search::new(self, Aim::For(missing), hints, budget);
        let harm = match objection {
            Objection::Incoherent(name) => Unwanted::Empty(name),
            Objection::Wrong(wrong) => Unwanted::Wrong(wrong),
            Objection::Equivalence(_) | Objection::Kept(_) => {
                return search.confirm(Vec::from_iter(search.reversal(missing)));
            }
        };
        let taxonomy = search.reasoner.taxonomy();
        let pending = self.correct().iter().filter(|it| !taxonomy.is_a(it.sub, it.sup));
        let assuming: Vec<_> = pending.copied().chain([missing]).collect();
        let sides = harm.sides(&search.terms);
        // The smallest removals may all change a concept that is to be kept.
        let extent =
            if self.marks().keep.is_empty() { Extent::Smallest(MOST_MOVES) } else { Extent::All };
        let reasons = search.reasoner.reasons(&assuming, sides, extent, &budget.share(0.3));
        let mut removals: Vec<_> = reasons.removals.iter().map(Vec::as_slice).collect();
        removals.retain(|removal| removal.iter().all(|part| search.may_change(part)));
        search.sort(&mut removals, &reasons);
        removals.sort_by_key(|removal| search.unblocking(missing, removal).is_none());
        let ways = removals.into_iter().take(MOST_MOVES).map(|it| search.way_out(missing, it));
        let proposals = ways.collect();
        let fixes = search.confirm(proposals);
        Fixes { complete: fixes.complete && reasons.complete, ..fixes }
    }
}

impl Search<'_> {
    /// The parts that tell `name` a parent, outside of definitions.
    fn told_parents(&self, name: Name) -> impl Iterator<Item = (Part, Name)> {
        let ontology = self.reasoner.ontology();
        let inclusions =
            self.reasoner.told().necessary(name).iter().filter(|it| !it.is_equivalence);
        let parts = inclusions.flat_map(|it| ontology.parts(it.axiom, |_| true));
        let parent = |part: Part| Some((part.clone(), part.link(&ontology.terms)?.sup));
        let is_free = |(part, parent): &(Part, Name)| {
            self.may_change(part) && ontology.concepts.contains(*parent)
        };
        parts.filter_map(parent).filter(is_free)
    }

    fn reversal(&self, new: Relation) -> Option<Proposal> {
        let (part, _) = self.told_parents(new.sup).find(|&(_, parent)| parent == new.sub)?;
        let reversal = self.remedy(Purpose::Reverse(new), &[part], |_| Instead::Nothing);
        (!self.expert.marks().keep.contains(new.sub)).then(|| vec![reversal])
    }

    /// The parents that lose least by it come first: one above the new parent loses nothing.
    fn moves_to(&self, new: Relation) -> Vec<Proposal> {
        let taxonomy = self.reasoner.taxonomy();
        if taxonomy.is_a(new.sup, new.sub) {
            return Vec::new();
        }
        let mut old: Vec<_> = self.told_parents(new.sub).collect();
        old.sort_by_cached_key(|&(_, parent)| {
            let ancestors = taxonomy.ancestors(parent);
            let lost = ancestors.iter().filter(|&&it| !taxonomy.is_a(new.sup, it)).count();
            (lost, Reverse(ancestors.len()), self.terms.name(parent))
        });
        old.into_iter().take(MOST_OLD_PARENTS).map(|(part, _)| self.moving(part, new)).collect()
    }

    fn moving(&self, part: Part, new: Relation) -> Proposal {
        vec![self.remedy(Purpose::Move(new), &[part], |_| Instead::Other(new.sup))]
    }

    /// The definition of the missing relation's superconcept, or of one above it, may ask too much.
    fn unblocking(&self, missing: Relation, removal: &[Part]) -> Option<Remedy> {
        let [part @ Part { says: Axiom::SubClass(owner, conjunct), .. }] = removal else {
            return None;
        };
        let (terms, owner) = (&self.terms, self.terms.as_name(*owner)?);
        let definition =
            self.reasoner.told().sufficient(owner).iter().find(|it| it.axiom == part.axiom)?;
        let rest = Vec::from_iter(terms.conjuncts(definition.body).filter(|it| it != conjunct));
        // With only a name left, the two would be the same concept.
        let stays_a_definition =
            rest.len() > 1 || rest.iter().any(|&it| terms.as_name(it).is_none());
        let is_asking =
            self.reasoner.taxonomy().is_a(missing.sup, owner) && terms.as_name(*conjunct).is_none();
        (is_asking && stays_a_definition)
            .then(|| self.remedy(Purpose::Unblock, removal, |_| Instead::Dropped))
    }

    /// Where one parent of the missing relation's subconcept, or of a concept above it, is all that
    /// is in the way, that concept moves.
    fn way_out(&self, missing: Relation, removal: &[Part]) -> Proposal {
        let (sub, sup) = self.statement(missing);
        let making_way = self.removing(Purpose::MakeWay(sub, sup), removal);
        let making_way = (!self.expert.marks().keep.contains(sub)).then_some(making_way);
        let moving = |part: &Part| {
            let owner = part.link(&self.terms)?.sub;
            let is_told = self.told_parents(owner).any(|(told, _)| told == *part);
            let is_above = self.reasoner.taxonomy().is_a(sub, owner);
            let new = Relation::new(owner, self.terms.as_name(sup)?);
            (is_told && is_above && removal.len() == 1).then(|| self.moving(part.clone(), new))
        };
        let others = moving(&removal[0]).into_iter().chain(making_way).flatten();
        self.unblocking(missing, removal).into_iter().chain(others).collect()
    }
}
