//! Mappings between two ontologies, in SSSOM and the Alignment format.

use alc_owl::Error;
use alc_owl::mappings::{self, Mappings, Relation};
use expect_test::expect;

use crate::support::{self, Folder, items, relations};
use crate::utf16;

fn read(bytes: &[u8]) -> Result<Mappings, Error> {
    mappings::read("m.tsv".as_ref(), bytes, &Vec::<(&str, &str)>::new())
}

#[test]
fn sssom_and_alignments_give_the_same_mappings() {
    let sssom = "#curie_map:\n#  a: \"http://a#\"\n#license: x\nsubject_id\tpredicate_id\tobject_id\tpredicate_modifier\tconfidence
a:1\tskos:exactMatch\tB:1\t\t0.9\na:2\tskos:broadMatch\tB:2\na:3\tskos:exactMatch\tB:3\tNot\n";
    let cell = |n, relation, measure| {
        format!(
            "<map><Cell><entity1 rdf:resource='http://a#{n}'/><entity2><Class rdf:about='&o;B_{n}'/></entity2><relation>{relation}</relation>{measure}</Cell></map>"
        )
    };
    let cells = cell(1, "=", "<measure>0.9</measure>") + &cell(2, "&lt;", "") + &cell(3, "%", "");
    let alignment = format!(
        "<!DOCTYPE r [<!ENTITY o 'http://purl.obolibrary.org/obo/'>]><rdf:RDF><Alignment>{cells}</Alignment></rdf:RDF>"
    );
    for file in [
        sssom.into(),
        format!("\n```tsv\n{sssom}```\n").into(),
        utf16(&sssom.replace('\t', ";").replace("0.9", "0,9")),
        alignment.into_bytes(),
    ] {
        let read = self::read(&file).unwrap();
        let found = Vec::from_iter(
            read.mappings
                .iter()
                .map(|it| (&*it.subject.iri, it.relation, &*it.object.iri, it.confidence)),
        );
        let expected = [
            ("http://a#1", Relation::Equivalent, "http://purl.obolibrary.org/obo/B_1", Some(0.9)),
            ("http://a#2", Relation::Narrower, "http://purl.obolibrary.org/obo/B_2", None),
        ];
        assert_eq!((found, read.skipped), (expected.into(), 1));
    }
}

