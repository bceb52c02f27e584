//! `alc check`: each diagnostic, its formats and the exit statuses.

use expect_test::expect;

use crate::support::{Folder, items, pizza};

/// The exit status, and each diagnostic as `line:code`.
fn found(text: &str, args: &[&str]) -> (i32, String) {
    let run = Folder::with(text).alc(&[&["check", "a.alc", "--format", "json"], args].concat());
    let report = run.json();
    let found = items(&report["diagnostics"])
        .iter()
        .map(|found| format!("{}:{}", found["line"], found["code"]));
    (run.status, found.collect::<Vec<_>>().join(" ").replace('"', ""))
}

#[test]
fn each_finding_has_its_code_place_and_exit_status() {
    for (text, status, diagnostics) in [
        ("A ⊑ B\n# @missing A ⊑ B", 0, ""),
        ("A ⊑ B\nC ⊑ B\n# @missing A ⊑ C", 1, "3:missing-is-a"),
        ("A ⊑ ¬B\n# @missing A ⊑ B", 1, "2:conflict"),
        ("A ⊑ B ⊓ ¬B\n# @missing A ⊑ B", 1, "1:unsatisfiable 2:unsatisfiable"),
        ("A ⊑ B\nB ⊑ C\n# @wrong A ⊑ C", 1, "3:wrong-is-a"),
        ("A ⊑ ⊤\nB ⊑ ⊤\n# @wrong A ⊑ B\n# @correct A ⊑ B", 1, "4:conflict"),
        ("A ⊑ ⊤\nB ⊑ ⊤\n# @correct A ⊑ B", 0, "3:correct-is-a"),
        ("A ⊑ B\n# @missing A ⊑ C", 1, "2:unknown-name"),
        ("A ⊑ B\n# @wrong C ⊑ B", 1, "2:unknown-name"),
        ("Topping ⊑ Food\nHam ⊑ Topping\nOlive ⊑ Toping", 0, "3:unknown-name"),
        ("Type1 ⊑ Kind\nA ⊑ Type1\nB ⊑ Type2", 0, ""),
        ("# @obsolete Old New\nconcept Old\nconcept New\nA ⊑ Old", 0, "4:obsolete"),
        ("A ⊑ ⊤\nB ⊑ ⊤\n# @unread-definition 'B = r min 2' B\n# @missing A ⊑ B", 3, "4:undecided"),
        ("A ⊑ B C\nD ⊑ B\nE ⊑ B\n# @missing D ⊑ E", 2, "1:syntax 4:missing-is-a"),
        ("role r ∘ s ⊑ t\nrole t ∘ u ⊑ s\nA ⊑ B", 2, "1:irregular-chain"),
    ] {
        assert_eq!(found(text, &[]), (status, diagnostics.to_owned()), "{text}");
    }
}

#[test]
fn running_out_of_time_is_neither_yes_nor_no() {
    let (status, diagnostics) = found(&pizza(), &["--timeout", "0"]);
    assert_eq!(status, 3);
    assert!(
        diagnostics.contains("22:undecided") && !diagnostics.contains("missing-is-a"),
        "{diagnostics}"
    );
}

const SMALL: &str = "Ham ⊑ Topping\nMeat ⊑ Topping\n# @missing Ham ⊑ Meat\n";

#[test]
fn text_has_excerpts() {
    expect![[r#"
        warning[missing-is-a]: Ham ⊑ Meat does not follow. Add Ham ⊑ Meat
         --> a.alc:3:3
          |
        3 | # @missing Ham ⊑ Meat
          |   ^^^^^^^^^^^^^^^^^^^
          |
         ::: a.alc:1:1
          |
        1 | Ham ⊑ Topping
          | --- Ham ⊑ Meat would go here

        a.alc: 1 warning
    "#]]
    .assert_eq(&Folder::with(SMALL).alc(&["check", "a.alc"]).exits(1).out);
}

#[test]
fn github_commands_escape_the_file_name() {
    let folder = Folder::with("");
    folder.write("50%,a.alc", SMALL);
    expect![[r#"
        ::warning file=50%25%2Ca.alc,line=3,endLine=3,col=3,endColumn=22,title=alc missing-is-a::Ham ⊑ Meat does not follow. Add Ham ⊑ Meat
    "#]].assert_eq(&folder.alc(&["check", "50%,a.alc", "--format", "github"]).exits(1).out);
}

#[test]
fn sarif_has_rules_and_regions() {
    let sarif = Folder::with(SMALL).alc(&["check", "a.alc", "--format", "sarif"]).exits(1).json();
    let (run, location) =
        (&sarif["runs"][0], &sarif["runs"][0]["results"][0]["locations"][0]["physicalLocation"]);
    assert_eq!(
        [&run["tool"]["driver"]["rules"][0]["id"], &run["results"][0]["ruleId"]],
        ["missing-is-a"; 2]
    );
    assert_eq!(location["artifactLocation"]["uri"], "a.alc");
    assert_eq!([&location["region"]["startLine"], &location["region"]["startColumn"]], [3, 3]);
}

#[test]
fn one_unreadable_file_does_not_hide_the_others() {
    let run = Folder::with(SMALL).alc(&["check", "nonesuch.alc", "a.alc"]);
    assert!(run.out.contains("missing-is-a"));
    run.fails(2, "cannot read nonesuch.alc");
}
