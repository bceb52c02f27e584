//! What holds of every offered edit and preview, on seeded random ontologies.

use std::collections::BTreeSet;

use alc_syntax::{Tag, apply_edits};
use fastrand::Rng;

use super::*;
use crate::report::missing_overview;

/// Every is-a between two satisfiable concepts.
fn closure(view: &View) -> BTreeSet<IsA> {
    let (taxonomy, name) =
        (view.reasoner().unwrap().taxonomy(), |name| view.project.document().unwrap().name(name));
    let above = |sub| {
        taxonomy
            .ancestors(sub)
            .into_iter()
            .filter(move |&sup| sup != sub)
            .map(move |sup| IsA::new(name(sub), name(sup)))
    };
    taxonomy.placed().iter().flat_map(above).collect()
}

fn faults(view: &View) -> usize {
    let wrong = diagnostics(view).iter().filter(|found| found.code == Code::WrongIsA).count();
    wrong + hierarchy(view).unwrap().unsatisfiable.len()
}

#[test]
fn every_quick_fix_parses_repairs_harms_nothing_and_revokes_to_the_same_bytes() {
    let (cancel, mut checked) = (Cancel::default(), 0);
    for seed in 0..250 {
        let text = random_text(&mut Rng::with_seed(seed));
        let before = analyse(&text);
        let mark = before.project.marks().iter().find(|mark| mark.tag == Tag::Missing).unwrap();
        let actions = code_actions(&before, mark.origin.clone().unwrap().span, &cancel).unwrap();
        for action in actions.iter().filter(|action| action.kind == ActionKind::QuickFix) {
            let Some(repaired) = applied(&text, action) else { continue };
            let (after, context) =
                (analyse(&repaired), format!("seed {seed}, {}:\n{repaired}", action.title));
            assert_eq!(syntax_errors(&after), [], "{context}");
            assert!(closure(&after).contains(&before.names.of_mark(mark)), "{context}");
            assert!(faults(&after) <= faults(&before), "{context}");
            assert_eq!(
                action.title.contains("loses"),
                !closure(&before).is_subset(&closure(&after)),
                "{context}"
            );
            let revoke =
                edits(&after, &Intent::Revoke { which: Records::default() }, &cancel).unwrap();
            assert_eq!(apply_edits(&repaired, &revoke), text, "{context}");
            checked += 1;
        }
    }
    assert!(checked > 150, "only {checked} quick fixes were offered");
}

#[test]
fn a_preview_is_the_difference_of_two_classifications() {
    let mut checked = 0;
    for seed in 0..250 {
        let text = random_text(&mut Rng::with_seed(seed));
        let before = analyse(&text);
        let overview = missing_overview(
            &before,
            Detail { previews: usize::MAX, ..Detail::default() },
            &Cancel::default(),
        )
        .unwrap();
        for action in &overview.missing[0].actions {
            let added: String =
                action.relations.iter().map(|report| format!("{}\n", report.relation)).collect();
            let (after, context) = (
                closure(&analyse(&format!("{text}{added}"))),
                format!("seed {seed}:\n{text}{added}"),
            );
            let (gained, preview) = (&after - &closure(&before), action.preview.as_ref().unwrap());
            assert_eq!(preview.gained_count, gained.len(), "{context}");
            assert!(
                preview.gained.len() >= gained.len().min(10)
                    && preview.gained.iter().all(|it| gained.contains(it)),
                "{context}"
            );

            let merged = gained.iter().filter(|it| after.contains(&IsA::new(&it.sup, &it.sub)));
            let merged: BTreeSet<_> = merged
                .map(|it| (it.sub.clone().min(it.sup.clone()), it.sub.clone().max(it.sup.clone())))
                .collect();
            assert_eq!(preview.equivalent, Vec::from_iter(merged), "{context}");

            let others = overview.missing[1..]
                .iter()
                .filter(|other| other.relation != overview.missing[0].relation);
            let repaired = others
                .filter(|other| other.status == Status::Missing && after.contains(&other.relation));
            assert_eq!(
                preview.also_repairs,
                Vec::from_iter(
                    repaired.map(|other| other.relation.clone()).collect::<BTreeSet<_>>()
                ),
                "{context}"
            );
            checked += 1;
        }
    }
    assert!(checked > 80, "only {checked} actions were listed");
}

#[test]
fn each_conclusion_of_an_explanation_follows_from_the_statements_above_it() {
    let mut checked = 0;
    for seed in 0..60 {
        let text = random_text(&mut Rng::with_seed(seed));
        let view = analyse(&text);
        for relation in closure(&view) {
            let explanation = explain(&view, &relation, &Cancel::default()).unwrap();
            let mut above = format!("concept {}\nconcept {}\n", relation.sub, relation.sup);
            for step in &explanation.sections[0].steps {
                match (
                    step.place.as_ref().and_then(|place| place.line),
                    step.text.strip_prefix("so "),
                ) {
                    (Some(line), _) => {
                        above += &format!("{}\n", text.lines().nth(line - 1).unwrap())
                    }
                    (None, Some(conclusion)) => {
                        assert_eq!(
                            counts(&analyse(&format!("{above}# @missing {conclusion}"))).repaired,
                            1,
                            "seed {seed}: {explanation:#?}"
                        );
                        checked += 1;
                    }
                    (None, None) => panic!("seed {seed}: {explanation:#?}"),
                }
            }
        }
    }
    assert!(checked > 100, "only {checked} conclusions were drawn");
}
