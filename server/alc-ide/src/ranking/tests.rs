//! The hints in the editor, and what ranking keeps over an edit.

use crate::tests::applied;
use crate::{Analysis, Cancel, Code, Settings, Snapshot};

const VALVES: &str =
    "'heart valve' ⊑ valve\n'vein valve' ⊑ valve\nvalve ⊑ part\nvein ⊑ part\nconcept 'gut valve'\n";

fn solved(snapshot: &Snapshot, previous: Option<&Analysis>) -> Analysis {
    let settings = Settings { detection_hints: true, ..Settings::default() };
    let analysis =
        Analysis::new(snapshot.clone(), previous, &settings, &Cancel::default()).unwrap();
    analysis.solve(None, &Cancel::default(), &|_| ()).unwrap();
    analysis
}

#[test]
fn a_hint_turns_into_a_mark() {
    let is_hint = |found: &crate::Diagnostic| found.code == Code::LikelyIsA;
    assert!(!crate::tests::analyse(VALVES).diagnostics().iter().any(is_hint));
    let analysis = solved(&Snapshot::new(VALVES), None);
    let hint = analysis.diagnostics().into_iter().find(is_hint).unwrap();
    assert_eq!(&VALVES[hint.span.clone()], "'gut valve'");
    let actions = analysis.code_actions(hint.span, &Cancel::default()).unwrap();
    let marked = applied(VALVES, &actions[0]).unwrap();
    assert_eq!(marked, format!("{VALVES}# @missing 'gut valve' ⊑ valve\n"));
}

#[test]
fn each_edit_ranks_as_a_fresh_start_does() {
    let mut snapshot = Snapshot::new(&format!("{VALVES}# @missing 'gut valve' ⊑ part\n"));
    let mut analysis = solved(&snapshot, None);
    let edits = [
        "'stomach valve' ⊑ vein\n",
        "# @obsolete 'wall valve'\n",
        "'wall valve' ⊑ valve\n",
        "# @synonym 'gut valve' 'deep vein'\n",
        "# @obsolete valve\n",
    ];
    let said =
        |analysis: &Analysis| analysis.overview(Default::default(), &Cancel::default()).unwrap();
    for edit in edits {
        snapshot.edit(0..0, edit);
        analysis = solved(&snapshot, Some(&analysis));
        let fresh = solved(&Snapshot::new(&snapshot.source().text()), None);
        assert_eq!(format!("{:?}", said(&analysis)), format!("{:?}", said(&fresh)), "after {edit}");
        assert_eq!(analysis.diagnostics(), fresh.diagnostics(), "after {edit}");
    }
}
