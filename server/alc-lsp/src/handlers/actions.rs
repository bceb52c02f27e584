//! What is offered at a place in the text: code actions, and each annotation's status.

use alc_ide::{ActionKind, CodeAction, Effect, Lens, View, language};
use lsp_types::{
    CodeActionParams, CodeActionResponse, CodeLens, Command, InlayHint, InlayHintLabel,
    InlayHintParams, Url,
};
use tower_lsp::jsonrpc::Result;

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
    let mut actions = alc_ide::syntax_actions(version.snapshot.source(), &span);
    if actions.is_empty() {
        // Editors ask at every move of the cursor, so reasoning that has stopped is no error here.
        if version.classified().await.is_err() && version.is_current() {
            return Ok(Vec::new());
        }
        let find = move |version: &Version, view: &View, cancel: &_| {
            let start = language::start_missing(version.snapshot.document(), span.start);
            let mut actions =
                alc_ide::code_actions(view, span, cancel).map_err(errors::cancelled)?;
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
    Ok(actions
        .map(|action| to_proto::code_action(&version, action, &context.diagnostics))
        .collect())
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
    let hint = |version: &Version, lens: Lens| InlayHint {
        position: to_proto::position(version, lens.span.end),
        label: InlayHintLabel::String(lens.title),
        kind: None,
        text_edits: None,
        tooltip: None,
        padding_left: Some(true),
        padding_right: None,
        data: None,
    };
    let mut hints = statuses(session, &params.text_document.uri, StatusPlace::Inlay, hint).await?;
    hints.retain(|hint| (params.range.start..=params.range.end).contains(&hint.position));
    Ok(hints)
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
            .flat_map(|it| alc_ide::lenses(it))
            .map(|lens| convert(version, lens))
            .collect())
    };
    version.compute(convert_all).await
}
