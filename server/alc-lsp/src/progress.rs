//! Tells the client about reasoning that lasts.

use std::time::Duration;

use alc_ide::Progress;
use lsp_types::notification::Progress as Notification;
use lsp_types::request::WorkDoneProgressCreate;
use lsp_types::{
    ProgressParams, ProgressParamsValue, ProgressToken, WorkDoneProgress, WorkDoneProgressBegin,
    WorkDoneProgressCreateParams, WorkDoneProgressEnd, WorkDoneProgressReport,
};
use tokio::sync::watch;

use crate::session::Session;

/// Shorter work goes unmentioned, and longer work is reported this often at most.
pub(crate) const INTERVAL: Duration = Duration::from_millis(300);

/// Reports until the sender of `progress` is dropped. `None` stands for classifying.
pub(crate) async fn report(
    session: Session,
    token: ProgressToken,
    mut progress: watch::Receiver<Option<Progress>>,
) {
    let create = WorkDoneProgressCreateParams { token: token.clone() };
    // A client may answer so late that there is nothing left to report.
    if session.client.send_request::<WorkDoneProgressCreate>(create).await.is_err()
        || progress.has_changed().is_err()
    {
        return;
    }
    let send = |value| {
        let value = ProgressParamsValue::WorkDone(value);
        session.outbox.notify::<Notification>(ProgressParams { token: token.clone(), value });
    };
    let cancellable = Some(true);
    let (message, percentage) = describe(*progress.borrow_and_update());
    let title = "Reasoning".into();
    send(WorkDoneProgress::Begin(WorkDoneProgressBegin {
        title,
        cancellable,
        message,
        percentage,
    }));
    while progress.changed().await.is_ok() {
        let (message, percentage) = describe(*progress.borrow_and_update());
        send(WorkDoneProgress::Report(WorkDoneProgressReport { cancellable, message, percentage }));
        tokio::time::sleep(INTERVAL).await;
    }
    send(WorkDoneProgress::End(WorkDoneProgressEnd::default()));
}

fn describe(progress: Option<Progress>) -> (Option<String>, Option<u32>) {
    match progress {
        None => (Some("classifying".into()), Some(0)),
        Some(Progress { done, total }) => (
            Some(format!("{done} of {total} annotations")),
            Some((done * 100 / total.max(1)) as u32),
        ),
    }
}
