//! What is shown between an edit of a large ontology and the end of the search that follows it.

use alc_logic::Relation;
use fastrand::Rng;

use super::{analyse, random_mark, random_text};
use crate::{Analysis, Cancel, Settings, Snapshot, Status};

fn large(text: &str) -> String {
    text.to_owned() + &(0..2001).map(|n| format!("concept Far{n}\n")).collect::<String>()
}

fn first_look(snapshot: Snapshot, previous: &Analysis) -> Analysis {
    let (settings, cancel) = (Settings::default(), Cancel::default());
    let analysis = Analysis::first_look(snapshot, Some(previous), &settings, &cancel).unwrap();
    analysis.solve(None, &cancel, &|_| ()).unwrap();
    analysis
}

fn prefixed(before: &Analysis, line: &str) -> Analysis {
    let mut snapshot = before.snapshot().clone();
    snapshot.edit(0..0, line);
    first_look(snapshot, before)
}

#[test]
fn suggestions_stand_in_only_while_all_of_them_hold() {
    let before = analyse(&large("A ⊑ ∃r.P\nB ≐ ∃r.Q\nconcept X\n# @missing A ⊑ B\n"));
    let stands = |line| prefixed(&before, line).is_behind();
    assert!(stands("X ⊑ Q\n"));
    for line in [
        "P ⊑ Q\n",
        "Q ⊑ P\n",
        "disjoint P, Q\n",
        "# @wrong P ⊑ Q\n",
        "# @correct P ⊑ Q\n",
        "A ⊑ ⊥\n",
    ] {
        assert!(!stands(line), "{line}");
    }
}

#[test]
fn the_search_that_follows_finds_what_the_edit_made_possible() {
    let before = analyse(&large("A ⊑ ∃r.P\nB ≐ ∃r.Q\nconcept X\n# @missing A ⊑ B\n"));
    let after = prefixed(&before, "C ≐ ∃r.X\nC ⊑ B\n");
    let offers = |title: &str| {
        let at = after.document().marks()[0].span.start;
        let actions = after.code_actions(at..at, &Cancel::default()).unwrap();
        actions.iter().any(|action| action.title.starts_with(title))
    };
    assert!(offers("Add P ⊑ Q") && !offers("Add P ⊑ X"));
    after.catch_up(None, &Cancel::default()).unwrap();
    assert!(offers("Add P ⊑ Q") && offers("Add P ⊑ X"));
}

#[test]
fn what_stands_in_is_a_repair_and_gives_way_to_a_fresh_answer() {
    let (cancel, mut stood) = (Cancel::default(), 0);
    for seed in 0..12 {
        let rng = &mut Rng::with_seed(seed);
        let mut analysis = analyse(&large(&random_text(rng)));
        for _ in 0..4 {
            let other = random_text(rng) + &random_mark(rng, "wrong");
            let lines: Vec<_> = other.lines().filter(|it| !it.starts_with("concept")).collect();
            analysis = prefixed(&analysis, &format!("{}\n", lines[rng.usize(..lines.len())]));
            let fresh = analyse(&analysis.snapshot().source().text());
            let (Ok(logic), Ok(truth)) = (analysis.logic(), fresh.logic()) else { break };
            let same = |&it: &Relation| fresh.relation(&analysis.named(it)).unwrap();
            for missing in &logic.missing {
                let Some(answer) = logic.known(*missing).filter(|it| it.is_standing) else {
                    continue;
                };
                stood += 1;
                assert_eq!(truth.known(same(missing)).unwrap().status, Status::Missing);
                for action in answer.ranked() {
                    let (action, budget) =
                        (Vec::from_iter(action.iter().map(same)), fresh.budget(&cancel));
                    assert_eq!(truth.entails(&action, same(missing), &budget), Ok(true));
                    assert_eq!(truth.objection(&action, &budget), Ok(None), "seed {seed}");
                }
            }
            analysis.catch_up(None, &cancel).unwrap();
            let deep = analysis.deepened(&cancel).unwrap();
            deep.iter().for_each(|deep| deep.solve(None, &cancel, &|_| ()).unwrap());
            assert_eq!(deep.as_ref().unwrap_or(&analysis).diagnostics(), fresh.diagnostics());
        }
    }
    assert!(stood > 5);
}
