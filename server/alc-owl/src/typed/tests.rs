//! An edited closure against one that is read afresh.

use std::path::Path;

use alc_document::Printer;
use alc_logic::{FileId, Symbol};
use fastrand::Rng;

use crate::{ImportsClosure, Options};

const TERMS: usize = 12;

fn obo_line(rng: &mut Rng) -> String {
    let [a, b] = [0; 2].map(|_| rng.usize(..TERMS + 3));
    match rng.u8(..12) {
        0 => format!("\n[Term]\nid: T:{a}\n"),
        1 => format!("name: term {a}\n"),
        2 => format!("synonym: \"été {a}\" EXACT []\n"),
        3 => format!("intersection_of: T:{a}\nintersection_of: part_of T:{b}\n"),
        4 => format!("relationship: part_of T:{a}\n"),
        5 => format!("is_obsolete: true\nreplaced_by: T:{a}\n"),
        6 => format!("def: \"Like {a}.\" []\n"),
        7 => format!("disjoint_from: T:{a}\n"),
        _ => format!("is_a: T:{a}\n"),
    }
}

fn functional_line(rng: &mut Rng) -> String {
    let [a, b, c] = [0; 3].map(|_| rng.usize(..TERMS + 3));
    match rng.u8(..12) {
        0 => format!("Declaration(Class(:T{a}))\n"),
        1 => format!("AnnotationAssertion(rdfs:label :T{a} \"term {b}\")\n"),
        2 => {
            format!("AnnotationAssertion(rdfs:comment :T{a} \"été\nSubClassOf(:T{b} :T{c})\n\")\n")
        }
        3 => format!(
            "EquivalentClasses(:T{a}\n  ObjectUnionOf(:T{b} ObjectSomeValuesFrom(:r{c} :T{c})))\n"
        ),
        4 => format!("InverseObjectProperties(:r{a} :r{b})\n"),
        5 => format!("AnnotationAssertion(owl:deprecated :T{a} \"true\")\n"),
        6 => format!("DisjointClasses(:T{a} :T{b} ObjectMaxCardinality(2 :r{c}))\n"),
        7 => format!("ClassAssertion(:T{a} :i{b})\n"),
        _ => format!("SubClassOf(:T{a} :T{b})\n"),
    }
}

fn read(text: &str) -> Option<ImportsClosure> {
    let files = vec![("own", text)];
    ImportsClosure::read_as_typed(Path::new("own"), &files, &Options::default()).ok()
}

/// All that it says, without an id.
fn said(closure: &ImportsClosure) -> String {
    let (ontology, file) = (closure.ontology(), &closure.files[0]);
    let (terms, printer) = (&ontology.terms, Printer::plain(&ontology.terms));
    let axioms = ontology.axiom_ids().map(|id| {
        let origin = closure.origin(id);
        format!(
            "{} {origin:?} {:?}",
            printer.axiom(ontology.axiom(id)),
            file.line_at(origin.span.start)
        )
    });
    let entities = closure.glossary().iter().filter(|(symbol, _)| closure.has(*symbol));
    let entities = entities.map(|(symbol, entity)| {
        let name = |&it: &Symbol| terms.symbol(it);
        let others = Vec::from_iter(entity.replaced_by.iter().map(name));
        let words = (&entity.iri, &entity.synonyms, &entity.definition, entity.is_obsolete);
        format!("{} {words:?} {others:?} {:?}", name(&symbol), closure.home(symbol))
    });
    let mut sets = Vec::from_iter(entities.chain(closure.warnings.iter().map(|it| it.to_string())));
    sets.sort();
    let lines = Vec::from_iter(axioms.chain(sets)).join("\n");
    format!("{lines}\n{:?}\n{}", file.flaws(), file.readable())
}

/// Gives the share of the edits for which only a part was read.
fn walk(start: impl Fn(&mut Rng) -> String, line: fn(&mut Rng) -> String) -> f64 {
    let seeds = std::env::var("ALC_TEST_SEEDS").map_or(40, |it| it.parse().unwrap());
    let (mut edits, mut partial) = (0, 0);
    for seed in 0..seeds {
        let rng = &mut Rng::with_seed(seed);
        let mut text = start(rng);
        let mut closure = read(&text).unwrap();
        for _ in 0..12 {
            let at = text.floor_char_boundary(rng.usize(..text.len()));
            let whole = crate::lines::start(&text, at)..crate::lines::end(&text, at).1;
            let mut new = text.clone();
            match rng.u8(..8) {
                0 => _ = new.remove(at),
                1 => new.insert(at, rng.choice("x1 \n()[\"#".chars().collect::<Vec<_>>()).unwrap()),
                2 | 3 => new.replace_range(whole, ""),
                4 => new.replace_range(whole, &line(rng)),
                _ => new.insert_str(whole.start, &line(rng)),
            }
            let Some(fresh) = read(&new) else { continue };
            let edited = closure.edited(FileId::OWN, new.clone());
            (edits, partial) = (edits + 1, partial + usize::from(edited.is_some()));
            let mut next = edited.or_else(|| read(&new)).unwrap();
            next.keep_ids(&closure);
            assert!(next.ontology().terms.extends(&closure.ontology().terms));
            let (found, expected) = (said(&next), said(&fresh));
            let diff = similar::TextDiff::from_lines(&expected, &found);
            assert!(found == expected, "seed {seed}:\n{}\n{new}", diff.unified_diff());
            (text, closure) = (new, next);
        }
    }
    partial as f64 / edits as f64
}

#[test]
fn an_edited_obo_file_is_read_as_a_fresh_one_is() {
    let start = |rng: &mut Rng| {
        let stanza = |it| format!("\n[Term]\nid: T:{it}\nis_a: T:{}\n{}", it / 2, obo_line(rng));
        let stanzas = String::from_iter((0..TERMS).map(stanza));
        format!("format-version: 1.4\n{stanzas}\n[Typedef]\nid: part_of\nxref: BFO:0000050\n")
    };
    assert!(walk(start, obo_line) > 0.5);
}

#[test]
fn an_edited_functional_file_is_read_as_a_fresh_one_is() {
    let start = |rng: &mut Rng| {
        let lines = String::from_iter((0..3 * TERMS).map(|_| functional_line(rng)));
        format!("Prefix(:=<urn:t#>)\nOntology(\n{lines})\n")
    };
    assert!(walk(start, functional_line) > 0.4);
}

#[test]
fn an_edit_of_a_comment_shares_the_ontology_and_the_glossary() {
    let text = "format-version: 1.4\n\n[Term]\nid: T:1\nname: one\nis_a: T:2\n";
    let old = read(text).unwrap();
    let glossary = old.glossary();
    let mut new = old.edited(FileId::OWN, format!("{text}comment: new\n")).unwrap();
    new.keep_ids(&old);
    assert!(std::sync::Arc::ptr_eq(new.ontology(), old.ontology()));
    assert!(std::sync::Arc::ptr_eq(new.glossary(), glossary));
}
