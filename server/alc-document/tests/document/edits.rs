//! Edits as text before and after. Each is also revoked.

use alc_document::{Document, Placement, Recorded};
use alc_logic::{AxiomId, Change};
use alc_syntax::{Notation, Tag, TextEdit, format};
use expect_test::{Expect, expect};

use crate::{edited, relation, revoked};

fn added(text: &str, relations: &[&str], placement: Placement) -> Document {
    let document = Document::parse(text);
    let relations: Vec<_> = relations.iter().map(|it| relation(&document, it)).collect();
    edited(&document, &document.add(&relations, |_| placement))
}

fn check(before: &str, after: &Document, expected: Expect) {
    expected.assert_eq(&after.file().text());
    assert_eq!(revoked(after), before);
}

fn check_add(text: &str, relations: &[&str], expected: Expect) {
    check(text, &added(text, relations, Placement::Separate), expected);
}

/// Removes the axioms with these indexes, and adds the statements of `add`.
fn fixed(text: &str, remove: &[usize], add: &str) -> Document {
    let document = Document::parse(text);
    let with = document.effect(&[TextEdit::insert(text.len(), format!("\n{add}"))]);
    let remove = remove.iter().copied().map(AxiomId::from_index).collect();
    let change = Change { remove, ..with.change };
    edited(&document, &document.fix("kind", &change, with.after.terms()).unwrap())
}

fn check_fix(text: &str, remove: &[usize], add: &str, expected: Expect) {
    check(text, &fixed(text, remove, add), expected);
}

fn replaced(document: &Document, old: &str, new: &str) -> Document {
    Document::parse(&document.file().text().replacen(old, new, 1))
}

