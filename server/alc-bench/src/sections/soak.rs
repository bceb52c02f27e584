//! A long session of random edits, requests and cancellations, after which nothing may be amiss.

use std::thread::sleep;
use std::time::Duration;

use alc_test_client::{Editor, random_edit, random_offset};
use anyhow::{Result, ensure};
use fastrand::Rng;
use serde_json::{Value, json};

use crate::bench::Bench;
use crate::cases::Knockout;
use crate::process::{cpu_seconds, memory_mib};
use crate::table::{head, row};

const URI: &str = "file:///soak.alc";
const REQUESTS: [&str; 6] =
    ["codeAction", "hover", "completion", "definition", "references", "codeLens"];
/// Edits mostly interrupt reasoning; after this many it may finish, and a quick fix is tried.
const BURST: usize = 50;
const IDLE: Duration = Duration::from_secs(3);
const CANCELLED: i64 = -32800;
const CONTENT_MODIFIED: i64 = -32801;

#[derive(Default)]
struct Tally {
    answered: usize,
    cancelled: usize,
    outdated: usize,
    fixes: usize,
}

pub(crate) fn run(bench: &Bench) -> Result<()> {
    let ontology = bench.served()?;
    let mut editor = Editor::start(&bench.alc);
    let server = editor.connection.process_id();
    editor.open(URI, &Knockout::of(bench, ontology)?.annotated());
    let (mut rng, mut tally) = (Rng::with_seed(bench.options.seed), Tally::default());
    let mut memory = Vec::new();
    let bursts = bench.options.soak_edits.div_ceil(BURST).max(4);
    for _ in 0..bursts {
        let asked: Vec<_> = (0..BURST).map(|_| step(&mut editor, &mut rng)).collect();
        for (id, version) in asked {
            check_reply(editor.reply(id), version, &mut tally)?;
        }
        tally.fixes += usize::from(try_quick_fix(&mut editor, &mut rng)?);
        editor.unhandled.clear();
        memory.push(memory_mib(server, "VmRSS")?);
    }

    let (last, text) = (editor.final_diagnostics(URI), editor.buffer(URI).text.to_string());
    bench.write("soaked.alc", &text)?;
    let mut fresh = Editor::start(&bench.alc);
    fresh.open(URI, &text);
    let expected = fresh.final_diagnostics(URI);
    let difference = last.iter().zip(&expected).find(|(ours, fresh)| ours != fresh);
    ensure!(last == expected, "a fresh server's diagnostics differ: {difference:?}");
    sleep(IDLE);
    let busy = cpu_seconds(server)?;
    sleep(IDLE);
    let idle = cpu_seconds(server)? - busy;

    head(&format!("Soak on {}", ontology.name), &["What", "Result"]);
    let Tally { answered, cancelled, outdated, fixes } = tally;
    let quarters = memory.chunks(bursts.div_ceil(4));
    let means = quarters.map(|it| format!("{:.0}", it.iter().sum::<f64>() / it.len() as f64));
    row("Edits", &[(bursts * BURST).to_string()]);
    row(
        "Requests answered, cancelled, outdated",
        &[format!("{answered}, {cancelled}, {outdated}")],
    );
    row("Quick fixes applied and found to repair", &[fixes.to_string()]);
    row("Mean memory in each quarter", &[means.collect::<Vec<_>>().join(", ") + " MiB"]);
    row(&format!("Processor time in {IDLE:?} of idling"), &[format!("{:.0} ms", idle * 1e3)]);
    row("Final diagnostics, all equal to a fresh server's", &[last.len().to_string()]);
    Ok(())
}

/// An edit and a request. Gives the request's id and the version that it is about.
fn step(editor: &mut Editor, rng: &mut Rng) -> (u64, i64) {
    random_edit(editor, URI, rng);
    let place = editor.place(URI, random_offset(&editor.buffer(URI).text, rng));
    let id = editor.ask(&format!("textDocument/{}", REQUESTS[rng.usize(..REQUESTS.len())]), place);
    if rng.u8(..4) == 0 {
        editor.notify("$/cancelRequest", json!({"id": id}));
    }
    editor.early_diagnostics(URI);
    // Now and then the next edit meets reasoning that is well under way.
    if rng.u8(..10) == 0 {
        sleep(Duration::from_millis(rng.u64(..40)));
    }
    (id, editor.buffer(URI).version)
}

fn check_reply(reply: Result<Value, Value>, version: i64, tally: &mut Tally) -> Result<()> {
    match reply {
        Ok(result) => {
            let edits = result.as_array().into_iter().flatten().filter_map(|it| it.get("edit"));
            for edit in edits {
                let named = &edit["documentChanges"][0]["textDocument"]["version"];
                ensure!(named == version, "an edit for version {version} names {named}");
            }
            tally.answered += 1;
        }
        Err(error) if error["code"] == CANCELLED => tally.cancelled += 1,
        Err(error) => {
            ensure!(error["code"] == CONTENT_MODIFIED, "a request failed: {error}");
            tally.outdated += 1;
        }
    }
    Ok(())
}

/// Applies the best fix of a random warning, checks that it does its job, and takes it back.
fn try_quick_fix(editor: &mut Editor, rng: &mut Rng) -> Result<bool> {
    let with_code = |diagnostics: &[Value], code| {
        diagnostics.iter().filter(|it| it["code"] == code).cloned().collect::<Vec<_>>()
    };
    let before = editor.diagnostics(URI);
    let Some(warning) = rng.choice(with_code(&before, "missing-is-a")) else { return Ok(false) };
    let annotation = editor.buffer(URI).bytes(&warning["range"]);
    let fix =
        editor.request("textDocument/codeAction", editor.place(URI, annotation.start))[0].take();
    if !fix["edit"].is_object() {
        return Ok(false);
    }
    let written = editor.buffer(URI).slice(&warning["range"]);
    editor.run(&fix);
    let after = editor.diagnostics(URI);
    let still_open = |it: &Value| editor.buffer(URI).slice(&it["range"]) == written;
    let title = &fix["title"];
    ensure!(!with_code(&after, "missing-is-a").iter().any(still_open), "{title} does not repair");
    for code in ["syntax", "unsatisfiable", "wrong-is-a"] {
        ensure!(with_code(&after, code).len() <= with_code(&before, code).len(), "{title}: {code}");
    }
    Ok(editor.undo(URI))
}
