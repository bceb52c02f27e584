//! What one analysis takes over from the one before, and that nobody can tell.

use std::sync::Arc;

use alc_project::Project;
use fastrand::Rng;

use super::*;
use crate::report::missing_overview;

fn appended(view: &View, text: &str) -> Project {
    let end = view.project.file(FileId::OWN).len();
    edited(view, end..end, text)
}

fn pizza() -> String {
    format!("{PIZZA}# @missing MyPizza ⊑ FishyMeatyPizza\n")
}

#[test]
fn an_edit_in_a_plain_comment_costs_no_reasoning() {
    let before = analyse(&pizza());
    let shares_all = |text| {
        let after = solved(appended(&before, text), Some(&before));
        Arc::ptr_eq(&before.analysis().unwrap().logic, &after.analysis().unwrap().logic)
    };
    assert!(shares_all("\n# a remark\n"));
    assert!(!shares_all("# @wrong HamTopping ⊑ MyPizza\n"));
    assert!(!shares_all("# @obsolete HamTopping\n"));
    assert!(!shares_all("concept MyPizza <urn:published>\n"));
}

#[test]
fn an_edit_elsewhere_keeps_the_search_for_actions() {
    let before = analyse("A ⊑ ∃r.P\nB ≐ ∃r.Q\nFar ⊑ Away\n# @missing A ⊑ B\n");
    let missing = before.project.marks()[0].relation.unwrap();
    let search = |it: &View| Arc::clone(&it.analysis().unwrap().known(missing).unwrap().repairs);
    let keeps = |text| {
        Arc::ptr_eq(&search(&before), &search(&solved(appended(&before, text), Some(&before))))
    };
    assert!(keeps("Further ⊑ Far\n"));
    assert!(!keeps("P ⊑ Far\n"));
}

#[test]
fn a_new_way_along_a_chain_or_to_a_disjunct_is_found() {
    for asked in ["role s ∘ r ⊑ s\nB ≐ ∃s.Q", "B ≐ ∃s.∃r.(Q ⊔ R)"] {
        let text = format!("A ⊑ ∃s.P\n{asked}\nX ⊑ ∃r.Y\nconcept N\n# @missing A ⊑ B\n");
        let before = analyse(&text);
        let after = solved(appended(&before, "N ⊑ ∃r.Q\n"), Some(&before));
        assert_eq!(lenses(&after), lenses(&analyse(&format!("{text}N ⊑ ∃r.Q\n"))), "{asked}");
    }
}

#[test]
fn cancelled_work_leaves_no_answer_behind() {
    let view =
        View::new(project(&pizza()), None, &Settings::default(), &Cancel::default()).unwrap();
    let cancel = Cancel::default();
    cancel.cancel();
    assert_eq!(view.answered(None, &cancel, &|_| ()).err(), Some(Cancelled));
    assert_eq!(diagnostics(&view.so_far()), []);
    let view = view.given_up();
    assert_eq!(diagnostics(&view)[0].code, Code::Undecided);
    assert_eq!(
        diagnostics(&solved(view.project.clone(), Some(&view))),
        diagnostics(&analyse(&pizza()))
    );
}

#[test]
fn after_a_random_walk_of_edits_it_says_what_a_fresh_one_says() {
    let listed = |view: &View| {
        missing_overview(view, Detail { variants: true, ..Detail::default() }, &Cancel::default())
    };
    for seed in 0..30 {
        let rng = &mut Rng::with_seed(seed);
        let mut view = analyse(&random_text(rng));
        for step in 0..15 {
            let file = view.project.file(FileId::OWN);
            let (_, line) = file.line_at(rng.usize(..=file.len()));
            let other = random_text(rng);
            let others: Vec<_> =
                other.lines().filter(|line| !line.starts_with("concept")).collect();
            let next = match rng.usize(..6) {
                0 => edited(&view, line, ""),
                1 => edited(&view, line, others[rng.usize(..others.len())]),
                2 => edited(&view, line.end..line.end, " # remark"),
                3 => edited(&view, line.start..line.start, &random_mark(rng, "missing")),
                _ => edited(
                    &view,
                    line.start..line.start,
                    &format!("{}\n", others[rng.usize(..others.len())]),
                ),
            };
            let text = text_of(&next);
            view = solved(next, Some(&view));
            let fresh = analyse(&text);
            assert_eq!(
                diagnostics(&view),
                diagnostics(&fresh),
                "seed {seed}, step {step}:\n{text}"
            );
            assert_eq!(listed(&view), listed(&fresh), "seed {seed}, step {step}:\n{text}");
        }
    }
}
