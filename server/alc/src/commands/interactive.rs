//! `alc repair --interactive`: the editor's dialogue in a terminal. Each choice is saved at once.

use std::io::BufRead;
use std::path::Path;

use alc_ide::{Cancel, Choices, Effect, Menu, Options, TextEdit, View};
use alc_project::{File, FileId, Project};
use anyhow::{Context, ensure};

use crate::exit::{self, Exit};
use crate::input::{self, Source};
use crate::output::page::Page;
use crate::output::{self, DIM, safe};
use crate::session::{self, Reasoning, Session};

enum Answer {
    Choice(usize),
    Back,
    Quit,
}

pub(super) fn run(file: &Path, reasoning: &Reasoning, options: Options) -> anyhow::Result<Exit> {
    ensure!(
        file != Path::new("-"),
        "--interactive reads your answers from standard input, so it needs a file"
    );
    let cancel = Cancel::default();
    let mut source = Source::read(file)?;
    let project = reasoning.worded(input::project(source.clone(), &reasoning.input)?);
    ensure!(
        project.document().is_some(),
        "--interactive keeps its state in an .alc file: run `alc import` first"
    );
    session::refuse_syntax_errors(&project)?;
    let own = project.file(FileId::OWN).clone();
    let mut view = View::clone(&Session::lenient(project, options)?.view);
    let mut steps = vec![Menu::Start];
    while let Some(step) = steps.last() {
        // An edit can take away what a step was about.
        let choices = match alc_ide::menu(&view, step, &cancel) {
            Ok(choices) => choices,
            Err(refusal) if steps.len() == 1 => return Err(refusal.into()),
            Err(refusal) => {
                output::note(exit::advised(&refusal.into()));
                steps.pop();
                continue;
            }
        };
        let effect = match ask(&choices, steps.len() > 1)? {
            Answer::Choice(index) => choices.choices[index].effect.clone(),
            Answer::Back => {
                steps.pop();
                continue;
            }
            Answer::Quit => break,
        };
        let edits = match effect {
            Effect::Menu(next) => {
                steps.push(next);
                continue;
            }
            Effect::Edit(edits) => Ok(edits),
            Effect::Intent(intent) => {
                alc_ide::plan(&view, &intent, &[], &cancel).map(|plan| plan.edits)
            }
        };
        match edits {
            Ok(edits) => {
                let project = save(&view.project, &edits, &mut source, &own)?;
                view = View::new(project, Some(&view), &view.settings, &cancel)?;
                steps.retain(|step| alc_ide::is_open(&view, step, &cancel));
            }
            Err(refusal) => output::error(exit::advised(&refusal.into())),
        }
    }
    Ok(alc_ide::outcome(&view.answered(None, &cancel, &|_| ())?).into())
}

/// `read` is the file as it was read, in its encoding.
fn save(
    old: &Project,
    edits: &[TextEdit],
    source: &mut Source,
    read: &File,
) -> anyhow::Result<Project> {
    let new = old.edited(edits).context("only an .alc file is edited step by step")?;
    let [before, after] = [old, &new].map(|project| project.file(FileId::OWN).text());
    let bytes = read.encode(&after, &source.bytes)?;
    source.replace(&bytes)?;
    source.bytes = bytes;
    output::diff(&source.name, &before, &after)?;
    Ok(new)
}

fn ask(choices: &Choices, can_go_back: bool) -> anyhow::Result<Answer> {
    let mut page = Page::default();
    page.line(0, "");
    page.heading(0, safe(&choices.prompt));
    choices
        .details
        .iter()
        .for_each(|detail| page.line(2, format_args!("{DIM}{}{DIM:#}", safe(detail))));
    for (index, choice) in choices.choices.iter().enumerate() {
        page.line(0, format_args!("{:>4}. {}", index + 1, safe(&choice.title)));
    }
    page.print()?;
    loop {
        output::styled(if can_go_back {
            "Number, b (back) or q (quit): "
        } else {
            "Number, or q (quit): "
        })?;
        let mut line = Vec::new();
        let at_end = std::io::stdin()
            .lock()
            .read_until(b'\n', &mut line)
            .context("cannot read the answer")?
            == 0;
        let answer = String::from_utf8_lossy(&line).trim().to_lowercase();
        match (answer.as_str(), answer.parse::<usize>()) {
            _ if at_end => return output::styled("\n").map(|()| Answer::Quit),
            ("q" | "quit", _) => return Ok(Answer::Quit),
            ("b" | "back", _) if can_go_back => return Ok(Answer::Back),
            (_, Ok(number)) if (1..=choices.choices.len()).contains(&number) => {
                return Ok(Answer::Choice(number - 1));
            }
            _ => {}
        }
    }
}