#[test]
fn a_primitive_definition_gains_conjuncts() {
    let text = "P ⊑ C  # why\nQ ⊑ ⊤\nR ⊑ C ⊔ D\nconcept N\n";
    check_add(
        text,
        &["P ⊑ N", "Q ⊑ N", "P ⊑ D", "R ⊑ N"],
        expect![[r#"
        P ⊑ N ⊓ D ⊓ C  # why
        # @added P ⊑ N
        # @added P ⊑ D
        Q ⊑ N
        # @added Q ⊑ N  # was ⊤
        R ⊑ N ⊓ (C ⊔ D)
        # @added R ⊑ N  # with parentheses
        concept N
    "#]],
    );
}

#[test]
fn a_concept_without_a_statement_gets_one() {
    check_add(
        "X ⊑ P ⊓ Q\nconcept Q\nN ⊑ ⊤",
        &["P ⊑ N", "Q ⊑ N"],
        expect![[r#"
        X ⊑ P ⊓ Q
        P ⊑ N
        # @added P ⊑ N
        concept Q
        Q ⊑ N
        # @added Q ⊑ N
        N ⊑ ⊤"#]],
    );
    check_add(
        "X ≐ P ⊓ X^\nN ≐ N^\n",
        &["P ⊑ N", "X ⊑ N"],
        expect![[r#"
        X ≐ N ⊓ P ⊓ X^
        # @added X ⊑ N
        P ≐ N ⊓ P^
        # @added P ⊑ N  # with its statement
        N ≐ N^
    "#]],
    );
}

#[test]
fn a_definition_is_rewritten_or_left_alone() {
    let text = "P ≐ ∃r.C\n  ⊓ D\nconcept N\n";
    check_add(
        text,
        &["P ⊑ N"],
        expect![[r#"
        P ≐ ∃r.C
          ⊓ D
        P ⊑ N
        # @added P ⊑ N
        concept N
    "#]],
    );
    check(
        text,
        &added(text, &["P ⊑ N"], Placement::Rewrite),
        expect![[r#"
        P ≐ N ⊓ ∃r.C
          ⊓ D
        # @added P ⊑ N
        concept N
    "#]],
    );
}

#[test]
fn an_edit_is_written_as_the_file_is() {
    let text = "\t\"p q\" SubClassOf: r some \"n m\" // why\r\nX SubClassOf: Y";
    let after = added(text, &["p q ⊑ n m", "X ⊑ n m"], Placement::Separate);
    assert_eq!(
        after.file().text(),
        "\t\"p q\" SubClassOf: \"n m\" and r some \"n m\" // why\r\n\t// @added \"p q\" SubClassOf: \"n m\"\r\n\
         X SubClassOf: \"n m\" and Y\r\n// @added X SubClassOf: \"n m\""
    );
    assert_eq!(revoked(&after), text);
}

#[test]
fn a_new_statement_keeps_clear_of_broken_lines() {
    let new = "P ⊑ N\n# @added P ⊑ N\n";
    for marked in [
        "concept N\nconcept P\n ⊓ X\n$0",
        "concept N\n$0X ⊓\nconcept P\n ⊓ X ⊓\n",
        "⊓ X ⊓\nconcept P\n ⊓ X\n$0concept N\n",
        "⊓ X ⊓\n$0Q ⊑ P ⊓ N\n ⊓ X ⊓\n",
    ] {
        let text = marked.replace("$0", "");
        let after = added(&text, &["P ⊑ N"], Placement::Separate);
        assert_eq!(after.file().text(), marked.replace("$0", new));
        assert_eq!(revoked(&after), text);
    }
}

#[test]
fn a_relation_is_revoked_after_other_edits() {
    let after = added("P ⊑ C\nconcept N\n", &["P ⊑ N"], Placement::Separate);
    let moved = replaced(&after, "P ⊑ N ⊓ C\n", "P is-a C and # c\n N and D\nX ⊑ N\n");
    assert_eq!(revoked(&moved), "P is-a C and # c\n D\nX ⊑ N\nconcept N\n");
    assert_eq!(revoked(&replaced(&after, "N ⊓ ", "")), "P ⊑ C\nconcept N\n");
    assert_eq!(revoked(&Document::parse("P ⊑ N # @added P ⊑ N # mine\nQ ⊑ P")), "# mine\nQ ⊑ P");
}

#[test]
fn accepting_drops_only_the_records() {
    let after = added("P ⊑ ⊤\nconcept N", &["P ⊑ N", "N ⊑ P"], Placement::Separate);
    assert_eq!(
        edited(&after, &after.accept(&after.records())).file().text(),
        "P ⊑ N\nconcept N\nN ⊑ P"
    );
}

#[test]
fn marks_replace_each_other_and_come_off_again() {
    let text = "A ⊑ B ⊓ C\n# @missing B ⊑ C\n# @missing C ⊑ A\n\nD ⊑ A";
    let mark = |document: &Document, tag| {
        edited(document, &document.mark(tag, &[relation(document, "B ⊑ A")], text.find('@')))
    };
    let marked = mark(&mark(&mark(&Document::parse(text), Tag::Correct), Tag::Wrong), Tag::Wrong);
    assert_eq!(marked.file().text(), text.replace("\n\n", "\n# @wrong B ⊑ A\n\n"));
    let edits = marked.unmark(&[Tag::Wrong], &[relation(&marked, "B ⊑ A")]);
    assert_eq!(edited(&marked, &edits).file().text(), text);
}

#[test]
fn a_filler_or_role_is_replaced_in_place() {
    let text = "A ≐ B ⊓  # why\n  ¬∃r.(C ⊓ ∃s.D)\n";
    check_fix(
        text,
        &[0],
        "A ≐ B ⊓ ¬∃r.(C ⊓ ∃t.'e f')",
        expect![[r#"
        A ≐ B ⊓  # why
          ¬∃r.(C ⊓ ∃t.'e f')
        # @fixed 'kind' 'A ≐ B ⊓  # why\n  ¬∃r.(C ⊓ ∃s.D)' "A ≐ B ⊓  # why\n  ¬∃r.(C ⊓ ∃t.'e f')"
    "#]],
    );
}

#[test]
fn several_statements_become_one_definition() {
    let text = "B ⊑ C\nX ⊑ Y\nB ⊑ ∃r.D  # why\nB ⊑ E # @wrong B ⊑ X\n";
    check_fix(
        text,
        &[0, 2, 3],
        "B ≐ C ⊓ ∃r.D ⊓ E",
        expect![[r#"
            B ≐ C ⊓ ∃r.D ⊓ E
            # @fixed 'kind' 'B ⊑ C' 'B ≐ C ⊓ ∃r.D ⊓ E' 'acc4d25a'
            X ⊑ Y
            # @fixed 'kind' 'B ⊑ ∃r.D' '' 'acc4d25a'  # why
            B ⊑ ⊤ # @wrong B ⊑ X
            # @fixed 'kind' 'B ⊑ E' 'B ⊑ ⊤' 'acc4d25a'
        "#]],
    );
    let records = fixed("B ⊑ C\nB ⊑ D", &[0, 1], "B ≐ C ⊓ D").records();
    let (removed, added) = (vec!["B ⊑ C".into(), "B ⊑ D".into()], vec!["B ≐ C ⊓ D".into()]);
    let whats: Vec<_> = records.into_iter().map(|record| record.what).collect();
    assert_eq!(whats, [Recorded::Fixed { kind: "kind".into(), removed, added }]);
}

#[test]
fn a_conjunct_moves_out_of_a_definition() {
    check_fix(
        "B == C & r some D & E\n",
        &[0],
        "B ≐ C ⊓ E\nB ⊑ ∃r.D",
        expect![[r#"
            B == C & E
            # @fixed 'kind' 'B == C & r some D & E' 'B == C & E' 'cbd4fcd2'
            B <= r some D
            # @fixed 'kind' '' 'B <= r some D' 'cbd4fcd2'
        "#]],
    );
}

#[test]
fn an_axiom_is_added_where_it_belongs() {
    let text = "role r\nA ⊑ B\nC ≐ ∃r.A\n";
    check_fix(
        text,
        &[],
        "A ⊑ ∀r.(B ⊔ C)",
        expect![[r#"
        role r
        A ⊑ B ⊓ ∀r.(B ⊔ C)
        # @fixed 'kind' 'A ⊑ B' 'A ⊑ B ⊓ ∀r.(B ⊔ C)'
        C ≐ ∃r.A
    "#]],
    );
    check_fix(
        text,
        &[],
        "transitive r\nC ⊑ ∃r.B",
        expect![[r#"
            role r
            transitive r
            # @fixed 'kind' '' 'transitive r' '1e3b525b'
            A ⊑ B
            C ≐ ∃r.A
            C ⊑ ∃r.B
            # @fixed 'kind' '' 'C ⊑ ∃r.B' '1e3b525b'
        "#]],
    );
}

#[test]
fn a_fix_is_revoked_after_other_edits() {
    let after = fixed("A ⊑ B ⊓ ∃r.C\n", &[0], "A ≐ B ⊓ ∃r.D");
    assert_eq!(revoked(&replaced(&after, "B ⊓", "X ⊓ B ⊓")), "A ⊑ X ⊓ B ⊓ ∃r.C\n");
    let ascii = edited(&after, &format(after.file(), Some(Notation::Ascii)));
    assert_eq!(revoked(&ascii), "A SubClassOf B and r some C\n");
}

#[test]
fn two_fixes_of_one_statement_are_revoked_in_either_order() {
    let text = "A ⊑ B ⊓ ∃r.C\n";
    let both = fixed(&fixed(text, &[0], "A ⊑ B ⊓ ∃r.D").file().text(), &[0], "A ≐ B ⊓ ∃r.D");
    for record in both.records() {
        assert_eq!(revoked(&edited(&both, &both.revoke(&[record]))), text);
    }
}
