//! `alc apply`: puts repairs into a file, or takes them out again.

use std::path::PathBuf;

use alc_ide::{Cancel, Intent, IsA, Question, Records};
use alc_syntax::Tag;
use anyhow::ensure;

use crate::exit::Exit;
use crate::input::{Input, Source};
use crate::output;
use crate::session::{self, Reasoning, Session};

#[derive(clap::Args)]
pub(crate) struct Args {
    /// An ontology, or - to read standard input and write standard output
    file: PathBuf,
    /// The is-a relations to add, revoke or accept
    #[arg(value_name = "P ⊑ N", required_unless_present_any = ["fix", "revoke", "accept"])]
    relations: Vec<String>,
    /// An other fix, by the id that `alc repair` gives it
    #[arg(long, value_name = "ID")]
    fix: Option<String>,
    /// The relation that is being repaired, where the file does not mark it as @missing
    #[arg(long, value_name = "A ⊑ B")]
    missing: Vec<String>,
    /// Take these repairs out again; all of them if none is named
    #[arg(long)]
    revoke: bool,
    /// Keep these repairs and drop their records; all of them if none is named
    #[arg(long, conflicts_with = "revoke")]
    accept: bool,
    /// Print the edits as a unified diff, and leave the file alone
    #[arg(long)]
    diff: bool,
    #[command(flatten)]
    reasoning: Reasoning,
}

pub(crate) fn run(args: Args) -> anyhow::Result<Exit> {
    let source = Source::read(&args.file)?;
    let input = Input::new(source.clone(), &args.reasoning.input)?;
    let old = input.text.clone();
    let session =
        Session::new(input, session::asked(&args.missing, None)?, &args.reasoning.settings())?;
    let intent = intent(&args, &session)?;
    let plan = session.analysis.plan(&intent, &Cancel::default())?;
    let new = alc_syntax::apply_edits(&old, &plan.edits);
    if args.diff {
        output::diff(&session.input.name, &old, &new)?;
    } else if new != old || source.path.is_none() {
        source.replace(&session.input.encoding.encode(&new))?;
    }
    for remark in &plan.remarks {
        output::note(remark);
    }
    if !args.diff && new != old {
        output::log(&format!(
            "{}: {}\n",
            output::safe(&session.input.name),
            output::safe(&plan.summary)
        ));
    }
    Ok(Exit::Clean)
}

fn intent(args: &Args, session: &Session) -> anyhow::Result<Intent> {
    let resolve = |text: &String| session.analysis.resolve(&Question::parse(Tag::Added, text)?);
    let relations: Vec<IsA> = args.relations.iter().map(resolve).collect::<Result<_, _>>()?;
    if args.revoke || args.accept {
        let which = Records { records: args.fix.iter().cloned().collect(), relations };
        return Ok(if args.revoke { Intent::Revoke { which } } else { Intent::Accept { which } });
    }
    let Some(id) = args.fix.clone() else { return Ok(Intent::Repair { relations }) };
    ensure!(
        relations.is_empty(),
        "give either relations or --fix: each is checked against the file as it is"
    );
    Ok(Intent::Fix { id })
}
