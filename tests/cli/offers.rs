//! What `alc repair` lists or prints can be applied, and does what it said.

use std::fs;

use fastrand::Rng;

use crate::support::{Folder, items, read};

fn case(name: &str) -> String {
    read(&format!("tests/cases/faults/{name}"))
}

/// Runs the command that `alc repair` ends with, and gives its output.
fn run_printed(folder: &Folder, repair: &[&str]) -> Option<String> {
    let report = folder.alc(&[&["repair"], repair].concat()).out;
    let line = report.lines().find(|line| line.starts_with("To "))?;
    let words = shlex::split(line.split_once(": ")?.1)?;
    let args: Vec<_> = words[1..].iter().map(String::as_str).collect();
    Some(folder.alc(&args).exits(0).out)
}

#[test]
fn the_printed_command_reads_names_in_the_same_language() {
    let folder = Folder::with("");
    folder.write("a.ofn", case("language.ofn"));
    run_printed(&folder, &["a.ofn", "--language", "de", "--missing", "c1 is_a c3"]).unwrap();
    let edited = fs::read_to_string(folder.path("a.ofn")).unwrap();
    assert!(edited.contains("SubClassOf(:c1 :c3)"), "{edited}");
}

#[test]
fn the_printed_command_edits_a_turtle_file_in_place() {
    let folder = Folder::with("concept A <http://e.x/A>\nconcept B <http://e.x/B>\n");
    folder.alc(&["export", "a.alc", "--to", "ttl", "-o", "a.ttl"]).exits(0);
    run_printed(&folder, &["a.ttl", "--missing", "A ⊑ B"]).unwrap();
    folder.alc(&["repair", "a.ttl", "--missing", "A ⊑ B"]).exits(0);
}

#[test]
fn apply_respects_keep_and_the_wrong_rows_of_a_table() {
    let text = "concept A\nB ⊑ C\n";
    let folder = Folder::with(text);
    folder.write("t.tsv", "A\tC\twrong\n");
    folder.alc(&["apply", "a.alc", "A ⊑ B", "--missing-from", "t.tsv"]).fails(1, "@wrong");
    folder.alc(&["apply", "a.alc", "A ⊑ B", "--keep", "A"]).fails(1, "to be kept");
    assert_eq!(folder.text(), text);
}

#[test]
fn a_joint_action_may_merge_the_concepts_of_each_missing_relation() {
    let folder = Folder::with(case("joint.alc"));
    folder.alc(&["apply", "a.alc", "A ⊑ B", "X ⊑ Y"]).exits(0);
    folder.alc(&["check", "a.alc"]).exits(0);
}

#[test]
fn no_fix_breaks_a_missing_relation_that_held() {
    let text = case("fix-regress.alc");
    let report = Folder::with(&text).json("repair", &[]);
    let fixes = items(&report["missing"][1]["fixes"]);
    assert!(fixes.len() > 1, "{report:#}");
    for fix in fixes {
        let folder = Folder::with(&text);
        folder.alc(&["apply", "a.alc", "--fix", fix["id"].as_str().unwrap()]).exits(0);
        folder.alc(&["check", "a.alc"]).exits(0);
    }
}

#[test]
fn a_some_restriction_is_not_said_to_meet_an_only_restriction() {
    let text = "Open ⊑ Pizza ⊓ ∃has.Cheese\nCheese ⊑ Veg\nVegPizza ≐ Pizza ⊓ ∀has.Veg\n";
    let answer = Folder::with(text).answer(&["--missing", "Open ⊑ VegPizza"]);
    let why = answer["suggestions"][0]["why"].as_str().unwrap();
    assert!(!why.contains("meets") && !why.contains("has ∀"), "{why}");
}

const CLASSES: usize = 7;

/// Each German label is the English one of another class.
fn bilingual(rng: &mut Rng) -> String {
    let mut text = "Prefix(:=<http://e.x/>)\nOntology(<http://e.x/o>\n".to_owned();
    text += "Declaration(ObjectProperty(:r))\nDeclaration(ObjectProperty(:s))\n";
    for class in 0..CLASSES {
        text += &format!("Declaration(Class(:c{class}))\n");
        for (tag, word) in [("en", class), ("de", (class + 1) % CLASSES)] {
            text += &format!("AnnotationAssertion(rdfs:label :c{class} \"word {word}\"@{tag})\n");
        }
    }
    for (class, kind) in ["SubClassOf", "EquivalentClasses", "SubClassOf"].iter().enumerate() {
        let (role, filler) = (["r", "r", "s"][rng.usize(..3)], rng.usize(class + 2..CLASSES));
        let body = format!("ObjectIntersectionOf(:c6 ObjectSomeValuesFrom(:{role} :c{filler}))");
        text += &format!("{kind}(:c{class} {body})\n");
    }
    text + &format!("SubClassOf(:c0 :c2)\nSubClassOf(:c{} :c5)\n)\n", rng.usize(3..5))
}

#[test]
fn whatever_is_listed_under_any_flags_applies_and_repairs() {
    let (mut commands, mut fixes) = (0, 0);
    for seed in 0..16 {
        let rng = &mut Rng::with_seed(seed);
        let (folder, text) = (Folder::with(""), bilingual(rng));
        folder.write("a.ofn", &text);
        folder.write("t.tsv", format!("c0\tc1\tmissing\nc{}\tc1\twrong\n", rng.usize(2..5)));
        let asking = [["--missing", "c0 is_a c1"], ["--missing-from", "t.tsv"]][rng.usize(..2)];
        let kept = format!("http://e.x/c{}", rng.usize(..3));
        let flags = [["--language", "de"], ["--names", "id"], ["--keep", &kept]];
        let mut args = [&["a.ofn"], &asking[..]].concat();
        args.extend(flags.iter().filter(|_| rng.bool()).flatten());
        let is_repaired = || {
            let run = folder.alc(&[&["repair", "a.ofn"], &asking[..]].concat());
            assert_eq!(run.status, 0, "seed {seed}, {args:?}: {run:?}");
            folder.write("a.ofn", &text);
        };

        let report = folder.alc(&[&["repair", "--format", "json"], &args[..]].concat()).json();
        for fix in items(&report["missing"][0]["fixes"]) {
            folder.alc(&["apply", "a.ofn", "--fix", fix["id"].as_str().unwrap()]).exits(0);
            is_repaired();
            fixes += 1;
        }
        if run_printed(&folder, &args).is_some() {
            is_repaired();
            commands += 1;
        }
    }
    assert!(commands > 5 && fixes > 15, "only {commands} commands and {fixes} fixes");
}
