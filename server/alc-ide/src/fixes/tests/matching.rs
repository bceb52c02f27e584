//! The account of what is met and what is lacking.

use expect_test::{Expect, expect};

use crate::tests::*;
use crate::*;

fn check(text: &str, expected: Expect) {
    let view = analyse(text);
    let explanation = explain(&view, &view.missing_relations()[0], &Cancel::default());
    let show = |Step { depth, text, place }: &Step| {
        let line = place
            .as_ref()
            .and_then(|it| it.line)
            .map_or(String::new(), |line| format!(" [{line}]"));
        format!("{}{text}{line}\n", "  ".repeat(*depth))
    };
    expected
        .assert_eq(&explanation.unwrap().sections[0].steps.iter().map(show).collect::<String>());
}

#[test]
fn it_goes_into_the_definitions_of_fillers() {
    check(
        "A ⊑ G ⊓ ∃r.Y\nB ≐ G ⊓ ∃r.X\nX ≐ H ⊓ ∃s.Z\nY ⊑ H ⊓ ∃t.Z\n# @missing A ⊑ B",
        expect![[r#"
            B ≐ G ⊓ ∃r.X [2]
              A meets G
              A lacks ∃r.X
                it has ∃r.Y, but Y ⊑ X does not follow [1]
                  X ≐ H ⊓ ∃s.Z [3]
                    Y meets H
                    Y lacks ∃s.Z
                      it has ∃t.Z where ∃s.Z is needed [4]
        "#]],
    );
}

#[test]
fn what_holds_only_by_cases_or_by_a_range_is_met() {
    check(
        "A ⊑ (P ⊔ Q) ⊓ ∃s.⊤\nP ⊑ ∃r.X\nQ ⊑ ∃r.X\ns ⊑ ⊤ × Y\nB ≐ ∃r.X ⊓ ∃s.Y ⊓ ∀r.X\n# @missing A ⊑ B",
        expect![[r#"
            B ≐ ∃r.X ⊓ ∃s.Y ⊓ ∀r.X [5]
              A meets ∃r.X
              A meets ∃s.Y
              A lacks ∀r.X
                no statement about it limits its fillers for r
        "#]],
    );
}

#[test]
fn a_primitive_parent_and_a_complex_goal() {
    check(
        "A ⊑ G ⊓ ∃r.X\nB ⊑ G ⊓ ∃r.X\n# @missing A ⊑ B",
        expect![["A meets all that is said of B, but that is no definition\n"]],
    );
    check(
        "A ⊑ ∃r.M\nM ⊑ ∃r.X\n# @missing A ⊑ ∃r.X",
        expect![[r#"
            A lacks ∃r.X
              it has ∃r.M, and that has ∃r.X, but no role axiom makes ∃r.X of the two [2]
              it has ∃r.M, but M ⊑ X does not follow [1]
                X has no definition
        "#]],
    );
}
