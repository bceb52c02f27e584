//! `alc apply`: puts repairs into a file, or takes them out again.

use std::path::PathBuf;

use alc_ide::{Cancel, Intent, IsA, Options, Plan, Records};
use alc_project::{File, FileId, Project, Question, Request, Statements};
use alc_syntax::Tag;
use anyhow::{Context, ensure};

use crate::exit::Exit;
use crate::fix_id::{self, FixId};
use crate::input::{self, Source};
use crate::output;
use crate::session::{self, Expertise, Reasoning, Session};

#[derive(clap::Args)]
pub(crate) struct Args {
    /// An ontology, or - to read standard input and write standard output [default: that of alc.toml]
    file: Option<PathBuf>,
    /// The is-a relations or other statements to add; the relations to revoke or accept
    #[arg(value_name = "P ⊑ N")]
    relations: Vec<String>,
    /// A statement to take out, or to replace by those that are added; repeatable
    #[arg(long, value_name = "STATEMENT", conflicts_with_all = ["fix", "revoke", "accept"])]
    remove: Vec<String>,
    /// Make the repairs that this imported .alc copy of the ontology records
    #[arg(long, value_name = "COPY", conflicts_with_all = ["fix", "revoke", "accept"])]
    from: Option<PathBuf>,
    /// An entry of the list of `alc repair`, by its id
    #[arg(long, value_name = "ID")]
    fix: Option<String>,
    /// The relation that is being repaired, where the file does not mark it as @missing
    #[arg(long, value_name = "A ⊑ B")]
    missing: Vec<String>,
    /// A relation that must not follow, where the file does not mark it as @wrong; repeatable
    #[arg(long, value_name = "A ⊑ B")]
    wrong: Vec<String>,
    #[command(flatten)]
    expertise: Expertise,
    /// Take these repairs out again; all of them if none is named
    #[arg(long)]
    revoke: bool,
    /// Keep these repairs and drop their records; all of them if none is named
    #[arg(long, conflicts_with = "revoke")]
    accept: bool,
    /// Annotate each axiom that is added to an OWL or OBO file; repeatable
    #[arg(long, value_name = "NAME=VALUE", value_parser = annotation)]
    annotate: Vec<(String, String)>,
    /// Print the edits as a unified diff, and leave the file alone
    #[arg(long)]
    diff: bool,
    #[command(flatten)]
    reasoning: Reasoning,
}

fn annotation(text: &str) -> Result<(String, String), &'static str> {
    let parts = text.split_once('=').filter(|(name, value)| !name.is_empty() && !value.is_empty());
    let (name, value) = parts.ok_or("expected a name and a value, as in source=PMID:123")?;
    Ok((name.to_owned(), value.to_owned()))
}

pub(crate) fn run(mut args: Args) -> anyhow::Result<Exit> {
    let file = input::config::ontology_before(args.file.as_deref(), &mut args.relations)?;
    let is_about_records = args.revoke || args.accept;
    ensure!(
        args.relations.len() + args.remove.len() > 0
            || args.fix.is_some()
            || args.from.is_some()
            || is_about_records,
        "say what to apply: a relation such as \"P ⊑ N\", or --fix, --remove or --from"
    );
    let source = Source::read(&file)?;
    let fix = args.fix.as_deref().map(fix_id::parse).transpose()?;
    let options = fix.as_ref().and_then(|fix| fix.options.as_ref());
    let project = input::project(source.clone(), options.unwrap_or(&args.reasoning.input))?;
    ensure!(
        project.document().is_none() || args.annotate.is_empty(),
        "--annotate is for OWL and OBO: .alc has no annotations on statements"
    );
    ensure!(
        project.document().is_some() || !is_about_records,
        "only an .alc file keeps records of repairs; undo this change with version control"
    );

    let carried = fix.as_ref().and_then(|fix| fix.relation.clone());
    let reasoning = Options {
        keep: args.expertise.keep.clone(),
        only_asked: carried.is_some(),
        ..args.reasoning.options()
    };
    let is_wrong = fix.as_ref().is_some_and(|fix| fix.is_wrong);
    let (mut wrong, carried): (Vec<_>, Vec<_>) = carried.into_iter().partition(|_| is_wrong);
    wrong.extend_from_slice(&args.wrong);
    let missing: Vec<_> = carried.into_iter().chain(args.missing.iter().cloned()).collect();
    let project = session::asking(project, &missing, args.expertise.missing_from.as_deref())?;
    let project = args.reasoning.worded(session::forbidding(project, &wrong)?);
    let session = Session::new(project, reasoning)?;
    session.warn_of_idle_keeps();
    let (view, cancel) = (&session.view, &Cancel::default());
    let statements = statements(&args, &view.project)?;
    let are_relations = statements.add.iter().all(|text| view.project.is_relation(text));
    let plan = if statements.remove.is_empty() && are_relations || is_about_records || fix.is_some()
    {
        alc_ide::plan(
            view,
            &intent(&args, &statements.add, fix, &session)?,
            &args.annotate,
            cancel,
        )?
    } else {
        alc_ide::plan_statements(view, &statements, &args.annotate, cancel)?
    };
    write(&source, session.view.project.file(FileId::OWN), &plan, args.diff)
}

