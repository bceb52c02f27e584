//! Properties of any text, tried on seeded jumbles of statements and fragments.

use fastrand::Rng;

use crate::{Item, Notation, SourceFile, apply_edits, format, lines};

fn jumble(rng: &mut Rng, pieces: usize) -> String {
    const WHOLE: [&str; 13] = [
        "a : ≥2 r⁻.{b, c} ⊓ s Self\n",
        "=1 r ⊑ inverse (s) value b that p some int[< 1.5]\n",
        "A ⊑ ∃p.{1.5,\n\"x\"@en}\n",
        "r max 2 HasKey r, s\n",
        "A ⊑ B\n",
        "C ≐ D ⊓ ∃r.E\n",
        "  ⊓ F\n",
        "concept G <i>\n",
        "# note\n",
        "\n",
        "# @missing A ⊑ B\n",
        "r only A <= not B\r\n",
        "disjoint A,\r",
    ];
    const PARTS: [&str; 32] = [
        " min 2 ", " value ", "inverse ", "{", "}", "⁻", "=2 ", " Self", "\n", "\r", "\r\n", " ",
        "A", "é", "⊑", "⊓", "¬", "∃", ".", ",", "(", ")", "'", "\\", "#", "@wrong ", "role ",
        " some ", "∩", "×", "\u{feff}", "^",
    ];
    let piece = |_| if rng.bool() { rng.choice(WHOLE) } else { rng.choice(PARTS) };
    (0..pieces).filter_map(piece).collect()
}

fn assert_same(file: &SourceFile, text: &str) {
    let whole = lines::parse(text);
    assert!(file.items().map(|item| item.data).eq(&whole), "{text:?}");
    assert_eq!(file.text(), text);
    for item in file.items() {
        assert_eq!(item.line(), file.rope().byte_to_line(item.span().start), "{text:?}");
        assert_eq!(item.text(), &text[item.span()]);
    }
}

#[test]
fn parsing_in_pieces_or_after_edits_equals_parsing_from_scratch() {
    for seed in 0..300 {
        let rng = &mut Rng::with_seed(seed);
        let mut text = jumble(rng, seed as usize % 60);
        let mut file = SourceFile::parse(&text);
        for _ in 0..30 {
            assert_same(&file, &text);
            let start = text.floor_char_boundary(rng.usize(..=text.len()));
            let longest = if rng.u8(..10) == 0 { 200 } else { 6 };
            let end = text.floor_char_boundary(start + rng.usize(..longest));
            let pieces = rng.usize(..4);
            let new = jumble(rng, pieces);
            file = file.edit(start..end, &new);
            text.replace_range(start..end, &new);
        }
    }
}

#[test]
fn an_edit_leaves_other_statements_shared() {
    let before = SourceFile::parse(&"A ⊑ B\n".repeat(100));
    let after = before.edit(400..401, "X");
    let changed = |(old, new): &(Item, Item)| !old.is_shared_with(*new);
    assert_eq!(before.items().zip(after.items()).filter(changed).count(), 1);
}

#[test]
fn formatting_any_text_is_idempotent_and_keeps_its_statements_and_errors() {
    let without_places = |text: &str| -> Vec<String> {
        let is_error = |line: &str| line.starts_with(|c: char| c.is_ascii_digit());
        super::outline(text)
            .lines()
            .map(|line| if is_error(line) { "error" } else { line }.into())
            .collect()
    };
    for seed in 0..3000 {
        let text = jumble(&mut Rng::with_seed(seed), 12);
        let notation = [None, Some(Notation::Symbols), Some(Notation::Ascii)][seed as usize % 3];
        let once = apply_edits(&text, &format(&SourceFile::parse(&text), notation));
        assert_eq!(format(&SourceFile::parse(&once), notation), [], "{text:?}");
        assert_eq!(without_places(&once), without_places(&text), "{text:?}");
    }
}
