//! Data properties and individuals, and edits of statements beyond ALC.

use alc_document::{Document, Phrase, Placement};
use alc_logic::{Axiom, AxiomId, Change};
use alc_syntax::{Sort, Tag, TextEdit};

use crate::{edited, revoked};

fn data_roles(document: &Document) -> Vec<&str> {
    let terms = document.terms();
    let mut names =
        Vec::from_iter(document.roles().filter(|&it| terms.is_data(it)).map(|it| terms.role(it)));
    names.sort_unstable();
    names
}

#[test]
fn a_role_is_a_data_property_by_declaration_use_or_kinship() {
    let document = Document::parse(
        "data a\nA ⊑ b value 1 ⊓ ∃c.xsd:int[> 1] ⊓ ∃d.Small ⊓ ∃r.xsd:integer\nrole e ⊑ a\n\
         datatype Small ≐ {1}\n# @missing A ⊑ r value 1\n# @missing A ⊑ ∃a.xsd:string",
    );
    assert_eq!(data_roles(&document), ["a", "b", "c", "d", "e"]);
    let concepts = Vec::from_iter(document.ontology().concepts.iter().map(|it| document.name(it)));
    assert_eq!(concepts, ["A", "xsd:integer"]);
    let [mixed, sound] = document.marks() else { panic!("two marks") };
    assert_eq!((mixed.relation, mixed.unknown.len()), (None, 1));
    assert!(sound.relation.is_some());
}

#[test]
fn a_declaration_far_away_changes_how_a_filler_is_read() {
    let before = Document::parse(&format!("A ⊑ ∃p.xsd:int\n{}", "B ⊑ C\n".repeat(500)));
    let end = before.file().len();
    let effect = before.effect(&[TextEdit::insert(end, "data p")]);
    assert_eq!(
        (effect.change.add.len(), &*effect.change.remove),
        (1, &[AxiomId::from_index(0)][..])
    );
    assert_eq!((data_roles(&effect.after), effect.after.concept("xsd:int")), (vec!["p"], None));
    let again = effect.after.update(effect.after.file().edit(end..end + 6, ""));
    assert!(data_roles(&again).is_empty() && again.concept("xsd:int").is_some());
}

#[test]
fn what_mixes_data_and_individuals_is_unread() {
    let document =
        Document::parse("data p\nA ⊑ p value a\nA ⊑ ∃p.∃r.B\ntransitive p\nA ⊑ ∃p⁻.⊤\nA ⊑ p Self");
    let is_unread = |axiom: &&Axiom| matches!(axiom, Axiom::Unread(_));
    assert_eq!(document.ontology().axioms.iter().filter(is_unread).count(), 5);
}

#[test]
fn an_individual_is_asked_about_repaired_and_renamed() {
    for (fact, repaired) in [("a : B", "a : C ⊓ B"), ("individual a", "individual a\na : C")] {
        let text = format!("{fact}\nconcept C\n# @missing a ⊑ C\n");
        let document = Document::parse(&text);
        let missing = Vec::from_iter(document.marked(Tag::Missing));
        let after = edited(&document, &document.add(&missing, |_| Placement::Separate));
        assert!(after.file().text().starts_with(&format!("{repaired}\n# @added a : C\n")));
        assert_eq!(revoked(&after), text);
        let renamed = edited(&document, &document.rename(Sort::Individual, "a", "7"));
        assert_eq!(renamed.file().text(), text.replacen("a :", "'7' :", 1).replace(" a", " '7'"));
    }
}

/// The first line of `text` after it is made to say `wanted`.
fn fixed(text: &str, wanted: &str) -> String {
    let document = Document::parse(text);
    let mut terms = document.terms().clone();
    let add = vec![Phrase::statement(wanted).unwrap().axiom(&mut terms)];
    let change = Change { add, remove: vec![AxiomId::from_index(0)] };
    let after = edited(&document, &document.fix("kind", &change, &terms).unwrap());
    assert_eq!(revoked(&after), text);
    after.file().text().lines().next().unwrap().into()
}

#[test]
fn a_fix_follows_the_spelling_of_its_own_line() {
    let words = "X EquivalentTo Y and r some Z\nU EquivalentTo Y and r only Z\n";
    assert_eq!(fixed(&format!("A ⊑ B\n{words}"), "A ≐ B ⊓ ∃r.Z"), "A ≐ B ⊓ ∃r.Z");
    assert_eq!(
        fixed("A SubClassOf r min 2 B\nX ≐ Y ⊓ Z\nU ≐ Y ⊓ Z\n", "A ≐ ≥2 r.B ⊓ ∃r⁻.{a}"),
        "A EquivalentTo r min 2 B and inverse r value a"
    );
    assert_eq!(
        fixed("A ⊑ B ⊓ ∃p.xsd:int[≥ 1]\n", "A ⊑ B ⊓ ∃p.int[≥ 2]"),
        "A ⊑ B ⊓ ∃p.xsd:int[≥ 2]"
    );
    assert_eq!(fixed("a SameAs b\n", "a : {b}"), "a : {b}");
}

#[test]
fn a_fix_that_takes_the_last_literal_away_declares_the_data_property() {
    let text = "A ⊑ B ⊓ p value 1\nC ⊑ p some xsd:int\n";
    let document = Document::parse(text);
    let change = Change { add: Vec::new(), remove: vec![AxiomId::from_index(0)] };
    let after = edited(&document, &document.fix("kind", &change, document.terms()).unwrap());
    assert_eq!((data_roles(&after), after.concept("xsd:int")), (vec!["p"], None));
    assert_eq!(revoked(&after), text);
}
