//! Seeded files in every spelling and layout, and what a file means whatever its spelling.

use std::collections::BTreeSet;

use alc_document::Document;
use alc_logic::{Axiom, Concept, Shape, Terms};
use alc_syntax::TokenKind;
use fastrand::Rng;

const NAMES: [&str; 9] = ["A", "B", "C", "D", "'e f'", "\"it's\"", "Cafe\u{301}", "心", "role"];

fn pick(rng: &mut Rng, options: &[&'static str]) -> &'static str {
    options[rng.usize(..options.len())]
}

fn gap(rng: &mut Rng) -> &'static str {
    pick(rng, &[" ", " ", " ", " ", "  ", "\t", "\u{a0}", "\n  ", " # inner\n"])
}

fn infix(rng: &mut Rng, [symbol, word]: [&str; 2]) -> String {
    match rng.u8(..4) {
        0 => symbol.into(),
        1 => [gap(rng), word, gap(rng)].concat(),
        _ => [gap(rng), symbol, gap(rng)].concat(),
    }
}

pub(crate) fn concept(rng: &mut Rng, depth: u8) -> String {
    let inner = |rng: &mut Rng| concept(rng, depth - 1);
    match if depth == 0 { 0 } else { rng.u8(..12) } {
        0..3 => pick(rng, &NAMES[..8]).into(),
        3 => pick(rng, &["⊤", "Thing"]).into(),
        4 => [pick(rng, &["¬", "not "]), &inner(rng)].concat(),
        5..7 => [pick(rng, &["∃r.", "∀s.", "s some ", "r only "]), &inner(rng)].concat(),
        7 => format!("({})", inner(rng)),
        8 => [inner(rng), infix(rng, ["⊔", "or"]), inner(rng)].concat(),
        _ => [inner(rng), infix(rng, ["⊓", "AND"]), inner(rng)].concat(),
    }
}

pub(crate) fn statement(rng: &mut Rng) -> String {
    let name = pick(rng, &NAMES);
    match rng.u8(..12) {
        0 => format!("concept {name}"),
        1 => pick(rng, &["transitive r", "role r ; s <= s", "r ⊑ A × ⊤", "disjoint A, B"]).into(),
        2 => format!("∃r.{name} ⊑ {}", concept(rng, 1)),
        3 => format!("A ≐ {} ⊓ A‾", concept(rng, 0)),
        4..7 => [name, &infix(rng, ["≐", "EquivalentTo"]), &concept(rng, 3)].concat(),
        7 => [name, " is-a", pick(rng, &["⊤", "¬B", "(C)"])].concat(),
        _ => [name, &infix(rng, ["⊑", "is-a"]), &concept(rng, 2)].concat(),
    }
}

pub(crate) fn file(rng: &mut Rng, statements: usize) -> String {
    let mut text = String::from(pick(rng, &["", "", "\u{feff}", "# title\n\n"]));
    for _ in 0..statements {
        text += pick(rng, &["", "", "", "  ", "\t", "\n"]);
        text += &statement(rng);
        let touching = if text.ends_with(['⊤', '\'', ')']) { "# tight" } else { "" };
        text += pick(
            rng,
            &["", "", "", " ", touching, " // why", " # @missing A ⊑ ∃r.B", "\n# @wrong A ⊑ B"],
        );
        text += "\n";
    }
    text.truncate(text.len() - rng.usize(..2));
    let line_ends: &[&str] = [&["\n"][..], &["\r\n"], &["\r"], &["\n", "\r\n"]][rng.usize(..4)];
    text.chars()
        .map(|c| if c == '\n' { pick(rng, line_ends).into() } else { c.to_string() })
        .collect()
}

fn canonical(terms: &Terms, concept: Concept) -> String {
    match terms.shape(concept) {
        Shape::Top => "⊤".into(),
        Shape::Name(name) => terms.name(name).into(),
        Shape::And(parts) => {
            let parts: BTreeSet<String> = parts.map(|part| canonical(terms, part)).collect();
            Vec::from_iter(parts).join(" ⊓ ")
        }
        Shape::Some(role, filler) => {
            format!("∃{}.({})", terms.role(role), canonical(terms, filler))
        }
        _ => format!("¬({})", canonical(terms, !concept)),
    }
}

/// The axioms, without regard to ids, order, or how a `⊑` is spread over statements.
pub(crate) fn meaning<'a>(
    terms: &Terms,
    axioms: impl IntoIterator<Item = &'a Axiom>,
) -> BTreeSet<String> {
    let show = |&concept: &Concept| canonical(terms, concept);
    let parts = |axiom: &Axiom| match axiom {
        Axiom::SubClass(sub, sup) => {
            terms.conjuncts(*sup).map(|part| format!("{} ⊑ {}", show(sub), show(&part))).collect()
        }
        Axiom::Equivalent(left, right) => vec![format!("{} ≐ {}", show(left), show(right))],
        other => {
            let mut text = format!("{:?}", std::mem::discriminant(other));
            other.for_each_symbol(terms, &mut |symbol| match symbol {
                alc_logic::Symbol::Name(name) => text += terms.name(name),
                alc_logic::Symbol::Role(role) => text += terms.role(role),
            });
            vec![text]
        }
    };
    let mut all: BTreeSet<String> = axioms.into_iter().flat_map(parts).collect();
    // A conjunction with ⊥ keeps no other part.
    for empty in all.clone().iter().filter_map(|it| it.strip_suffix("¬(⊤)")) {
        all.retain(|it| {
            !empty.ends_with("⊑ ") || it.strip_prefix(empty).is_none_or(|it| it == "¬(⊤)")
        });
    }
    all
}

/// What the statements say. Complex goals come and go with the names that they use.
pub(crate) fn meaning_of(document: &Document) -> BTreeSet<String> {
    let stated = document.ontology().axiom_ids().filter(|&id| !document.defines_goal(id));
    meaning(document.terms(), stated.map(|id| document.ontology().axiom(id)))
}

/// How often each plain comment of the generator stands in the file as a comment.
pub(crate) fn comments(document: &Document) -> [usize; 3] {
    let text = document.file().text();
    let all: Vec<&str> = alc_syntax::tokens(&text)
        .filter(|it| it.kind == TokenKind::Comment)
        .map(|it| text[it.span()].trim_end())
        .collect();
    ["# inner", "// why", "# tight"]
        .map(|comment| all.iter().filter(|it| it.ends_with(comment)).count())
}
