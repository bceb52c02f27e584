//! Whatever is listed applies, repairs, and breaks no mark that held; on seeded random ontologies.

use alc_syntax::apply_edits;
use fastrand::Rng;

use super::*;
use crate::report::missing_overview;

/// Pieces on which a fix takes something away, and on which actions merge concepts.
const SPICE: [&str; 5] = [
    "P ≐ C0 ⊓ ∃s.F\nA ⊑ C0 ⊓ ∃s.G\n# @missing A ⊑ P\n",
    "X ⊑ ∃r.(C0 ⊓ ∃s.F)\nconcept P\n# @missing X ⊑ ∃r.P\n",
    "Y ⊑ C0 ⊓ ∃s.F\nconcept P\n# @missing Y ⊑ P\n",
    "K ⊑ L\n# @missing L ⊑ K\n",
    "M ⊑ C1\n# @missing C1 ⊑ M\n",
];

fn statuses(view: &View) -> Vec<Status> {
    let overview = missing_overview(view, Detail::default(), &Cancel::default()).unwrap();
    overview.missing.iter().map(|report| report.status).collect()
}

fn adding(action: &ActionReport) -> Intent {
    Intent::Repair { relations: action.relations.iter().map(|it| it.relation.clone()).collect() }
}

#[test]
fn whatever_is_listed_applies_repairs_and_breaks_no_mark() {
    let (cancel, mut seen) = (Cancel::default(), [0; 3]);
    for seed in 0..80 {
        let rng = &mut Rng::with_seed(seed);
        let text = random_text(rng) + &SPICE.into_iter().filter(|_| rng.bool()).collect::<String>();
        let detail = Detail { joint: true, ..Detail::default() };
        let listed = missing_overview(&analyse(&text), detail, &cancel).unwrap();
        let before: Vec<_> = listed.missing.iter().map(|report| report.status).collect();
        let open: Vec<_> = (0..before.len()).filter(|&at| before[at] == Status::Missing).collect();

        let mut offers = Vec::new();
        for (at, report) in listed.missing.iter().enumerate() {
            let actions = report.suggestions.iter().take(2).chain(report.actions.last());
            offers.extend(actions.map(|action| (0, adding(action), vec![at])));
            let ids = report.fixes.iter().map(|fix| fix.id.clone());
            offers.extend(ids.map(|id| (1, Intent::Fix { id }, vec![at])));
        }
        let joint = listed.joint.unwrap();
        offers.extend(joint.last().map(|action| (2, adding(action), open.clone())));
        offers.extend(joint.first().map(|_| (2, Intent::RepairAll, open.clone())));

        // It has listed nothing, as when a command starts.
        let fresh = View::new(project(&text), None, &Settings::default(), &cancel).unwrap();
        for (kind, intent, repaired) in offers {
            let context = format!("seed {seed}, {intent:?}:\n{text}");
            let made =
                edits(&fresh, &intent, &cancel).unwrap_or_else(|it| panic!("{it}: {context}"));
            for (at, after) in statuses(&analyse(&apply_edits(&text, &made))).iter().enumerate() {
                let is_due = before[at] == Status::Entailed || repaired.contains(&at);
                assert!(!is_due || *after == Status::Entailed, "mark {at}, {context}");
            }
            seen[kind] += 1;
        }
    }
    assert!(seen.iter().all(|&count| count > 40), "{seen:?}");
}
