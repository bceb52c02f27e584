//! The server's text stays the client's, however the client words its changes.

use alc_test_client::{Editor, capabilities, random_edit};
use serde_json::{Value, json};

use crate::support::*;

fn start(encoding: &str) -> Editor {
    let mut capabilities = capabilities();
    capabilities["general"] = json!({"positionEncodings": [encoding]});
    let editor = Editor::start_with(alc(), json!({"capabilities": capabilities}));
    assert_eq!(editor.offered["positionEncoding"], encoding);
    editor
}

fn change(from: (u64, u64), to: (u64, u64), text: &str) -> Value {
    let position = |(line, character)| json!({"line": line, "character": character});
    json!({"range": {"start": position(from), "end": position(to)}, "text": text})
}

#[track_caller]
fn assert_as_fresh(editor: &mut Editor) {
    let text = text(editor);
    assert_eq!(editor.final_diagnostics(URI), open(&text).final_diagnostics(URI), "in\n{text}");
}

#[test]
fn edits_are_well_placed_in_both_encodings_with_any_line_ends() {
    for encoding in ["utf-8", "utf-16"] {
        for end in ["\n", "\r\n", "\r"] {
            let mut editor = start(encoding);
            let first = "\u{feff}# \u{c}\u{2028}\u{85}🍕";
            editor.open(URI, &[first, "𝔸\u{a0}⊑\t心", "B ⊑ 心", "# @missing 𝔸 ⊑ 𝔹"].join(end));
            assert_eq!(flagged(&mut editor, "unknown-name"), ["𝔹"]);
            replace(&mut editor, "𝔹", "B");
            let actions = ask_at(&mut editor, "codeAction", "@missing");
            editor.run(&actions[0]);
            assert!(text(&editor).starts_with(&format!("{first}{end}𝔸\u{a0}⊑\tB ⊓ 心{end}")));
            assert_eq!(editor.diagnostics(URI), [] as [Value; 0]);
        }
    }
}

#[test]
fn positions_past_the_end_mean_the_end() {
    let mut editor = open("A ⊑ C\r\nB ⊑ C");
    let far = 9_007_199_254_740_991;
    let changes =
        [change((0, 99), (0, far), " ⊓ D"), change((7, 0), (far, far), "\n# @missing A ⊑ B")];
    editor.edit_raw(URI, json!(changes), "A ⊑ C ⊓ D\r\nB ⊑ C\n# @missing A ⊑ B");
    assert_as_fresh(&mut editor);
    let mut place = at(&editor, "A");
    place["position"] = json!({"line": 99, "character": 99});
    editor.request("textDocument/hover", place);
}

#[test]
fn a_batch_may_mix_whole_texts_and_ranges() {
    let mut editor = open(PIZZA);
    let changes =
        json!([{"text": SMALL}, change((0, 0), (0, 2), "A"), change((2, 11), (2, 13), "A")]);
    editor.edit_raw(URI, changes, &SMALL.replace('𝔸', "A"));
    assert_eq!(flagged(&mut editor, "missing-is-a").len(), 1);
    assert_as_fresh(&mut editor);
    editor.edit_raw(URI, json!([]), &text(&editor));
    assert_as_fresh(&mut editor);
}

#[test]
fn half_a_surrogate_pair_keeps_its_place() {
    let mut editor = open("");
    let params = json!({"textDocument": {"uri": URI, "version": 1}, "contentChanges": [{"text": "'HALF' ⊑ )"}]});
    let message = json!({"jsonrpc": "2.0", "method": "textDocument/didChange", "params": params});
    editor.connection.send_frame(&message.to_string().replace("HALF", r"\ud835"));
    editor.edit_raw(URI, json!([change((0, 1), (0, 2), "𝔸")]), "'𝔸' ⊑ )");
    assert_eq!(flagged(&mut editor, "syntax"), [")"]);
}

