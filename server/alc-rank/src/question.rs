//! A missing relation, with the actions that repair it.

use alc_abduction::RepairingAction;
use alc_logic::Relation;
use rustc_hash::FxHashSet;

pub struct Question<'a> {
    pub missing: Relation,
    pub actions: &'a [RepairingAction],
    /// Every relation that is marked missing.
    pub marked: &'a FxHashSet<Relation>,
}

impl Question<'_> {
    pub(crate) fn lists(&self, relations: &[Relation]) -> bool {
        self.actions.iter().any(|action| action.relations == relations)
    }
}
