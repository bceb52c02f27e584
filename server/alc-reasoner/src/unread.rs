//! The axioms that lie outside OWL 2 DL. Nothing follows from them here, but they may overturn a "no".

use alc_logic::{Axiom, AxiomId, Terms};

/// Their positions among the `axioms`, in order.
pub(crate) fn unread_axioms<'a>(
    terms: &Terms,
    axioms: impl Iterator<Item = &'a Axiom> + Clone,
) -> Vec<AxiomId> {
    let _ = terms;
    let unread = axioms.enumerate().filter(|(_, axiom)| matches!(axiom, Axiom::Unread(_)));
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