/// Those that a copy records, and then those that were given.
fn statements(args: &Args, project: &Project) -> anyhow::Result<Statements> {
    let mut statements = Statements::default();
    if let Some(path) = &args.from {
        let copy = input::project(Source::read(path)?, &args.reasoning.input)?;
        session::refuse_syntax_errors(&copy)?;
        statements = project.recorded_in(&copy)?;
        ensure!(statements != Statements::default(), "{} records no repair", path.display());
    }
    statements.add.extend_from_slice(&args.relations);
    statements.remove.extend_from_slice(&args.remove);
    Ok(statements)
}

fn intent(
    args: &Args,
    relations: &[String],
    fix: Option<FixId>,
    session: &Session,
) -> anyhow::Result<Intent> {
    let resolve = |text: &String| session.view.names.resolve(&Question::parse(Tag::Added, text)?);
    let relations: Vec<IsA> = relations.iter().map(resolve).collect::<Result<_, _>>()?;
    let fix = fix.map(|fix| fix.own);
    if args.revoke || args.accept {
        let which = Records { records: Vec::from_iter(fix), relations };
        return Ok(if args.revoke { Intent::Revoke { which } } else { Intent::Accept { which } });
    }
    let Some(id) = fix else { return Ok(Intent::Repair { relations }) };
    ensure!(
        relations.is_empty(),
        "give either relations or --fix: each is checked against the file as it is"
    );
    Ok(Intent::Fix { id })
}

/// Writes the file, and prints what is for other ontologies to change.
fn write(source: &Source, file: &File, plan: &Plan, diff: bool) -> anyhow::Result<Exit> {
    let Plan { edits, upstream, summary, remarks } = plan;
    let old = &*file.text();
    let new = &*alc_syntax::apply_edits(old, edits);
    let encoded = (new != old).then(|| file.encode(new, &source.bytes)).transpose();
    let encoded = encoded.with_context(|| format!("cannot edit {}", source.name))?;
    let bytes = encoded.as_ref().unwrap_or(&source.bytes);
    if diff {
        source.print_diff(old, new, bytes)?;
    } else if new != old || source.path.is_none() {
        source.replace(bytes)?;
    }
    remarks.iter().for_each(output::note);
    if !diff && new != old {
        let summary = if upstream.is_empty() { summary } else { "changed its own terms" };
        output::log(&format!("{}: {}\n", output::safe(&source.name), output::safe(summary)));
    }
    if upstream.is_empty() {
        return Ok(Exit::Clean);
    }
    output::note(format_args!(
        "what belongs to another ontology was not written to {}",
        source.name
    ));
    let requests: String = upstream.iter().map(request).collect();
    // Standard output may be taken by a diff, or by the file itself.
    if diff && new != old || !diff && source.path.is_none() {
        output::log(&requests);
    } else {
        output::styled(&requests)?;
    }
    Ok(Exit::Clean)
}

fn request(Request { removes, statement, file, term, kgcl }: &Request) -> String {
    let lines = [
        Some(format!(
            "Request to send upstream: please {} {statement}",
            if *removes { "remove" } else { "add" }
        )),
        term.as_ref().map(|term| format!("  term: {term}")),
        file.as_ref().map(|file| format!("  imported from: {}", file.display())),
        kgcl.as_ref().map(|kgcl| format!("  KGCL: {kgcl}")),
    ];
    lines.into_iter().flatten().map(|line| output::safe(&line) + "\n").collect()
}
