//! The hints in the editor, and what ranking keeps over an edit.

use alc_project::Project;

use super::*;

const VALVES: &str =
    "'heart valve' ⊑ valve\n'vein valve' ⊑ valve\nvalve ⊑ part\nvein ⊑ part\nconcept 'gut valve'\n";

fn solved(project: Project, earlier: Option<&View>) -> View {
    solved_with(Options { detects: true, ..Options::default() }, project, earlier)
}

#[test]
fn a_hint_turns_into_a_mark() {
    let is_hint = |found: &crate::Diagnostic| found.code == Code::LikelyIsA;
    assert!(!crate::tests::diagnostics(&analyse(VALVES)).iter().any(is_hint));
    let view = solved(project(VALVES), None);
    let hint = diagnostics(&view).into_iter().find(is_hint).unwrap();
    let span = hint.origin.unwrap().span;
    assert_eq!(&VALVES[span.clone()], "'gut valve'");
    let actions = code_actions(&view, span, &Cancel::default()).unwrap();
    let marked = applied(VALVES, &actions[0]).unwrap();
    assert_eq!(marked, format!("{VALVES}# @missing 'gut valve' ⊑ valve\n"));
}

#[test]
fn each_edit_ranks_as_a_fresh_start_does() {
    let first = project(&format!("{VALVES}# @missing 'gut valve' ⊑ part\n"));
    let mut view = solved(first, None);
    let lines = [
        "'stomach valve' ⊑ vein\n",
        "# @obsolete 'wall valve'\n",
        "'wall valve' ⊑ valve\n",
        "# @synonym 'gut valve' 'deep vein'\n",
        "# @obsolete valve\n",
    ];
    let said = |view: &View| overview(view, Default::default(), &Cancel::default()).unwrap();
    for edit in lines {
        view = solved(edited(&view, 0..0, edit), Some(&view));
        let fresh = solved(project(&text_of(&view.project)), None);
        assert_eq!(format!("{:?}", said(&view)), format!("{:?}", said(&fresh)), "after {edit}");
        assert_eq!(diagnostics(&view), diagnostics(&fresh), "after {edit}");
    }
}
