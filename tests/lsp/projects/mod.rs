//! The server on OWL and OBO files, with their imports and their table.

mod files;
mod ids;
mod spelling;
mod walk;

use std::fs;
use std::path::Path;

use alc_test_client::Editor;
use serde_json::{Value, json};
use tempfile::TempDir;

use crate::support::{CONTENT_MODIFIED, alc};

const FORMATS: [&str; 6] = ["obo", "ofn", "omn", "ttl", "owx", "owl"];
const BREW: &str = "brew-edit.owl";
const CROPS: &str = "imports/crops.obo";
const TABLE: &str = "is-a.tsv";

/// A folder of files, and an editor on it.
struct Folder {
    editor: Editor,
    root: TempDir,
}

fn fixture(name: &str) -> String {
    fs::read_to_string(Path::new(env!("CARGO_MANIFEST_DIR")).join("../../tests/owl").join(name))
        .unwrap()
}

impl Folder {
    fn new() -> Folder {
        Folder { editor: Editor::start(alc()), root: tempfile::tempdir().unwrap() }
    }

    /// The example repository, without its table.
    fn brewery() -> Folder {
        let folder = Folder::new();
        for name in [BREW, CROPS, "catalog-v001.xml"] {
            folder.write(name, &fixture(&format!("repository/{name}")));
        }
        folder
    }

    /// `garden.FORMAT`, which imports the crops and has a table.
    fn garden(format: &str) -> Folder {
        const OWN: &str = "http://purl.obolibrary.org/obo/grd.owl";
        const IMPORT: &str = "http://purl.obolibrary.org/obo/brew/imports/crop_import.owl";
        let mut text = fixture(&format!("formats/garden.{format}"));
        let after = |needle: &str| text.find(needle).unwrap() + needle.len();
        let (at, import) = match format {
            "obo" => (after("ontology: grd\n"), format!("import: {IMPORT}\n")),
            "ofn" => (after("grd.owl>\n"), format!("Import(<{IMPORT}>)\n")),
            "omn" => (after("grd.owl>\n"), format!("Import: <{IMPORT}>\n")),
            "ttl" => (text.len(), format!("\n<{OWN}> owl:imports <{IMPORT}> .\n")),
            "owx" => (text.rfind("</").unwrap(), format!("  <Import>{IMPORT}</Import>\n")),
            _ => {
                let imports = format!("<owl:imports rdf:resource=\"{IMPORT}\"/>");
                let ontology =
                    format!("  <rdf:Description rdf:about=\"{OWN}\">{imports}</rdf:Description>\n");
                (text.rfind("</").unwrap(), ontology)
            }
        };
        text.insert_str(at, &import);
        let folder = Folder::brewery();
        folder.write(&format!("garden.{format}"), &text);
        folder.write(
            "alc.toml",
            &format!("ontology = \"garden.{format}\"\ndecisions = \"{TABLE}\"\n"),
        );
        let rows = "GRD:2\tCROP:0000001\tmissing\nrye\tgrain\tmissing\nGRD:6\tplant\twrong\n";
        folder.write(TABLE, &format!("child\tparent\tstatus\n{rows}"));
        folder
    }

    fn write(&self, name: &str, text: &str) {
        let path = self.root.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
    }

    fn stored(&self, name: &str) -> String {
        fs::read_to_string(self.root.path().join(name)).unwrap()
    }

    fn uri(&self, name: &str) -> String {
        let path = self.root.path().join(name).display().to_string().replace('\\', "/");
        format!("file:///{}", path.trim_start_matches('/'))
    }

    fn open(&mut self, name: &str) {
        self.editor.open_as(&self.uri(name), "plaintext", &self.stored(name));
    }

    fn text(&self, name: &str) -> String {
        self.editor.buffer(&self.uri(name)).text.to_string()
    }

    fn replace(&mut self, name: &str, old: &str, new: &str) {
        let uri = self.uri(name);
        self.editor.edit(&uri, &[(self.editor.buffer(&uri).find(old), new)]);
    }

    /// Asks again for as long as the server says that the text has changed.
    fn request(&mut self, method: &str, params: Value) -> Result<Value, Value> {
        loop {
            match self.editor.try_request(method, params.clone()) {
                Err(error) if error["code"] == CONTENT_MODIFIED => {}
                reply => return reply,
            }
        }
    }

    fn ask(&mut self, name: &str, method: &str, mut params: Value) -> Result<Value, Value> {
        params["uri"] = json!(self.uri(name));
        self.request(method, params)
    }

    fn ask_at(&mut self, name: &str, method: &str, at: usize) -> Value {
        self.request(&format!("textDocument/{method}"), self.editor.place(&self.uri(name), at))
            .unwrap()
    }

    fn execute(&mut self, name: &str, command: &str, mut fields: Value) -> Result<Value, Value> {
        fields["uri"] = json!(self.uri(name));
        self.request("workspace/executeCommand", json!({"command": command, "arguments": [fields]}))
    }

    /// Those of the project as it is now: they come before an overview does.
    fn diagnostics(&mut self, name: &str) -> Vec<Value> {
        _ = self.ask(name, "alc/overview", json!({}));
        self.editor.buffer(&self.uri(name)).diagnostics.clone().unwrap_or_default()
    }

    /// The bytes under each diagnostic with this code.
    fn flagged(&mut self, name: &str, code: &str) -> Vec<std::ops::Range<usize>> {
        let all = self.diagnostics(name);
        let buffer = self.editor.buffer(&self.uri(name));
        all.iter().filter(|it| it["code"] == code).map(|it| buffer.bytes(&it["range"])).collect()
    }

    fn flagged_texts(&mut self, name: &str, code: &str) -> Vec<String> {
        let text = self.text(name);
        self.flagged(name, code).into_iter().map(|bytes| text[bytes].to_owned()).collect()
    }
}
