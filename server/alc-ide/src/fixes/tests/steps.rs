//! Fixes of several steps, with complex fillers, and through domains and ranges.

use super::{among, first, fixes_of, never};
use crate::tests::*;

#[test]
fn two_lacking_restrictions_are_one_fix() {
    let text = "A ⊑ G\nB ≐ G ⊓ ∃r.X ⊓ ∃s.Y\n# @missing A ⊑ B";
    first(text, "restrict: A ⊑ ∃r.X; A ⊑ ∃s.Y");
    assert_eq!(fixes_of(&analyse(text))[0].title, "Add ∃r.X to A, and add ∃s.Y to A");
}

#[test]
fn a_parent_may_be_a_step_but_not_all_of_them() {
    among("A ⊑ K\nB ≐ G ⊓ ∃r.X\n# @missing A ⊑ B", "restrict: A ⊑ ∃r.X; A ⊑ G");
    never("A ⊑ K\nB ≐ G ⊓ H\n# @missing A ⊑ B", "restrict");
}

#[test]
fn no_step_is_idle() {
    never("A ⊑ K\nr ⊑ G × ⊤\nB ≐ G ⊓ ∃r.X\n# @missing A ⊑ B", "; A ⊑ G");
}

#[test]
fn two_steps_may_change_one_statement() {
    let text =
        "'red wine' ≐ wine ⊓ ∃hue.red ⊓ Dry ⊓ Old\nA ⊑ wine ⊓ ∃hue.red\n# @missing A ⊑ 'red wine'";
    among(text, "relax: 'red wine' ≐ wine ⊓ ∃hue.red; 'red wine' ⊑ Dry; 'red wine' ⊑ Old");
    never("A ⊑ G\nB ≐ G ⊓ ∃r.X ⊓ ∃s.Y\n# @missing A ⊑ B", "B ≐ G;");
}

#[test]
fn a_named_filler_may_become_complex() {
    let text = "A ⊑ G ⊓ ∃has.Motor\nB ≐ G ⊓ ∃has.(Motor ⊓ ∃drives.Wheel)\n# @missing A ⊑ B";
    among(text, "restrict: A ⊑ G ⊓ ∃has.(Motor ⊓ ∃drives.Wheel)");
}

#[test]
fn a_filler_may_come_from_a_sibling_or_from_prose() {
    let asked = "A ⊑ G\nB ≐ ∃r.X\n# @missing A ⊑ B\n";
    among(&format!("{asked}C ⊑ G ⊓ ∃r.(X ⊓ ∃s.Y)"), "restrict: A ⊑ ∃r.(X ⊓ ∃s.Y)");
    let kinds = "ash ⊑ X\nelm ⊑ X\nfir ⊑ X\nyew ⊑ X\n# @definition A 'Made of yew.'";
    first(&format!("{asked}{kinds}"), "restrict: A ⊑ ∃r.yew");
}

#[test]
fn a_definition_may_name_the_wrong_kind() {
    let text = "'taste cell' ≐ neuron ⊓ ∃senses.taste\nA ⊑ cell ⊓ ∃senses.taste\n# @missing A ⊑ 'taste cell'";
    among(text, "replace: 'taste cell' ≐ cell ⊓ ∃senses.taste");
}

#[test]
fn a_role_may_lack_the_domain_or_range_that_its_other_uses_have() {
    let told = "Mill ⊑ Firm ⊓ ∃employs.Miller\nInn ⊑ Firm ⊓ ∃employs.Cook\nFarm ⊑ ∃employs.Hand\n\
                Miller ⊑ Person\nCook ⊑ Person\n";
    among(&format!("{told}# @missing Farm ⊑ Firm"), "domain: employs ⊑ Firm × ⊤");
    among(&format!("{told}# @missing Farm ⊑ ∃employs.Person"), "range: employs ⊑ ⊤ × Person");
    never(&format!("{told}Lord ⊑ ∃employs.Cook\n# @missing Farm ⊑ Firm"), "domain");
}

#[test]
fn a_range_supplies_part_of_a_filler_or_all_of_it() {
    let text = "r ⊑ ⊤ × G\nA ⊑ ∃r.X\nB ≐ ∃r.(G ⊓ ∃s.Y)\n# @missing A ⊑ B";
    among(text, "restrict: X ⊑ ∃s.Y");
    let text = "role s ⊑ r\ns ⊑ ⊤ × G\nA ⊑ ∃r.X\nB ≐ ∃r.G\n# @missing A ⊑ B";
    among(text, "replace: A ⊑ ∃s.X");
}
