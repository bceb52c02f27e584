//! Ids made readable, in each format.

use serde_json::json;

use super::{BREW, CROPS, FORMATS, Folder, TABLE};
use crate::support::{list, strings};

#[test]
fn an_id_has_its_label_hover_places_and_hierarchy_in_each_format() {
    for format in FORMATS {
        let (mut folder, name) = (Folder::garden(format), format!("garden.{format}"));
        folder.open(&name);
        let (uri, oak) = (folder.uri(&name), folder.flagged(&name, "wrong-is-a")[0].clone());
        let hover = folder.ask_at(&name, "hover", oak.start)["contents"]["value"].to_string();
        for said in ["**oak**", "Told parents", "`tree`", "`forest plant`", "rooted in"] {
            assert!(hover.contains(said), "{format}: {hover}");
        }
        let definition = folder.ask_at(&name, "definition", oak.start);
        assert_eq!(folder.editor.buffer(&uri).bytes(&definition[0]["range"]), oak, "{format}");
        let references = folder.ask_at(&name, "references", oak.start);
        assert!(strings(&references, "uri").contains(&&*folder.uri(TABLE)), "{format}");

        let item = folder.ask_at(&name, "prepareTypeHierarchy", oak.start)[0].take();
        let parents = folder.request("typeHierarchy/supertypes", json!({"item": item})).unwrap();
        assert!(strings(&parents, "name").contains(&"forest plant"), "{format}");
        assert!(strings(&folder.ask_at(&name, "documentSymbol", 0), "name").contains(&"oak"));

        let mut all = folder.editor.place(&uri, 0);
        all["range"] = folder.editor.buffer(&uri).range(0..folder.text(&name).len());
        let hints = folder.request("textDocument/inlayHint", all).unwrap();
        // OBO names each parent in a comment.
        assert_eq!(
            strings(&hints, "label").contains(&"plant"),
            format != "obo",
            "{format}: {hints}"
        );

        // The id gives way to words of a synonym, and comes back as a completion.
        folder.editor.edit(&uri, &[(oak.clone(), "woody pl")]);
        let found = folder.ask_at(&name, "completion", oak.start + "woody pl".len());
        let edit = &found["items"][0]["textEdit"];
        assert_eq!(
            folder.editor.buffer(&uri).slice(&edit["range"]),
            "woody pl",
            "{format}: {found}"
        );
        folder.editor.apply_text_edits(&uri, &json!([edit]));
        assert_eq!(folder.flagged(&name, "syntax"), [], "{format}");
        let hover = folder.ask_at(&name, "hover", oak.start + 1)["contents"]["value"].to_string();
        assert!(hover.contains("** GRD:2"), "{format}: {hover}");
    }
}

#[test]
fn terms_are_found_across_files_by_label_and_at_the_cursor() {
    let mut folder = Folder::brewery();
    folder.open(BREW);
    let at = folder.text(BREW).find("obo:CROP_0000004)))").unwrap();
    assert_eq!(folder.ask_at(BREW, "definition", at)[0]["uri"], folder.uri(CROPS));
    let symbols = folder.request("workspace/symbol", json!({"query": "barl"})).unwrap();
    assert_eq!(symbols[0]["location"]["uri"], folder.uri(CROPS));
    let terms = folder.ask(BREW, "alc/terms", json!({"query": "grain dr"})).unwrap();
    assert_eq!(terms["terms"][0]["id"], "BREW:0000002");

    let line = folder.text(BREW).find("EquivalentClasses(obo:BREW_0000005").unwrap();
    let position = folder.editor.buffer(&folder.uri(BREW)).position(line);
    let term = folder.ask(BREW, "alc/term", json!({"position": position})).unwrap();
    assert_eq!(term["term"]["name"], "rye drying");
    assert_eq!(strings(&term["ancestors"], "name"), ["drying"]);
    // What is whole already opens no list, which would swallow the next Enter.
    assert!(
        list(&folder.ask_at(BREW, "completion", at + "obo:CROP_0000004".len())["items"]).is_empty()
    );
}