#[test]
fn after_an_unreadable_change_no_edit_is_offered_until_the_file_is_reopened() {
    let mut editor = open(SMALL);
    editor.edit_raw(
        URI,
        json!([{"range": "first line", "text": ""}]),
        "B ⊑ Top\n# @missing 𝔸 ⊑ B\n",
    );
    replace(&mut editor, "Top", "𝔸");
    let warning = editor.take("window/showMessage");
    assert!(warning["params"]["message"].as_str().unwrap().contains("open it again"));
    assert_eq!(
        error_code(editor.try_request("textDocument/codeAction", at(&editor, "@"))),
        REFUSED
    );
    editor.open(URI, SMALL);
    assert_eq!(flagged(&mut editor, "missing-is-a").len(), 1);
}

#[test]
fn many_documents_with_odd_addresses_stay_apart_and_keep_their_spelling() {
    let mut editor = Editor::start(alc());
    let odd = [
        "untitled:Untitled-1",
        "file:///c%3A/my%20f%C3%BCr/a%23b.alc",
        "vscode-remote://ssh%2Bx/a",
        // A URL parser changes these, makes one of two, or refuses them.
        "file://",
        "file:///",
        "file:/a/../0.alc",
        "FILE://localhost/my für.alc",
        r#"file:///C:\a\"b".alc"#,
        "file://a b/c",
        "no scheme",
    ];
    let uris = odd.map(String::from).into_iter().chain((0..60).map(|n| format!("file:///{n}.alc")));
    let uris: Vec<_> = uris.collect();
    for (index, uri) in uris.iter().enumerate() {
        editor.open(uri, &SMALL.replace('B', &format!("B{index}")));
    }
    for (index, uri) in uris.iter().enumerate() {
        let mut place = editor.place(uri, editor.buffer(uri).find("𝔸").start);
        assert_eq!(editor.request("textDocument/definition", place.clone())[0]["uri"], **uri);
        let root = editor.request("textDocument/prepareTypeHierarchy", place)[0].take();
        let parents = editor.request("typeHierarchy/supertypes", json!({"item": root}));
        assert_eq!(parents[0]["uri"], **uri);
        let lens = editor.request("textDocument/codeLens", editor.place(uri, 0))[0].take();
        let choices = editor.request("alc/choices", lens["command"]["arguments"][0].clone());
        assert_eq!(choices["choices"][0]["arguments"][0]["uri"], **uri);
        place = editor.place(uri, editor.buffer(uri).find("@missing").start);
        place["context"]["diagnostics"] = json!(editor.diagnostics(uri));
        let actions = editor.request("textDocument/codeAction", place);
        assert_eq!(actions[0]["diagnostics"][0]["relatedInformation"][0]["location"]["uri"], **uri);
        editor.run(&actions[0]);
        assert!(editor.buffer(uri).text.to_string().starts_with(&format!("𝔸 ⊑ B{index} ⊓ Top")));
        assert_eq!(editor.diagnostics(uri), [] as [Value; 0]);
    }
}

#[test]
fn closing_clears_the_diagnostics_and_reopening_starts_afresh() {
    let mut editor = open(PIZZA);
    editor.diagnostics(URI);
    editor.close(URI);
    assert_eq!(editor.take("textDocument/publishDiagnostics")["params"]["diagnostics"], json!([]));
    editor.open(URI, SMALL);
    assert_as_fresh(&mut editor);
}

#[test]
fn after_a_random_walk_of_edits_the_server_says_what_a_fresh_one_says() {
    let mut rng = fastrand::Rng::with_seed(1);
    for _ in 0..6 {
        let mut editor = open(PIZZA);
        for _ in 0..20 {
            // Some edits interrupt reasoning, and some build on its results.
            for _ in 0..rng.usize(1..4) {
                random_edit(&mut editor, URI, &mut rng);
            }
            assert_as_fresh(&mut editor);
        }
        let [walked, fresh] = [open(&text(&editor)), editor]
            .map(|mut editor| view(&mut editor, "alc/overview", json!({}))["missing"].take());
        assert_eq!(walked, fresh);
    }
}
