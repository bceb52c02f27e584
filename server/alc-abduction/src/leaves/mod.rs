//! Rule R2: repairs of several relations, which cover those of the paper's algorithm.
//!
//! The paper spells out every leaf of the completion graph and every choice from Pos × Neg. Here
//! each individual is expanded once ([`individual`]), the results are combined ([`closing`]), and
//! only the most specific names of Pos are used: a more general one gives a stronger relation,
//! which is worth listing only where it does the work of several. Those are made at the end.

mod closing;
mod individual;

use alc_logic::{Concept, Name, NameSet, Relation};
use alc_reasoner::{Exhausted, Taxonomy, Thresholds};
use rustc_hash::{FxHashMap, FxHashSet};

use self::closing::{Closer, Closing, Openings};
use self::individual::{Branch, Branches};
use crate::action::RepairingAction;
use crate::judge::Judge;
use crate::singles::{Singles, canonical};

/// How much to leave out early.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Pruning {
    /// Relations that plainly do harm. This loses no acceptable action.
    Harmful,
    /// None for harm, to show what was rejected; but only a few sets are kept.
    Nothing,
}

pub(crate) struct Leaves<'a, 'expert> {
    judge: &'a mut Judge<'expert>,
    taxonomy: &'expert Taxonomy,
    singles: &'a Singles,
    missing: Relation,
    pruning: Pruning,
    useful: FxHashMap<Relation, bool>,
    /// Minimal repairs of eligible relations, which no single repair covers.
    pub(crate) actions: Vec<RepairingAction>,
    /// The weakest relations that close a branch but merge two concepts. Only without pruning.
    pub(crate) merging: FxHashSet<Relation>,
}

impl<'a, 'expert> Leaves<'a, 'expert> {
    pub(crate) fn new(
        judge: &'a mut Judge<'expert>,
        singles: &'a Singles,
        missing: Relation,
        pruning: Pruning,
    ) -> Self {
        let taxonomy = judge.expert.reasoner().taxonomy();
        let (useful, actions, merging) = Default::default();
        Self { judge, taxonomy, singles, missing, pruning, useful, actions, merging }
    }

    /// `Err` also if a limit on counts was met. What was found until then is in `actions`.
    pub(crate) fn search(&mut self) -> Result<(), Exhausted> {
        let budget = self.judge.session.budget().clone();
        let individuals = self.individuals()?;
        let Thresholds { closing_sets, rejected_sets, .. } =
            *self.judge.expert.reasoner().thresholds();
        let most = if self.pruning == Pruning::Harmful { closing_sets } else { rejected_sets };
        let early = budget.share(0.7);
        let mut closing = Closing::new(most, &early);
        let mut seen = FxHashSet::default();
        for closer in closing.solve(&individuals)? {
            for relations in self.generalisations(&closer)? {
                let action = self.action(relations);
                if seen.len() > 4 * most {
                    return Err(Exhausted);
                }
                if seen.insert(action.clone()) {
                    self.minimise(action)?;
                }
            }
        }
        if closing.is_cut { Err(Exhausted) } else { Ok(()) }
    }

    fn individuals(&mut self) -> Result<Vec<Vec<Openings>>, Exhausted> {
        let expert = self.judge.expert;
        let terms = &expert.reasoner().ontology().terms;
        let mut seeds = vec![vec![terms.named(self.missing.sub), !terms.named(self.missing.sup)]];
        let mut places = FxHashMap::<Vec<Concept>, usize>::default();
        let (mut individuals, mut steps) = (Vec::new(), 0);
        while let Some(start) = seeds.get(individuals.len()).cloned() {
            let mut branches = FxHashSet::default();
            for branch in Branches::new(terms, expert.unfoldings(), start) {
                steps += 1;
                self.judge.session.budget().check()?;
                if steps > expert.reasoner().thresholds().branch_steps {
                    return Err(Exhausted);
                }
                let Some(branch) = branch else { continue };
                let Some(relations) = self.closers(&branch)? else { continue };
                let place = |start: Vec<Concept>| {
                    *places.entry(start).or_insert_with_key(|start| {
                        seeds.push(start.clone());
                        seeds.len() - 1
                    })
                };
                if relations.is_empty() && branch.successors.is_empty() {
                    // Nothing can close this branch, so the others do not matter.
                    branches =
                        FxHashSet::from_iter([Openings { relations, successors: Vec::new() }]);
                    break;
                }
                let mut successors: Vec<_> = branch.successors.into_iter().map(place).collect();
                successors.sort_unstable();
                branches.insert(Openings { relations, successors });
            }
            individuals.push(branches.into_iter().collect());
        }
        Ok(individuals)
    }

