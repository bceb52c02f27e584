//! `alc trace`: the paper's completion graph, with its Pos, Neg and R sets.

use std::path::PathBuf;

use alc_ide::{Algorithm, Cancel, Trace, TraceNode, TraceOptions, count};

use crate::exit::Exit;

use crate::output::page::Page;
use crate::output::{self, BOLD, DIM, safe};
use crate::session::{Reasoning, Session};

const DEEPEST_INDENT: usize = 20;

#[derive(clap::Args)]
pub(crate) struct Args {
    /// An ontology, or - for standard input [default: that of alc.toml]
    file: Option<PathBuf>,
    #[arg(value_name = "A ⊑ B")]
    relation: Option<String>,
    /// Run the paper's optimised algorithm, whose sets hold only what is new in each node
    #[arg(long)]
    optimised: bool,
    /// Stop at this many nodes
    #[arg(long, value_name = "N", default_value_t = TraceOptions::default().nodes)]
    nodes: usize,
    #[arg(long, value_enum, default_value_t)]
    format: Format,
    #[command(flatten)]
    reasoning: Reasoning,
}

#[derive(Clone, Copy, Default, clap::ValueEnum)]
enum Format {
    #[default]
    Text,
    Json,
    /// For Graphviz
    Dot,
}

pub(crate) fn run(args: Args) -> anyhow::Result<Exit> {
    let mut asked = Vec::from_iter(args.relation.clone());
    let file = crate::input::config::ontology_before(args.file.as_deref(), &mut asked)?;
    anyhow::ensure!(asked.len() == 1, "name one relation, as in \"A ⊑ B\"");
    let project = args.reasoning.project(&file, &asked, None)?;
    let session = Session::new(project, args.reasoning.options())?;
    let relation = session.view.missing_relations().remove(0);
    let algorithm = if args.optimised { Algorithm::Optimised } else { Algorithm::Basic };
    let trace = alc_ide::trace(
        &session.view,
        &relation,
        TraceOptions { algorithm, nodes: args.nodes },
        &Cancel::default(),
    )?;
    match args.format {
        Format::Text => page(&session, &trace).print()?,
        Format::Json => output::json(&trace)?,
        Format::Dot => output::bytes(trace.dot().as_bytes())?,
    }
    if trace.complete {
        return Ok(Exit::Clean);
    }
    output::warning(format_args!(
        "the paper's algorithm stopped at a limit on nodes ({}), statements, actions or time; `alc repair` does not need the whole graph",
        args.nodes
    ));
    Ok(Exit::Undecided)
}

fn page(session: &Session, trace: &Trace) -> Page {
    let mut page = Page::default();
    trace.graph.iter().for_each(|node| write_node(&mut page, node));
    page.heading(
        0,
        format_args!(
            "{}; leaves: {} closed, {} open",
            count(trace.nodes, "node"),
            trace.closed_leaves,
            trace.open_leaves
        ),
    );
    if trace.complete && trace.open_leaves == 0 {
        page.line(0, "Every leaf is closed, so the relation follows.");
    }
    if !trace.actions.is_empty() {
        let incoherent =
            trace.actions.iter().filter(|action| action.coherent == Some(false)).count();
        page.heading(
            0,
            format_args!(
                "{}, {incoherent} of them incoherent (*)",
                count(trace.actions.len(), "non-redundant action")
            ),
        );
    }
    for action in &trace.actions {
        let mark = action.coherent.map_or('?', |coherent| if coherent { ' ' } else { '*' });
        page.line(0, format_args!("{mark} {{{}}}", session.relations(&action.relations)));
    }
    page
}

fn write_node(page: &mut Page, node: &TraceNode) {
    let indent = 2 * node.id.matches('.').count().min(DEEPEST_INDENT);
    page.line(indent, format_args!("{BOLD}{}{BOLD:#}", safe(&node.title())));
    node.statements.iter().for_each(|statement| {
        page.line(indent + 2, format_args!("{DIM}{}{DIM:#}", safe(statement)))
    });
    node.sets().iter().for_each(|set| page.line(indent + 2, safe(set)));
}
