//! OBO's ids and stanzas, as version 1.4 and the OWL API take them.

use expect_test::expect;

use crate::support::Folder;
use crate::{check, import, ofn};

const SHED: &str = "format-version: 1.2
idspace: SHED_tool http://example.org/tool_

[Term]
id: SHED_tool:1
name: rake
is_a: SHED_tool:2
relationship: part_of SHED_tool:3
relationship: stored SHED_tool:3

[Term]
id: SHED_tool:2
name: garden tool

[Typedef]
id: part_of
name: part of
xref: BFO:0000050

[Typedef]
id: stored
name: is kept in
xref: RO:1

[Typedef]
id: has_part
name: has_part
xref: BFO:0000051
";

fn folder(obo: &str) -> Folder {
    let folder = Folder::with(import(obo).unwrap().0);
    folder.write("a.obo", obo);
    folder
}

/// The file after `old` became `new` in its imported text.
fn edited(obo: &str, old: &str, new: &str) -> Result<String, alc_owl::Error> {
    let (text, _) = import(obo).unwrap();
    assert!(text.contains(old), "{text}");
    crate::rewritten(obo, &text, &text.replacen(old, new, 1), &[])
}

#[test]
fn an_id_that_the_iri_does_not_tell_is_noted() {
    check(
        SHED,
        expect![[r#"
            # @id 'is kept in' 'stored'
            # @id SHED_tool:3 'SHED_tool:3'
            # @id 'garden tool' 'SHED_tool:2'
            # @id rake 'SHED_tool:1'
            rake ⊑ 'garden tool'
            rake ⊑ ∃'is kept in'.SHED_tool:3
            rake ⊑ ∃'part of'.SHED_tool:3
        "#]],
    );
    folder(SHED).alc(&["fmt", "a.alc", "--check"]).exits(0);
    let shorthand = "<http://www.geneontology.org/formats/oboInOwl#shorthand>";
    let owl =
        ofn(&format!("Declaration(ObjectProperty(:r)) AnnotationAssertion({shorthand} :r \"s\")"));
    check(
        &owl,
        expect![[r#"
        # @id r 's'
    "#]],
    );
}

#[test]
fn terms_and_relations_answer_to_their_own_ids() {
    let folder = folder(SHED);
    for file in [&["a.obo"][..], &["a.obo", "--names", "id"], &["a.alc"]] {
        for sup in ["SHED_tool:2", "part_of some SHED_tool:3", "stored some SHED_tool:3"] {
            let question = format!("SHED_tool:1 is_a {sup}");
            let args = [&["repair"], file, &["--missing", &question, "--format", "json"]].concat();
            assert_eq!(folder.alc(&args).json()["missing"][0]["status"], "entailed", "{args:?}");
        }
    }
    let question = ["repair", "a.obo", "--missing", "SHED_tool:2 is_a SHED_tool:3"];
    assert!(folder.alc(&question).out.contains("(SHED_tool:2)"));
    let kept = folder.alc(&[&question[..], &["--keep", "SHED_tool:", "--format", "json"]].concat());
    assert_eq!(kept.err, "");
    folder.alc(&["apply", "a.obo", "SHED_tool:2 is_a SHED_tool:3"]).exits(0);
    let file = std::fs::read_to_string(folder.path("a.obo")).unwrap();
    assert_eq!(file, SHED.replace("garden tool\n", "garden tool\nis_a: SHED_tool:3\n"));
}

#[test]
fn a_local_id_with_an_underscore_follows_a_hash() {
    let obo = "[Term]\nid: T:a_b\nname: t\nis_a: NCIT:C1\n\n[Term]\nid: P:a_b\nname: p\n";
    let folder = folder(obo);
    for iri in ["/obo/T_#a_b>", "/obo/NCIT_C1>"] {
        assert!(folder.text().contains(iri), "{}", folder.text());
    }
    // The older spelling is in stored files.
    folder.write("old.alc", folder.text().replace("_#", "#_"));
    for file in ["a.obo", "old.alc"] {
        let args = ["repair", file, "--missing", "P:a_b is_a T:a_b", "--format", "json"];
        let answer = &folder.alc(&args).json()["missing"][0];
        assert_eq!([&answer["sub"], &answer["sup"]], ["p", "t"]);
        assert!(file != "a.obo" || answer["sup_id"] == "T:a_b", "{answer}");
    }
    assert_eq!(edited(obo, "t ⊑ ", "p ⊑ t\nt ⊑ ").unwrap(), format!("{obo}is_a: T:a_b\n"));
}

#[test]
fn a_relation_is_the_same_by_each_of_its_ids() {
    let obo = "idspace: D http://d/\n
        [Term]\nid: T:1
        relationship: RO:1 T:2\nrelationship: tagged T:2
        relationship: by_url T:2\nrelationship: declared T:2\nrelationship: split T:2
        [Typedef]\nid: never_in_taxon\nxref: RO:1\nis_metadata_tag: true
        [Typedef]\nid: tagged\nxref: RO:2
        [Typedef]\nid: RO:2\nis_metadata_tag: true
        [Typedef]\nid: by_url\nxref: http://example.org/rel\nxref: A:1
        [Typedef]\nid: declared\nxref: A:2\nxref: D:2
        [Typedef]\nid: split\nxref: RO:3
        [Typedef]\nid: split\nxref: A:3\n";
    check(
        obo,
        expect![[r#"
            # @id 2 'declared'
            # @id RO:3 'split'
            # @id rel 'by_url'
            T:1 ⊑ ∃2.T:2
            T:1 ⊑ ∃RO:3.T:2
            T:1 ⊑ ∃rel.T:2
        "#]],
    );
}

const SPLIT: &str = "[Term]\nid: T:1\nintersection_of: T:2\nunion_of: T:4\n
[Term]\nid: T:2\n
[Term]\nid: T:1\nis_a: T:4\nintersection_of: T:3\nunion_of: T:5\n";

#[test]
fn stanzas_with_one_id_are_read_as_one() {
    check(SPLIT, expect!["T:1 ≐ T:2 ⊓ T:3\nT:1 ≐ T:4 ⊔ T:5\nT:1 ⊑ T:4\n"]);
    assert!(import(SPLIT).unwrap().1.report.warnings.is_empty());
}

#[test]
fn stanzas_with_one_id_are_edited_as_one() {
    let parent = edited(SPLIT, "T:1 ⊑ T:4", "T:1 ⊑ T:4\nT:1 ⊑ T:5").unwrap();
    assert_eq!(parent, SPLIT.replace("is_a: T:4\n", "is_a: T:4\nis_a: T:5\n"));
    let definition = edited(SPLIT, "T:2 ⊓ T:3", "T:3 ⊓ T:5").unwrap();
    assert_eq!(definition, SPLIT.replace("intersection_of: T:2", "intersection_of: T:5"));
    let late = SPLIT.replacen("[Term]", "[Term]\nid: T:1\n\n[Term]", 1);
    let second = edited(&late, "T:1 ⊑ T:4", "T:1 ⊑ T:4\nT:1 ≐ T:4 ⊓ T:5").unwrap_err();
    assert!(second.cause.contains("beside the `intersection_of`"), "{second}");
}

#[test]
fn a_single_part_is_an_equivalence_and_a_warning() {
    let obo = "[Term]\nid: X:1\nintersection_of: X:2\n[Term]\nid: X:3\nunion_of: X:4
        [Term]\nid: X:5\nintersection_of: r X:6\n";
    check(obo, expect!["X:1 ≐ X:2\nX:3 ≐ X:4\nX:5 ≐ ∃r.X:6\n"]);
    let warnings = import(obo).unwrap().1.report.warnings;
    assert_eq!(warnings.len(), 3);
    assert!(warnings[1].to_string().starts_with("a:6: a single `union_of`"));
}

#[test]
fn new_clauses_are_sorted_without_regard_to_letter_case() {
    // As the OWL API writes them.
    let parents = ["C_L:1", "ChEBI:1", "CL:1", "cl:1", "CL:10", "CL:2"];
    let file = |absent: &[&str]| {
        let present = parents.iter().filter(|id| !absent.contains(id));
        let clauses: String = present.map(|id| format!("is_a: {id}\n")).collect();
        let stanzas = parents.map(|id| format!("\n[Term]\nid: {id}\n")).concat();
        format!("[Term]\nid: T:1\n{clauses}{stanzas}")
    };
    for absent in parents.windows(1).chain(parents.windows(3)) {
        let added: String = absent.iter().map(|id| format!("T:1 ⊑ {id}\n")).collect();
        assert_eq!(edited(&file(absent), "", &added).unwrap(), file(&[]), "{absent:?}");
    }
}

#[test]
fn a_tag_with_a_control_character_is_not_skipped_as_unknown() {
    let error = crate::import("[Term]\nid: A:1\n\u{1b}[31mis_a: A:2\n").err().unwrap();
    assert!(error.to_string().contains("expected `tag: value`"), "{error}");
}
