//! From text to axioms, and back to the places in the text.

use alc_document::{Document, LazyDocument};
use alc_logic::Symbol;
use alc_syntax::{MAX_NESTING, Sort, SourceFile, Tag};

use crate::relation;

#[test]
fn remainders_opaque_concepts_and_goals_are_hidden() {
    let document = Document::parse(
        "concept O <urn:alc:opaque:1>\nA ≐ B ⊓ A‾ ⊓ ∃r.O\n# @missing A ⊑ r some B\n# @missing B ⊑ ∃r.B",
    );
    let ontology = document.ontology();
    assert_eq!(
        ontology.concepts.iter().map(|it| document.name(it)).collect::<Vec<_>>(),
        ["A", "B"]
    );
    let goals: Vec<_> = document.marked(Tag::Missing).map(|it| it.sup).collect();
    assert_eq!((goals[0], document.name(goals[0])), (goals[1], "∃r.B"));
    let spans = ontology.axiom_ids().map(|id| document.file().slice(document.axiom_span(id)));
    assert_eq!(spans.collect::<Vec<_>>(), ["A ≐ B ⊓ A‾ ⊓ ∃r.O", "@missing A ⊑ r some B"]);
}

#[test]
fn annotations_bring_no_names_into_the_ontology() {
    let document =
        Document::parse("A ⊑ ∃r.B\n# @missing A ⊑ ∃s.C\n# @wrong A ⊑ B\n# @unread 'x' r D");
    let unknown: Vec<_> = document.marks()[0].unknown.iter().map(|it| (it.1, &*it.2)).collect();
    assert_eq!(unknown, [(Sort::Role, "s"), (Sort::Concept, "C")]);
    assert_eq!(document.marked(Tag::Missing).count(), 0);
    assert_eq!(document.marked(Tag::Wrong).collect::<Vec<_>>(), [relation(&document, "A ⊑ B")]);
    assert_eq!(document.ontology().axioms.len(), 1);
    let note = document.notes(Tag::Unread).next().unwrap();
    assert_eq!(note.symbols, [document.symbol(Sort::Role, "r"), None]);
}

#[test]
fn only_a_change_of_axioms_or_names_changes_the_logic() {
    let document = Document::parse("concept A <a>\nA ⊑ B # c\n");
    let after = |span, text| document.update(document.file().edit(span, text));
    assert!(after(0..0, "# @wrong B ⊑ A\n\n").same_logic(&document));
    assert!(after(16..19, "is-a").same_logic(&document));
    assert!(!after(0..0, "concept C\n").same_logic(&document));
    assert!(!after(0..0, "role r\n").same_logic(&document));
    let renamed = after(20..21, "C");
    assert!(!renamed.same_logic(&document) && renamed.terms().extends(document.terms()));
    assert_eq!(renamed.concept("B"), None);
    assert_eq!(renamed.iri(Symbol::Name(document.concept("A").unwrap())), Some("a"));
}

#[test]
fn deleted_names_do_not_pile_up() {
    let mut lazy = LazyDocument::new(SourceFile::parse(""));
    for round in 0..60 {
        let names: String = (0..1000).map(|index| format!("concept C{round}_{index}\n")).collect();
        lazy.edit(0..lazy.file().len(), &names);
        assert_eq!(lazy.get().ontology().concepts.len(), 1000);
        assert!(lazy.get().terms().name_count() < 15_000);
    }
}

#[test]
fn the_deepest_expression_is_lowered_and_printed() {
    let text =
        format!("A ⊑ {}B ⊓ C{}", "∃r.(A ⊔ B ⊓ ".repeat(MAX_NESTING), ")".repeat(MAX_NESTING));
    let document = Document::parse(&text);
    assert_eq!(
        document.printer().axiom(&document.ontology().axioms[0]).len(),
        text.len() - "B ⊓ ".len()
    );
}
