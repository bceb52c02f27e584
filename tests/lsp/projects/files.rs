//! Findings, fixes and marks across the files of a project.

use std::process::Command;

use serde_json::json;
use similar::{ChangeTag, TextDiff};

use super::{BREW, CROPS, FORMATS, Folder, TABLE};
use crate::support::{REFUSED, error_code, list, relation, titled};

fn changed_lines(old: &str, new: &str) -> Vec<String> {
    let diff = TextDiff::from_lines(old, new);
    let changes = diff.iter_all_changes().filter(|it| it.tag() != ChangeTag::Equal);
    changes.map(|it| format!("{}{}", it.tag(), it.value().trim_end())).collect()
}

fn report(folder: &mut Folder, sub: &str, sup: &str, mark: &str) {
    let fields = json!({"relation": relation(sub, sup), "mark": mark});
    assert_eq!(folder.execute(BREW, "alc.mark", fields), Ok(json!({"applied": true})));
}

#[test]
fn a_reported_parent_is_one_row_and_its_fix_one_line() {
    let mut folder = Folder::brewery();
    folder.open(BREW);
    report(&mut folder, "malt drying", "grain drying", "missing");
    assert_eq!(
        folder.stored(TABLE),
        "child\tparent\tstatus\nBREW:0000004\tBREW:0000002\tmissing\n"
    );
    assert_eq!(
        folder.stored("alc.toml"),
        "ontology = \"brew-edit.owl\"\ndecisions = \"is-a.tsv\"\n"
    );
    assert_eq!(folder.flagged_texts(BREW, "missing-is-a"), ["obo:BREW_0000004"]);

    let at = folder.flagged(BREW, "missing-is-a")[0].start;
    let actions = folder.ask_at(BREW, "codeAction", at);
    folder.editor.run(&titled(&actions, &["Add 'malted grain' SubClassOf grain"]));
    let changes = changed_lines(&folder.stored(BREW), &folder.text(BREW));
    assert_eq!(changes, ["+SubClassOf(obo:BREW_0000003 obo:CROP_0000002)"]);
    assert_eq!(folder.flagged(BREW, "missing-is-a"), []);
    folder.editor.undo(&folder.uri(BREW));
    assert_eq!(folder.flagged(BREW, "missing-is-a").len(), 1);
}

#[test]
fn a_wrong_parent_is_one_row_and_its_fix_one_line() {
    let mut folder = Folder::brewery();
    folder.open(BREW);
    report(&mut folder, "malted grain", "crop", "wrong");
    assert_eq!(folder.stored(TABLE).lines().count(), 2);
    let at = folder.flagged(BREW, "wrong-is-a")[0].start;
    let actions = folder.ask_at(BREW, "codeAction", at);
    folder.editor.run(&actions[0]);
    let changes = changed_lines(&folder.stored(BREW), &folder.text(BREW));
    assert_eq!(changes, ["-SubClassOf(obo:BREW_0000003 obo:CROP_0000001)"]);
    assert_eq!(folder.flagged(BREW, "wrong-is-a"), []);
}

#[test]
fn an_open_table_gets_its_rows_as_edits_in_its_own_layout() {
    let mut folder = Folder::brewery();
    folder.write("alc.toml", "ontology = \"brew-edit.owl\"\ndecisions = \"marks.csv\"\n");
    let stored = "note;parent;child\r\nsee the book;grain;rye";
    folder.write("marks.csv", stored);
    folder.open("marks.csv");
    folder.open(BREW);
    report(&mut folder, "barley", "crop", "wrong");
    assert_eq!(
        folder.text("marks.csv"),
        format!("{stored}\r\n;CROP:0000001;CROP:0000003;wrong\r\n")
    );
    assert_eq!(folder.flagged("marks.csv", "wrong-is-a").len(), 1);
    report(&mut folder, "barley", "crop", "correct");
    assert_eq!(
        folder.text("marks.csv"),
        format!("{stored}\r\n;CROP:0000001;CROP:0000003;correct\r\n")
    );
    assert_eq!(folder.stored("marks.csv"), stored);
}

