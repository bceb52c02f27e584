//! Diagnostics for programs: JSON, GitHub's workflow commands and SARIF 2.1.0.

use std::collections::BTreeSet;

use alc_ide::{Diagnostic, Severity};
use alc_project::{Origin, Project};
use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, utf8_percent_encode};
use serde::Serialize;
use serde_json::{Value, json};

use super::safe;

#[derive(Serialize)]
pub(crate) struct Finding {
    code: &'static str,
    severity: Severity,
    #[serde(flatten)]
    own: Message,
    related: Vec<Message>,
}

#[derive(Serialize)]
struct Message {
    message: String,
    file: String,
    /// An argument has none.
    #[serde(flatten)]
    region: Option<Region>,
}

/// Lines and characters count from 1, and the end is one past the last character.
#[derive(Clone, Copy, Serialize)]
struct Region {
    line: usize,
    column: usize,
    end_line: usize,
    end_column: usize,
}

impl Finding {
    pub(crate) fn new(diagnostic: &Diagnostic, project: &Project) -> Finding {
        Finding {
            code: diagnostic.code.as_str(),
            severity: diagnostic.code.severity(),
            own: Message::new(&diagnostic.message, diagnostic.origin.as_ref(), project),
            related: diagnostic
                .related
                .iter()
                .map(|other| Message::new(&other.message, Some(&other.origin), project))
                .collect(),
        }
    }

    pub(crate) fn github(&self) -> String {
        let data = |text: &str| safe(text).replace('%', "%25");
        let level = match self.severity {
            Severity::Error => "error",
            Severity::Warning => "warning",
            Severity::Information | Severity::Hint => "notice",
        };
        let file = data(&from_workspace(&self.own.file)).replace(':', "%3A").replace(',', "%2C");
        let region = self.own.region.map_or(
            String::new(),
            |Region { line, column, end_line, end_column }| {
                // GitHub takes columns only within one line.
                let columns = if line == end_line {
                    format!(",col={column},endColumn={end_column}")
                } else {
                    String::new()
                };
                format!(",line={line},endLine={end_line}{columns}")
            },
        );
        format!(
            "::{level} file={file}{region},title=alc {}::{}\n",
            self.code,
            data(&self.own.message)
        )
    }

    fn sarif(&self) -> Value {
        let level = match self.severity {
            Severity::Error => "error",
            Severity::Warning => "warning",
            Severity::Information | Severity::Hint => "note",
        };
        let related = self.related.iter().enumerate().map(
            |(id, other)| json!({"id": id, "physicalLocation": other.sarif_location(), "message": other.sarif_text()}),
        );
        json!({
            "ruleId": self.code,
            "level": level,
            "message": self.own.sarif_text(),
            "locations": [{"physicalLocation": self.own.sarif_location()}],
            "relatedLocations": related.collect::<Vec<_>>(),
        })
    }
}

/// GitHub finds a file by its path from the top of the checkout, wherever the step has gone.
fn from_workspace(file: &str) -> String {
    let inside = || {
        let workspace = dunce::canonicalize(std::env::var_os("GITHUB_WORKSPACE")?).ok()?;
        Some(dunce::canonicalize(file).ok()?.strip_prefix(workspace).ok()?.display().to_string())
    };
    inside().as_deref().unwrap_or(file).replace(std::path::MAIN_SEPARATOR, "/")
}

impl Message {
    fn new(message: &str, origin: Option<&Origin>, project: &Project) -> Message {
        let message = message.to_owned();
        let Some(Origin { file, span }) = origin else {
            return Message { message, file: "<arguments>".to_owned(), region: None };
        };
        let file = project.file(*file);
        let [start, end] = [span.start, span.end].map(|offset| file.position(offset));
        let region = Region {
            line: start.line + 1,
            column: start.column + 1,
            end_line: end.line + 1,
            end_column: end.column + 1,
        };
        Message { message, file: file.path().display().to_string(), region: Some(region) }
    }

    /// SARIF reads `{0}` as a placeholder and `[text](1)` as a link. Viewers differ on escaped
    /// brackets, so those are escaped only where they could make one.
    fn sarif_text(&self) -> Value {
        let mut text = self.message.replace('{', "{{").replace('}', "}}");
        if text.contains("](") {
            text = text.replace('\\', r"\\").replace('[', r"\[").replace(']', r"\]");
        }
        json!({"text": text})
    }

    fn sarif_location(&self) -> Value {
        const ESCAPED: &AsciiSet =
            &NON_ALPHANUMERIC.remove(b'/').remove(b'.').remove(b'-').remove(b'_');
        let path = self.file.replace(std::path::MAIN_SEPARATOR, "/");
        let mut location =
            json!({"artifactLocation": {"uri": utf8_percent_encode(&path, ESCAPED).to_string()}});
        if let Some(Region { line, column, end_line, end_column }) = self.region {
            location["region"] = json!({"startLine": line, "startColumn": column, "endLine": end_line, "endColumn": end_column});
        }
        location
    }
}

pub(crate) fn sarif(findings: &[Finding]) -> Value {
    let codes: BTreeSet<_> = findings.iter().map(|finding| finding.code).collect();
    let rules: Vec<_> = codes.iter().map(|code| json!({"id": code})).collect();
    json!({
        "$schema": "https://json.schemastore.org/sarif-2.1.0.json",
        "version": "2.1.0",
        "runs": [{
            "tool": {"driver": {"name": "alc", "version": env!("CARGO_PKG_VERSION"), "rules": rules}},
            "columnKind": "unicodeCodePoints",
            "results": findings.iter().map(Finding::sarif).collect::<Vec<_>>(),
        }],
    })
}
