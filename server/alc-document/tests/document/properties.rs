//! What holds for every file and every edit, tried on seeded ones.

use alc_document::{Document, Placement};
use alc_logic::{Axiom, AxiomId, Change, Relation};
use alc_syntax::{Notation, Sort, TextEdit, format};
use fastrand::Rng;

use crate::{
    edited,
    generate::{self, comments, meaning, meaning_of},
    revoked,
};

fn for_seeds(count: u64, check: impl Fn(&mut Rng, &str, Document)) {
    for seed in 0..count {
        let rng = &mut Rng::with_seed(seed);
        let text = generate::file(rng, 1 + seed as usize % 7);
        let document = Document::parse(&text);
        assert_eq!(document.file().errors().next(), None, "{text}");
        if document.ontology().concepts.len() > 1 && !document.defines_goal(AxiomId::default()) {
            check(rng, &text, document);
        }
    }
}

fn assert_sound(before: &Document, after: &Document) {
    let texts = [before, after].map(|it| it.file().text());
    assert_eq!(after.file().errors().next(), None, "{texts:#?}");
    assert_eq!(comments(after), comments(before), "{texts:#?}");
}

fn relations(rng: &mut Rng, document: &Document) -> Vec<Relation> {
    let names: Vec<_> = document.ontology().concepts.iter().collect();
    let count = rng.usize(1..4);
    let mut name = || names[rng.usize(..names.len())];
    (0..count).map(|_| Relation::new(name(), name())).collect()
}

/// Replaces up to three axioms with what becomes of the first under a random edit of its text.
fn apply_some_fix(rng: &mut Rng, document: &Document) -> Document {
    let ontology = document.ontology();
    let is_concept_axiom = |id: &AxiomId| {
        matches!(ontology.axiom(*id), Axiom::SubClass(..) | Axiom::Equivalent(..))
            && !document.defines_goal(*id)
    };
    let count = rng.usize(..4);
    let remove = rng.choose_multiple(ontology.axiom_ids().filter(is_concept_axiom), count);
    let mut statements =
        if remove.is_empty() || rng.bool() { generate::statement(rng) } else { String::new() };
    if let Some(&id) = remove.first() {
        let old = document.printer().axiom(ontology.axiom(id));
        let (from, to) = [("B", "(C ⊓ D)"), ("C", "⊤"), ("⊑", "≐"), ("∃r", "∃s"), ("D", "(A ⊔ B)")]
            [rng.usize(..5)];
        let new = old
            .replace("Cafe", "cafe")
            .replace("SubClassOf", "⊑")
            .replace("AND", "⊓")
            .replace(from, to);
        statements += &format!("\n{new}{}", [" ⊓ X", " ⊔ X", ""][rng.usize(..3)]);
    }
    let with =
        document.effect(&[TextEdit::insert(document.file().len(), format!("\n{statements}"))]);
    let terms = with.after.terms();
    let is_goal = |axiom: &Axiom| matches!(*axiom, Axiom::Equivalent(left, _) if terms.as_name(left).is_some_and(|it| with.after.is_goal(it)));
    let change =
        Change { remove, add: with.change.add.iter().filter(|it| !is_goal(it)).cloned().collect() };
    let after = edited(document, &document.fix("kind", &change, terms).unwrap());
    assert_sound(document, &after);
    let expected = meaning(terms, ontology.axioms_after(&change).filter(|it| !is_goal(it)));
    assert_eq!(
        meaning_of(&after),
        expected,
        "{:#?}",
        [document, &after].map(|it| it.file().text())
    );
    after
}

#[test]
fn updating_equals_lowering_from_scratch() {
    let rng = &mut Rng::with_seed(1);
    let mut document = Document::parse(&generate::file(rng, 300));
    for _ in 0..100 {
        let start = rng.usize(..=document.file().len());
        let new = generate::file(rng, 1);
        document = document.update(document.file().edit(start..start + rng.usize(..60), &new));
        let facts = |it: &Document| {
            let axioms = it
                .ontology()
                .axiom_ids()
                .map(|id| (it.axiom_span(id), it.printer().axiom(it.ontology().axiom(id))));
            let marks =
                it.marks().iter().map(|mark| (mark.span.clone(), format!("{:?}", mark.unknown)));
            (
                axioms.chain(marks).collect::<Vec<_>>(),
                it.ontology().concepts.len(),
                it.occurrences(Sort::Role, "r"),
            )
        };
        assert_eq!(facts(&document), facts(&Document::parse(&document.file().text())));
    }
}

