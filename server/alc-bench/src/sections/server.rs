//! How long a user of the language server waits, from the client's send to the client's receipt.

use std::ops::Range;
use std::time::Instant;

use alc_syntax::{SourceFile, spell};
use alc_test_client::Editor;
use anyhow::{Context, Result, ensure};
use fastrand::Rng;
use serde_json::{Value, json};

use crate::bench::Bench;
use crate::cases::{Knockout, Relation, spelled, told};
use crate::process::{Cost, memory_mib};
use crate::table::{head, in_k, quantile, row, time};

const URI: &str = "file:///benchmark.alc";

#[derive(Clone, Copy, Debug)]
enum Edit {
    Comment,
    SyntaxError,
    NewConcept,
    DeleteAnywhere,
    DeleteNearAnnotation,
    NewChildOfAnnotation,
    MarkWrong,
    QuickFix,
}

const EDITS: [(Edit, &str); 8] = [
    (Edit::Comment, "a comment"),
    (Edit::SyntaxError, "a statement broken"),
    (Edit::NewConcept, "a new concept, anywhere"),
    (Edit::DeleteAnywhere, "an is-a deleted, anywhere"),
    (Edit::DeleteNearAnnotation, "an is-a of an annotation's concept deleted"),
    (Edit::NewChildOfAnnotation, "a new child of an annotation's parent"),
    (Edit::MarkWrong, "a `@wrong` mark"),
    (Edit::QuickFix, "the first quick fix"),
];

/// Every edit is undone, so places in the first text stay valid.
struct Session {
    editor: Editor,
    rng: Rng,
    relations: Vec<(Relation, Range<usize>)>,
    samples: Vec<(String, f64)>,
}

pub(crate) fn run(bench: &Bench) -> Result<()> {
    let ontology = bench.served()?;
    let konclude = bench.konclude(ontology)?;
    let knockout = Knockout::of(bench, ontology)?;
    let text = knockout.annotated();
    bench.write(&format!("{}-annotated.alc", ontology.name), &text)?;
    let file = SourceFile::parse(&text);
    let relations = file.items().filter_map(|it| Some((told(it)?, it.code_span()?))).collect();
    let (editor, rng) = (Editor::start(&bench.alc), Rng::with_seed(bench.options.seed));
    let mut session = Session { editor, rng, relations, samples: Vec::new() };
    let is_usable = !knockout.missing.is_empty() && !session.relations.is_empty();
    ensure!(is_usable, "{} has too few told is-a relations", ontology.name);

    let start = Instant::now();
    session.editor.open(URI, &text);
    session.editor.early_diagnostics(URI);
    session.record("Open → syntax diagnostics", start);
    session.editor.diagnostics(URI);
    session.record("Open → repairs", start);
    session.editor.final_diagnostics(URI);
    session.record("Open → idle", start);
    for missing in knockout.missing.iter().step_by(bench.options.edit_every.get()) {
        let annotation = text.rfind(&spelled(missing)).context("the case has its annotation")?;
        session.ask_about(missing, annotation);
        for (edit, name) in EDITS {
            let (bytes, new) = session.choose(edit, missing, annotation)?;
            session.timed_edit(name, |editor| match &new {
                Value::String(new) => editor.edit(URI, &[(bytes, new)]),
                fix => editor.run(fix),
            });
            session.timed_edit(name, |editor| assert!(editor.undo(URI)));
            session.timed(
                "Quick fixes, right after an edit",
                "textDocument/codeAction",
                annotation,
            );
            session.browse("after reasoning");
        }
        let (bytes, _) = session.choose(Edit::DeleteNearAnnotation, missing, annotation)?;
        let start = Instant::now();
        session.editor.edit(URI, &[(bytes.clone(), "")]);
        session.editor.await_second_answer(URI);
        session.record("Edit near an annotation → all searched again", start);
        let moved = annotation - bytes.len();
        session.timed("Quick fixes, after that search", "textDocument/codeAction", moved);
        session.editor.final_diagnostics(URI);
        session.record("Edit near an annotation → idle", start);
        session.editor.undo(URI);
        for _ in 0..4 {
            session.editor.edit(URI, &[(bytes.start..bytes.start, "# ")]);
            session.browse("while reasoning");
            session.editor.diagnostics(URI);
            session.editor.undo(URI);
        }
        session.editor.diagnostics(URI);
    }
    let peak = memory_mib(session.editor.connection.process_id(), "VmHWM")?;
    let title =
        format!("The server on {} with {} annotations", ontology.name, knockout.missing.len());
    report(&title, session.samples, konclude);
    println!("\nThe server's peak memory was {peak:.0} MiB.");
    Ok(())
}

impl Session {
    fn record(&mut self, what: &str, start: Instant) {
        self.samples.push((what.into(), start.elapsed().as_secs_f64()));
    }

