//! The quick fixes of the warnings that guard a main branch.

use alc_project::Disk;

use super::*;

/// The text after the only quick fix of the only diagnostic, which is then gone.
fn fixed(name: &str, text: &str, code: Code) -> String {
    let view = |text: &str| {
        let project =
            Project::read(name.as_ref(), text.into(), &Disk, &Default::default()).unwrap();
        solved_with(Options { seeks_redundancies: true, ..Options::default() }, project, None)
    };
    let (before, cancel) = (view(text), Cancel::default());
    let [found] = &diagnostics(&before)[..] else { panic!("{:?}", diagnostics(&before)) };
    assert_eq!(found.code, code);
    let mut actions = code_actions(&before, found.origin.clone().unwrap().span, &cancel).unwrap();
    let Effect::Edit(edits) = actions.remove(0).effect else { panic!("no edit") };
    let after = apply_edits(text, &edits);
    assert_eq!(diagnostics(&view(&after)), []);
    after
}

#[test]
fn an_equivalence_is_stated_and_a_redundant_parent_removed() {
    let merged = fixed("a.alc", "A ≐ ∃r.C\nB ≐ ∃r.C\n", Code::EquivalentConcepts);
    assert!(merged.contains("B ≐ A\n"), "{merged}");
    let tidied = fixed("a.alc", "A ⊑ B ⊓ C\nB ⊑ C\n", Code::RedundantIsA);
    assert!(tidied.starts_with("A ⊑ B\n# @fixed"), "{tidied}");
}

#[test]
fn the_line_of_an_undeclared_term_or_a_lost_import_is_removed() {
    let (head, term) = ("format-version: 1.2\r\nontology: x\r\n", "\r\n[Term]\r\nid: X:1\r\n");
    let typo = format!("{head}{term}is_a: X:404\r\n");
    assert_eq!(fixed("x.obo", &typo, Code::UndeclaredTerm), format!("{head}{term}"));
    let lost = format!("{head}import: http://example.org/gone.obo\r\n{term}");
    assert_eq!(fixed("x.obo", &lost, Code::UnresolvedImport), format!("{head}{term}"));
}