#[test]
fn printed_axioms_read_back_as_themselves() {
    for_seeds(500, |_, text, document| {
        let stated = document.ontology().axiom_ids().filter(|&id| !document.defines_goal(id));
        let printed: Vec<_> =
            stated.map(|id| document.printer().axiom(document.ontology().axiom(id))).collect();
        assert_eq!(
            meaning_of(&Document::parse(&printed.join("\n"))),
            meaning_of(&document),
            "{text}"
        );
    });
}

#[test]
fn formatting_is_idempotent_and_keeps_meaning_and_comments() {
    for_seeds(400, |rng, text, document| {
        let notation = [None, Some(Notation::Symbols), Some(Notation::Ascii)][rng.usize(..3)];
        let after = edited(&document, &format(document.file(), notation));
        assert_sound(&document, &after);
        assert_eq!(after.ontology().axioms, document.ontology().axioms, "{text}");
        assert_eq!(after.marks().len(), document.marks().len());
        assert_eq!(format(after.file(), notation), [], "{text}");
    });
}

#[test]
fn a_separate_relation_adds_itself_and_nothing_else() {
    for_seeds(400, |rng, text, document| {
        let relations = relations(rng, &document);
        let effect = document.effect(&document.add(&relations, |_| Placement::Separate));
        assert_sound(&document, &effect.after);
        let terms = effect.after.terms();
        let axioms = &effect.after.ontology().axioms;
        assert_eq!(
            meaning(terms, document.ontology().axioms_after(&effect.change)),
            meaning(terms, axioms)
        );
        if !text.contains('‾') {
            let add = relations.iter().map(|it| it.axiom(terms)).collect();
            let change = Change { add, remove: Vec::new() };
            assert_eq!(
                meaning(terms, axioms),
                meaning(terms, document.ontology().axioms_after(&change)),
                "{text}"
            );
        }
    });
}

#[test]
fn added_relations_revoke_to_the_same_bytes_in_any_order() {
    for_seeds(700, |rng, text, mut document| {
        let mut seen = std::collections::BTreeSet::new();
        for _ in 0..rng.usize(1..4) {
            let placement = if rng.bool() { Placement::Rewrite } else { Placement::Separate };
            let mut relations = relations(rng, &document);
            relations.retain(|it| {
                seen.insert([it.sub, it.sup].map(|name| document.name(name).to_owned()))
            });
            let after = edited(&document, &document.add(&relations, |_| placement));
            assert_sound(&document, &after);
            document = after;
        }
        assert_eq!(revoked(&document), text, "{:?}", document.file().text());
        while let Some(record) = rng.choice(document.records()) {
            document = edited(&document, &document.revoke(&[record]));
        }
        assert_eq!(document.file().text(), text);
    });
}

#[test]
fn a_fix_makes_its_change_and_revokes_to_the_same_bytes() {
    for_seeds(1200, |rng, text, document| {
        let after = apply_some_fix(rng, &document);
        assert_eq!(revoked(&after), text, "{:?}", after.file().text());
    });
}

#[test]
fn a_fix_is_still_revoked_after_formatting_and_renaming() {
    for_seeds(400, |rng, _, document| {
        let change = |it: &Document| {
            let renamed = edited(it, &it.rename(Sort::Concept, "A", "new name"));
            edited(&renamed, &format(renamed.file(), Some(Notation::Ascii)))
        };
        let after = change(&apply_some_fix(rng, &document));
        let restored = Document::parse(&revoked(&after));
        assert_eq!(
            meaning_of(&restored),
            meaning_of(&change(&document)),
            "{:?}",
            after.file().text()
        );
    });
}
