//! One diagnostic for each root of the unsatisfiable concepts, or for many with one suspect.

use alc_abduction::unwanted::Fault;
use alc_logic::{NameSet, Origin};

use crate::data::{Code, Diagnostic};
use crate::fixes::retractions::part_text;
use crate::prose::{count, shortened, some_of};
use crate::view::View;
use crate::words::citing::statements;
use crate::words::reasons::lacking_reasons;

/// How many roots a message names.
const FEW: usize = 3;

pub(crate) fn diagnostic(view: &View, fault: &Fault) -> Diagnostic {
    let shortest = fault.reasons.iter().find_map(|reasons| reasons.justifications.first());
    let mut axioms: Vec<_> = shortest.into_iter().flatten().map(|part| part.axiom).collect();
    axioms.sort_unstable();
    axioms.dedup();
    let suspect = fault.suspects.first().map_or(String::new(), |(part, concepts)| {
        let text = shortened(part_text(view.project.printer(), part));
        let place = view.place(view.project.origin(part.axiom));
        let many = (*concepts > 1).then(|| format!(", which is in the way of {concepts} concepts"));
        format!(". The first suspect is {text} ({place}){}", many.unwrap_or_default())
    });
    let cut = lacking_reasons(view, fault.reasons.is_some() && shortest.is_none());
    let message = format!("{}{suspect}{cut}", headline(view, fault));
    Diagnostic::new(Code::Unsatisfiable, origin(view, fault), message)
        .citing(statements(view, &axioms))
}

/// The first suspect, if that is about the root or stands for many; and else the root's definition.
pub(super) fn origin(view: &View, fault: &Fault) -> Option<Origin> {
    let root = fault.roots[0].name;
    let suspect = fault.suspects.first().map(|(part, _)| part);
    let suspect = suspect
        .filter(|it| fault.roots.len() > 1 || it.subject(view.project.terms()) == Some(root));
    suspect.and_then(|part| view.project.origin(part.axiom)).or_else(|| view.home(root))
}

/// `Mill is unsatisfiable, and through it 4 other concepts`.
pub(super) fn headline(view: &View, fault: &Fault) -> String {
    let names = fault.roots.iter().take(FEW).map(|root| view.names.spelled(root.name));
    let derived: NameSet =
        fault.roots.iter().flat_map(|root| root.derived.iter().copied()).collect();
    let (verb, them) = if fault.roots.len() > 1 { ("are", "them") } else { ("is", "it") };
    let doubt = if fault.is_root { "" } else { ", perhaps by way of another such concept" };
    let through = (!derived.is_empty())
        .then(|| format!(", and through {them} {}", count(derived.len(), "other concept")));
    let names = some_of(names, fault.roots.len());
    format!("{names} {verb} unsatisfiable{doubt}{}", through.unwrap_or_default())
}
