//! What is read, and what is said of what is not.

use expect_test::expect;

use super::outline;
use crate::{Notation, SourceFile, apply_edits, format, spell, unquote};

#[test]
fn every_spelling_means_the_same() {
    let symbols = outline("A ⊑ ¬B ⊓ ∃r.C ⊔ ∀r.⊤\nA ≐ ⊥\nr ⊑ A × B\nrole r ∘ s ⊑ t");
    expect![[r#"
        A ⊑ or(and(not(B), ∃r(C)), ∀r(⊤))
        A ≐ ⊥
        r: A → B
        ["r", "s"] ⊑ t
    "#]]
    .assert_eq(&symbols);
    for text in [
        "A <= !B & r some C | r only Thing\nA == Nothing\nr <= A * B\nROLE r ; s <= t",
        "A subclassof: NOT B And r SOME C or r only owl:Thing\nA EquivalentTo owl:Nothing\nr is_a A×B\nrole r∘s Is-A t",
    ] {
        assert_eq!(outline(text), symbols);
    }
}

#[test]
fn keywords_are_names_before_an_infix_operator() {
    expect![[r#"
        Concept(A, Some("urn:a#b"))
        role ⊑ concept
        Role(role, None)
        ∃transitive(A) ⊑ thing
        transitive(r)
        disjoint(A, ∃r(B))
    "#]].assert_eq(&outline(
        "concept A <urn:a#b>\nrole ⊑ concept\nrole role\ntransitive some A ⊑ thing\ntransitive r\ndisjoint A, ∃r.B",
    ));
}

#[test]
fn names_are_unquoted_and_normalized() {
    expect![[r#"
        GO:1-a ⊑ and(it's, a # b‾, A‾, A‾, 心臓, 🍕, and)
    "#]]
    .assert_eq(&outline("GO:1-a ⊑ 'it\\'s' ⊓ \"a # b\"^ ⊓ A^ ⊓ A‾ ⊓ 心臓 ⊓ '🍕' ⊓ 'and'"));
    assert_eq!(outline("Cafe\u{301} ⊑ 'e\u{301} x'"), "Café ⊑ é x\n");
    for name in
        ["A", "a b", "and", "Thing", "it's \\", "A^", "a b‾", "‾", "-", "हिंदी", "IS-A", "and‾"]
    {
        assert_eq!(unquote(&spell(name)), name);
        assert_eq!(outline(&format!("X ⊑ {}", spell(name))), format!("X ⊑ {name}\n"));
    }
}

#[test]
fn lines_join_across_comments() {
    expect![[r#"
        A ⊑ and(B, or(C, D))
        @wrong ["A", "X"] []
        E ≐ ∃r(F)
    "#]]
    .assert_eq(&outline("A ⊑ B ⊓ # one\n\n# @wrong A ⊑ X\n (C\n ⊔ D\n)\nE\n≐ ∃\nr\n.F"));
}

#[test]
fn a_broken_statement_costs_only_itself() {
    expect![[r#"
        1:7 expected a concept after `⊓`
        C ≐ and(D, E)
        4:6 expected `⊓`, `⊔` or `)` after `G`
        Concept(H, None)
        6:2 expected a concept, found `⊓`
        7:11 expected a concept after `,`
        J ⊑ K
        9:7 expected `⊑` or `≐`, found `valve`; a name with spaces needs quotes
        10:1 expected `⊑` or `≐` after `M`
        11:3 expected `⊑` or `≐` (a chain of roles starts with `role`), found `∘`
        12:9 expected a concept name, found `Thing`; as a name this word needs quotes
        13:5 expected a name between the quotes
    "#]].assert_eq(&outline(
        "A ⊑ B ⊓\nC ≐ D\n ⊓ E\nF ⊑ (G\nconcept H\n ⊓ ∃r.\ndisjoint I,\nJ ⊑ K\nheart valve ⊑ L\nM\nr ∘ s ⊑ t\nconcept Thing\nN ⊑ ''",
    ));
}

#[test]
fn look_alikes_name_the_symbol_meant() {
    expect![[r#"
        1:3 `⊆` is not in the language; the symbol meant is `⊑` → ⊑
        1:7 `∩` is not in the language; the symbol meant is `⊓` → ⊓
        1:11 `∪` is not in the language; the symbol meant is `⊔` → ⊔
        2:3 `⊑̇` is not in the language; the symbol meant is `⊑` → ⊑
        3:1 ‘Broca’s area’ has curly quotes; the quote meant is `'` → 'Broca’s area'
        3:18 “x” has curly quotes; the quote meant is `'` → 'x'
        4:5 `//` touches a name: quote the name, or put a space before the comment → 'http://x.org/a#b'
        5:5 `#` touches a name: quote the name, or put a space before the comment → B #c
        6:2 unexpected invisible character U+200B → 
        6:6 expected a closing quote on this line
        7:11 expected `>` to close this IRI, which holds no spaces
        7:15 unexpected `>` (U+003E); a name that holds it needs quotes
        8:6 unexpected invisible character U+001B → 
        8:7 unexpected `$` (U+0024); a name that holds it needs quotes
    "#]].assert_eq(&outline(
        "A ⊆ B ∩ C ∪ D\nA ⊑\u{307} B\n‘Broca’s area’ ⊑ “x”\nA ⊑ http://x.org/a#b\nA ⊑ B#c\nA\u{200b} ⊑ 'B\nconcept A <a b>\nA ⊑ B\u{1b}$",
    ));
}

#[test]
fn no_annotation_is_skipped() {
    expect![[r#"
        A ⊑ B
        @missing ["A", "r", "B"] []
        @unread ["A", "r"] ["x y"]
        4:3 unknown annotation `@mising`; did you mean `@missing`? → @missing
        5:3 unknown annotation `@todo`; expected `@missing`, `@correct`, `@wrong` or `@added`
        6:14 expected a concept name, found `∃`
        7:18 expected the end of the annotation or a further `#` comment, found `because`; a name with spaces needs quotes
        8:3 expected a relation such as `A ⊑ B` after `@added`
        C ⊑ D
        9:20 expected `⊑`, found `≐`
        @wrong ["A", "B"] []
        10:18 a second annotation needs a line of its own
    "#]].assert_eq(&outline(
        "A ⊑ B ## @Missing: A is-a ∃r.B // why\n# @unread 'x y' A r\n# mail a@b, @ noon\n# @mising A ⊑ B\n# @todo\n\
         # @wrong A ⊑ ∃r.B\n# @correct A ⊑ B because\n# @added\nC ⊑ D # @missing A ≐ B\n# @wrong A ⊑ B # @wrong B ⊑ A",
    ));
}

#[test]
fn formatting_keeps_comments_and_line_breaks() {
    let text = "\n  A<=B&  r some(C|!D)   # why \n\n\n//@MISSING:A is-a r only B #\nX = 'a'^\n  # inner\n&Y\nbroken   ⊑ ⊑\n#@wrong: A<=X\n\n";
    let formatted = |notation| apply_edits(text, &format(&SourceFile::parse(text), notation));
    expect![[r#"
        A <= B & r some (C | !D)   # why

        // @missing A is-a r only B  #
        X = 'a'^
            # inner
            & Y
        broken   ⊑ ⊑
        # @wrong A <= X
    "#]]
    .assert_eq(&formatted(None));
    expect![[r#"
        A ⊑ B ⊓ ∃r.(C ⊔ ¬D)   # why

        // @missing A ⊑ ∀r.B  #
        X ≐ 'a'‾
            # inner
            ⊓ Y
        broken   ⊑ ⊑
        # @wrong A ⊑ X
    "#]]
    .assert_eq(&formatted(Some(Notation::Symbols)));
}

#[test]
fn respelling_never_splits_a_statement() {
    let text = "disjoint ∃\n    r.C, D\nA ⊑ B\n";
    let edits = format(&SourceFile::parse(text), Some(Notation::Ascii));
    assert_eq!(apply_edits(text, &edits), "disjoint ∃\n    r.C, D\nA SubClassOf B\n");
}
