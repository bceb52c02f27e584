//! `alc repair --interactive`: the editor's dialogue in a terminal. Each choice is saved at once.

use std::io::BufRead;
use std::path::Path;

use alc_ide::{Analysis, Cancel, Choices, Effect, Menu, Settings, Snapshot, TextEdit};
use anyhow::{Context, ensure};

use crate::exit::{self, Exit};
use crate::input::{Input, Source};
use crate::output::page::Page;
use crate::output::{self, DIM, safe};
use crate::session::{self, Reasoning};

enum Answer {
    Choice(usize),
    Back,
    Quit,
}

pub(super) fn run(file: &Path, reasoning: &Reasoning, settings: &Settings) -> anyhow::Result<Exit> {
    ensure!(
        file != Path::new("-"),
        "--interactive reads your answers from standard input, so it needs a file"
    );
    let cancel = Cancel::default();
    let mut source = Source::read(file)?;
    let mut input = Input::new(source.clone(), &reasoning.input)?;
    ensure!(
        !input.is_imported(),
        "--interactive keeps its state in an .alc file: run `alc import` first"
    );
    let mut analysis = Analysis::new(session::parse(&mut input)?, None, settings, &cancel)?;
    let mut steps = vec![Menu::Start];
    while let Some(step) = steps.last() {
        // An edit can take away what a step was about.
        let choices = match analysis.menu(step, &cancel) {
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
            Effect::Intent(intent) => analysis.edits(&intent, &cancel),
        };
        match edits {
            Ok(edits) => {
                let snapshot = save(analysis.snapshot(), &edits, &mut source, &input)?;
                analysis = Analysis::new(snapshot, Some(&analysis), settings, &cancel)?;
                steps.retain(|step| analysis.is_open(step, &cancel));
            }
            Err(refusal) => output::error(exit::advised(&refusal.into())),
        }
    }
    analysis.solve(None, &cancel, &|_| ())?;
    Ok(analysis.outcome().into())
}

fn save(
    old: &Snapshot,
    edits: &[TextEdit],
    source: &mut Source,
    input: &Input,
) -> anyhow::Result<Snapshot> {
    let new = old.source().apply(edits);
    let bytes = input.encoding.encode(&new.text());
    source.replace(&bytes)?;
    source.bytes = bytes;
    output::diff(&input.name, &old.source().text(), &new.text())?;
    Ok(new.into())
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
