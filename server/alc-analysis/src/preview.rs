//! What a change would bring, before it is made.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use alc_abduction::Inherited;
use alc_logic::{Change, Name, Relation, Terms};
use alc_reasoner::{Budget, Difference, Exhausted};
use rustc_hash::FxHashSet;

use crate::logic::Logic;

/// Of more relations than this, only the count and the most general are given.
const MOST_LISTED: usize = 10;

#[derive(Clone, Debug, Default)]
pub struct Consequences {
    pub gained_count: usize,
    /// The expected ones, and then the most general few of the others.
    pub gained: Vec<Relation>,
    /// How many of `gained` are the added relations themselves, or missing ones.
    pub expected: usize,
    pub lost_count: usize,
    pub lost: Vec<Relation>,
    pub inherited: Inherited,
    pub equivalent: Vec<(Name, Name)>,
    /// The open missing relations that it repairs, other than the one in question.
    pub also_repairs: Vec<Relation>,
    /// False where the time ran out, so that there may be more.
    pub complete: bool,
}

impl Consequences {
    /// For an acceptable action. `missing` is the relation that it is known to repair. Its `difference`
    /// is worked out unless it is given.
    pub fn of_action(
        logic: &Logic,
        action: &[Relation],
        missing: Option<Relation>,
        difference: Option<Difference>,
        budget: &Budget,
    ) -> Consequences {
        let mut session = logic.reasoner.session(budget);
        let preview =
            difference.map_or_else(|| session.difference(action), Ok).and_then(|difference| {
                let repairs =
                    |goal| Ok(session.entails(action, goal)? && !logic.entails(&[], goal, budget)?);
                Consequences::of_difference(logic, difference, action, missing, repairs)
            });
        let terms = &logic.problem.ontology.terms;
        let change =
            Change { add: action.iter().map(|it| it.axiom(terms)).collect(), remove: Vec::new() };
        preview.map(|it| it.inheriting(logic, &change, terms, budget)).unwrap_or_default()
    }

    /// With the restrictions that come and go with the is-a relations of `change`.
    pub(crate) fn inheriting(
        self,
        logic: &Logic,
        change: &Change,
        terms: &Terms,
        budget: &Budget,
    ) -> Consequences {
        match Inherited::new(&logic.reasoner, (change, terms), [&self.gained, &self.lost], budget) {
            Ok(inherited) => Consequences { inherited, ..self },
            Err(Exhausted) => Consequences { complete: false, ..self },
        }
    }

    /// `added` are the is-a relations that the change states. A difference says nothing of complex
    /// concepts, so `repairs` is asked whether a `@missing` with one on its right newly follows.
    pub(crate) fn of_difference(
        logic: &Logic,
        difference: Difference,
        added: &[Relation],
        missing: Option<Relation>,
        mut repairs: impl FnMut(Relation) -> Result<bool, Exhausted>,
    ) -> Result<Consequences, Exhausted> {
        let alc_abduction::Preview { difference, principal_gains, principal_losses, merged } =
            alc_abduction::Preview::new(&logic.reasoner, difference);
        let terms = &logic.problem.ontology.terms;
        let gained: FxHashSet<Relation> = difference.gained.iter().copied().collect();
        let is_other = |it: &Relation| Some(*it) != missing && logic.missing.contains(it);
        let mut also_repairs: Vec<_> = difference.gained.iter().copied().filter(is_other).collect();
        for other in
            logic.problem.missing.iter().copied().filter(|it| is_other(it) && logic.is_goal(it.sup))
        {
            also_repairs.extend(repairs(other)?.then_some(other));
        }
        also_repairs.sort_by_key(|other| other.spelled(terms));
        also_repairs.dedup();
        let mut expected: Vec<_> = added
            .iter()
            .chain(&missing)
            .chain(&also_repairs)
            .copied()
            .filter(|it| gained.contains(it))
            .collect();
        expected.sort_by_key(|relation| relation.spelled(terms));
        expected.dedup();
        let further = most_general(logic, &principal_gains, &difference.gained, &expected);
        Ok(Consequences {
            gained_count: gained.len(),
            expected: expected.len(),
            gained: [expected, further].concat(),
            lost_count: difference.lost.len(),
            lost: most_general(logic, &principal_losses, &difference.lost, &[]),
            inherited: Inherited::default(),
            equivalent: merged,
            also_repairs,
            complete: true,
        })
    }
}

/// The `principal` ones of `all`, and then those of the others that are about the widest concepts.
fn most_general(
    logic: &Logic,
    principal: &[Relation],
    all: &[Relation],
    except: &[Relation],
) -> Vec<Relation> {
    let terms = &logic.problem.ontology.terms;
    let mut listed: Vec<_> =
        principal.iter().copied().filter(|it| !except.contains(it)).take(MOST_LISTED).collect();
    let depth = |name| logic.reasoner.taxonomy().ancestor_count(name);
    let rank = |it: &Relation| (depth(it.sub), Reverse(depth(it.sup)), it.spelled(terms), *it);
    let mut others: BinaryHeap<_> = all
        .iter()
        .filter(|it| !except.contains(it) && !listed.contains(it))
        .map(rank)
        .map(Reverse)
        .collect();
    listed.extend(
        std::iter::from_fn(|| others.pop())
            .take(MOST_LISTED - listed.len())
            .map(|Reverse((.., it))| it),
    );
    listed
}
