//! Suggestions and their reasons, and `alc detect`.

use serde_json::Value;

use crate::support::{Folder, items, pizza, read, relations};

const DRYING: &str = "\
'grain drying' ⊑ drying
'malt drying' ⊑ drying
'control of grain drying' ≐ control ⊓ ∃governs.'grain drying'
'control of malt drying' ≐ control ⊓ ∃governs.'malt drying'
# @missing 'control of malt drying' ⊑ 'control of grain drying'
";

const VALVES: &str = "\
valve ⊑ part
vein ⊑ part
'heart valve' ⊑ valve
'vein valve' ⊑ valve
'lymph valve' ⊑ valve
'deep vein' ⊑ vein
concept 'gut valve'
";

fn suggested(answer: &Value) -> Vec<String> {
    items(&answer["suggestions"]).iter().map(|it| relations(&it["relations"])).collect()
}

fn why(answer: &Value, rank: usize) -> &str {
    answer["suggestions"][rank]["why"].as_str().unwrap_or_default()
}

fn detected(folder: &Folder, args: &[&str]) -> Vec<String> {
    items(&folder.json("detect", args)["likely"])
        .iter()
        .map(|it| relations(&Value::Array(vec![it.clone()])))
        .collect()
}

#[test]
fn the_fillers_come_before_the_terms_that_are_built_from_them() {
    let answer = Folder::with(read("tests/cases/reported/filler-edge.alc")).answer(&[]);
    assert_eq!(suggested(&answer)[0], "malt drying ⊑ grain drying");
    assert!(
        why(&answer, 0).starts_with("'malt drying' shares its head word with 'grain drying'"),
        "{answer}"
    );
}

#[test]
fn a_variant_that_the_names_point_at_comes_before_the_weakest_action() {
    let answer = Folder::with(VALVES).answer(&["--missing", "'gut valve' ⊑ part"]);
    assert_eq!(suggested(&answer)[0], "gut valve ⊑ valve");
    assert!(why(&answer, 0).contains("'gut valve' has no parent"), "{answer}");
}

#[test]
fn an_action_of_several_relations_competes() {
    let report = Folder::with(pizza()).json("repair", &[]);
    let first = &suggested(&report["missing"][0])[0];
    assert!(first.contains("AnchoviesTopping ⊑") && first.contains("ParmaHamTopping ⊑"), "{first}");
    assert!(why(&report["missing"][0], 0).contains("also repairs 1 other missing relation"));
}

#[test]
fn a_correct_mark_lifts_its_action() {
    let marked = format!("{VALVES}# @correct 'gut valve' ⊑ 'deep vein'\n");
    let answer = Folder::with(marked).answer(&["--missing", "'gut valve' ⊑ part"]);
    assert_eq!(suggested(&answer)[0], "gut valve ⊑ deep vein");
    assert!(why(&answer, 0).contains("is marked correct"), "{answer}");
}

#[test]
fn what_is_wrong_obsolete_or_kept_is_not_suggested() {
    for note in ["# @wrong 'gut valve' ⊑ valve", "# @obsolete valve"] {
        let answer =
            Folder::with(format!("{VALVES}{note}\n")).answer(&["--missing", "'gut valve' ⊑ part"]);
        let suggested = suggested(&answer);
        assert!(
            !suggested.is_empty() && !suggested.contains(&"gut valve ⊑ valve".into()),
            "{suggested:?}"
        );
    }
    let answer = Folder::with(DRYING).answer(&["--keep", "malt drying"]);
    assert!(suggested(&answer).iter().all(|it| !it.starts_with("malt drying")), "{answer}");
}

#[test]
fn a_repair_that_merges_two_concepts_comes_last_and_says_so() {
    let merging =
        "Mash ≐ ∃holds.'malt drying' ⊓ ∃holds.'grain drying'\nWort ≐ ∃holds.'malt drying'\n";
    let answer = Folder::with(format!("{DRYING}{merging}")).answer(&["--suggestions", "50"]);
    let suggested = suggested(&answer);
    let rank = suggested.iter().position(|it| it == "malt drying ⊑ grain drying").unwrap();
    assert!(
        rank > 0 && why(&answer, rank).ends_with("but makes Wort and Mash equivalent"),
        "{answer}"
    );
    assert!((rank..suggested.len()).all(|later| why(&answer, later).ends_with("equivalent")));
}