#[test]
fn a_row_is_reported_at_its_subject_and_fixed_from_either_place() {
    for format in FORMATS {
        let (mut folder, name) = (Folder::garden(format), format!("garden.{format}"));
        [name.as_str(), TABLE, CROPS].into_iter().for_each(|name| folder.open(name));
        assert_eq!(folder.flagged(TABLE, "missing-is-a").len(), 2, "{format}");
        assert_eq!(folder.flagged_texts(CROPS, "missing-is-a"), ["CROP:0000004"], "{format}");
        let tree = folder.flagged_texts(&name, "missing-is-a");
        assert!(
            tree.len() == 1 && tree[0].replace(':', "_").contains("GRD_2"),
            "{format}: {tree:?}"
        );
        assert_eq!(folder.flagged(&name, "wrong-is-a").len(), 1, "{format}");

        let row = folder.flagged(TABLE, "missing-is-a")[0].start;
        let actions = folder.ask_at(TABLE, "codeAction", row);
        folder.editor.run(&actions[0]);
        assert_eq!(folder.flagged(&name, "missing-is-a"), [], "{format}");
        assert_eq!(folder.text(TABLE), folder.stored(TABLE));
    }
}

#[test]
fn a_broken_statement_costs_only_itself() {
    let broken = [
        ("obo", "\n[Typedef]", "is_a GRD\n"),
        ("ofn", "AnnotationAssertion(", "SubClassOf(obo:GRD_9\n"),
        ("ofn", "AnnotationAssertion(", "AnnotationAssertion(rdfs:label obo:GRD_9 \"herb)\n"),
        ("omn", "Class: obo:GRD_1", "Class: obo:GRD_9\n  SubClassOf: obo:GRD_1 and\n"),
        (
            "ttl",
            "\n<http://purl.obolibrary.org/obo/grd.owl> owl:imports",
            "obo:GRD_9 a ;\n  a owl:Class .\n",
        ),
        ("owx", "  <Import>", "  <SubClassOf>\n    <Class IRI=\"x\">\n  </SubClassOf>\n"),
        (
            "owl",
            "  <rdf:Description rdf:about=\"http://purl.obolibrary.org/obo/grd.owl\"><",
            "  <owl:Class>\n    <rdfs:label>\n  </owl:Class>\n",
        ),
    ];
    for (format, before, statement) in broken {
        let (mut folder, name) = (Folder::garden(format), format!("garden.{format}"));
        folder.open(&name);
        let start = folder.text(&name).find(before).unwrap();
        folder.replace(&name, before, &[statement, before].concat());
        let errors = folder.flagged(&name, "syntax");
        let is_there =
            errors.len() == 1 && (start..start + statement.len()).contains(&errors[0].start);
        assert!(is_there, "{format}: {:#?}", folder.diagnostics(&name));

        let at = folder.flagged(&name, "missing-is-a")[0].start;
        let actions = folder.ask_at(&name, "codeAction", at);
        folder.editor.run(&actions[0]);
        assert_eq!(folder.flagged(&name, "missing-is-a"), [], "{format}");
        assert!(folder.text(&name).contains(statement), "{format}");
    }
}

#[test]
fn a_guess_of_the_reader_stands_on_its_line_while_that_moves() {
    let mut folder = Folder::brewery();
    folder.open(BREW);
    folder.open(CROPS);
    folder.replace(CROPS, "name: rye\n", "name: rye\nintersection_of: CROP:0000002\n");
    assert_eq!(folder.flagged_texts(CROPS, "guess"), ["intersection_of: CROP:0000002"]);
    folder.replace(CROPS, "name: crop\n", "name: crop\ncomment: one more line\n");
    assert_eq!(folder.flagged_texts(CROPS, "guess"), ["intersection_of: CROP:0000002"]);
    folder.replace(CROPS, "intersection_of: CROP:0000002\n", "");
    assert_eq!(folder.flagged(CROPS, "guess"), []);
}

#[test]
fn one_file_with_too_many_findings_hides_none_of_another() {
    let mut folder = Folder::brewery();
    let stanzas = (0..1005).map(|it| format!("\n[Term]\nid: X:{it}\nis_a: Y:{it}\n"));
    folder.write(CROPS, &(folder.stored(CROPS) + &String::from_iter(stanzas)));
    folder.open(BREW);
    folder.open(CROPS);
    folder.replace(BREW, "SubClassOf(", "Declaration(Class(obo:Z_1))\nAnnotationAssertion(owl:deprecated obo:Z_1 \"true\")\nSubClassOf(obo:BREW_0000003 obo:Z_1)\nSubClassOf(");
    assert_eq!(folder.flagged(BREW, "obsolete").len(), 1);
    assert_eq!(folder.flagged(CROPS, "undeclared-term").len(), 1000);
    assert_eq!(folder.flagged(CROPS, "too-many").len(), 1);
    assert_eq!(folder.flagged(BREW, "too-many"), []);
}

