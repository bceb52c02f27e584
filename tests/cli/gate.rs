//! What guards a main branch: `check --deny` and `--since`, `diff` of a revision and
//! `init`. Each test has a git repository of its own.

#![allow(clippy::unwrap_used)]

use crate::support::{ALC, Folder, Run, items, run};

pub(crate) const EDIT: &str = "src/ontology/x-edit.obo";
pub(crate) const HEAD: &str =
    "format-version: 1.2\nontology: x\nimport: http://example.org/base.obo\n";
pub(crate) const TERMS: &str = "
[Term]
id: X:1
name: acidity
is_a: B:1

[Term]
id: X:2
name: high acidity
intersection_of: X:1
intersection_of: has B:2

[Typedef]
id: has
";
const BASE: &str = "format-version: 1.2\nontology: base\n
[Term]\nid: B:1\nname: quality\n
[Term]\nid: B:2\nname: high\ndisjoint_from: B:1\n";

/// For each finding, its code and a change that brings it.
pub(crate) fn faults() -> [(&'static str, String); 5] {
    let with = |stanza: &str| format!("{HEAD}{TERMS}\n[Term]\nid: X:9\nname: new\n{stanza}\n");
    [
        ("equivalent-concepts", with("intersection_of: X:1\nintersection_of: has B:2")),
        ("undeclared-term", with("is_a: X:404")),
        ("redundant-is-a", with("is_a: X:1\nis_a: B:1")),
        ("unsatisfiable", with("is_a: X:1\nis_a: B:2")),
        ("unresolved-import", format!("{HEAD}import: http://example.org/gone.obo\n{TERMS}")),
    ]
}

pub(crate) fn harmless(text: &str) -> String {
    text.replacen("\n[Term]", "\n[Term]\nid: X:5\nname: sourness\nis_a: X:1\n\n[Term]", 1)
}

pub(crate) fn git(folder: &Folder, args: &[&str]) {
    let identity = ["-c", "user.name=test", "-c", "user.email=test@example.org"];
    run(folder.command("git", &[&identity, args].concat()), b"").exits(0);
}

/// With `text` as its edit file, committed on `main`.
fn project(text: &str) -> Folder {
    let folder = Folder::with("");
    std::fs::create_dir_all(folder.path("src/ontology")).unwrap();
    folder.write(EDIT, text);
    folder.write("src/ontology/base.obo", BASE);
    let denied = "equivalent-concepts undeclared-term unresolved-import redundant-is-a";
    let denied = Vec::from_iter(denied.split(' '));
    let settings = format!("ontology = {EDIT:?}\ndecisions = \"is-a.tsv\"\ndeny = {denied:?}\n");
    folder.write("alc.toml", settings);
    git(&folder, &["init", "-b", "main"]);
    git(&folder, &["add", "."]);
    git(&folder, &["commit", "-m", "start"]);
    folder
}

pub(crate) fn sound() -> Folder {
    project(&format!("{HEAD}{TERMS}"))
}

fn codes(run: &Run) -> Vec<String> {
    let json = run.json();
    items(&json["diagnostics"]).iter().map(|it| it["code"].as_str().unwrap().to_owned()).collect()
}

#[test]
fn a_warning_changes_the_exit_status_only_if_it_is_denied() {
    let folder = sound();
    std::fs::remove_file(folder.path("alc.toml")).unwrap();
    for (code, text) in faults().into_iter().filter(|it| it.0 != "unsatisfiable") {
        folder.write(EDIT, text);
        let check = |args: &[&str]| folder.alc(&[&["check", EDIT, "--format=json"], args].concat());
        let plain = check(&[]).exits(if code == "unresolved-import" { 3 } else { 0 });
        assert_eq!(codes(&plain), Vec::from_iter((code != "redundant-is-a").then_some(code)));
        assert_eq!(codes(&check(&["--deny", code]).exits(1)), [code]);
        assert_eq!(codes(&check(&["--allow", code]).exits(0)), [""; 0]);
    }
}

#[test]
fn imports_that_are_not_found_are_one_excerpt_but_each_a_finding() {
    let imports =
        String::from_iter((0..14).map(|it| format!("import: http://example.org/{it}.obo\n")));
    let folder = project(&format!("{HEAD}{imports}{TERMS}"));
    let text = folder.alc(&["check"]).out;
    assert_eq!(text.matches("[unresolved-import]").count(), 1, "{text}");
    assert!(text.contains("and 13 others") && text.contains("14 warnings"), "{text}");
    assert_eq!(codes(&folder.alc(&["check", "--format=json"])).len(), 14);
}

#[test]
fn a_stated_equivalence_is_no_finding_and_an_inferred_one_has_its_cause() {
    let folder = Folder::with("A ≐ B\nB ≐ C\nD ≐ E ⊓ F\nG ≐ E ⊓ F\n");
    let found = folder.json("check", &[]);
    let [merged] = items(&found["diagnostics"]) else { panic!("{found}") };
    assert!(merged["message"].as_str().unwrap().starts_with("D and G turn out"), "{merged}");
    assert_eq!(Vec::from_iter(items(&merged["related"]).iter().map(|it| &it["line"])), [3, 4]);
}

#[test]
fn a_parent_is_redundant_only_if_it_follows_without_its_statement() {
    let redundant = |text: &str| {
        let found = Folder::with(text).json("check", &["--deny", "redundant-is-a"]);
        let hints = items(&found["diagnostics"]).iter().filter(|it| it["code"] == "redundant-is-a");
        Vec::from_iter(hints.map(|it| it["message"].as_str().unwrap().to_owned()))
    };
    let through = "A ⊑ C need not be stated: it follows through B";
    assert_eq!(redundant("A ⊑ B ⊓ C\nB ⊑ C\n"), [through]);
    assert_eq!(redundant("A ⊑ D ⊓ ∃r.B\nD ≐ ∃r.B\n").len(), 1);
    assert_eq!(
        redundant("A ≐ C ⊓ ∃r.B\nA ⊑ C\n"),
        ["A ⊑ C need not be stated: line 1 says it too"]
    );
    let pair = |it| format!("A{it} ⊑ D{it} ⊓ ∃r.B{it}\nD{it} ≐ ∃r.B{}\n", it + it % 2);
    assert_eq!(redundant(&String::from_iter((0..100).map(pair))).len(), 50);
    // A is a D only because it is a C.
    assert_eq!(redundant("A ⊑ C ⊓ ∃r.B\nD ≐ C ⊓ ∃r.B\n"), [""; 0]);
    assert_eq!(redundant("A ⊑ B\nB ⊑ A\n"), [""; 0]);
}

#[test]
fn since_reports_what_a_branch_brings_and_not_what_it_moves() {
    for (code, text) in faults() {
        let folder = sound();
        folder.write(EDIT, &text);
        let check = || folder.alc(&["check", "--since", "main", "--format=json"]);
        assert_eq!(codes(&check().exits(1)), [code]);
        git(&folder, &["commit", "-am", "adopt the fault"]);
        folder.write(EDIT, harmless(&text));
        assert_eq!(codes(&check().exits(0)), [""; 0], "{code}");
        folder.alc(&["check"]).exits(1);
    }
}

#[test]
fn since_knows_the_old_table_and_refuses_an_unknown_revision() {
    let folder = sound();
    folder.write("is-a.tsv", "X:1\tX:2\tmissing\n");
    folder.alc(&["check", "--since", "main"]).exits(1);
    git(&folder, &["add", "."]);
    git(&folder, &["commit", "-m", "a request"]);
    folder.alc(&["check", "--since", "main"]).exits(0);
    folder.alc(&["check", "--since=--help"]).fails(2, "git has no revision --help");
    folder.alc(&["diff", "nowhere"]).fails(2, "git has no revision nowhere");
}

#[test]
fn since_reports_an_old_root_only_if_it_empties_more() {
    let old = format!("{HEAD}{TERMS}\n[Term]\nid: X:9\nis_a: X:1\nis_a: B:2\n");
    let folder = project(&old);
    folder.write(EDIT, old.replace("is_a: X:1\nis_a: B:2", "is_a: B:2 ! high\nis_a: X:2"));
    folder.alc(&["check", "--since", "main"]).exits(0);
    folder.write(EDIT, format!("{old}\n[Term]\nid: X:10\nis_a: X:9\n"));
    let found = folder.alc(&["check", "--since", "main", "--format=json"]).exits(1);
    assert_eq!(codes(&found), ["unsatisfiable"]);
}

#[test]
fn three_dots_leave_out_what_main_did_meanwhile() {
    let [.., (_, faulty), _] = faults();
    let folder = project(&faulty);
    git(&folder, &["branch", "side"]);
    folder.write(EDIT, format!("{HEAD}{TERMS}"));
    git(&folder, &["commit", "-am", "mend it"]);
    git(&folder, &["switch", "side"]);
    for (revision, status) in [("main", 1), ("main...", 0), ("main...HEAD", 0)] {
        folder.alc(&["check", "--since", revision]).exits(status);
        folder.alc(&["diff", revision, "--exit-code"]).exits(status);
    }
    folder.alc(&["diff", "--exit-code"]).exits(0);
}

#[test]
fn a_checkout_with_crlf_differs_in_nothing_from_its_commit() {
    let (folder, text) = (sound(), "A ⊑ B\n    ⊓ C\nB ⊑ C\n");
    folder.write("a.alc", text);
    git(&folder, &["commit", "-am", "a statement of two lines"]);
    folder.write("a.alc", text.replace('\n', "\r\n"));
    folder.alc(&["check", "a.alc"]).exits(1);
    folder.alc(&["check", "a.alc", "--since", "main"]).exits(0);
    assert_eq!(folder.alc(&["diff", "main", "a.alc"]).out, "No is-a relation is gained or lost.\n");
}

#[test]
fn the_lines_of_an_import_are_never_called_redundant() {
    let folder = sound();
    let more = "\n[Term]\nid: B:3\nis_a: B:2\n\n[Term]\nid: B:4\nis_a: B:3\nis_a: B:2\n";
    folder.write("src/ontology/base.obo", format!("{BASE}{more}"));
    folder.alc(&["check"]).exits(0);
    folder.alc(&["check", "src/ontology/base.obo"]).exits(1);
}

#[test]
fn a_retired_role_is_one_warning_for_each_statement() {
    let retired = "is_obsolete: true\nis_transitive: true\n";
    let found = project(&format!("{HEAD}{TERMS}{retired}")).alc(&["check", "--format=json"]);
    assert_eq!(codes(&found), ["obsolete"; 2]);
}

#[test]
fn from_the_ontologys_folder_paths_are_short_but_annotations_start_at_the_top() {
    let [(_, faulty), ..] = faults();
    let folder = project(&faulty);
    let below = |args: &[&str]| {
        let mut alc = folder.command(ALC, args);
        alc.current_dir(folder.path("src/ontology")).env("GITHUB_WORKSPACE", folder.path(""));
        run(alc, b"")
    };
    assert_eq!(below(&["check", "--format=json"]).json()["diagnostics"][0]["file"], "x-edit.obo");
    assert!(below(&["check", "--format=github"]).out.contains(&format!(" file={EDIT},")));
    below(&["check", "--since", "main"]).exits(0);
    below(&["init", "--ci"]).fails(2, "at the top of the repository");
}

#[test]
fn a_diff_gives_all_ids_and_says_which_statements_change_nothing() {
    let folder = sound();
    let text = TERMS.replace("name: high acidity\n", "name: high acidity\nis_a: B:1\n");
    folder.write(
        EDIT,
        format!("{HEAD}{}", text.replace("is_a: B:1\n\n", "is_a: B:1\nrelationship: has B:1\n\n")),
    );
    let text = folder.alc(&["diff", "--notation=manchester"]).exits(0).out;
    assert!(
        text.contains("+ acidity (X:1) SubClassOf has some quality (B:1) at x-edit.obo:9\n"),
        "{text}"
    );
    assert!(text.contains("quality (B:1) at x-edit.obo:14; it followed already\n"), "{text}");
}

#[test]
fn a_diff_reads_the_imports_of_its_revision_and_names_the_line_at_fault() {
    let folder = project(&format!(
        "{HEAD}{TERMS}\n[Term]\nid: X:6\nname: tart\nis_a: X:1\nrelationship: has B:3\n"
    ));
    folder.alc(&["diff", "main", "--exit-code"]).exits(0);
    let very = "\n[Term]\nid: B:3\nname: very high\nis_a: B:2\n";
    folder.write("src/ontology/base.obo", format!("{BASE}{very}"));
    let found = folder.alc(&["diff", "main", "--exit-code", "--format=json"]).exits(1).json();
    let [stated] = items(&found["asserted"]["statements"]) else { panic!("{found}") };
    let [inferred] = items(&found["asserted"]["inferences"]) else { panic!("{found}") };
    assert_eq!(inferred["concepts"], serde_json::json!(["tart", "high acidity"]));
    assert_eq!(items(&inferred["because"]), std::slice::from_ref(stated));
    assert!(
        stated["file"].as_str().unwrap().ends_with("base.obo") && stated["line"] == 16,
        "{stated}"
    );
    let text = folder.alc(&["diff", "main"]).exits(0).out;
    assert!(text.contains("+ tart (X:6) ⊑ 'high acidity' (X:2)\n      added at "), "{text}");
}

#[test]
fn a_summary_fits_a_comment_and_names_stay_text() {
    let name = |kind: &str, number: usize| format!("'<b>@{kind}{}{number}'", "*é".repeat(150));
    let version = |kind: &str| {
        let lines = |it| {
            format!(
                "{} ⊑ ∃r.{1}\n{2} ≐ ∃r.{1}\n",
                name("a", it),
                name(kind, it),
                name(&kind.repeat(2), it)
            )
        };
        String::from_iter((0..120).map(lines))
    };
    let folder = Folder::with(version("b"));
    folder.write("new.alc", version("c"));
    let text = folder.alc(&["diff", "a.alc", "new.alc", "--format=markdown"]).exits(0).out;
    assert!((30_000..65_536).contains(&text.len()), "{}", text.len());
    assert!(text.contains("### Concepts removed (240)"));
    // Every second piece is a code span.
    assert!(text.split('`').step_by(2).all(|outside| !outside.contains(['<', '@', '*'])));

    folder.write("a.alc", "");
    folder.write("new.alc", "concept 'a ``@b` #1'");
    let text = folder.alc(&["diff", "a.alc", "new.alc", "--format=markdown"]).exits(0).out;
    assert!(text.ends_with("\n- ``` 'a ``@b` #1' ```\n"), "{text}");
}

#[test]
fn init_finds_the_edit_file_and_overwrites_nothing() {
    let folder = sound();
    folder.alc(&["init"]).fails(2, "has an alc.toml already");
    std::fs::remove_file(folder.path("alc.toml")).unwrap();
    folder.write("src/ontology/is-a.tsv", "X:2\tX:1\tmissing\n");
    folder.alc(&["init", "--ci", "--action", "someone/alc@v1"]).exits(0);
    let read = |name| std::fs::read_to_string(folder.path(name)).unwrap();
    assert!(read("alc.toml").starts_with(&format!("ontology = {EDIT:?}\n")));
    assert!(read(".github/workflows/alc.yml").contains("- uses: someone/alc@v1\n"));
    assert_eq!(read("src/ontology/is-a.tsv"), "X:2\tX:1\tmissing\n");
    folder.alc(&["check"]).exits(0);

    let plain = Folder::with("A ⊑ B\n");
    plain.write("b.obo", BASE);
    plain.alc(&["init"]).fails(2, "which of these do curators edit?");
    plain.alc(&["init", "b.obo"]).exits(0);
    plain.alc(&["check"]).exits(0);
}

#[test]
fn a_mistyped_warning_in_the_settings_gets_its_line() {
    let folder = Folder::with("");
    folder.write("alc.toml", "\ndeny = [\"undeclared-terms\"]\n");
    let run = folder.alc(&["check", "a.alc"]);
    assert!(run.err.contains("alc.toml:2:"), "{run:?}");
    run.fails(2, "did you mean `undeclared-term`?");
}

#[test]
fn a_line_that_empties_and_merges_is_explained_once() {
    let causes = |text: &str| {
        let json = Folder::with(text).json("check", &[]);
        let is_merge = |it: &&serde_json::Value| it["code"] == "equivalent-concepts";
        let merge = items(&json["diagnostics"]).iter().find(is_merge).unwrap();
        merge["related"].as_array().map_or(0, Vec::len)
    };
    let merging = "B ⊑ A\nA ⊑ M\nM ⊑ B\n";
    assert!(causes(merging) > causes(&format!("{merging}B ⊑ E\nC ⊑ M\nC ⊑ ¬E\n")));
}

#[test]
fn a_long_reason_takes_a_line_for_each_statement() {
    let chain: String = (0..12).map(|n| format!("C{n} ⊑ C{}\n\n\n", n + 1)).collect();
    let folder = Folder::with("");
    folder.write("long.alc", format!("{chain}# @wrong C0 ⊑ C12\n"));
    let report = folder.alc(&["check", "long.alc"]).exits(1).out;
    assert!(report.contains("long.alc:34: C11 ⊑ C12") && report.lines().count() < 24, "{report}");
}
