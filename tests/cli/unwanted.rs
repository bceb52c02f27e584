//! Wrong relations, empty concepts and moves, from the report to the edit and back.

#![allow(clippy::unwrap_used)]

use serde_json::{Value, json};

use crate::support::{Folder, items, read};

fn case(name: &str) -> Folder {
    let text = read(&format!("tests/cases/unwanted/{name}"));
    let folder = Folder::with(&text);
    folder.write(name, text);
    folder
}

fn report(folder: &Folder, file: &str, args: &[&str]) -> Value {
    folder.alc(&[&["repair", file, "--format", "json"], args].concat()).json()
}

fn unwanted(folder: &Folder) -> Value {
    report(folder, "a.alc", &[])["unwanted"][0].take()
}

fn texts<'a>(list: &'a Value, field: &str) -> Vec<&'a str> {
    items(list).iter().map(|it| it[field].as_str().unwrap()).collect()
}

fn sets(list: &Value) -> Vec<String> {
    let set = |set| {
        let mut parts = texts(set, "text");
        parts.sort_unstable();
        parts.join(", ")
    };
    let mut sets: Vec<_> = items(list).iter().map(set).collect();
    sets.sort();
    sets
}

/// Each entry leaves nothing to report, and revoking it by its id gives back the bytes.
#[track_caller]
fn each_entry_mends(folder: &Folder, answer: &Value) {
    let before = folder.text();
    assert!(!items(&answer["ranked"]).is_empty(), "{answer}");
    for id in texts(&answer["ranked"], "id") {
        folder.alc(&["apply", "a.alc", "--fix", id]).exits(0);
        let check = folder.alc(&["check", "a.alc"]);
        assert_eq!(check.status, 0, "{id}:\n{}\n{}", folder.text(), check.out);
        folder.alc(&["apply", "a.alc", "--revoke", "--fix", id]).exits(0);
        assert_eq!(folder.text(), before, "{id}");
    }
}

#[test]
fn two_reasons_need_a_removal_from_each() {
    let folder = case("two-reasons.alc");
    let answer = unwanted(&folder);
    assert_eq!(
        (&answer["line"], &answer["status"], &answer["complete"]),
        (&json!(7), &json!("entailed"), &json!(true))
    );
    let ways =
        ["Boat ⊑ MotorVehicle, Canoe ⊑ Boat", "Canoe ⊑ SportsGear, SportsGear ⊑ MotorVehicle"];
    assert_eq!(sets(&answer["justifications"]), ways);
    assert_eq!(sets(&answer["removals"]).len(), 4);
    assert_eq!(items(&answer["ranked"]).len(), 4);
    let explained = folder.alc(&["explain", "a.alc"]).exits(0).out;
    assert!(
        ways.iter().flat_map(|way| way.split(", ")).all(|it| explained.contains(it)),
        "{explained}"
    );
    each_entry_mends(&folder, &answer);
}

#[test]
fn explain_counts_the_other_justifications_and_shows_them_on_request() {
    let folder = Folder::with("A ⊑ P ⊓ Q ⊓ R\nP ⊑ S\nS ⊑ B\nQ ⊑ B\nR ⊑ S\n");
    let shortest = folder.alc(&["explain", "a.alc", "A ⊑ B"]).exits(0).out;
    assert!(shortest.contains("Q ⊑ B") && !shortest.contains("S ⊑ B"), "{shortest}");
    assert!(shortest.contains("2 other justifications"), "{shortest}");
    let all = folder.alc(&["explain", "a.alc", "A ⊑ B", "--all"]).exits(0).out;
    assert!(
        all.contains("Justification 3 of 3") && all.contains("R ⊑ S") && all.contains("P ⊑ S"),
        "{all}"
    );
}

