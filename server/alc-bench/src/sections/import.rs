//! Reading OWL and OBO: published files beside Konclude, and generated ones of two sizes.

use anyhow::Result;

use crate::bench::Bench;
use crate::corpus;
use crate::generate::snomed_shaped;
use crate::table::{beside, cost, head, in_k, row};

pub(crate) fn run(bench: &Bench) -> Result<()> {
    if let Some(folder) = &bench.options.originals {
        let columns =
            ["File", "Import", "Classify", "Check, all findings", "Konclude", "In K", "Check in K"];
        head("Import", &columns);
        for (name, bytes) in corpus::files(folder, &["owl", "owx", "ofn", "omn", "ttl", "obo"])? {
            let file = bench.write(&name, &bytes)?;
            let import = bench.alc("import", &file, &[])?;
            let classify = bench.alc("classify", &file, &["--format", "json"])?;
            let konclude = if konclude_reads(&bytes) { bench.konclude_on(&file)? } else { None };
            let check = bench.alc("check", &file, &["--deny", "redundant-is-a"])?;
            let ratios = [classify, check].map(|it| in_k(it.seconds, konclude));
            let costs = [import, classify, check].map(cost);
            row(&name, &[&costs[..], &[beside(konclude, cost)], &ratios].concat());
        }
    }
    head("Growth of import", &["Format", "10,000 concepts", "100,000 concepts", "Time", "Memory"]);
    let generate = |concepts| {
        bench.write(&format!("snomed-{concepts}.alc"), snomed_shaped(concepts, bench.options.seed))
    };
    let (small, large) = (generate(10_000)?, generate(100_000)?);
    for format in ["ofn", "owl", "ttl", "obo"] {
        let import = |file| bench.alc("import", &bench.export(file, format)?, &[]);
        let (small, large) = (import(&small)?, import(&large)?);
        let growth = [large.seconds / small.seconds, large.mib / small.mib];
        let [time, memory] = growth.map(|it| format!("{it:.1}×"));
        row(format, &[cost(small), cost(large), time, memory]);
    }
    Ok(())
}

/// It reads only OWL/XML and functional syntax, and a name that ends in `.owl` may be either.
fn konclude_reads(bytes: &[u8]) -> bool {
    let start = String::from_utf8_lossy(&bytes[..bytes.len().min(4096)]);
    start.contains("Prefix(") || (start.contains("<Ontology") && !start.contains("<rdf:RDF"))
}
