//! What is shown between an edit of a large ontology and the end of the search that follows it.

use alc_logic::Relation;
use alc_project::Project;
use alc_syntax::Tag;
use fastrand::Rng;

use super::*;

fn large(text: &str) -> String {
    text.to_owned() + &(0..2001).map(|n| format!("concept Far{n}\n")).collect::<String>()
}

fn is_behind(view: &View) -> bool {
    let mut known =
        view.project.marked(Tag::Missing).filter_map(|it| view.analysis().ok()?.known(it));
    known.any(|answer| answer.is_standing)
}

fn refined(view: &View) -> Option<View> {
    view.refined(None, &Cancel::default(), &|_| ()).unwrap()
}

fn early(project: Project, earlier: Option<&View>) -> View {
    solved_with(Options { aim: Aim::EarlyAnswers, ..Options::default() }, project, earlier)
}

fn prefixed(before: &View, line: &str) -> View {
    early(edited(before, 0..0, line), Some(before))
}

#[test]
fn suggestions_stand_in_only_while_all_of_them_hold() {
    let before = early(project(&large("A ⊑ ∃r.P\nB ≐ ∃r.Q\nconcept X\n# @missing A ⊑ B\n")), None);
    let stands = |line| is_behind(&prefixed(&before, line));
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
    let before = early(project(&large("A ⊑ ∃r.P\nB ≐ ∃r.Q\nconcept X\n# @missing A ⊑ B\n")), None);
    let after = prefixed(&before, "C ≐ ∃r.X\nC ⊑ B\n");
    let offers = |after: &View, title: &str| {
        let at = own_span(&after.project.marks()[0].origin).unwrap().start;
        let actions = code_actions(after, at..at, &Cancel::default()).unwrap();
        actions.iter().any(|action| action.title.starts_with(title))
    };
    assert!(offers(&after, "Add P ⊑ Q") && !offers(&after, "Add P ⊑ X"));
    let after = refined(&after).unwrap();
    let report = overview(&after, Detail::default(), &Cancel::default()).unwrap().missing.remove(0);
    let is_new = |it: &ActionReport| it.relations[0].relation.to_string() == "P ⊑ X";
    assert!(offers(&after, "Add P ⊑ Q") && report.suggestions.iter().any(is_new));
}

#[test]
fn what_stands_in_is_a_repair_and_gives_way_to_a_fresh_answer() {
    let (cancel, mut stood) = (Cancel::default(), 0);
    for seed in 0..12 {
        let rng = &mut Rng::with_seed(seed);
        let mut view = early(project(&large(&random_text(rng))), None);
        for _ in 0..4 {
            let other = random_text(rng) + &random_mark(rng, "wrong");
            let lines: Vec<_> = other.lines().filter(|it| !it.starts_with("concept")).collect();
            view = prefixed(&view, &format!("{}\n", lines[rng.usize(..lines.len())]));
            let fresh = analyse(&text_of(&view.project));
            let (Ok(logic), Ok(truth)) = (view.analysis(), fresh.analysis()) else { break };
            let same = |&it: &Relation| fresh.names.relation(&view.names.named(it)).unwrap();
            for missing in &Vec::from_iter(view.project.marked(Tag::Missing)) {
                let Some(answer) = logic.known(*missing).filter(|it| it.is_standing) else {
                    continue;
                };
                stood += 1;
                assert_eq!(truth.known(same(missing)).unwrap().status, Status::Missing);
                for action in answer.ranked() {
                    let (action, budget) =
                        (Vec::from_iter(action.iter().map(same)), truth.logic.budget(&cancel));
                    assert_eq!(truth.logic.entails(&action, same(missing), &budget), Ok(true));
                    assert_eq!(truth.logic.objection(&action, &budget), Ok(None), "seed {seed}");
                }
            }
            while let Some(better) = refined(&view) {
                view = better;
            }
            assert_eq!(diagnostics(&view), diagnostics(&fresh));
        }
    }
    assert!(stood > 5);
}

#[test]
fn the_first_look_names_its_repairs_until_the_search_has_ended() {
    let view = early(project(&large("N ⊑ ∃s.S\nT ≐ ∃s.∃s.S\n# @missing S ⊑ T\n")), None);
    let (missing, best) = crate::first_look(&view).unwrap();
    assert_eq!(missing.to_string(), "S ⊑ T");
    assert!(best.contains(&vec![missing]));
    assert!(crate::first_look(&refined(&view).unwrap()).is_none());
}