#[test]
fn a_synonym_counts_and_a_foreign_term_is_named_as_one() {
    let text = "\
concept pylorus <http://purl.obolibrary.org/obo/UBERON_0001166>
concept valve <http://example.org/own#valve>
concept vein <http://example.org/own#vein>
valve ⊑ part
vein ⊑ part
# @synonym pylorus 'stomach valve'
# @missing pylorus ⊑ part
";
    let answer = Folder::with(text).answer(&[]);
    assert_eq!(suggested(&answer)[0], "pylorus ⊑ valve");
    let why = why(&answer, 0);
    assert!(
        why.contains("also called 'stomach valve'")
            && why.contains("obo/UBERON_>, so the fix belongs upstream"),
        "{why}"
    );
}

#[test]
fn detect_finds_a_relation_until_it_has_a_mark() {
    let folder = Folder::with(VALVES);
    assert_eq!(detected(&folder, &[])[0], "gut valve ⊑ valve");
    assert!(detected(&folder, &["--keep", "gut valve"]).iter().all(|it| !it.starts_with("gut")));
    let marks = folder.alc(&["detect", "a.alc", "--format", "marks", "--limit", "1"]).exits(0).out;
    folder.write("a.alc", format!("{VALVES}{marks}"));
    assert_eq!(folder.answer(&[])["sub"], "gut valve");
    assert!(!detected(&folder, &[]).contains(&"gut valve ⊑ valve".into()));
}

#[test]
fn detect_finds_a_concept_that_meets_all_conditions_of_another() {
    let folder = Folder::with(
        "Leak ⊑ Fault ⊓ ∃affects.Gutter\nGutter ⊑ Roof\nDamage ⊑ Fault ⊓ ∃affects.Roof\n",
    );
    let report = folder.json("detect", &[]);
    assert_eq!(report["likely"][0]["evidence"][0], "Leak meets every condition stated of Damage");
}

/// `a.alc` has unrelated concepts where `b.alc` has a chain.
fn mapped(rows: &str) -> Folder {
    let declared = |prefix: &str, names: [&str; 3]| -> String {
        let declare = |(number, name)| {
            format!("concept {name} <http://purl.obolibrary.org/obo/{prefix}_{number}>\n")
        };
        (1..).zip(names).map(declare).collect()
    };
    let folder = Folder::with(declared("A", ["Wrist", "Joint", "Part"]));
    folder.write("b.alc", declared("B", ["X", "Y", "Z"]) + "X ⊑ Between\nBetween ⊑ Y\nY ⊑ Z\n");
    folder.write(
        "m.tsv",
        format!("subject_id\tpredicate_id\tobject_id\n{}", rows.replace(' ', "\t")),
    );
    folder
}

const AGAINST: [&str; 4] = ["--against", "b.alc", "--mappings", "m.tsv"];

#[test]
fn detect_takes_the_direct_relations_of_a_mapped_ontology() {
    let folder =
        mapped("A:1 skos:exactMatch B:1\nB:2 skos:exactMatch A:2\nA:3 skos:exactMatch B:3\n");
    let mut found = detected(&folder, &AGAINST);
    found.sort();
    assert_eq!(found, ["Joint ⊑ Part", "Wrist ⊑ Joint"]);

    folder.write("a.alc", folder.text() + "disjoint Wrist, Joint\n");
    let report = folder.json("detect", &AGAINST);
    let last = items(&report["likely"]).last().unwrap();
    assert_eq!(last["evidence"][0], "the other ontology has X ⊑ Y");
    assert!(last["objection"].is_string(), "{report}");
}

#[test]
fn two_matches_of_one_concept_are_not_taken_for_a_relation() {
    let folder =
        mapped("A:1 skos:exactMatch B:1\nA:2 skos:exactMatch B:1\nA:3 skos:exactMatch B:3\n");
    let mut found = detected(&folder, &AGAINST);
    found.sort();
    assert_eq!(found, ["Joint ⊑ Part", "Wrist ⊑ Part"]);
}

#[test]
fn a_broad_match_carries_relations_one_way_only() {
    assert_eq!(
        detected(&mapped("A:1 skos:broadMatch B:1\nA:2 skos:narrowMatch B:2\n"), &AGAINST),
        ["Wrist ⊑ Joint"]
    );
    assert!(
        detected(&mapped("A:1 skos:narrowMatch B:1\nA:2 skos:exactMatch B:2\n"), &AGAINST)
            .is_empty()
    );
}

#[test]
fn mappings_that_are_of_no_use_get_their_cause() {
    let run = |folder: &Folder| folder.alc(&[&["detect", "a.alc"], &AGAINST[..]].concat());
    run(&mapped("C:1 skos:exactMatch D:1\n"))
        .fails(2, "m.tsv: no mapping names a concept of either");
    run(&mapped("A:1 skos:exactMatch D:1\n")).fails(2, "the ontology to check against");
    run(&mapped("")).fails(2, "it holds no mapping");
    Folder::with(VALVES).alc(&["detect", "a.alc", "--against", "a.alc"]).fails(2, "--mappings");
}