    fn timed_request(&mut self, what: &str, method: &str, params: Value) -> Value {
        let start = Instant::now();
        let result = self.editor.request(method, params);
        self.record(what, start);
        result
    }

    fn timed(&mut self, what: &str, method: &str, at: usize) -> Value {
        self.timed_request(what, method, self.editor.place(URI, at))
    }

    fn timed_edit(&mut self, name: &str, edit: impl FnOnce(&mut Editor)) {
        let start = Instant::now();
        edit(&mut self.editor);
        self.editor.early_diagnostics(URI);
        self.record("Edit → syntax diagnostics", start);
        self.editor.diagnostics(URI);
        self.record("Edit → confirmed repairs", start);
        self.record(&format!("Edit → confirmed repairs: {name}"), start);
    }

    fn anywhere(&mut self) -> (Relation, Range<usize>) {
        self.relations[self.rng.usize(..self.relations.len())].clone()
    }

    /// The bytes to replace, and their new text or else a code action.
    fn choose(
        &mut self,
        edit: Edit,
        missing: &Relation,
        annotation: usize,
    ) -> Result<(Range<usize>, Value)> {
        let ((sub, sup), bytes) = self.anywhere();
        let before = |line: String| (bytes.start..bytes.start, json!(line + "\n"));
        Ok(match edit {
            Edit::Comment => before("# to do".into()),
            Edit::SyntaxError => (bytes.end..bytes.end, json!(" ⊓ ∃)")),
            Edit::NewConcept => before(format!("'a new concept' ⊑ {}", spell(&sub))),
            Edit::DeleteAnywhere => (bytes, json!("")),
            Edit::DeleteNearAnnotation => {
                let is_near = |name: &String| *name == missing.0 || *name == missing.1;
                let near =
                    self.relations.iter().filter(|((sub, sup), _)| is_near(sub) || is_near(sup));
                let near = self.rng.choice(near.collect::<Vec<_>>());
                (near.map_or(bytes, |(_, bytes)| bytes.clone()), json!(""))
            }
            Edit::NewChildOfAnnotation => {
                before(format!("'a new concept' ⊑ {}", spell(&missing.1)))
            }
            Edit::MarkWrong => before(format!("# @wrong {}", spelled(&(missing.0.clone(), sup)))),
            Edit::QuickFix => {
                let place = self.editor.place(URI, annotation);
                let fix = self.editor.request("textDocument/codeAction", place)[0].take();
                ensure!(fix["edit"].is_object(), "no quick fix for {}", spelled(missing));
                (0..0, fix)
            }
        })
    }

    /// Each question is asked once, so that no cache of answers helps.
    fn ask_about(&mut self, (sub, sup): &Relation, annotation: usize) {
        let relation = json!({"sub": sub, "sup": sup});
        let about = json!({"uri": URI, "relation": relation, "relations": [relation]});
        self.timed_request("Explanation of a missing relation", "alc/explain", about.clone());
        self.timed_request("Preview", "alc/preview", about.clone());
        self.timed_request("Source and Target", "alc/sourceTarget", about);
        self.timed("Hover on an annotation", "textDocument/hover", annotation);
        let ((sub, parent), _) = self.anywhere();
        let above = self.relations.iter().find(|((sub, _), _)| *sub == parent);
        let sup = above.map_or(&parent, |((_, grandparent), _)| grandparent);
        let about = json!({"uri": URI, "relation": {"sub": sub, "sup": sup}});
        self.timed_request("Explanation of an entailment", "alc/explain", about);
    }

    /// One request of each kind, in a random order, each on the first letters of a random name.
    fn browse(&mut self, when: &str) {
        let mut kinds = ["completion", "hover", "definition"];
        self.rng.shuffle(&mut kinds);
        for kind in kinds {
            let start = self.anywhere().1.start;
            let text = &self.editor.buffer(URI).text;
            let at = text.char_to_byte(text.byte_to_char(start) + self.rng.usize(2..6));
            self.timed(&format!("Request for {kind}, {when}"), &format!("textDocument/{kind}"), at);
        }
    }
}

pub(super) fn report(title: &str, mut samples: Vec<(String, f64)>, konclude: Option<Cost>) {
    head(title, &["What", "Samples", "Median", "In K", "p95", "In K"]);
    samples.sort_by(|a, b| a.0.cmp(&b.0));
    for samples in samples.chunk_by(|a, b| a.0 == b.0) {
        let [median, p95] = [0.5, 0.95].map(|share| quantile(samples.iter().map(|it| it.1), share));
        let count = samples.len().to_string();
        let cells = [count, time(median), in_k(median, konclude), time(p95), in_k(p95, konclude)];
        row(&samples[0].0, &cells);
    }
}
