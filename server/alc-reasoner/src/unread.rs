//! The axioms that lie outside OWL 2 DL. Nothing follows from them here, but they may overturn a "no".

use std::cell::LazyCell;

use alc_logic::{Axiom, AxiomId, RoleBox, Terms};
use alc_tableau::{Datatypes, beyond_dl};

/// Their positions among the `axioms`, in order.
pub(crate) fn unread_axioms<'a>(
    terms: &Terms,
    axioms: impl Iterator<Item = &'a Axiom> + Clone,
) -> Vec<AxiomId> {
    let may_be_beyond = |axiom: &Axiom| {
        terms.has_counts_or_data()
            || matches!(
                axiom,
                Axiom::Unread(_) | Axiom::Characteristic(..) | Axiom::DisjointRoles(_)
            )
    };
    let context = LazyCell::new(|| {
        (RoleBox::new(terms.role_count(), axioms.clone()), Datatypes::new(terms, axioms.clone()))
    });
    let is_unread = |axiom: &Axiom| {
        axiom.is_unread() || beyond_dl(terms, &context.0, axiom, &context.1).is_some()
    };
    let unread = axioms.clone().enumerate().filter(|(_, it)| may_be_beyond(it) && is_unread(it));
    unread.map(|(position, _)| AxiomId::from_index(position)).collect()
}

pub(crate) fn read_axioms<'a>(
    axioms: impl Iterator<Item = &'a Axiom> + Clone,
    unread: &[AxiomId],
) -> impl Iterator<Item = &'a Axiom> + Clone {
    let is_read =
        |&(position, _): &_| unread.binary_search(&AxiomId::from_index(position)).is_err();
    axioms.enumerate().filter(is_read).map(|(_, axiom)| axiom)
}
