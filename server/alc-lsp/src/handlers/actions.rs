//! What is offered at a place in the text: code actions, and each annotation's status.

use alc_ide::{ActionKind, CodeAction, Effect, Lens, View, language};
use lsp_types::{
    CodeActionOrCommand, CodeActionParams, CodeActionResponse, CodeLens, Command, InlayHint,
    InlayHintLabel, InlayHintParams, Position, Url,
};
use tower_lsp::jsonrpc::Result;

use super::ids;
use crate::commands::{self, Addressed, Task};
use crate::config::StatusPlace;
use crate::documents::Version;
use crate::session::Session;
use crate::{errors, to_proto};

pub(crate) async fn code_actions(
    session: &Session,
    params: CodeActionParams,
) -> Result<CodeActionResponse> {
    let version = session.version(&params.text_document.uri)?;
    let span = version.span(params.range);
    session.if_current(&version, |document| document.focus = Some(span.start));
    // A line that does not parse has nothing but its syntax fixes, and those never wait.
    let mut actions = match version.file {
        None => alc_ide::syntax_actions(version.snapshot.source(), &span),
        Some(_) => Vec::new(),
    };
    if actions.is_empty() {
        // Editors ask at every move of the cursor, so reasoning that has stopped is no error here.
        let view = version.classified().await.ok();
        if view.is_none_or(|view| version.file_in(&view).is_none()) && version.is_current() {
            return Ok(Vec::new());
        }
        let find = move |version: &Version, view: &View, cancel: &_| {
            let start =
                view.project.document().and_then(|it| language::start_missing(it, span.start));
            let mut actions =
                alc_ide::code_actions(view, span, cancel).map_err(errors::cancelled)?;
            // Reading a project's file drops a byte order mark, which some clients send.
            if version.file.is_some() && version.rope().get_char(0) == Some('\u{feff}') {
                actions.iter_mut().for_each(|action| shift(action, '\u{feff}'.len_utf8()));
            }
            actions.extend(start.map(|(title, edit)| CodeAction {
                title,
                kind: ActionKind::Refactor,
                preferred: false,
                answers: None,
                effect: Effect::Edit(vec![edit]),
            }));
            Ok(actions)
        };
        actions = version.reason(find).await?;
    }
    let context = params.context;
    let is_wanted = |action: &CodeAction| {
        context.only.as_ref().is_none_or(|only| {
            only.iter()
                .any(|it| it.as_str().is_empty() || *it == to_proto::action_kind(action.kind))
        })
    };
    let actions = actions.into_iter().filter(is_wanted);
    let convert = |action: CodeAction| {
        let cursor = cursor_after(&version, &action);
        let mut converted = to_proto::code_action(&version, action, &context.diagnostics);
        if let CodeActionOrCommand::CodeAction(action) = &mut converted {
            action.command = action.command.take().or(cursor);
        }
        converted
    };
    Ok(actions.map(convert).collect())
}

fn shift(action: &mut CodeAction, bytes: usize) {
    if let Effect::Edit(edits) = &mut action.effect {
        edits.iter_mut().for_each(|it| it.span = it.span.start + bytes..it.span.end + bytes);
    }
}

/// An action that starts a line for the user to finish takes the cursor to its end.
fn cursor_after(version: &Version, action: &CodeAction) -> Option<Command> {
    let Effect::Edit(edits) = &action.effect else { return None };
    let is_unfinished = |text: &str| text.starts_with(['\n', '\r']) && text.ends_with(' ');
    let [edit] = &edits[..] else { return None };
    (version.abilities.show_document && is_unfinished(&edit.text)).then(|| {
        let line = to_proto::position(version, edit.span.start).line + 1;
        let end = to_proto::range_in(
            &edit.text.as_str().into(),
            version.abilities.utf8,
            &(0..edit.text.len()),
        )
        .end;
        let about = Task::Cursor(Position::new(line, end.character));
        commands::write(
            action.title.clone(),
            Addressed { uri: version.uri.clone(), version: None, about },
        )
    })
}

pub(crate) async fn code_lenses(session: &Session, uri: &Url) -> Result<Vec<CodeLens>> {
    statuses(session, uri, StatusPlace::Lens, |version, Lens { span, title, effect }| {
        let command = match effect {
            Some(effect) => to_proto::command(version, title, effect),
            None => Command::new(title, String::new(), None),
        };
        CodeLens { range: to_proto::range(version, &span), command: Some(command), data: None }
    })
    .await
}

pub(crate) async fn inlay_hints(
    session: &Session,
    params: InlayHintParams,
) -> Result<Vec<InlayHint>> {
    let status = |version: &Version, lens: Lens| {
        hint(to_proto::position(version, lens.span.end), lens.title)
    };
    let version = session.version(&params.text_document.uri)?;
    let mut hints = statuses(session, &version.uri, StatusPlace::Inlay, status).await?;
    if version.file.is_some() && !session.state().config.hides_labels {
        let labels = ids::labels(version, params.range).await?;
        hints.splice(..0, labels.into_iter().map(|(position, label)| hint(position, label)));
    }
    hints.retain(|hint| (params.range.start..=params.range.end).contains(&hint.position));
    Ok(hints)
}

fn hint(position: Position, label: String) -> InlayHint {
    InlayHint {
        position,
        label: InlayHintLabel::String(label),
        kind: None,
        text_edits: None,
        tooltip: None,
        padding_left: Some(true),
        padding_right: None,
        data: None,
    }
}

async fn statuses<T: Send + 'static>(
    session: &Session,
    uri: &Url,
    place: StatusPlace,
    convert: fn(&Version, Lens) -> T,
) -> Result<Vec<T>> {
    let version = session.version(uri)?;
    if ![place, StatusPlace::Both].contains(&session.state().config.status) {
        return Ok(Vec::new());
    }
    // Editors ask for these by themselves, so reasoning that has stopped is no error here.
    let view = version.solved().await.ok();
    let convert_all = move |version: &Version, _: &_| {
        Ok(view
            .iter()
            .filter_map(|view| Some(view.seen_from(version.file_in(view)?)))
            .flat_map(|view| alc_ide::lenses(&view))
            .map(|lens| convert(version, lens))
            .collect())
    };
    version.compute(convert_all).await
}
