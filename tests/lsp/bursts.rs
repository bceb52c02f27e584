//! Many messages in one write take effect in their order, and with bounded means.

use alc_test_client::Editor;
use serde_json::json;

use crate::support::*;

fn line(name: &str) -> String {
    format!("concept {name}\n")
}

fn numbered(count: usize) -> Vec<String> {
    (0..count).map(|number| format!("file:///{number}.alc")).collect()
}

#[test]
fn in_a_burst_each_edit_and_each_request_meets_the_text_that_it_was_sent_for() {
    let mut rng = fastrand::Rng::with_seed(1);
    let mut editor = open("");
    let mut names: Vec<String> = Vec::new();
    for round in 0..8 {
        let mut asked = Vec::new();
        editor.burst(|editor| {
            for step in 0..rng.usize(100..1000) {
                let row = rng.usize(..=names.len());
                let start = editor.buffer(URI).text.line_to_byte(row);
                match (rng.u8(..100), names.get(row).cloned()) {
                    (0, _) => {
                        editor.close(URI);
                        names.truncate(row);
                        editor.open(URI, &names.iter().map(|it| line(it)).collect::<String>());
                    }
                    (1..20, Some(name)) => {
                        editor.edit(URI, &[(start..start + line(&name).len(), "")]);
                        names.remove(row);
                    }
                    (20..40, Some(name)) => {
                        let place = editor.place(URI, start + "concept ".len());
                        asked.push((editor.ask("textDocument/prepareRename", place), name));
                    }
                    _ => {
                        names.insert(row, format!("N{round}x{step}"));
                        editor.edit(URI, &[(start..start, &line(&names[row]))]);
                    }
                }
            }
        });
        for (id, name) in asked {
            assert_eq!(editor.reply(id).unwrap()["placeholder"], name);
        }
        let symbols = editor.request("textDocument/documentSymbol", editor.place(URI, 0));
        assert_eq!(strings(&symbols, "name"), names);
    }
}

#[test]
fn files_that_are_closed_and_opened_again_at_once_all_get_their_new_diagnostics() {
    let mut editor = Editor::start(alc());
    let uris = numbered(300);
    for name in ["First", "Second", "Third"] {
        editor.burst(|editor| {
            for uri in &uris {
                editor.close(uri);
                editor.open(uri, &SMALL.replace('B', name));
            }
        });
        for uri in &uris {
            editor.request("alc/overview", json!({"uri": uri}));
            let warning =
                editor.final_diagnostics(uri).into_iter().find(|it| it["code"] == "missing-is-a");
            assert!(editor.buffer(uri).slice(&warning.unwrap()["range"]).ends_with(name));
        }
    }
}

#[cfg(target_os = "linux")]
#[test]
fn many_hard_files_take_few_threads_and_do_not_hold_up_the_one_being_edited() {
    let mut editor = open_hard("");
    let (uris, hard) = (numbered(60), text(&editor));
    editor.burst(|editor| uris.iter().for_each(|uri| editor.open(uri, &hard)));
    editor.edit_raw(URI, json!([{"text": SMALL}]), SMALL);
    assert_eq!(flagged(&mut editor, "missing-is-a").len(), 1);
    let threads = std::fs::read_dir(format!("/proc/{}/task", editor.connection.process_id()));
    let (threads, cores) =
        (threads.unwrap().count(), std::thread::available_parallelism().unwrap());
    assert!(threads <= 20 + 10 * cores.get(), "{threads} threads");

    editor.burst(|editor| uris.iter().for_each(|uri| editor.close(uri)));
    editor.open("untitled:next", SMALL);
    assert!(editor.diagnostics("untitled:next").iter().any(|it| it["code"] == "missing-is-a"));
}
