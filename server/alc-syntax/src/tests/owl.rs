//! What OWL 2 has beyond ALC.

use expect_test::expect;

use super::outline;
use crate::{Notation, SourceFile, apply_edits, format};

const SYMBOLS: &str = r#"A ⊑ ≥2 r⁻.B ⊓ ≤1 r ⊓ =3 r.(B ⊔ {a, 'b c'}) ⊓ ∃r⁻.{a} ⊓ ¬r Self
a : ∃age.xsd:integer[≥ 18, < 65] ⊓ ∃p.{1.5} ⊓ ∀p.{-2, 1e+3, 2f, true, "x\n"@en, "1"^^xsd:byte}
role r⁻ ∘ s ⊑ t⁻
role r ≐ s⁻
r⁻ ⊑ A × B
disjoint role r, s⁻
different a, b
A HasKey r, age
inverse-functional r
datatype Short ≐ xsd:string[maxLength 3]
"#;

#[test]
fn symbols_are_read() {
    expect![[r#"
        A ⊑ and(AtLeast 2 r⁻(B), AtMost 1 r(), Exactly 3 r(or(B, {a} | {b c})), ∃r⁻({a}), not(self(r)))
        {a} ⊑ and(∃age(xsd:integer xsd:minInclusive 18 xsd:maxExclusive 65), ∃p(<1.5>), ∀p(<-2> | <1e+3> | <2f> | <true> | <"x\n"@en> | <"1"^^xsd:byte>))
        ["r⁻", "s"] ⊑ t⁻
        role r ≐ s⁻
        r⁻: A → B
        disjoint ["r", "s⁻"]
        disjoint({a}, {b})
        key ["r", "age"] of A
        inverse-functional(r)
        datatype Short ≐ xsd:string xsd:maxLength 3
    "#]].assert_eq(&outline(SYMBOLS));
}

#[test]
fn the_formatter_turns_symbols_into_words_and_back() {
    let formatted = |text, to| apply_edits(text, &format(&SourceFile::parse(text), Some(to)));
    let words = formatted(SYMBOLS, Notation::Ascii);
    expect![[r#"
        A SubClassOf inverse r min 2 B and r max 1 and r exactly 3 (B or {a, 'b c'}) and inverse r value a and not r Self
        a Type age some xsd:integer[>= 18, < 65] and p value 1.5 and p only {-2, 1e+3, 2f, true, "x\n"@en, "1"^^xsd:byte}
        role inverse r ; s SubClassOf inverse t
        role r EquivalentTo inverse s
        inverse r SubClassOf A * B
        disjoint role r, inverse s
        different a, b
        A HasKey r, age
        inverse-functional r
        datatype Short EquivalentTo xsd:string[maxLength 3]
    "#]].assert_eq(&words);
    assert_eq!(outline(&words), outline(SYMBOLS));
    assert_eq!(formatted(&words, Notation::Symbols), SYMBOLS);
}

#[test]
fn manchester_verbs_mean_what_the_symbols_do() {
    assert_eq!(
        outline(
            "r o inverse (s) SubPropertyOf: t\nr InverseOf s\nr Domain A\nr Range B\n\
             A DisjointWith B that r some C\na SameAs b\na DifferentFrom b\nA <= <= 2 r.B"
        ),
        outline(
            "role r ∘ s⁻ ⊑ t\nrole r ≐ s⁻\nr ⊑ A × ⊤\nr ⊑ ⊤ × B\n\
             disjoint A, B ⊓ ∃r.C\n{a} ≐ {b}\ndisjoint {a}, {b}\nA ⊑ ≤2 r.B"
        )
    );
}

#[test]
fn mistakes_name_their_cause() {
    expect![[r#"
        1:23 expected `⊓`, `⊔` or the end of the statement, found `Grass`; a role needs `some` or `only` after it
        2:10 expected `⊓`, `⊔` or the end of the statement, found `green`; a role needs `some` or `only` after it, and a name with spaces needs quotes
        3:6 `1` starts a data range, which stands only after a data property
        4:5 `xsd:int` starts a data range, which stands only after a data property
        5:11 this number is above the limit of 4294967294
        6:7 expected a whole number, found `r`
        7:6 expected `×` (a statement about two roles starts with `role`) after `s`
        8:4 expected `⊑` or `≐`, found `B`; a `:` after an individual needs a space before it
        9:3 `≤` is not in the language; the symbol meant is `⊑` → ⊑
        10:18 expected a literal, found `x`
    "#]].assert_eq(&outline(
        "Cow ≐ Mammal and eats Grass\nA ⊑ eats green grass\nA ⊑ {1}\nA ⊑ xsd:int[> 1]\n\
         A ⊑ r max 4294967295\nA ⊑ ≥ r.B\nr⁻ ⊑ s\na: B\nA ≤ B\nA ⊑ p some int[> x]",
    ));
}
