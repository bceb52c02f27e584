//! After any edits, the server says what a fresh one would.

use alc_test_client::{Editor, random_offset};
use fastrand::Rng;
use serde_json::json;

use super::{CROPS, FORMATS, Folder, TABLE};
use crate::support::{alc, relation};

const TYPED: [&str; 10] = ["(", ")", "\"", "<", ">", " ", "\n", "\t", "1", "𝔸"];

fn random_edit(editor: &mut Editor, uri: &str, rng: &mut Rng) {
    if rng.u8(..100) < 45 && editor.undo(uri) {
        return;
    }
    let text = editor.buffer(uri).text.clone();
    let (at, other) = (random_offset(&text, rng), random_offset(&text, rng));
    let line = |byte| {
        text.line_to_byte(text.byte_to_line(byte))..text.line_to_byte(text.byte_to_line(byte) + 1)
    };
    let (bytes, new) = match rng.u8(..3) {
        0 => (line(at), String::new()),
        1 => (line(at).start..line(at).start, text.byte_slice(line(other)).to_string()),
        _ => (at..at, TYPED[rng.usize(..TYPED.len())].to_owned()),
    };
    editor.edit(uri, &[(bytes, &new)]);
}

/// Runs a repair or a mark, sometimes with an edit right behind it. Gives how many edits came.
fn race(folder: &mut Folder, uris: &[String; 3], rng: &mut Rng) -> usize {
    let (sub, sup) = (format!("GRD:{}", rng.u8(1..8)), format!("GRD:{}", rng.u8(1..8)));
    let (command, target, mut fields) = match rng.bool() {
        true => ("alc.repair", &uris[0], json!({"relations": [relation("tree", "crop")]})),
        false => {
            ("alc.mark", &uris[1], json!({"relation": relation(&sub, &sup), "mark": "missing"}))
        }
    };
    fields["uri"] = json!(uris[rng.usize(..2)]);
    let editor = &mut folder.editor;
    let version = editor.buffer(target).version;
    let id =
        editor.ask("workspace/executeCommand", json!({"command": command, "arguments": [fields]}));
    if rng.u8(..3) == 0 {
        random_edit(editor, target, rng);
    }
    let now = editor.buffer(target).version;
    _ = editor.reply(id);
    for edited in &editor.edited {
        // A mark is written for the table as it is by then.
        let is_own =
            edited["version"] == version || command == "alc.mark" && edited["version"] == now;
        assert!(edited["uri"] == *target && is_own, "{edited} for {command} at {version}");
    }
    std::mem::take(&mut editor.edited).len()
}

#[test]
fn a_walk_over_ontology_import_and_table_ends_with_a_fresh_servers_diagnostics() {
    let seeds = std::env::var("ALC_TEST_SEEDS").map_or(2, |seeds| seeds.parse().unwrap());
    let (mut edits, mut findings) = (0, 0);
    for (format, seed) in FORMATS.into_iter().flat_map(|it| (0..seeds).map(move |seed| (it, seed)))
    {
        let (mut folder, mut rng) = (Folder::garden(format), Rng::with_seed(seed));
        let own = format!("garden.{format}");
        let names = [own.as_str(), TABLE, CROPS];
        let uris = names.map(|name| folder.uri(name));
        names.into_iter().for_each(|name| folder.open(name));
        for _ in 0..3 {
            for _ in 0..12 {
                match rng.usize(..7) {
                    0 => edits += race(&mut folder, &uris, &mut rng),
                    1 => drop(folder.diagnostics(TABLE)),
                    other => random_edit(&mut folder.editor, &uris[other % 3], &mut rng),
                }
            }
            let (walked, texts) =
                (names.map(|it| folder.diagnostics(it)), names.map(|it| folder.text(it)));
            let walker = std::mem::replace(&mut folder.editor, Editor::start(alc()));
            uris.iter()
                .zip(&texts)
                .rev()
                .for_each(|(uri, text)| folder.editor.open_as(uri, "plaintext", text));
            _ = folder.diagnostics(TABLE);
            assert_eq!(
                walked,
                names.map(|it| folder.diagnostics(it)),
                "{format}, seed {seed}: {texts:#?}"
            );
            findings += walked[1].iter().filter(|it| it["code"] == "missing-is-a").count();
            folder.editor = walker;
        }
    }
    assert!(edits > 0 && findings > 0, "the walks have reached nothing");
}