    /// The weakest useful relations of Pos × Neg; `None` if one of them follows already.
    fn closers(
        &mut self,
        Branch { pos, neg, .. }: &Branch,
    ) -> Result<Option<Vec<Relation>>, Exhausted> {
        let (expert, taxonomy, missing) = (self.judge.expert, self.taxonomy, self.missing);
        pos.iter().chain(neg).for_each(|&name| self.judge.session.depend_on(name));
        if pos.iter().any(|&name| taxonomy.is_unsatisfiable(name)) {
            return Ok(None);
        }
        let placed = |names: &[Name]| {
            names
                .iter()
                .copied()
                .filter(|&name| taxonomy.placed().contains(name))
                .collect::<Vec<_>>()
        };
        let (pos, neg) = (placed(pos), placed(neg));
        let mut relations = Vec::new();
        let lowest = if neg.is_empty() { Vec::new() } else { most_specific(taxonomy, pos.clone()) };
        for sup in neg {
            self.judge.session.budget().check()?;
            if lowest.iter().any(|&sub| taxonomy.is_a(sub, sup)) {
                return Ok(None);
            }
            let is_eligible =
                |&sub: &Name| expert.is_eligible(Relation { sub, sup }, Some(missing));
            let eligible = match lowest.iter().all(is_eligible) {
                true => lowest.clone(),
                false => most_specific(taxonomy, pos.iter().copied().filter(is_eligible).collect()),
            };
            for sub in eligible {
                let relation = canonical(expert, Relation { sub, sup }, missing);
                relations.extend(self.is_useful(relation)?.then_some(relation));
            }
            if self.pruning == Pruning::Nothing {
                let merging = pos
                    .iter()
                    .copied()
                    .filter(|&sub| expert.merges(Relation { sub, sup }, Some(missing)));
                self.merging.extend(
                    most_specific(taxonomy, merging.collect())
                        .into_iter()
                        .map(|sub| Relation { sub, sup }),
                );
            }
        }
        relations.sort_unstable();
        relations.dedup();
        Ok(Some(relations))
    }

    /// Whether `relation` can be part of a minimal acceptable action of several.
    fn is_useful(&mut self, relation: Relation) -> Result<bool, Exhausted> {
        if let Some(&known) = self.useful.get(&relation) {
            return Ok(known);
        }
        let is_useful = !self.singles.cover(self.taxonomy, relation)
            && (self.pruning == Pruning::Nothing || !self.judge.is_plainly_harmful(relation)?);
        self.useful.insert(relation, is_useful);
        Ok(is_useful)
    }

    /// `closer` itself, and each set in which relations with the same right side have become one,
    /// from a closest common superconcept of their left sides.
    fn generalisations(&mut self, closer: &Closer) -> Result<Vec<Closer>, Exhausted> {
        let (expert, taxonomy, missing) = (self.judge.expert, self.taxonomy, self.missing);
        let mut found = vec![closer.clone()];
        let mut seen = FxHashSet::default();
        let mut next = 0;
        while let Some(set) = found.get(next).cloned() {
            next += 1;
            self.judge.session.budget().check()?;
            let pairs = set
                .iter()
                .enumerate()
                .flat_map(|(n, &one)| set[..n].iter().map(move |&other| (one, other)));
            for (one, other) in pairs.filter(|(one, other)| one.sup == other.sup) {
                self.judge.session.budget().check()?;
                let above: NameSet = taxonomy.ancestors(one.sub).into_iter().collect();
                let mut common = taxonomy.ancestors(other.sub);
                common.retain(|&sub| {
                    above.contains(sub)
                        && expert.is_eligible(Relation::new(sub, one.sup), Some(missing))
                });
                for sub in most_specific(taxonomy, common) {
                    let merged = canonical(expert, Relation::new(sub, one.sup), missing);
                    let rest = set.iter().copied().filter(|relation| {
                        relation.sup != one.sup || !taxonomy.is_a(relation.sub, sub)
                    });
                    let mut smaller: Closer = rest.chain([merged]).collect();
                    smaller.sort_unstable();
                    if self.is_useful(merged)? && seen.insert(smaller.clone()) {
                        found.push(smaller);
                    }
                }
            }
        }
        Ok(found)
    }

    fn action(&self, relations: Closer) -> RepairingAction {
        RepairingAction::new(relations, &self.judge.expert.reasoner().ontology().terms)
    }

    /// The graph ignores most of what the reasoner knows, so some of its relations are needless.
    fn minimise(&mut self, action: RepairingAction) -> Result<(), Exhausted> {
        let mut relations = action.relations;
        if !self.judge.repairs(&relations, self.missing)? {
            return Ok(());
        }
        for place in (0..relations.len()).rev() {
            let spared = relations.remove(place);
            if !self.judge.repairs(&relations, self.missing)? {
                relations.insert(place, spared);
            }
        }
        self.actions.push(RepairingAction { relations });
        Ok(())
    }
}

/// The names with none of the others below them; of equivalent ones, any one.
fn most_specific(taxonomy: &Taxonomy, mut names: Vec<Name>) -> Vec<Name> {
    names.sort_unstable_by_key(|&name| std::cmp::Reverse(taxonomy.ancestor_count(name)));
    let mut above = FxHashSet::default();
    names.retain(|&name| {
        let is_lowest = !above.contains(&name);
        if is_lowest {
            above.extend(taxonomy.ancestors(name));
        }
        is_lowest
    });
    names
}
