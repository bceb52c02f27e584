//! The diagnostic on an ontology that has no model, or is not known to have one.

use alc_analysis::{Analysis, Consistency};

use crate::data::{Cited, Code, Diagnostic};
use crate::view::View;
use crate::words::citing::statements;
use crate::words::reasons::lacking_reasons;

pub(super) fn consistency(view: &View, analysis: &Analysis) -> Option<Diagnostic> {
    let at_first = |code, message, cited: Vec<Cited>| {
        let origin = cited.iter().find_map(|it| it.place.origin.clone());
        Some(Diagnostic::new(code, origin, message).citing(cited))
    };
    match &analysis.findings()?.consistency {
        Consistency::Consistent => None,
        Consistency::Inconsistent(axioms) => {
            let cut = lacking_reasons(view, axioms.is_none());
            let message =
                format!("the ontology is inconsistent: its statements cannot all be true{cut}");
            at_first(
                Code::Inconsistent,
                message,
                statements(view, axioms.as_deref().unwrap_or(&[])),
            )
        }
        Consistency::Unread(axioms) => {
            let message = "whether the ontology is consistent is undecided: \
                that hangs on axioms which alc cannot read";
            at_first(Code::Undecided, message.to_owned(), statements(view, axioms))
        }
        // Undecided concepts have a diagnostic of their own.
        Consistency::Undecided if analysis.logic.undecided().next().is_some() => None,
        Consistency::Undecided => {
            let message = view.out_of_time("before the ontology was found to be consistent");
            at_first(Code::Undecided, message, Vec::new())
        }
    }
}
