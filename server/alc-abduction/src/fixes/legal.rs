//! Keeps data and classes apart in a fix, as OWL 2 DL asks.

use alc_logic::{Role, Shape, Terms};

use super::mend::{Alteration, Mend};
use crate::matching::Need;

/// Whether classes and data, and their two sorts of role, stay apart. The match itself tells them
/// apart only by their fillers, and `⊤` is a filler of both.
pub(super) fn is_well_sorted(mend: &Mend, terms: &Terms) -> bool {
    let takes = |role, filler| !terms.is_data(role) || terms.as_name(filler).is_none();
    let is_named = |role: Role| !role.is_inverse() && !role.is_built_in();
    let is_link = |role| is_named(role) && !terms.is_data(role);
    let are_alike = |one, other| terms.is_data(one) == terms.is_data(other);
    match *mend {
        Mend::Restrict { need: Need::Some(role, filler), .. } => takes(role, filler),
        Mend::Alter { restriction, alteration, .. } => {
            matches!(terms.shape(restriction), Shape::Some(..) | Shape::All(..))
                && match alteration {
                    Alteration::Role { old, new } => are_alike(old, new) && !new.is_built_in(),
                    Alteration::Filler { old, .. } => !terms.is_individual(old),
                    Alteration::Gain(role, filler) => takes(role, filler),
                }
        }
        Mend::SubRole { sub, sup } => is_named(sub) && is_named(sup) && are_alike(sub, sup),
        Mend::Transitive(role) => is_link(role),
        Mend::Retract(_) => true,
        Mend::Chain { first, second, sup } => [first, second, sup].into_iter().all(is_link),
        Mend::Define { .. } | Mend::Restrict { .. } | Mend::Close { .. } | Mend::Relax { .. } => {
            true
        }
    }
}