#[test]
fn mappings_that_cannot_be_read_get_the_cause() {
    let files = [
        "a,b\n1,2\n",
        "<Alignment/>",
        "<a>\n<Cell/></a>",
        "subject_id,predicate_id,object_id\nA:1,skos:closeMatch,B:1\n",
    ];
    expect![[r#"
        line 1: expected the Alignment format, or SSSOM with the columns `subject_id`, `predicate_id` and `object_id`
        it holds no mapping: no row of SSSOM, and no `Cell` of the Alignment format
        line 2: this `Cell` has no `entity1`
        no mapping is an exact, broad or narrow match (1 skipped)
    "#]].assert_eq(
        &files.map(|file| format!("{}\n", read(file.as_bytes()).unwrap_err())).concat(),
    );
}

#[test]
fn each_way_to_write_a_set_gives_the_same_relation() {
    let folder = Folder::with("");
    for entry in std::fs::read_dir(support::repository().join("tests/owl/sssom")).unwrap() {
        let entry = entry.unwrap();
        std::fs::copy(entry.path(), folder.path(entry.file_name().to_str().unwrap())).unwrap();
    }
    let detect = |set: &str| {
        let file = format!("{set}.sssom.tsv");
        folder.alc(&["detect", "a.alc", "--against", "b.alc", "--mappings", &file, "--format=json"])
    };
    for set in ["comment", "crossspecies", "external", "flow", "literal"] {
        assert_eq!(relations(&detect(set).exits(0).json()["likely"]), "Ale ⊑ Beer", "{set}");
    }
    folder.write("external.sssom.yml", "curie_map:\n  A: [x]\n");
    detect("external")
        .fails(2, "external.sssom.yml:2: `curie_map` should give each prefix one IRI");
}

#[test]
fn prefixes_are_read_as_yaml_has_them() {
    let blocks = [
        "# curie_map: # ours\n#   NO: 'http://a#' # Norway\n",
        "#curie_map: {B: b,\n#  NO: \"http://a#\",\n# }\n",
        "#\"curie_map\":\n#  NO:\n#    http://a#\n",
        "#creator_id: [a, b, c]\n#curie_map:\n#  NO: http://a#\n#comment: |\n#  curie_map:\n#    NO: x\n",
        "#curie_map:\n#  NO: http://a#\n#other:\n#  curie_map:\n#    NO: x\n",
        "sep=\t\n#curie_map:\t\t\n\"#  NO: \"\"http://a#\"\"\"\t\t\n",
        "# Made by hand\n#curie_map:\n#  NO: http://a#\n#comment: see: this\n",
        "# Made by hand: see: this\n",
        "#curie_map:\n#  NO: \"http://a#\" x\n",
    ];
    let shown = blocks.map(|block| {
        match read(format!("{block}subject_id\tobject_id\nNO:1\tB:1\n").as_bytes()) {
            Ok(read) => {
                let warnings = String::from_iter(read.warnings.iter().map(|it| format!("; {it}")));
                format!("{}{warnings}\n", read.mappings[0].subject.iri)
            }
            Err(error) => format!("{error}\n"),
        }
    });
    expect![[r#"
        http://a#1
        http://a#1
        http://a#1
        http://a#1
        http://a#1
        http://a#1
        http://a#1; line 2: the metadata is not valid YAML: mapping values are not allowed in this context; only its `curie_map` was read
        http://purl.obolibrary.org/obo/NO_1
        line 2: the metadata is not valid YAML: invalid trailing content after double-quoted scalar
    "#]].assert_eq(&shown.concat());
}

#[test]
fn a_literal_is_no_concept_whether_its_row_or_its_set_says_so() {
    let set = "#object_type: rdfs literal\nsubject_id,object_id,object_label,object_type\n";
    let found =
        read(format!("{set}A:1,,ale\nA:2,B:2,beer\nA:3,B:3,,owl class\n").as_bytes()).unwrap();
    assert_eq!((found.mappings.len(), found.skipped), (1, 2));
    assert_eq!(read(format!("{set}A:1,,ale,owl class\n").as_bytes()).unwrap_err().line, Some(3));
}

#[test]
fn matches_across_species_keep_their_direction() {
    let rows =
        ["Broad", "Narrow", "Close"].map(|it| format!("A:1,semapv:crossSpecies{it}Match,B:1\n"));
    let found = read(format!("subject_id,predicate_id,object_id\n{}", rows.concat()).as_bytes());
    let found = Vec::from_iter(found.unwrap().mappings.iter().map(|it| it.relation));
    assert_eq!(found, [Relation::Narrower, Relation::Broader]);
}

#[test]
fn confidence_weighs_a_relation_and_none_leaves_it_out() {
    let folder = Folder::with("concept A\nconcept B\nconcept C\nconcept D\n");
    folder.write("b.alc", "W ⊑ Z\nX ⊑ Z\nY ⊑ Z\n");
    let rows = "A,W,0\nB,X,0.1\nB,X,0.5\nC,Y,\nD,Z,1\n";
    folder.write("m.csv", format!("subject_id,object_id,confidence\n{rows}"));
    let run = folder
        .alc(&["detect", "a.alc", "--against", "b.alc", "--mappings", "m.csv", "--format=json"])
        .exits(0);
    assert!(run.err.contains("left out 1 mapping with a confidence of 0"), "{}", run.err);
    let report = run.json();
    let [sure, doubtful] = items(&report["likely"]) else { panic!("{report}") };
    assert_eq!([&sure["sub"], &doubtful["sub"]], ["C", "B"]);
    assert_eq!(doubtful["evidence"][1], "its two mappings have a joint confidence of 0.50");
}