#[test]
fn what_is_marked_right_is_kept() {
    let folder = case("keep-what-is-right.alc");
    let answer = unwanted(&folder);
    assert_eq!(answer["ranked"][0]["title"], "Move Whale from Fish up to Animal");
    assert!(!answer["ranked"].to_string().contains(r#""remove":["Orca ⊑ Whale"]"#));
    each_entry_mends(&folder, &answer);
}

#[test]
fn more_goes_where_a_mark_would_bring_the_relation_back() {
    let folder = Folder::with("B ⊑ C\nA ⊑ B\nD ≐ C ⊓ B\n# @wrong A ⊑ B\n# @correct A ⊑ D\n");
    let answer = unwanted(&folder);
    assert_eq!(sets(&answer["removals"]), ["A ⊑ B"]);
    each_entry_mends(&folder, &answer);
}

#[test]
fn a_definition_is_narrowed_by_what_its_children_share() {
    let folder = case("too-wide-definition.alc");
    let answer = unwanted(&folder);
    let narrow = items(&answer["ranked"]).iter().find(|it| it["kind"] == "narrow").unwrap();
    assert_eq!(narrow["add"], json!(["Kettle ≐ Vessel ⊓ ∃hasPart.Spout ⊓ ∃heats.Water"]));
    each_entry_mends(&folder, &answer);
}

#[test]
fn one_root_stands_for_the_concepts_that_are_empty_through_it() {
    let folder = case("one-culprit.alc");
    let found = folder.json("check", &[]);
    let said = "Mill is unsatisfiable, and through it 4 other concepts. \
        The first suspect is Mill ⊑ Activity (line 6), which is in the way of 5 concepts";
    assert_eq!(texts(&found["diagnostics"], "message"), [said]);
    let answer = unwanted(&folder);
    assert_eq!(
        (&answer["sub"], &answer["sup"], &answer["derived"]),
        (&json!("Mill"), &json!("⊥"), &json!(4))
    );
    assert_eq!(answer["ranked"][0]["add"], json!(["Mill ⊑ Building"]));
    each_entry_mends(&folder, &answer);
}

#[test]
fn a_statement_in_the_way_of_many_roots_comes_first() {
    let users: String =
        (0..5).map(|n| format!("User{n} ⊑ Shared ⊓ Own{n}\ndisjoint Own{n}, Top\n")).collect();
    let folder = Folder::with(format!("Alone ⊑ X ⊓ ¬X\n{users}Shared ⊑ Top\n"));
    let found = folder.json("check", &[]);
    let [many, alone] = texts(&found["diagnostics"], "message")[..] else { panic!("{found}") };
    assert!(many.ends_with("Shared ⊑ Top (line 12), which is in the way of 5 concepts"), "{many}");
    assert!(alone.starts_with("Alone is unsatisfiable"), "{alone}");
    let all = report(&folder, "a.alc", &[])["unwanted"].take();
    assert!(items(&all).len() == 6 && items(&all).iter().all(|it| it["complete"] == true), "{all}");
}

#[test]
fn a_conflict_is_mended_by_a_move() {
    let folder = case("move-across-disjoint.alc");
    let answer = folder.answer(&[]);
    assert_eq!(
        (&answer["status"], &answer["ranked"][0]["kind"]),
        (&json!("conflict"), &json!("move"))
    );
    assert_eq!(answer["ranked"][0]["add"], json!(["Tomato ⊑ Fruit ⊓ ∃has.Seed"]));
    each_entry_mends(&folder, &answer);
}

#[test]
fn a_relation_that_is_upside_down_is_turned_round() {
    let folder = case("upside-down.alc");
    let answer = folder.answer(&[]);
    assert_eq!(answer["ranked"][0]["kind"], "reverse");
    assert_eq!(answer["ranked"][0]["remove"], json!(["lamp ⊑ 'oil lamp'"]));
    folder.alc(&["apply", "a.alc", "--fix", texts(&answer["ranked"], "id")[0]]).exits(0);
    assert_eq!(
        folder.json("classify", &[])["concepts"]["lamp"],
        json!({"parents": [], "equivalents": []})
    );
}

#[test]
fn a_filler_outside_its_range_is_replaced_in_place() {
    let (file, folder) = ("empty-by-range.owl", case("empty-by-range.owl"));
    let all = report(&folder, file, &[])["unwanted"].take();
    assert_eq!((texts(&all, "sub"), &all[0]["derived"]), (vec!["Shoeing"], &json!(1)));
    assert_eq!(all[0]["ranked"][0]["title"], "In Shoeing, replace HoofTrimming with ShodHoof");
    for id in texts(&all[0]["ranked"], "id") {
        folder.write(file, folder.text());
        folder.alc(&["apply", file, "--fix", id]).exits(0);
        folder.alc(&["check", file]).exits(0);
    }
}

#[test]
fn a_preview_has_the_restrictions_that_are_inherited() {
    let gained = Folder::with(read("tests/cases/fixes/inherits-a-falsehood.alc")).answer(&[]);
    let preview = &gained["ranked"][0]["preview"];
    assert_eq!(preview["gained_restrictions"], json!(["'ferry bell' ⊑ ∃partOf.Tower"]));
    let lost = unwanted(&case("keep-what-is-right.alc"));
    assert_eq!(lost["ranked"][0]["preview"]["lost_restrictions"], json!(["Whale ⊑ ∃has.Gill"]));
}

#[test]
fn verdicts_on_links_halve_the_fixes() {
    let chain: String = (0..8).map(|n| format!("C{n} ⊑ C{}\n", n + 1)).collect();
    let folder = Folder::with(format!("{chain}# @wrong C0 ⊑ C8\n"));
    let mut questions = 0;
    while let Some(link) = unwanted(&folder).get("question") {
        let [sub, sup] = ["sub", "sup"].map(|side| link[side].as_str().unwrap());
        let verdict = if sub <= "C5" && sup >= "C6" { "wrong" } else { "correct" };
        folder.write("a.alc", format!("{}# @{verdict} {sub} ⊑ {sup}\n", folder.text()));
        questions += 1;
        assert!(questions <= 3, "{}", folder.text());
    }
    let left = unwanted(&folder);
    assert!(items(&left["ranked"]).iter().all(|it| it["remove"] == json!(["C5 ⊑ C6"])), "{left}");
    each_entry_mends(&folder, &left);
}

#[test]
fn every_kind_of_statement_is_recorded_and_revoked() {
    let texts = [
        "disjoint A, B, C, D  # all apart\nX ⊑ A ⊓ C\n",
        "disjoint A,  # first\n  B\r\nX ⊑ 'a b' ⊓ B\r\n'a b' ⊑ A",
        "r ⊑ Wide × B\nWide ⊑ Wider\nX ⊑ ∃r.⊤\n# @wrong X ⊑ Wide\n",
        "role r ⊑ s  # @correct X ⊑ Y\ntransitive s\nX ⊑ Y ⊓ ∃r.∃r.Z\nB ≐ ∃s.Z\n# @wrong X ⊑ B\n",
        "A ≐ 'b c'\n# @wrong A ⊑ 'b c'\n",
        "A ≐ B ⊓ ∃r.C ⊓ D\nB ⊑ E\nX ⊑ B ⊓ ∃r.C\n# @wrong A ⊑ D\n",
    ];
    for text in texts {
        let folder = Folder::with(text);
        each_entry_mends(&folder, &unwanted(&folder));
    }
}

#[test]
fn a_wrong_relation_from_outside_is_mended_in_each_format_by_its_id_alone() {
    let folder = Folder::with(
        "Boat ⊑ Vehicle ⊓ Motorised\nCanoe ⊑ Boat\nCar ⊑ Motorised\n# @missing Car ⊑ Boat\n",
    );
    folder.write("marks.tsv", "sub\tsup\tstatus\nCanoe\tMotorised\twrong\n");
    let asked = report(&folder, "a.alc", &["--wrong", "Canoe ⊑ Motorised"]);
    assert!(items(&asked["missing"]).is_empty());
    let listed = report(&folder, "a.alc", &["--missing-from", "marks.tsv"]);
    assert_eq!(listed["unwanted"][0]["ranked"], asked["unwanted"][0]["ranked"]);
    for format in ["ofn", "ttl", "obo"] {
        let file = &format!("b.{format}");
        let text = folder.alc(&["export", "a.alc", "--to", format]).exits(0).out;
        folder.write(file, &text);
        let answer = report(&folder, file, &["--wrong", "Canoe ⊑ Motorised"])["unwanted"][0].take();
        assert!(items(&answer["ranked"]).len() >= 2, "{answer}");
        for id in texts(&answer["ranked"], "id") {
            folder.write(file, &text);
            folder.alc(&["apply", file, "--fix", id]).exits(0);
            folder.alc(&["repair", file, "--wrong", "Canoe ⊑ Motorised"]).exits(0);
        }
    }
}

#[test]
fn a_culprit_in_an_import_gives_a_request() {
    let folder = Folder::with("");
    let file = |name: &str, body: &str| {
        format!(
            "Prefix(:=<http://example.org/{name}#>)\nPrefix(up:=<http://example.org/up#>)\nOntology(<http://example.org/{name}>\n{body}\n)\n"
        )
    };
    let own = file("own", "Import(<up.ofn>)\nSubClassOf(:Canoe up:Boat)");
    folder.write("own.ofn", &own);
    folder.write("up.ofn", file("up", "SubClassOf(up:Boat up:Motorised)"));
    let answer =
        report(&folder, "own.ofn", &["--wrong", "Canoe ⊑ Motorised"])["unwanted"][0].take();
    let entry =
        items(&answer["ranked"]).iter().find(|it| it["remove"] == json!(["Boat ⊑ Motorised"]));
    let run = folder.alc(&["apply", "own.ofn", "--fix", entry.unwrap()["id"].as_str().unwrap()]);
    assert!(run.out.contains("Request to send upstream: please remove"), "{run:?}");
    assert_eq!(std::fs::read_to_string(folder.path("own.ofn")).unwrap(), own);
}

#[test]
fn the_dialogue_runs_in_a_terminal() {
    let folder = Folder::with("A ⊑ B\nB ⊑ C\n# @wrong A ⊑ C\n");
    let command = folder.command(crate::support::ALC, &["repair", "a.alc", "--interactive"]);
    // The wrong relation, then "correct" for the link that is asked about, then the fix that is left.
    let run = crate::support::run(command, b"1\n1\n1\nq\n").exits(0);
    assert!(run.out.contains("Is A ⊑ B true?"), "{run:?}");
    assert!(
        folder.text().contains("# @correct A ⊑ B")
            && folder.text().contains("@fixed 'remove' 'B ⊑ C'"),
        "{}",
        folder.text()
    );
}

#[test]
fn an_inconsistency_has_its_justification_and_fixes() {
    let (file, folder) = ("inconsistent.ofn", case("inconsistent.ofn"));
    let all = report(&folder, file, &[])["unwanted"].take();
    assert_eq!((texts(&all, "sub"), texts(&all, "sup")), (vec!["⊤"], vec!["⊥"]));
    assert_eq!(items(&all[0]["justifications"][0]).len(), 3);
    assert_eq!(items(&all[0]["ranked"]).len(), 3);
    for id in texts(&all[0]["ranked"], "id") {
        folder.write(file, folder.text());
        folder.alc(&["apply", file, "--fix", id]).exits(0);
        folder.alc(&["check", file]).exits(0);
    }
}

#[test]
fn an_inverse_that_gives_an_unwanted_parent_is_removed() {
    let file = "unwanted-parent-by-inverse.ttl";
    let (folder, wrong) = (case(file), ["--wrong", "Bench ⊑ LoanItem"]);
    let answer = report(&folder, file, &wrong)["unwanted"][0].take();
    let removes_inverse = |id: &&str| {
        folder.write(file, folder.text());
        folder.alc(&["apply", file, "--fix", id]).exits(0);
        folder.alc(&[&["repair", file][..], &wrong].concat()).exits(0);
        !std::fs::read_to_string(folder.path(file)).unwrap().contains("owl:inverseOf")
    };
    assert_eq!(texts(&answer["ranked"], "id").into_iter().filter(removes_inverse).count(), 1);
}
