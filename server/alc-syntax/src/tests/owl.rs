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
    expect![[r#""#]].assert_eq(&outline(SYMBOLS));
}

#[test]
fn the_formatter_turns_symbols_into_words_and_back() {
    let formatted = |text, to| apply_edits(text, &format(&SourceFile::parse(text), Some(to)));
    let words = formatted(SYMBOLS, Notation::Ascii);
    expect![[r#""#]].assert_eq(&words);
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
    expect![[r#""#]].assert_eq(&outline(
        "Cow ≐ Mammal and eats Grass\nA ⊑ eats green grass\nA ⊑ {1}\nA ⊑ xsd:int[> 1]\n\
         A ⊑ r min 4294967295\nA ⊑ ≥ r.B\nr⁻ ⊑ s\na: B\nA ≤ B\nA ⊑ p some int[> x]",
    ));
}
