//! Whether actions that were found before an edit are still repairs after it.

use alc_logic::Relation;
use alc_reasoner::{Budget, Exhausted};

use crate::action::RepairingAction;
use crate::expert::Expert;

impl Expert {
    /// Whether `missing` is still missing, and each of the `actions` still an acceptable and minimal
    /// repair of it. Far cheaper than a search, which may also find weaker ones.
    pub fn confirms(
        &self,
        missing: Relation,
        actions: &[RepairingAction],
        budget: &Budget,
    ) -> Result<bool, Exhausted> {
        let placed = self.reasoner().taxonomy().placed();
        let is_usable = |&it: &Relation| {
            placed.contains(it.sub)
                && placed.contains(it.sup)
                && self.is_eligible(it, Some(missing))
        };
        if !actions.iter().flat_map(|action| &action.relations).all(is_usable) {
            return Ok(false);
        }
        let mut judge = self.judge(budget);
        for RepairingAction { relations } in actions {
            if !judge.repairs(relations, missing)? || judge.has_needless(relations, missing)? {
                return Ok(false);
            }
        }
        // Each of them entails `missing`, so that does no harm either.
        let mut harmless = Vec::new();
        judge.sort_out(actions, &mut harmless, None)?;
        Ok(!actions.is_empty() && harmless.len() == actions.len())
    }
}
