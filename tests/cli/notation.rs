//! Questions and statements in Manchester syntax's words, and answers in them.

use crate::support::{Folder, items};

const COFFEE: &str = "Prefix: : <http://x#>
Ontology: <http://x>
ObjectProperty: hasForm
ObjectProperty: hasPart
DataProperty: hasCalories
Individual: ground
Individual: cup
    Types: Blend
Class: Bean
Class: Drink
Class: Blend
    SubClassOf: Drink, hasPart some Bean
";

fn coffee() -> Folder {
    let folder = Folder::with("");
    folder.write("a.omn", COFFEE);
    folder
}

#[test]
fn what_a_curator_writes_is_applied_and_then_follows() {
    let folder = coffee();
    for expression in [
        "hasCalories some xsd:integer[>= 400]",
        "hasCalories only xsd:integer",
        "hasForm value ground",
        "hasPart min 2 Bean",
        "inverse hasPart some <http://x#Drink>",
    ] {
        let statement = format!("Blend SubClassOf {expression}");
        folder.alc(&["apply", "a.omn", &statement]).exits(0);
        let imported = folder.alc(&["import", "a.omn"]).exits(0).out;
        assert!(!imported.contains("concept xsd"), "{imported}");
        let answer = folder.alc(&["explain", "a.omn", &statement, "--format", "json"]).json();
        assert_eq!(answer["status"], "entailed", "{statement}");
    }
}

#[test]
fn a_question_may_be_about_an_individual() {
    let folder = coffee();
    folder.write("t.tsv", "child\tparent\ncup\tDrink\n");
    for question in ["cup is_a Drink", "cup : Drink", "cup Type hasPart some Bean", "{cup} ⊑ Drink"]
    {
        let answer = folder.alc(&["explain", "a.omn", question, "--format", "json"]).json();
        assert_eq!(answer["status"], "entailed", "{question}");
    }
    folder.alc(&["check", "a.omn", "--missing-from", "t.tsv"]).exits(0);
}

#[test]
fn a_faulty_expression_is_told_from_an_unknown_label() {
    let folder = coffee();
    let explain = |question| folder.alc(&["explain", "a.omn", question]);
    explain("Blend is_a Drink and hasPart Bean").fails(2, "needs `some` or `only`");
    explain("Blend is_a hasForm value 3").fails(2, "data property");
    explain("Blend is_a milk and honey drink").exits(1);
}

#[test]
fn the_notation_words_answers_but_not_the_changes_or_ids_of_json() {
    let folder = Folder::with("A ⊑ G ⊓ ∃r.X\nB ⊑ G ⊓ ∃r.X\n# @missing A ⊑ B\n");
    let fix = |flags: &[&str]| {
        let answer = folder.answer(flags);
        items(&answer["fixes"]).iter().find(|it| it["kind"] == "define").unwrap().clone()
    };
    let in_symbols = fix(&[]);
    folder.write("alc.toml", "notation = 'manchester'");
    let in_words = fix(&[]);
    assert_eq!(in_words["title"], "Make it a definition: B EquivalentTo G and r some X");
    for field in ["id", "add", "remove"] {
        assert_eq!(in_words[field], in_symbols[field]);
    }
    assert_eq!(fix(&["--notation", "symbols"]), in_symbols);
    for command in ["repair", "explain"] {
        let out = folder.alc(&[command, "a.alc"]).out;
        assert!(out.contains("A SubClassOf B") && !out.contains(['⊑', '⊓', '∃', '≐']), "{out}");
    }
}

#[test]
fn a_property_of_individuals_and_of_values_is_read_as_two() {
    let folder = Folder::with("");
    folder.write(
        "a.ofn",
        "Prefix(:=<http://x#>) Ontology(
SubClassOf(:Cup DataHasValue(:size \"2\"^^xsd:integer)) SubClassOf(:Mug ObjectSomeValuesFrom(:size :Large))
DataPropertyDomain(:size :Measured) ObjectPropertyDomain(:size :Graded))",
    );
    let status = |question| {
        folder.alc(&["explain", "a.ofn", question, "--format", "json"]).json()["status"].clone()
    };
    let questions =
        ["Cup is_a Measured", "Cup is_a Graded", "Mug is_a Graded", "Mug is_a Measured"];
    assert_eq!(questions.map(status), ["entailed", "missing", "entailed", "missing"]);
}
