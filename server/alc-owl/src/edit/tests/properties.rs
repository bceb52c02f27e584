//! Walks from each sample through random changes.
//!
//! A sample declares all that [`random`] names, as far as its format can. The word `stays` marks
//! its comments and labels.

use alc_syntax::{Span, TextEdit, apply_edits};
use fastrand::Rng;

use super::{NAMESPACE, axioms, edit, parse, random, read, show};
use crate::ImportsClosure;
use crate::error::Result;

const WALKS: u64 = 9;
const STEPS: usize = 30;

#[test]
fn functional_syntax() {
    check(include_str!("samples/protege.ofn"), 0);
    check(include_str!("samples/by_hand.ofn"), 0);
    let declarations =
        include_str!("samples/protege.ofn").lines().filter(|it| it.starts_with("Decl"));
    let items = Vec::from_iter(declarations).join(" ");
    check(&format!("Prefix(:=<{NAMESPACE}>)\nOntology(SubClassOf(:A :F) {items})"), 0);
}

#[test]
fn owl_xml() {
    check(include_str!("samples/protege.owx"), 0);
    check(include_str!("samples/by_hand.owx"), 0);
}

#[test]
fn manchester_syntax() {
    check(include_str!("samples/protege.omn"), 15);
    check(include_str!("samples/by_hand.omn"), 15);
}

#[test]
fn turtle() {
    check(include_str!("samples/terms.ttl"), 15);
}

#[test]
fn rdf_xml() {
    check(include_str!("samples/terms.rdf"), 15);
}

#[test]
fn obo() {
    check(include_str!("samples/terms.obo"), 75);
}

/// The format may refuse up to `percent` of the changes.
fn check(sample: &str, percent: usize) {
    let mut refused = 0;
    for seed in 0..WALKS {
        let (mut random, line_end) =
            (Rng::with_seed(seed), ["\n", "\r\n", "\r"][seed as usize % 3]);
        let mut text = sample.replace('\n', line_end);
        for _ in 0..STEPS {
            match step(&text, &mut random) {
                Ok(new) => text = new,
                Err(_) => refused += 1,
            }
            assert!(
                !text.replace(line_end, "").contains(['\r', '\n']),
                "other line ends:\n{text:?}"
            );
        }
    }
    assert!(refused * 100 <= percent * WALKS as usize * STEPS, "{refused} changes were refused");
}

/// Makes one change and checks it.
fn step(old: &str, random: &mut Rng) -> Result<String> {
    let closure = read(old);
    let (before, mut vocabulary) = (axioms(&closure), closure.vocabulary.clone());
    let (removals, additions) =
        [(0, 1), (0, 1), (0, 3), (1, 0), (3, 0), (1, 1), (2, 2)][random.usize(..7)];
    let remove = random.choose_multiple(before.iter().cloned(), removals);
    let written = Vec::from_iter((0..additions).map(|_| random::axiom(random)));
    let terms = parse(&written.join(" "), &mut vocabulary);
    let mut add = Vec::from_iter(terms.iter().map(|term| show(term, &vocabulary)));
    add.retain(|axiom| !before.contains(axiom));
    add.sort();
    add.dedup();
    let comment = (random.u8(..4) == 0).then_some("a \"b\", {c} <d> ! # \\");
    let context = format!("removing {remove:#?}, adding {add:#?} with {comment:?} in\n{old}\n");

    let edits =
        edit(&closure, &remove.join(" "), &add.join(" "), comment).inspect_err(|error| {
            assert!(error.cause.contains("cannot say"), "{error}: {context}");
        })?;
    let new = apply_edits(old, &edits);
    let context = format!("{context}\nwhich gave\n{new}");
    let reread = read(&new);
    let kept = before.iter().filter(|axiom| !remove.contains(axiom));
    assert_eq!(axioms(&reread), kept.chain(&add).cloned().collect(), "{context}");
    assert_eq!(old.matches("stays").count(), new.matches("stays").count(), "{context}");
    check_bytes(&closure, &remove, &edits, &context);
    if remove.is_empty() {
        let undo = edit(&reread, &add.join(" "), "", None).expect(&context);
        let undone = apply_edits(&new, &undo);
        assert!(undone == old, "{context}\nand then\n{undone}");
    }
    Ok(new)
}

/// No edit reaches into a statement that is kept, and an addition takes no word away.
fn check_bytes(closure: &ImportsClosure, removed: &[String], edits: &[TextEdit], context: &str) {
    let statements = closure.axioms.iter().chain(&closure.repeats);
    let kept = statements.filter(|it| !removed.contains(&show(&it.term, &closure.vocabulary)));
    let reaches = |span: &Span, it: &TextEdit| it.span.start < span.end && span.start < it.span.end;
    for stated in kept {
        assert!(!edits.iter().any(|edit| reaches(&stated.origin.span, edit)), "{context}");
    }
    let text = closure.files[0].text();
    let takes_word = |edit: &TextEdit| text[edit.span.clone()].contains(char::is_alphanumeric);
    assert!(!removed.is_empty() || !edits.iter().any(takes_word), "{context}");
}
