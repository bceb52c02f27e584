//! Fixes for what the open world leaves unsaid, and for numbers and quantifiers.

use super::{among, first, never};

#[test]
fn disjointness_goes_between_the_branches() {
    let text = "Nut ⊑ Food\nSeed ⊑ Food\nSesame ⊑ Seed\nPecan ⊑ Nut\n# @missing Sesame ⊑ ¬Pecan\n";
    first(text, "disjoint: disjoint Nut, Seed");
    first(&format!("{text}Both ⊑ Nut ⊓ Seed"), "disjoint: disjoint Pecan, Sesame");
}

#[test]
fn a_cover_needs_a_case_that_is_ruled_out_or_a_union_that_is_asked() {
    let kinds = "Odd ⊑ Number\nEven ⊑ Number\n";
    let cover = "cover: Number ⊑ Even ⊔ Odd";
    first(&format!("{kinds}A ⊑ Number ⊓ ¬Odd\n# @missing A ⊑ Even"), cover);
    among(&format!("{kinds}B ≐ Odd ⊔ Even\n# @missing Number ⊑ B"), cover);
    never(&format!("{kinds}A ⊑ Number\n# @missing A ⊑ Even"), "cover");
}

#[test]
fn a_quantifier_may_be_wrong_on_either_side() {
    let text = "A ⊑ G ⊓ ∀r.X\nB ≐ G ⊓ ∃r.X\n# @missing A ⊑ B";
    among(text, "replace: A ⊑ G ⊓ ∃r.X");
    among(text, "replace: B ≐ G ⊓ ∀r.X");
    among("A ⊑ G ⊓ ∃r.X\nB ≐ G ⊓ ∀r.X\n# @missing A ⊑ B", "replace: B ≐ G ⊓ ∃r.X");
}
