//! Statuses in the logic beyond ALC, and beside what is not read.

use serde_json::Value;

use crate::support::{Folder, actions, items, read};

/// The format is told from the text.
fn folder(text: &str) -> Folder {
    let folder = Folder::with("");
    folder.write("a.owl", text);
    folder
}

fn case(name: &str) -> Folder {
    folder(&read(&format!("tests/cases/owl2/{name}")))
}

fn functional(axioms: &str) -> Folder {
    folder(&format!("Prefix(:=<http://example.org/>)\nOntology(\n{axioms}\n)\n"))
}

fn answer(folder: &Folder, question: &str) -> Value {
    let args = ["repair", "a.owl", "--format", "json", "--missing", question];
    folder.alc(&args).json()["missing"][0].take()
}

#[test]
fn each_case_has_the_status_that_its_comment_expects() {
    for (name, question, status) in [
        ("counts-clash.ofn", "Tandem is_a Unicycle", "conflict"),
        ("functional-and-numbers.omn", "Romana is_a ThinPizza", "entailed"),
        ("functional-and-numbers.omn", "MeatFeast is_a HighCaloriePizza", "entailed"),
        ("functional-and-numbers.omn", "TwoBases is_a ThinPizza", "unsatisfiable"),
        ("inverse-range.ofn", "Car is_a Whole", "entailed"),
        ("inverse-is-not-reciprocal.obo", "mast is_a 'part of' some sloop", "missing"),
    ] {
        assert_eq!(answer(&case(name), question)["status"], status, "{question}");
    }
    let refused = case("counts-clash.ofn").alc(&["apply", "a.owl", "Tandem is_a Unicycle"]);
    refused.fails(1, "Tandem");
}

#[test]
fn an_ontology_without_a_model_gets_one_diagnostic_with_its_reasons() {
    let run = case("inconsistent.ofn").alc(&["check", "a.owl", "--format", "json"]).exits(1);
    let report = run.json();
    let found = items(&report["diagnostics"]).iter().filter(|it| it["severity"] == "error");
    let [only] = found.collect::<Vec<_>>()[..] else { panic!("{report}") };
    assert_eq!((&only["code"], items(&only["related"]).len()), (&"inconsistent".into(), 3));
}

#[test]
fn a_relation_that_contradicts_a_fact_is_a_conflict() {
    let folder = functional("ClassAssertion(:A :i)\nClassAssertion(ObjectComplementOf(:B) :i)");
    let answer = answer(&folder, "A is_a B");
    assert_eq!((&answer["status"], items(&answer["because"]).len()), (&"conflict".into(), 2));
}

#[test]
fn a_question_about_an_individual_has_repairs() {
    let folder = functional(
        "ObjectPropertyAssertion(:r :i :j)\nClassAssertion(:P :j)\n\
         EquivalentClasses(:B ObjectSomeValuesFrom(:r :N))",
    );
    assert_eq!(answer(&folder, "j is_a P")["status"], "entailed");
    let answer = answer(&folder, "i is_a B");
    assert_eq!(answer["status"], "missing");
    assert!(actions(&answer["actions"]).contains(&"P ⊑ N".to_owned()), "{answer}");
}

#[test]
fn only_an_unread_axiom_in_the_module_makes_an_answer_unknown() {
    let folder = functional(
        "TransitiveObjectProperty(:r)\nSubClassOf(:A ObjectMaxCardinality(1 :r))\n\
         SubClassOf(:A ObjectSomeValuesFrom(:r :B))\nSubClassOf(:C :D)\n\
         SubClassOf(:E ObjectMinCardinality(2 :r))",
    );
    let near = answer(&folder, "A is_a D");
    assert_eq!((&near["status"], items(&near["unread"]).len()), (&"unknown".into(), 1));
    assert!(!items(&near["actions"]).is_empty());
    assert_eq!(answer(&folder, "C is_a B")["status"], "missing");
}

#[test]
fn a_wrong_mark_beside_a_note_and_a_lost_import_leave_a_check_undecided() {
    for text in ["A ⊑ C\nB ⊑ C\n# @unread 'x' A\n# @wrong A ⊑ B", "# @unread-import 'urn:x'\nA ⊑ B"]
    {
        Folder::with(text).alc(&["check", "a.alc"]).exits(3);
    }
}
