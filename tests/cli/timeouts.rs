//! A result that was cut short says so, keeps what it has, and names `--timeout`.

use alc_test_client::pigeonhole;

use crate::support::{Folder, actions, items, read};

const ADVICE: &str = "raise --timeout";

#[test]
fn fixes_that_could_not_be_checked_do_not_just_vanish() {
    let easy = read("tests/cases/reported/transitivity.alc");
    let id = Folder::with(&easy).answer(&[])["fixes"][0]["id"].as_str().unwrap().to_owned();
    // No time suffices for the concept that this adds.
    let folder = Folder::with(easy + &pigeonhole(14).replace("@missing", ""));
    let answer = folder.answer(&["--timeout", "1"]);
    assert_eq!(answer["fixes_complete"], false, "{answer:#}");
    assert!(answer["summary"].as_str().unwrap().contains(ADVICE), "{answer:#}");
    folder.alc(&["apply", "a.alc", "--fix", &id, "--timeout", "0.2"]).fails(3, ADVICE);
}

#[test]
fn each_command_names_the_flag() {
    let folder = Folder::with(read("examples/pizza.alc"));
    for args in [
        &["check"][..],
        &["repair"],
        &["repair", "--joint"],
        &["explain"],
        &["detect"],
        &["apply", "HamTopping ⊑ Pizza"],
    ] {
        let run =
            folder.alc(&[&[args[0], "a.alc", "--timeout", "0"], &args[1..]].concat()).exits(3);
        let said = run.out + &run.err;
        let cut: Vec<_> = said.lines().filter(|line| line.contains("time ran out")).collect();
        assert!(
            !cut.is_empty() && cut.iter().all(|line| line.contains(ADVICE)),
            "{args:?}: {said}"
        );
    }
}

#[test]
fn an_empty_concept_that_rests_on_another_is_not_worded_as_a_root() {
    let derived: String = (0..60).map(|n| format!("D{n} ⊑ ∃r.(Root ⊓ Other)\n")).collect();
    let report = Folder::with(derived + "Root ⊑ A ⊓ ¬A\n").json("check", &[]);
    let [only] = items(&report["diagnostics"]) else { panic!("{report}") };
    let message = only["message"].as_str().unwrap();
    assert!(message.starts_with("Root is unsatisfiable, and through it 60 other"), "{message}");
}

#[test]
fn a_candidate_that_is_too_hard_to_try_hides_no_other_repair() {
    let hard = pigeonhole(14).replace("Crowd ⊑ ¬", "Hard ⊑ Goal ⊔ ¬");
    let easy = |name: &str| format!("Crowd ⊓ {name} ⊑ Goal\n");
    let answer = Folder::with(easy("Early") + &hard + &easy("Late")).answer(&["--timeout", "5"]);
    assert_eq!(actions(&answer["actions"]), ["Crowd ⊑ Early", "Crowd ⊑ Goal", "Crowd ⊑ Late"]);
    assert_eq!(answer["complete"], false);
}

/// Each half of the formula is easy. Only `'odd big Crowd' ⊑ Crowd` is hard to check.
fn two_halves() -> String {
    let halves = pigeonhole(14).replace("@missing", "").replace("Crowd ⊑ ¬", "'odd big Crowd' ⊑ ¬");
    halves + "'odd big Crowd' ⊑ Goal\n"
}

fn detects_in_spite_of_a_hard_one(folder: &Folder, args: &[&str]) {
    let run =
        folder.alc(&[&["detect", "a.alc", "--timeout", "4", "--format", "json"], args].concat());
    let run = run.exits(3);
    assert!(run.err.contains(ADVICE), "{run:?}");
    assert_eq!(run.json()["complete"], false);
    assert_eq!(run.json()["likely"][0]["sub"], "sweet wine", "{run:?}");
}

#[test]
fn detect_keeps_what_it_has_confirmed() {
    let likely =
        "'red wine' ⊑ wine\n'white wine' ⊑ wine\n'dry wine' ⊑ wine\nconcept 'sweet wine'\n";
    detects_in_spite_of_a_hard_one(&Folder::with(two_halves() + likely), &[]);
}

#[test]
fn detect_goes_on_after_a_relation_that_is_too_hard_to_check() {
    // These make the hard relation the likelier one.
    let kinds =
        ["small", "loud", "calm", "wild"].map(|it| format!("'{it} big Crowd' ⊑ Crowd ⊓ Goal\n"));
    let likely = "'sweet wine' ⊑ Drink\nwine ⊑ Plant\n";
    detects_in_spite_of_a_hard_one(&Folder::with(two_halves() + &kinds.concat() + likely), &[]);
}

#[test]
fn detect_against_keeps_what_it_has_confirmed() {
    let folder = Folder::with(two_halves() + "concept 'sweet wine'\nconcept wine\n");
    folder.write("b.alc", "W ⊑ X\nY ⊑ Z\n");
    let pairs = [("odd big Crowd", "W"), ("Crowd", "X"), ("sweet wine", "Y"), ("wine", "Z")];
    let rows = (1..)
        .zip(pairs)
        .map(|(id, (ours, theirs))| format!("A:{id}\t{ours}\tskos:exactMatch\tB:{id}\t{theirs}\n"));
    let head = "subject_id\tsubject_label\tpredicate_id\tobject_id\tobject_label\n";
    folder.write("m.tsv", head.to_owned() + &String::from_iter(rows));
    detects_in_spite_of_a_hard_one(&folder, &["--against", "b.alc", "--mappings", "m.tsv"]);
}
