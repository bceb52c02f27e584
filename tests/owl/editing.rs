//! Edits in place: the smallest diff, and every other byte as it was.

use expect_test::expect;
use similar::{ChangeTag, TextDiff};

use crate::support::Folder;
use crate::{garden, import, latin1, ofn, utf16};

/// The diff, each change after the line before it, that replacing `old` by `new` in the imported
/// text makes.
fn edit(file: &str, old: &str, new: &str) -> String {
    let (text, _) = import(file).unwrap();
    assert!(text.contains(old), "{text}");
    let edited = if old.is_empty() { text.clone() + new } else { text.replace(old, new) };
    let rewritten = match crate::rewritten(file, &text, &edited, &[]) {
        Ok(rewritten) => rewritten,
        Err(error) => return format!("{error}\n"),
    };
    let diff = TextDiff::from_lines(file, &rewritten);
    let changes = Vec::from_iter(diff.iter_all_changes());
    let is_changed =
        |index: usize| changes.get(index).is_some_and(|change| change.tag() != ChangeTag::Equal);
    let shown = (0..changes.len()).filter(|&index| is_changed(index) || is_changed(index + 1));
    shown.map(|index| format!("{}{}", changes[index].tag(), changes[index])).collect()
}

const EDITS: [(&str, &str); 8] = [
    ("oak ⊑ tree", "oak ⊑ 'forest plant' ⊓ tree"),
    ("", "'forest plant' ⊑ tree"),
    ("", "oak ⊑ ∃'part of'.forêt"),
    ("", "transitive 'has part'"),
    ("plant ⊓ ∃'grows in'.forêt", "plant ⊓ ∃'rooted in'.forêt"),
    ("oak ⊑ tree\noak ⊑ ∃", "oak ≐ tree ⊓ ∃"),
    ("forêt ⊑ ≥2 'has part'.tree\n", "forêt ≐ habitat ⊓ ≥2 'has part'.tree\n"),
    ("", "oak ⊑ ∀'rooted in'.(clearing ⊔ forêt)"),
];

