//! How long a curator waits who types in an OWL or OBO file, with a table of decisions beside it.

use std::ops::Range;
use std::time::Instant;

use alc_test_client::Editor;
use anyhow::{Context, Result, ensure};
use fastrand::Rng;
use serde_json::json;

use super::server::report;
use crate::bench::Bench;
use crate::corpus;
use crate::process::memory_mib;

const ROWS: usize = 5;
const ROUNDS: usize = 10;
/// A smaller file is answered at once.
const SMALLEST: usize = 1 << 20;

/// A line that gives a term a named parent.
#[derive(Clone)]
struct Link {
    line: Range<usize>,
    sub: String,
    sup: String,
}

pub(crate) fn run(bench: &Bench) -> Result<()> {
    let Some(folder) = &bench.options.originals else { return Ok(()) };
    let konclude = bench.konclude(bench.served()?)?;
    for (name, bytes) in corpus::files(folder, &["owl", "ofn", "obo"])? {
        let text = String::from_utf8_lossy(&bytes);
        if text.len() >= SMALLEST && links(&text).len() > ROWS {
            let (samples, peak) = session(bench, &name, text.into_owned())?;
            report(&format!("The server on {name} with {ROWS} rows"), samples, konclude);
            println!("\nThe server's peak memory was {peak:.0} MiB.");
        }
    }
    Ok(())
}

/// Each row asks for a grandparent, after the link to the parent has been taken out.
fn session(bench: &Bench, name: &str, mut text: String) -> Result<(Vec<(String, f64)>, f64)> {
    let (mut rng, mut table) = (Rng::with_seed(bench.options.seed), String::new());
    for _ in 0..ROWS {
        let all = links(&text);
        let pick = |_| {
            let link = &all[rng.usize(..all.len())];
            Some((link, all.iter().find(|above| above.sub == link.sup)?))
        };
        let (link, above) = (0..1000).find_map(pick).context("no term has a grandparent")?;
        table += &format!("{}\t{}\tmissing\n", link.sub, above.sup);
        text.replace_range(link.line.clone(), "");
    }
    std::fs::create_dir_all(bench.path("project"))?;
    bench.write("project/is-a.tsv", format!("child\tparent\tstatus\n{table}"))?;
    bench.write(
        "project/alc.toml",
        format!("ontology = {}\ndecisions = \"is-a.tsv\"\n", json!(name)),
    )?;
    let path = bench.write(&format!("project/{name}"), &text)?.canonicalize()?;
    let (uri, all) = (&format!("file://{}", path.display()), links(&text));

    let (mut editor, mut samples) = (Editor::start(&bench.alc), Vec::new());
    let mut record =
        |what: &str, start: Instant| samples.push((what.to_owned(), start.elapsed().as_secs_f64()));
    let start = Instant::now();
    editor.open_as(uri, "plaintext", &text);
    let found = editor.diagnostics(uri);
    record("Open → repairs", start);
    ensure!(found.iter().any(|it| it["code"] == "missing-is-a"), "{name} lacks no relation");
    for _ in 0..ROUNDS {
        let Link { line, .. } = all[rng.usize(..all.len())].clone();
        // A stray key breaks the line in either format.
        for (bytes, new, errors) in [(line.start..line.start, "x ", 1), (line.clone(), "", 0)] {
            for is_undo in [false, true] {
                editor.final_diagnostics(uri);
                let start = Instant::now();
                if is_undo {
                    _ = editor.undo(uri)
                } else {
                    editor.edit(uri, &[(bytes.clone(), new)])
                }
                let early = editor.early_diagnostics(uri);
                record("Key → syntax diagnostics", start);
                let shown = early.iter().filter(|it| it["code"] == "syntax").count();
                ensure!(
                    shown == if is_undo { 0 } else { errors },
                    "{shown} syntax errors in {name}"
                );
                editor.diagnostics(uri);
                record("Key → confirmed repairs", start);
            }
        }
    }
    let peak = memory_mib(editor.connection.process_id(), "VmHWM")?;
    Ok((samples, peak))
}

/// In OBO and in the functional syntax.
fn links(text: &str) -> Vec<Link> {
    let (mut links, mut start, mut term) = (Vec::new(), 0, "");
    for line in text.split_inclusive('\n') {
        let words: Vec<_> =
            line.split([' ', '(', ')', '\r', '\n']).filter(|it| !it.is_empty()).collect();
        let sides = match words[..] {
            ["id:", id] => {
                term = id;
                None
            }
            ["is_a:", sup, ..] if sup.contains(':') => Some((term, sup)),
            ["SubClassOf", sub, sup] => Some((sub, sup)),
            _ => None,
        };
        let id = |written: &str| written.trim_start_matches("obo:").to_owned();
        links.extend(sides.map(|(sub, sup)| Link {
            line: start..start + line.len(),
            sub: id(sub),
            sup: id(sup),
        }));
        start += line.len();
    }
    links
}
