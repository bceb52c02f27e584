//! The limits, just below and far above, and inputs on which recursion or a quadratic step would show.

use crate::support::{Folder, actions, items};

const LONG: usize = 100_000;

fn lines(count: usize, line: impl Fn(usize) -> String) -> String {
    (0..count).map(|n| line(n) + "\n").collect()
}

#[test]
fn a_file_past_256_mib_is_refused() {
    let folder = Folder::with("A ⊑ B\n".repeat(20_000));
    for size in [(256 << 20) + 1, 64 << 30] {
        std::fs::File::options()
            .write(true)
            .open(folder.path("a.alc"))
            .unwrap()
            .set_len(size)
            .unwrap();
        folder.alc(&["classify", "a.alc"]).fails(2, "limit of 256 MiB");
    }
}

#[test]
fn a_file_of_256_mib_is_read_but_never_made_too_large_to_read() {
    let start = "A ⊑ B\nconcept C\n#";
    let folder = Folder::with(start.to_owned() + &"x".repeat((256 << 20) - start.len()));
    folder.alc(&["apply", "a.alc", "A ⊑ C", "--timeout", "200"]).fails(2, "grow past the limit");
    folder.alc(&["repair", "a.alc", "--missing", "A ⊑ C"]).exits(1);
}

#[test]
fn nesting_stops_at_500() {
    let nested = |depth| format!("A ⊑ {0}C\nB ≐ {0}D\n# @missing A ⊑ B\n", "∃r.".repeat(depth));
    let folder = Folder::with(nested(499));
    assert!(actions(&folder.answer(&[])["actions"]).contains(&"C ⊑ D".to_owned()));
    folder.alc(&["explain", "a.alc"]).exits(0);
    Folder::with(nested(LONG)).alc(&["repair", "a.alc"]).fails(2, "500");
}

#[test]
fn a_flat_conjunction_of_100_000_parts() {
    let parts: Vec<_> = (0..LONG).map(|n| format!("P{n}")).collect();
    let folder = Folder::with(format!("A ⊑ {}\n", parts.join(" ⊓ ")));
    assert_eq!(
        items(&folder.json("classify", &["--timeout", "200"])["concepts"]["A"]["parents"]).len(),
        LONG
    );
}

#[test]
fn a_chain_of_100_000_relations() {
    let folder = Folder::with(lines(LONG, |n| format!("C{n} ⊑ C{}", n + 1)) + "concept Other\n");
    let question = format!("C0 ⊑ C{LONG}");
    assert_eq!(folder.answer(&["--missing", &question, "--timeout", "200"])["status"], "entailed");
    assert_eq!(
        folder.alc(&["classify", "a.alc", "--timeout", "200"]).exits(0).out.lines().count(),
        LONG + 2
    );
    folder.alc(&["apply", "a.alc", "C0 ⊑ Other", "--timeout", "200"]).exits(0);
}

#[test]
fn a_chain_of_100_000_definitions() {
    let folder = Folder::with(lines(LONG, |n| format!("C{n} ≐ D ⊓ ∃r.C{}", n + 1)));
    assert_eq!(folder.json("classify", &["--timeout", "200"])["concepts"]["C0"]["parents"][0], "D");
}

#[test]
fn a_chain_of_100_000_definitions_that_each_add_a_filler() {
    let chain = lines(LONG, |n| format!("C{n} ≐ C{} ⊓ ∃r.D{n}", n + 1));
    let folder = Folder::with(chain + "A ⊑ C9 ⊓ ∃r.E\nE ⊑ D8 ⊓ D7 ⊓ D5\n");
    assert_eq!(folder.json("classify", &["--timeout", "200"])["concepts"]["A"]["parents"][0], "C7");
}

#[test]
fn diagnostics_stop_at_1000() {
    for (errors, shown, last) in [(1000, 1000, "syntax"), (20_000, 1001, "too-many")] {
        let report = Folder::with(lines(errors, |n| format!("A{n} B"))).json("check", &[]);
        let diagnostics = items(&report["diagnostics"]);
        assert_eq!(
            (diagnostics.len(), diagnostics[shown - 1]["code"].as_str()),
            (shown, Some(last))
        );
    }
}

#[test]
fn a_pigeonhole_formula_is_unknown_at_the_deadline() {
    const HOLES: usize = 14;
    let somewhere =
        |pigeon| (0..HOLES).map(|hole| format!("P{pigeon}H{hole}")).collect::<Vec<_>>().join(" ⊔ ");
    let alone =
        |hole| (0..=HOLES).map(|pigeon| format!("P{pigeon}H{hole}")).collect::<Vec<_>>().join(", ");
    let text = lines(HOLES + 1, |pigeon| format!("Flock ⊑ {}", somewhere(pigeon)))
        + &lines(HOLES, |hole| format!("disjoint {}", alone(hole)))
        + "concept Other\n# @missing Flock ⊑ Other\n";
    let run = Folder::with(text)
        .alc(&["repair", "a.alc", "--timeout", "0.3", "--format", "json"])
        .exits(3);
    assert_eq!(run.json()["missing"][0]["status"], "unknown");
}

#[test]
fn thousands_of_annotations_are_each_answered() {
    let known = lines(1500, |n| format!("A{n} ⊑ ⊤\nB{n} ⊑ ⊤\n# @missing A{n} ⊑ B{n}"));
    let folder = Folder::with(known + &lines(20_000, |n| format!("# @missing X{n} ⊑ Y{n}")));
    let report = folder.alc(&["repair", "a.alc"]).exits(1).out;
    let count = |status: &str| report.lines().filter(|line| line.starts_with(status)).count();
    assert_eq!((count("missing: "), count("unknown-name: ")), (1500, 20_000));
}

#[test]
fn a_diff_of_100_000_changed_lines() {
    let folder = Folder::with(lines(LONG, |n| format!("C{n} ⊑ D\nconcept C{n}")));
    let diff = folder.alc(&["fmt", "a.alc", "--check", "--ascii"]).exits(1).out;
    assert_eq!(diff.lines().filter(|line| line.starts_with("+C")).count(), LONG);
}

#[test]
fn closing_a_cycle_is_one_relation_and_one_group_for_people_and_all_pairs_for_programs() {
    let closed = |size: usize| {
        let chain = lines(size - 1, |n| format!("C{n} ⊑ C{}", n + 1));
        let folder = Folder::with(&chain);
        folder.write("b.alc", format!("{chain}C{} ⊑ C0\n", size - 1));
        folder
    };
    let text = closed(1000).alc(&["diff", "a.alc", "b.alc"]).exits(0).out;
    assert_eq!((text.lines().count(), text.matches('≡').count()), (6, 999));
    assert!(text.ends_with("+ C999 ⊑ C0 at line 1000\n"));
    let json = closed(100).json("diff", &["b.alc"]);
    assert_eq!(["gained", "new_equivalences"].map(|field| items(&json[field]).len()), [4950; 2]);
}

#[cfg(target_os = "linux")]
#[test]
fn ten_thousand_equivalent_names_with_a_child_each_fit_in_little_memory() {
    use crate::support::{ALC, run};

    let folder =
        Folder::with(lines(10_000, |n| format!("C{n} ⊑ C{}\nD{n} ⊑ C{n}", (n + 1) % 10_000)));
    let limited = ["-c", "ulimit -d 300000; exec \"$@\"", "sh", ALC];
    let mut command = folder.command("sh", &limited);
    command.args(["classify", "a.alc", "--timeout", "200"]).env("RAYON_NUM_THREADS", "2");
    assert_eq!(run(command, b"").exits(0).out.matches('≡').count(), 9999);
}
