//! Tables of decisions, as spreadsheets save them.

use alc_owl::table;
use expect_test::expect;

use crate::support::Folder;
use crate::{garden, latin1, utf16};

/// The decisions, in an ontology where `X:1` is the id of `oak`.
fn decisions(bytes: impl AsRef<[u8]>) -> String {
    let concepts = ["oak", "tree", "forêt, old", "child", "parent"];
    let resolve = |cell: &str| {
        (cell == "X:1")
            .then_some("oak")
            .or(concepts.into_iter().find(|&name| name == cell))
            .map(String::from)
    };
    let shown = |row: &table::Decision| {
        format!(
            "{} {} ⊑ {}",
            row.tag.spelling(),
            resolve(&row.sub).unwrap_or(row.sub.clone()),
            row.sup
        )
    };
    match table::read(bytes.as_ref(), &resolve) {
        Ok(table) => Vec::from_iter(table.decisions.iter().map(shown)).join("; "),
        Err(error) => error.to_string(),
    }
}

#[test]
fn every_way_of_saving_a_table_reads_the_same() {
    let plain = "sub,sup,status\noak,tree,missing\ntree,\"forêt, old\",wrong\n";
    let texts = [
        plain,
        "oak\ttree\ntree\tforêt, old\twrong",
        "\u{feff}Child;Parent;Decision\r\noak;tree;\r\n;;\r\ntree;forêt, old;WRONG\r\n",
        "```\noak\ttree\ntree\tforêt,\u{a0}old\twrong\n```",
        "sep=|\roak|tree|missing\rtree|forêt, old|wrong\r",
        "Requests, March;;\n\nKind;Elternteil;Stand\noak;tree;missing\ntree;forêt, old;wrong\n",
        "# decisions\n,status,note,parent,child\n,missing,\"two\nlines\",tree,oak\n,wrong,,\"forêt, old\",tree\n",
        "Term label\tTerm ID\tParent ID\tVerdict\nEiche\tX:1\ttree\t\nBaum\ttree\tforêt, old\twrong\n",
        "X:1\toak\ttree\ntree\ttree\tforêt, old\twrong\n",
        "1\toak\tis_a\ttree\n2\ttree\tis_a\tforêt, old\twrong\n",
        "relation\noak ⊑ tree\ntree is_a forêt, old\twrong\n",
        " oak ;\u{a0}tree\n tree ; \"forêt, old\" ; wrong \n",
    ];
    let files = texts.map(Vec::from).into_iter().chain([utf16(plain), latin1(plain)]);
    for file in files {
        assert_eq!(
            decisions(&file),
            "@missing oak ⊑ tree; @wrong tree ⊑ forêt, old",
            "{}",
            String::from_utf8_lossy(&file)
        );
    }
}

#[test]
fn a_first_row_that_names_no_concept_is_taken_for_a_heading_with_a_warning() {
    let table =
        table::read(b"oka,tere\noak,tree\n", &|cell| (cell == "oak").then(|| cell.into())).unwrap();
    assert_eq!(table.warnings[0].to_string(), "line 1: `oka, tere` was taken for a heading");
}

#[test]
fn a_doubtful_row_is_never_skipped() {
    let tables = [
        "oak,tree\noak\n",
        "sub,sup,status\noak,tree,maybe\n",
        "oak,tree,maybe\noak,tree,wrong\n",
        "subject,predicate,object\noak,part_of,tree\n",
        "oak,\"tree\ntree,oak\n",
        "oak\ntree\n",
        "PK\x03\x04",
        "sub,sup\noka,tere\n",
        "X:8,X:9\noak,tree\n",
        "oak,tree,no\n",
        "oak,part_of,tree\n",
        "term,status\noak,missing\n",
    ];
    expect![[r#"
        line 2: expected a concept and its parent, found `oak`
        line 2: expected `missing`, `correct` or `wrong`, found `maybe`
        line 1: expected `missing`, `correct` or `wrong`, found `maybe`
        line 2: expected the relation `is_a`, found `part_of`
        line 1: a `"` in this row is never closed
        line 1: expected two columns, a concept and its parent, separated by commas, semicolons or tabs
        this is a workbook or a zip archive, not text; save it as CSV, or unpack it
        @missing oka ⊑ tere
        @missing X:8 ⊑ X:9; @missing oak ⊑ tree
        line 1: expected `missing`, `correct` or `wrong`, found `no`
        line 1: expected the relation `is_a`, found `part_of`
        line 1: expected two columns, a concept and its parent, separated by commas, semicolons or tabs
    "#]].assert_eq(&tables.map(|table| decisions(table) + "\n").concat());
}

#[test]
fn a_table_is_a_regression_suite() {
    let folder = Folder::with("");
    // OWL 2 DL counts no fillers of a transitive role, so that axiom would leave each "no" open.
    folder.write("g.obo", garden("obo").replace(r#" {minCardinality="2"}"#, ""));
    let check = |table: &str| {
        folder.write("t.csv", table);
        folder.alc(&["check", "g.obo", "--missing-from", "t.csv"])
    };
    check("GRD:6,forest plant\ntree,forest plant,wrong\n").exits(0);
    assert!(check("oak,tree\nGRD:6,GRD:5,wrong\n").exits(1).out.contains("t.csv:2"));
    check("oak,tree\noak,\n").fails(2, "t.csv:2: expected a concept and its parent");
}
