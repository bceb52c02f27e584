//! Which relations `P ⊑ N` cannot make a goal follow, told without a search.
//!
//! If `P ⊑ N` leaves the goal's subject satisfiable, some model shows how to make each choice, and a
//! search that follows it meets no clash. So clashes can be ignored. The [`Envelope`] has all that
//! such a search could derive, and the relation is no repair unless it brings the goal there. A
//! [`Barrier`] around the goal rules out right sides without trying them.

mod barrier;
mod count;
mod forward;

mod merges;
mod position;
mod sources;

use alc_logic::{Budget, Exhausted, NameSet, Relation};

use self::barrier::{Barrier, Tactic};
use self::forward::{Envelope, Hypothesis};

use self::position::Worlds;
pub(crate) use self::sources::Sources;
use crate::rules::Rules;

/// Trying so few right sides costs less than another barrier.
const FEW: usize = 8;
/// A barrier that takes more steps for each right side costs more than it is likely to save.
const STEPS_FOR_EACH: usize = 16;
const FEWEST_STEPS: usize = 4096;

/// What it rules out leaves a goal open, or empties its subject. So does any weaker relation.
pub struct Screen<'a>(Envelope<'a>);

impl Rules {
    /// `None` if it could rule out nothing.
    pub fn screen(&self, goal: Relation, budget: &Budget) -> Result<Option<Screen<'_>>, Exhausted> {
        let [sub, sup] = [goal.sub, goal.sup].map(|name| self.name_lit(name).ok_or(Exhausted));
        let envelope = Envelope::new(self, sub?, sup?, budget)?;
        Ok((envelope.open != 0).then_some(Screen(envelope)))
    }
}

impl Screen<'_> {
    /// Drops the right sides that are ruled out with any left side, as far as that is quick to see.
    pub fn narrow(&self, sups: &mut NameSet, budget: &Budget) -> Result<(), Exhausted> {
        for tactic in Tactic::ALL {
            let steps = FEWEST_STEPS + STEPS_FOR_EACH * sups.len();
            if let Some(barrier) = Barrier::around(&self.0, tactic, steps, budget)? {
                sups.intersect_with(&barrier.suppliers());
                if sups.len() <= FEW || !barrier.had_a_choice {
                    break;
                }
            }
        }
        Ok(())
    }

    /// Those of `relations` that are not ruled out. Neighbours with the same right side are tried
    /// together first.
    pub fn passing(
        &self,
        relations: &[Relation],
        budget: &Budget,
    ) -> Result<Vec<Relation>, Exhausted> {
        let mut groups = Vec::from_iter(relations.chunk_by(|one, other| one.sup == other.sup));
        if relations.len() > Worlds::BITS as usize && groups.len() < relations.len() {
            groups = self.passing_groups(&groups, budget)?;
        }
        let singles = Vec::from_iter(groups.into_iter().flat_map(|group| group.chunks(1)));
        Ok(self.passing_groups(&singles, budget)?.concat())
    }

    fn passing_groups<'r>(
        &self,
        groups: &[&'r [Relation]],
        budget: &Budget,
    ) -> Result<Vec<&'r [Relation]>, Exhausted> {
        let lit = |name| self.0.rules.name_lit(name).ok_or(Exhausted);
        let hypothesis = |group: &&[Relation]| {
            let subs = group.iter().map(|it| lit(it.sub)).collect::<Result<_, _>>()?;
            Ok(Hypothesis { subs, sup: lit(group[0].sup)? })
        };
        let mut passed = Vec::new();
        for batch in groups.chunks(Worlds::BITS as usize) {
            let hypotheses: Vec<_> = batch.iter().map(hypothesis).collect::<Result<_, _>>()?;
            let open = self.0.assuming(&hypotheses, budget)?.open;
            passed.extend((0..).zip(batch).filter(|(bit, _)| open >> bit & 1 == 0).map(|it| *it.1));
        }
        Ok(passed)
    }
}
