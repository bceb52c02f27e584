//! What OWL 2 DL allows a fix to say.

use alc_logic::{NameKind, Role, Terms};

use super::alteration::{Alteration, Restriction};
use super::mend::Mend;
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
            (Restriction::of(restriction, terms).is_some()
                || matches!(alteration, Alteration::Genus { .. }))
                && match alteration {
                    Alteration::Role { old, new } => are_alike(old, new) && !new.is_built_in(),
                    Alteration::Filler { old, new } => {
                        terms.is_individual(old) == terms.is_individual(new)
                    }
                    Alteration::Genus { old, .. } => terms.kind(old) == NameKind::Class,
                    Alteration::Number { .. } | Alteration::Quantifier => true,
                    Alteration::Gain(role, filler) => takes(role, filler),
                }
        }
        Mend::SubRole { sub, sup } => is_named(sub) && is_named(sup) && are_alike(sub, sup),
        Mend::Transitive(role) => is_link(role),
        Mend::Chain { first, second, sup } => [first, second, sup].into_iter().all(is_link),
        Mend::Domain { role, .. } | Mend::Functional(role) => is_named(role),
        Mend::Range { role, .. } => is_link(role),
        Mend::Define { owner, .. } => !terms.is_individual(owner),
        _ => true,
    }
}
