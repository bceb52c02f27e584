//! A text in the ALC part of the language reads the same whichever words it has for names, and
//! wherever its lines break: as it does with names that are no words of the language.

use fastrand::Rng;

use super::outline;
use crate::{Keyword, Verb};

/// In a text, `§` stands for a name.
fn concept(rng: &mut Rng, depth: u8) -> String {
    let inner = |rng: &mut Rng| concept(rng, depth - 1);
    match if depth == 0 { 0 } else { rng.u8(..9) } {
        0..3 => "§".into(),
        3 => format!("not {}", inner(rng)),
        4 => format!("∃¦§¦.¦{}", inner(rng)),
        5 => format!("§ ¦some¦ {}", inner(rng)),
        6 => format!("(¦{}¦)", inner(rng)),
        _ => format!("{} ¦and¦ {}", inner(rng), inner(rng)),
    }
}

/// A line may break at each `¦`.
fn statement(rng: &mut Rng) -> String {
    let (left, right) = (concept(rng, 1), concept(rng, 2));
    match rng.u8(..10) {
        0 => ["concept §", "role §", "role § <i>", "transitive §"][rng.usize(..4)].into(),
        1 => "role § ¦;¦ § ¦<=¦ §".into(),
        2 => format!("disjoint {left}¦,¦ {right}"),
        3 => format!("§ ¦⊑¦ {left} ¦*¦ {right}"),
        4 => "# @unread 'x' § § § §".into(),
        5 => format!("# @missing § <= {}", right.replace('¦', "")),
        _ => format!("{left} ¦{}¦ {right}", ["=", "<=", "⊑"][rng.usize(..3)]),
    }
}

#[test]
fn words_of_owl_stay_names_where_they_were() {
    let words = "min max exactly value Self inverse that o Type 1 25 true xsd:integer 1e";
    let words = (words.split(' ').chain(Keyword::ALL.map(Keyword::spelling)))
        .chain(Verb::ALL.map(Verb::spelling));
    let words = Vec::from_iter(words);
    for seed in 0..1500 {
        let rng = &mut Rng::with_seed(seed);
        let (mut text, mut neutral) = (String::new(), String::new());
        for c in Vec::from_iter((0..4).map(|_| statement(rng))).join("\n").chars() {
            let piece = match c {
                '§' => words[rng.usize(..words.len())].into(),
                '¦' => ["", "", "\n"][rng.usize(..3)].into(),
                other => other.to_string(),
            };
            neutral.extend([if c == '§' { "_" } else { "" }, &piece]);
            text += &piece;
        }
        let expected = outline(&neutral).replace('_', "");
        assert!(!expected.contains("expected"), "{neutral}");
        assert_eq!(outline(&text), expected, "{text}");
    }
}