#[test]
fn a_broken_row_costs_only_itself() {
    let mut folder = Folder::garden("obo");
    folder.open(TABLE);
    folder.replace(TABLE, "rye\t", "oak\ttree\tperhaps\nrye\t");
    assert_eq!(folder.flagged_texts(TABLE, "syntax"), ["oak\ttree\tperhaps"]);
    assert_eq!(folder.flagged(TABLE, "missing-is-a").len(), 2);
}

#[test]
fn a_change_on_the_disk_is_noticed_unless_a_buffer_hides_it() {
    let mut folder = Folder::brewery();
    folder.open(BREW);
    report(&mut folder, "rye drying", "grain drying", "missing");
    assert_eq!(folder.flagged(BREW, "missing-is-a").len(), 1);
    let (old, uri) = (folder.stored(CROPS), folder.uri(BREW));
    folder.write(CROPS, &old.replace("name: rye\n", "name: rye\nis_a: CROP:0000002\n"));
    folder
        .editor
        .wait_for(|it| it.buffer(&uri).diagnostics.as_ref().filter(|it| it.is_empty()).map(drop));

    folder.editor.open_as(&folder.uri(CROPS), "obo", &old);
    assert_eq!(folder.flagged(BREW, "missing-is-a").len(), 1);
    folder.editor.close(&folder.uri(CROPS));
    assert_eq!(folder.flagged(BREW, "missing-is-a"), []);

    std::fs::remove_file(folder.root.path().join(CROPS)).unwrap();
    folder.editor.notify("workspace/didChangeWatchedFiles", json!({"changes": []}));
    assert_eq!(folder.flagged(BREW, "unresolved-import").len(), 1);
}

#[test]
fn other_xml_turtle_and_tables_are_left_alone() {
    let mut folder = Folder::garden("obo");
    let others = [
        ("pom.xml", "<project>\n<a></project>"),
        ("me.ttl", "@prefix : <x:> .\n:a :b"),
        ("a.csv", "1"),
    ];
    for (name, text) in others {
        folder.write(name, text);
        folder.open(name);
        assert_eq!(folder.ask(name, "alc/project", json!({})).unwrap()["role"], json!(null));
        assert_eq!(error_code(folder.ask(name, "alc/overview", json!({}))), REFUSED);
        for method in
            ["hover", "definition", "codeAction", "documentSymbol", "inlayHint", "codeLens"]
        {
            let answer = folder.ask_at(name, method, 0);
            assert!(answer.is_null() || list(&answer).is_empty(), "{method}: {answer}");
        }
        assert_eq!(folder.editor.buffer(&folder.uri(name)).diagnostics, None);
    }
    for (name, role) in [(CROPS, "import"), (TABLE, "table"), ("alc.toml", "settings")] {
        folder.open(name);
        let project = folder.ask(name, "alc/project", json!({})).unwrap();
        assert_eq!(
            [&project["role"], &project["ontology"]],
            [&json!(role), &json!(folder.uri("garden.obo"))]
        );
    }
}

#[test]
fn the_changes_are_those_since_the_commit_with_its_imports() {
    let mut folder = Folder::brewery();
    folder.open(BREW);
    assert_eq!(error_code(folder.ask(BREW, "alc/changes", json!({}))), REFUSED);
    let commit = ["-c", "user.name=a", "-c", "user.email=a@example.org", "commit", "-qm", "Start"];
    for arguments in [&["init", "-q"][..], &["add", "."], &commit] {
        assert!(
            Command::new("git")
                .current_dir(folder.root.path())
                .args(arguments)
                .status()
                .unwrap()
                .success()
        );
    }
    assert_eq!(folder.ask(BREW, "alc/changes", json!({})).unwrap()["gainedCount"], 0);

    folder.open(CROPS);
    folder.replace(CROPS, "name: rye\n", "name: rye\nis_a: CROP:0000002\n");
    folder.replace(BREW, "SubClassOf(obo:BREW_0000003 obo:CROP_0000001)\n", "");
    let changes = folder.ask(BREW, "alc/changes", json!({})).unwrap();
    let shown = |key: &str| {
        Vec::from_iter(list(&changes[key]).iter().map(|it| format!("{} {}", it["sub"], it["sup"])))
    };
    assert_eq!(shown("gained"), [r#""rye" "grain""#, r#""rye drying" "grain drying""#]);
    assert_eq!(shown("lost"), [r#""malted grain" "crop""#]);
    assert_eq!(changes["gained"][0]["location"]["uri"], folder.uri(CROPS));
}
