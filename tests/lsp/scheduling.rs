//! Nothing waits for reasoning that need not, and reasoning stops when it is not wanted.

use serde_json::json;

use crate::support::*;

#[test]
fn syntax_errors_and_navigation_do_not_wait_for_reasoning() {
    let mut editor = open_hard("Easy ⊑ Goal\n");
    replace(&mut editor, "Easy ⊑", "Easy ⊆");
    let diagnostics = editor.early_diagnostics(URI);
    assert_eq!(editor.buffer(URI).slice(&diagnostics[0]["range"]), "⊆");
    let fixes = ask_at(&mut editor, "codeAction", "⊆");
    editor.run(&fixes[0]);
    assert_eq!(editor.early_diagnostics(URI).len(), 0);
    for method in ["hover", "definition", "completion", "references"] {
        assert!(!ask_at(&mut editor, method, "Easy").is_null(), "{method}");
    }
}

#[test]
fn one_documents_reasoning_does_not_hold_up_anothers() {
    let cores = std::thread::available_parallelism().unwrap().get();
    let crowds = (0..2 * cores).map(|it| format!("Crowd{it} ⊑ Crowd\n"));
    let mut editor = open_hard(&crowds.collect::<String>());
    editor.take("$/progress");
    editor.open("untitled:pizza", PIZZA);
    assert!(editor.diagnostics("untitled:pizza").iter().any(|it| it["code"] == "missing-is-a"));
}

#[test]
fn waiting_requests_can_be_cancelled_and_an_edit_ends_the_rest() {
    let mut editor = open_hard("");
    let ids = [(); 200].map(|()| editor.ask("alc/overview", json!({"uri": URI})));
    let (cancelled, outdated) = ids.split_at(100);
    for &id in cancelled {
        editor.notify("$/cancelRequest", json!({"id": id}));
        assert_eq!(error_code(editor.reply(id)), CANCELLED);
    }
    editor.edit_raw(URI, json!([{"text": SMALL}]), SMALL);
    for &id in outdated {
        assert_eq!(error_code(editor.reply(id)), CONTENT_MODIFIED);
    }
    assert_eq!(flagged(&mut editor, "missing-is-a").len(), 1);
}

#[test]
fn long_reasoning_shows_progress_and_can_be_cancelled_there() {
    let mut editor = open_hard("");
    let begin = editor.take("$/progress")["params"].take();
    assert_eq!(
        (&begin["value"]["kind"], &begin["value"]["cancellable"]),
        (&json!("begin"), &json!(true))
    );
    editor.notify("window/workDoneProgress/cancel", json!({"token": begin["token"]}));
    while editor.take("$/progress")["params"]["value"]["kind"] != "end" {}
    editor.wait_for(|editor| {
        editor
            .buffer(URI)
            .diagnostics
            .as_ref()?
            .iter()
            .any(|it| it["code"] == "undecided")
            .then_some(())
    });
    editor.edit_raw(URI, json!([{"text": SMALL}]), SMALL);
    assert_eq!(flagged(&mut editor, "missing-is-a").len(), 1);
}

#[test]
fn a_new_budget_takes_effect_at_once_and_its_end_is_undecided() {
    let mut editor = open_hard("Easy ⊑ ⊤\n# @missing Easy ⊑ Goal\n");
    editor
        .notify("workspace/didChangeConfiguration", json!({"settings": {"alc": {"timeout": 0.5}}}));
    assert!(flagged(&mut editor, "undecided").iter().any(|it| it.contains("Crowd ⊑ Goal")));
    assert!(flagged(&mut editor, "missing-is-a").iter().all(|it| it.contains("Easy")));
}

#[test]
fn a_bad_setting_is_named_and_the_others_hold() {
    let mut editor = open_with(SMALL, json!({"timeout": -1, "hints": {"repairSites": false}}));
    let warning = editor.take("window/showMessage");
    assert!(warning["params"]["message"].as_str().unwrap().contains("alc.timeout"));
    assert_eq!(strings(&json!(editor.diagnostics(URI)), "code"), ["missing-is-a"]);
}

#[test]
fn a_flood_of_diagnostics_is_cut_and_counted() {
    let mut editor = open(&"A ⊑ )\n".repeat(1500));
    for diagnostics in [editor.early_diagnostics(URI), editor.diagnostics(URI)] {
        assert_eq!(diagnostics.len(), 1001);
        assert!(diagnostics[1000]["message"].as_str().unwrap().contains("500"));
    }
}

#[test]
fn the_deepest_legal_nesting_is_answered_and_a_deeper_one_refused() {
    let nested = |depth| format!("A ⊑ {}C\nB ≐ {0}D\n# @missing A ⊑ B\n", "∃r.".repeat(depth));
    let mut editor = open(&nested(498));
    let actions = ask_at(&mut editor, "codeAction", "@missing");
    titled(&actions, &["C ⊑ D"]);
    assert!(ask_at(&mut editor, "hover", "@missing").is_object());
    assert_eq!(flagged(&mut open(&nested(50_000)), "syntax").len(), 2);
}
