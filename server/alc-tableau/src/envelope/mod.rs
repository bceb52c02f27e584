//! Which names `N` can make a goal follow by some `P ⊑ N`, told without a search.
//!
//! If `P ⊑ N` leaves the goal's subject satisfiable, some model shows how to make each choice, and a
//! search that follows it meets no clash. So clashes can be ignored. The [`Envelope`] has all that
//! such a search could derive without the relation, and a [`Barrier`] around the goal has what the
//! relation would have to bring.

mod barrier;
mod forward;
mod merges;
mod sources;

use alc_logic::{Budget, Exhausted, NameSet, Relation};

use self::barrier::{Barrier, Tactic};
use self::forward::{Envelope, Extent};
pub(crate) use self::sources::Sources;
use crate::rules::Rules;

/// Trying so few costs less than another barrier.
const FEW: usize = 8;

/// The relations that may make a goal follow. Any other leaves it open, or empties its subject.
#[derive(Clone, Debug)]
pub struct Suppliers {
    pub sups: NameSet,
    /// Those of them that can help at another element than the subject.
    pub remote_sups: NameSet,
    /// The left sides for the other ones: what the subject would be if its neighbours were anything.
    pub near_subs: Option<NameSet>,
}

impl Suppliers {
    pub fn admit(&self, relation: Relation) -> bool {
        let is_near = self.near_subs.as_ref().is_none_or(|it| it.contains(relation.sub));
        self.remote_sups.contains(relation.sup) || is_near && self.sups.contains(relation.sup)
    }
}

impl Rules {
    /// `None` if any relation may serve.
    pub fn suppliers(
        &self,
        goal: Relation,
        budget: &Budget,
    ) -> Result<Option<Suppliers>, Exhausted> {
        let [sub, sup] = [goal.sub, goal.sup].map(|name| self.name_lit(name).ok_or(Exhausted));
        let (sub, sup, sources) = (sub?, sup?, self.sources.get_or_init(|| Sources::new(self)));
        let envelope = Envelope::new(self, sources, sub, Extent::Short(sup), budget)?;
        let Some(envelope) = envelope else { return Ok(None) };
        let mut suppliers: Option<Suppliers> = None;
        for tactic in Tactic::ALL {
            let Some(barrier) = Barrier::around(&envelope, sup, tactic, budget)? else { continue };
            let found = barrier.suppliers();
            let common = suppliers.get_or_insert_with(|| found.clone());
            common.sups.intersect_with(&found.sups);
            common.remote_sups.intersect_with(&found.remote_sups);
            if common.sups.len() <= FEW || !barrier.had_a_choice {
                break;
            }
        }
        if let Some(suppliers) = &mut suppliers {
            let near = Envelope::new(self, sources, sub, Extent::Root, budget)?;
            suppliers.near_subs = near.map(|it| it.root_names());
        }
        Ok(suppliers)
    }
}
