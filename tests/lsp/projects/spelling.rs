//! A project as VS Code has it on Windows: `file:///c%3A/…`, and CRLF.

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, utf8_percent_encode};
use serde_json::json;

use super::{BREW, CROPS, Folder, fixture};
use crate::support::titled;

const PLACE: &str = "für mich #1 (100%)";

/// With the drive letter in lower case, and its colon escaped like all else.
fn as_in_vs_code(folder: &Folder, name: &str) -> String {
    const ESCAPED: &AsciiSet =
        &NON_ALPHANUMERIC.remove(b'/').remove(b'.').remove(b'-').remove(b'_');
    let mut path =
        folder.root.path().join(PLACE).join(name).display().to_string().replace('\\', "/");
    path[..1].make_ascii_lowercase();
    format!("file:///{}", utf8_percent_encode(path.trim_start_matches('/'), ESCAPED))
}

#[test]
fn buffers_are_found_and_edited_under_the_clients_own_uris() {
    let mut folder = Folder::new();
    let crlf = |name| fixture(&format!("repository/{name}")).replace('\n', "\r\n");
    let settings = "ontology = \"brew-edit.owl\"\r\ndecisions = \"is-a.tsv\"\r\n";
    let rows = "malt drying\tgrain drying\tmissing\r\nrye\tgrain\tmissing\r\n";
    for (name, text) in [("alc.toml", settings), ("is-a.tsv", rows)] {
        folder.write(&format!("{PLACE}/{name}"), text);
    }
    for name in [BREW, CROPS, "catalog-v001.xml"] {
        folder.write(&format!("{PLACE}/{name}"), &crlf(name));
    }
    let [brew, crops] = [BREW, CROPS].map(|name| as_in_vs_code(&folder, name));
    let missing = |folder: &mut Folder| {
        folder.request("alc/overview", json!({"uri": brew})).unwrap();
        let all = [&brew, &crops].map(|uri| folder.editor.buffer(uri).diagnostics.clone());
        all.map(|it| it.iter().flatten().filter(|it| it["code"] == "missing-is-a").count())
    };
    folder.editor.open_as(&brew, "plaintext", &crlf(BREW));
    folder.editor.open_as(&crops, "plaintext", &crlf(CROPS));
    assert_eq!(missing(&mut folder), [2, 1]);

    let rye = folder.editor.buffer(&crops).find("name: rye\r\n");
    folder.editor.edit(&crops, &[(rye, "name: rye\r\nis_a: CROP:0000002\r\n")]);
    assert_eq!(missing(&mut folder), [1, 0]);

    let buffer = folder.editor.buffer(&brew);
    let found = buffer.diagnostics.iter().flatten().find(|it| it["code"] == "missing-is-a");
    let place = folder.editor.place(&brew, buffer.bytes(&found.unwrap()["range"]).start);
    let actions = folder.request("textDocument/codeAction", place).unwrap();
    folder.editor.run(&titled(&actions, &["Add 'malted grain' SubClassOf grain"]));
    assert_eq!(missing(&mut folder), [0, 0]);
    let edited = folder.editor.buffer(&brew).text.to_string();
    assert_eq!(edited.replace("SubClassOf(obo:BREW_0000003 obo:CROP_0000002)\r\n", ""), crlf(BREW));
}