#[test]
fn obo_clauses_go_where_obo_puts_them() {
    expect![[r#"
         is_a: GRD:2 {source="a book, page 3"} ! tree
        +is_a: GRD:5 ! forest plant

         name: forest plant
        +is_a: GRD:2 ! tree

         relationship: GRD:21 GRD:7 ! rooted in clearing
        +relationship: part_of GRD:4 ! forêt

         xref: BFO:0000051
        +is_transitive: true

         intersection_of: GRD:1 ! plant
        -intersection_of: GRD:20 GRD:4 ! grows in forêt
        +intersection_of: GRD:21 GRD:4 ! rooted in forêt

         is_a: GRD:8 ! obsolete shrub
        +intersection_of: GRD:2 ! tree
        +intersection_of: GRD:21 GRD:7 ! rooted in clearing

         is_a: GRD:3 ! habitat
        +intersection_of: GRD:3 ! habitat
        +intersection_of: has_part GRD:2 {minCardinality="2"} ! tree

        OBO cannot say `oak ⊑ ∀'rooted in'.(clearing ⊔ forêt)` in a stanza
    "#]]
    .assert_eq(&EDITS.map(|(old, new)| edit(&garden("obo"), old, new)).join("\n"));
}

#[test]
fn axioms_go_beside_those_about_the_same_term() {
    expect![[r#"
         SubClassOf(Annotation(oio:source "a \"book\"") obo:GRD_6 obo:GRD_2)
        +SubClassOf(obo:GRD_6 obo:GRD_5)

         EquivalentClasses(obo:GRD_5 ObjectIntersectionOf(ObjectSomeValuesFrom(obo:GRD_20 obo:GRD_4) obo:GRD_1))
        +SubClassOf(obo:GRD_5 obo:GRD_2)

         SubClassOf(obo:GRD_6 ObjectSomeValuesFrom(obo:GRD_21 obo:GRD_7))
        +SubClassOf(obo:GRD_6 ObjectSomeValuesFrom(obo:BFO_0000050 obo:GRD_4))

         InverseObjectProperties(obo:BFO_0000051 obo:BFO_0000050)
        +TransitiveObjectProperty(obo:BFO_0000051)

         SubClassOf(obo:GRD_4 ObjectMinCardinality(2 obo:BFO_0000051 obo:GRD_2))
        -EquivalentClasses(obo:GRD_5 ObjectIntersectionOf(ObjectSomeValuesFrom(obo:GRD_20 obo:GRD_4) obo:GRD_1))
        +EquivalentClasses(obo:GRD_5 ObjectIntersectionOf(obo:GRD_1 ObjectSomeValuesFrom(obo:GRD_21 obo:GRD_4)))

         EquivalentClasses(obo:GRD_5 ObjectIntersectionOf(ObjectSomeValuesFrom(obo:GRD_20 obo:GRD_4) obo:GRD_1))
        -SubClassOf(Annotation(oio:source "a \"book\"") obo:GRD_6 obo:GRD_2)
        +EquivalentClasses(Annotation(oio:source "a \"book\"") obo:GRD_6 ObjectIntersectionOf(obo:GRD_2 ObjectSomeValuesFrom(obo:GRD_21 obo:GRD_7)))
         SubClassOf(obo:GRD_6 obo:GRD_8)
        -SubClassOf(obo:GRD_6 ObjectSomeValuesFrom(obo:GRD_21 obo:GRD_7))

         SubClassOf(obo:GRD_4 obo:GRD_3)
        -SubClassOf(obo:GRD_4 ObjectMinCardinality(2 obo:BFO_0000051 obo:GRD_2))
        +EquivalentClasses(obo:GRD_4 ObjectIntersectionOf(obo:GRD_3 ObjectMinCardinality(2 obo:BFO_0000051 obo:GRD_2)))

         SubClassOf(obo:GRD_6 ObjectSomeValuesFrom(obo:GRD_21 obo:GRD_7))
        +SubClassOf(obo:GRD_6 ObjectAllValuesFrom(obo:GRD_21 ObjectUnionOf(obo:GRD_4 obo:GRD_7)))
    "#]].assert_eq(&EDITS.map(|(old, new)| edit(&garden("ofn"), old, new)).join("\n"));
}

#[test]
fn any_layout_of_functional_syntax_can_be_edited() {
    let files = [
        "Ontology(SubClassOf(<x:A> <x:C>) Declaration(Class(<x:B>)))".into(),
        ofn("  SubClassOf(:A\n    :Aa) # why\n  SubClassOf(:B :C)"),
        ofn("Declaration(Class(:A))\nDeclaration(Class(:B))"),
    ];
    expect![[r#"
        -Ontology(SubClassOf(<x:A> <x:C>) Declaration(Class(<x:B>)))
        +Ontology(SubClassOf(<x:A> <x:B>) SubClassOf(<x:A> <x:C>) Declaration(Class(<x:B>)))

             :Aa) # why
        +  SubClassOf(:A :B)

         Declaration(Class(:B))
        +SubClassOf(:A :B)
    "#]]
    .assert_eq(&files.map(|file| edit(&file, "", "A ⊑ B")).join("\n"));
}

#[test]
fn removing_a_part_of_an_axiom_keeps_the_rest() {
    let file = ofn("SubClassOf(:A ObjectIntersectionOf(:B :C :D))");
    expect![[r#"
         Ontology(
        -SubClassOf(:A ObjectIntersectionOf(:B :C :D))
        +SubClassOf(:A ObjectIntersectionOf(:B :D))
    "#]]
    .assert_eq(&edit(&file, "B ⊓ C ⊓ D", "B ⊓ D"));
}

#[test]
fn encoding_and_line_ends_are_kept() {
    let saves: [fn(&str) -> Vec<u8>; 6] = [
        utf16,
        latin1,
        |text| format!("\u{feff}{text}").into(),
        |text| text.replace('\n', "\r\n").into(),
        |text| text.replace('\n', "\r").into(),
        |text| text.trim_end().into(),
    ];
    let file = "[Term]\nid: X:1\nname: forêt\n\n[Term]\nid: X:2\nname: taiga\n";
    let folder = Folder::with("");
    for save in saves {
        folder.write("a.obo", save(file));
        folder
            .alc(&["apply", "a.obo", "X:2 is_a forêt", "--annotate", "source=a \"book\""])
            .exits(0);
        let expected = format!("{file}is_a: X:1 {{source=\"a \\\"book\\\"\"}} ! forêt\n");
        assert_eq!(std::fs::read(folder.path("a.obo")).unwrap(), save(&expected));
    }
}

#[test]
fn an_is_a_is_a_line_of_rdf() {
    let folder = Folder::with("");
    for name in ["g.owl", "g.ttl"] {
        let old = garden(&name[2..]);
        folder.write(name, &old);
        folder.alc(&["apply", name, "tree ⊑ 'forest plant'"]).exits(0);
        let new = std::fs::read_to_string(folder.path(name)).unwrap();
        assert!(new.lines().count() <= old.lines().count() + 1, "{new}");
        let explained = folder.alc(&["explain", name, "tree ⊑ 'forest plant'"]).exits(0).out;
        assert!(explained.contains("tree ⊑ 'forest plant'"), "{explained}");
    }
}

#[test]
fn an_other_fix_is_applied_by_its_id() {
    let folder = Folder::with("");
    let obo = garden("obo") + "\n[Term]\nid: GRD:10\nrelationship: part_of GRD:7\n";
    let glade = "SubClassOf(obo:GRD_10 ObjectSomeValuesFrom(obo:BFO_0000050 obo:GRD_7))";
    let functional = garden("ofn").replace("# Axioms", glade);
    let cases = [
        ("obo", obo, "is_transitive: true\n"),
        ("ofn", functional, "TransitiveObjectProperty(obo:BFO_0000050)\n"),
    ];
    for (extension, whole, transitivity) in cases {
        let file = format!("g.{extension}");
        // OWL 2 lets no role be transitive whose inverse is counted.
        let counts = |line: &&str| line.to_lowercase().contains("mincardinality");
        let whole: String = whole.split_inclusive('\n').filter(|line| !counts(line)).collect();
        folder.write(&file, whole.replace(transitivity, ""));
        let missing = "GRD:10 ⊑ ∃BFO:0000050.GRD:4";
        let answer =
            folder.alc(&["repair", &file, "--missing", missing, "--format", "json"]).json();
        let fixes = crate::support::items(&answer["missing"][0]["fixes"]);
        let fix = fixes.iter().find(|fix| fix["kind"] == "transitive").unwrap();
        folder
            .alc(&["apply", &file, "--missing", missing, "--fix", fix["id"].as_str().unwrap()])
            .exits(0);
        let lines =
            |text: &str| std::collections::BTreeSet::from_iter(text.lines().map(String::from));
        assert_eq!(lines(&std::fs::read_to_string(folder.path(&file)).unwrap()), lines(&whole));
    }
}
