//! A result that was cut short says so, keeps what it has, and names `--timeout`.

use alc_test_client::pigeonhole;

use crate::support::{Folder, items, read};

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
fn an_empty_concept_without_reasons_is_not_worded_as_a_root() {
    let derived: String = (0..60).map(|n| format!("D{n} ⊑ ∃r.(Root ⊓ Other)\n")).collect();
    let report = Folder::with(derived + "Root ⊑ A ⊓ ¬A\n").json("check", &[]);
    let messages = items(&report["diagnostics"]).iter().map(|it| it["message"].as_str().unwrap());
    let roots: Vec<_> = messages.filter(|it| !it.ends_with("the unsatisfiable Root")).collect();
    assert_eq!(roots, ["Root is unsatisfiable: nothing can be one"]);
}

#[test]
fn detect_keeps_what_it_has_confirmed() {
    // Each half of the formula is easy. Only the relation between the two is hard to check.
    let halves = pigeonhole(14).replace("@missing", "").replace("Crowd ⊑ ¬", "'odd big Crowd' ⊑ ¬");
    let likely =
        "'red wine' ⊑ wine\n'white wine' ⊑ wine\n'dry wine' ⊑ wine\nconcept 'sweet wine'\n";
    let run = Folder::with(halves + "'odd big Crowd' ⊑ Goal\n" + likely)
        .alc(&["detect", "a.alc", "--timeout", "4", "--format", "json"])
        .exits(3);
    assert!(run.err.contains(ADVICE), "{run:?}");
    assert_eq!(run.json()["complete"], false);
    assert_eq!(run.json()["likely"][0]["sub"], "sweet wine", "{run:?}");
}
