//! What one analysis takes over from the one before, and that nobody can tell.

use std::sync::Arc;

use fastrand::Rng;

use super::{PIZZA, analyse, random_mark, random_text, solved};
use crate::{Analysis, Cancel, Cancelled, Code, Detail, Settings, Snapshot};

fn appended(analysis: &Analysis, text: &str) -> Snapshot {
    let (mut snapshot, end) = (analysis.snapshot().clone(), analysis.snapshot().source().len());
    snapshot.edit(end..end, text);
    snapshot
}

fn pizza() -> String {
    format!("{PIZZA}# @missing MyPizza ⊑ FishyMeatyPizza\n")
}

#[test]
fn an_edit_in_a_plain_comment_costs_no_reasoning() {
    let before = analyse(&pizza());
    let shares_all = |text| {
        std::ptr::eq(
            before.logic().unwrap(),
            solved(appended(&before, text), Some(&before)).logic().unwrap(),
        )
    };
    assert!(shares_all("\n# a remark\n"));
    assert!(!shares_all("# @wrong HamTopping ⊑ MyPizza\n"));
    assert!(!shares_all("# @obsolete HamTopping\n"));
    assert!(!shares_all("concept MyPizza <urn:published>\n"));
}

#[test]
fn an_edit_elsewhere_keeps_the_search_for_actions() {
    let before = analyse("A ⊑ ∃r.P\nB ≐ ∃r.Q\nFar ⊑ Away\n# @missing A ⊑ B\n");
    let missing = before.document().marks()[0].relation.unwrap();
    let search = |it: &Analysis| Arc::clone(&*it.logic().unwrap().searches.get(&missing).unwrap());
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
        assert_eq!(after.lenses(), analyse(&format!("{text}N ⊑ ∃r.Q\n")).lenses(), "{asked}");
    }
}

#[test]
fn cancelled_work_leaves_no_answer_behind() {
    let analysis =
        Analysis::new(Snapshot::new(&pizza()), None, &Settings::default(), &Cancel::default())
            .unwrap();
    let cancel = Cancel::default();
    cancel.cancel();
    assert_eq!(analysis.solve(None, &cancel, &|_| ()), Err(Cancelled));
    assert_eq!(analysis.diagnostics(), []);
    analysis.give_up();
    assert_eq!(analysis.diagnostics()[0].code, Code::Undecided);
    assert_eq!(
        solved(analysis.snapshot().clone(), Some(&analysis)).diagnostics(),
        analyse(&pizza()).diagnostics()
    );
}

#[test]
fn after_a_random_walk_of_edits_it_says_what_a_fresh_one_says() {
    let overview = |analysis: &Analysis| {
        analysis.overview(Detail { variants: true, ..Detail::default() }, &Cancel::default())
    };
    for seed in 0..30 {
        let rng = &mut Rng::with_seed(seed);
        let mut analysis = analyse(&random_text(rng));
        for step in 0..15 {
            let mut snapshot = analysis.snapshot().clone();
            let (_, line) = snapshot.source().line_at(rng.usize(..=snapshot.source().len()));
            let other = random_text(rng);
            let others: Vec<_> =
                other.lines().filter(|line| !line.starts_with("concept")).collect();
            match rng.usize(..6) {
                0 => snapshot.edit(line, ""),
                1 => snapshot.edit(line, others[rng.usize(..others.len())]),
                2 => snapshot.edit(line.end..line.end, " # remark"),
                3 => snapshot.edit(line.start..line.start, &random_mark(rng, "missing")),
                _ => snapshot.edit(
                    line.start..line.start,
                    &format!("{}\n", others[rng.usize(..others.len())]),
                ),
            }
            let text = snapshot.source().text();
            analysis = solved(snapshot, Some(&analysis));
            let fresh = analyse(&text);
            assert_eq!(
                analysis.diagnostics(),
                fresh.diagnostics(),
                "seed {seed}, step {step}:\n{text}"
            );
            assert_eq!(overview(&analysis), overview(&fresh), "seed {seed}, step {step}:\n{text}");
        }
    }
}
