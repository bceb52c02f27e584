//! All justifications and all removals, which find each other.
//!
//! Take a minimal hitting set of the justifications that are known. If the subsumption still
//! follows without it, there is a new justification among the other parts. If not, it is a removal,
//! and a minimal one, since each smaller set spares a known justification. When no hitting set is
//! left to try, both lists are whole.

use alc_logic::{Axiom, AxiomId, Concept, NameKind, Part, Relation, Symbol};
use rustc_hash::FxHashSet;

use super::entailment::Entailment;
use super::hitting_sets::HittingSets;
use crate::reasoner::Reasoner;
use crate::{Budget, Exhausted};

/// Nobody reads more. Past either, the lists are not whole.
const MOST_JUSTIFICATIONS: usize = 1000;
const MOST_REMOVALS: usize = 1000;
/// A disjointness of more members that matter is not split into its pairs: the search gives up.
const MOST_MEMBERS: usize = 1500;

/// How far the search goes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Extent {
    /// Until the parts are known that every justification has.
    SingleParts,
    /// All removals of one or two parts, and those of three until this many are known. Larger ones
    /// only where there is no other.
    Smallest(usize),
    All,
}

impl Extent {
    /// Whether removals of `size` parts are not wanted beside the `known` ones, which begin with the smallest.
    fn ends_before(self, size: usize, known: &[Vec<usize>]) -> bool {
        let (Self::Smallest(count), Some(smallest)) = (self, known.first()) else { return false };
        size > 2 && known.len() >= count || size > smallest.len().max(3)
    }
}

/// Whatever is listed is minimal, even where the lists are not `complete`.
#[derive(Clone, Debug, Default)]
pub struct Reasons {
    /// The shortest first, each in reading order. None where the subsumption does not follow.
    pub justifications: Vec<Vec<Part>>,
    /// The minimal sets of parts without which it does not follow, the smallest first.
    pub removals: Vec<Vec<Part>>,
    /// Whether they go as far as the [`Extent`] asks.
    pub complete: bool,
}

impl Reasoner {
    /// Why `sub ⊑ sup` follows with `assuming`. When the budget ends, this returns what has been
    /// found until then.
    pub fn reasons(
        &self,
        assuming: &[Relation],
        [sub, sup]: [Concept; 2],
        extent: Extent,
        budget: &Budget,
    ) -> Reasons {
        let (mut entailment, module) = Entailment::new(self, assuming, sub, sup, budget);
        if self.split(&module, [sub, sup], &mut entailment).is_err() {
            return Reasons::default();
        }
        let (mut justifications, mut removals) = (Vec::new(), Vec::new());
        let mut search = || -> Result<bool, Exhausted> {
            let mut sets =
                HittingSets::new(if extent == Extent::SingleParts { 1 } else { usize::MAX });
            while let Some(gone) = sets.smallest() {
                if extent.ends_before(gone.len(), &removals) {
                    return Ok(true);
                }
                if justifications.len() == MOST_JUSTIFICATIONS || removals.len() == MOST_REMOVALS {
                    return Ok(false);
                }
                let rest = (0..entailment.parts.len()).filter(|at| !gone.contains(at));
                match entailment.justification(&Vec::from_iter(rest))? {
                    Some(found) => {
                        justifications.push(found.clone());
                        sets.add(&found, budget)?;
                    }
                    None => removals.extend(sets.take_smallest().filter(|it| !it.is_empty())),
                }
            }
            Ok(!sets.has_dropped)
        };
        let complete = search() == Ok(true);
        let listed = |mut sets: Vec<Vec<usize>>| {
            sets.sort_by_key(Vec::len);
            let part = |&at: &usize| entailment.parts[at].clone();
            sets.iter().map(|set| set.iter().map(part).collect()).collect()
        };
        Reasons { justifications: listed(justifications), removals: listed(removals), complete }
    }

    /// Gives the `entailment` the parts of its `module`.
    fn split(
        &self,
        module: &[AxiomId],
        sides: [Concept; 2],
        entailment: &mut Entailment<'_>,
    ) -> Result<(), Exhausted> {
        let (ontology, terms) = (&**self.ontology(), &self.ontology().terms);
        let class = |it, kind| terms.as_name(it).filter(|&name| terms.kind(name) == kind);
        // A class that only lists of disjoint ones mention may as well be empty.
        let mut used = FxHashSet::default();
        let axioms = module.iter().map(|&id| ontology.axiom(id)).chain(&entailment.assumed);
        let operands = axioms.flat_map(|axiom| {
            let is_list = matches!(axiom, Axiom::Disjoint(_));
            axiom.concepts().filter(move |&it| !is_list || class(it, NameKind::Class).is_none())
        });
        for concept in operands.chain(sides) {
            terms.for_each_symbol(concept, &mut |symbol| _ = used.insert(symbol));
        }
        let matters =
            |it| class(it, NameKind::Class).is_none_or(|it| used.contains(&Symbol::Name(it)));
        for &id in module {
            match ontology.axiom(id) {
                goal @ &Axiom::Equivalent(name, _) if class(name, NameKind::Goal).is_some() => {
                    entailment.assumed.push(goal.clone());
                }
                Axiom::Disjoint(members)
                    if members.iter().filter(|&&it| matters(it)).count() > MOST_MEMBERS =>
                {
                    return Err(Exhausted);
                }
                _ => entailment.parts.extend(ontology.parts(id, matters)),
            }
        }
        Ok(())
    }
}
