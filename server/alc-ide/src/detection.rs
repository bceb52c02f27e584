//! Relations that are likely missing, in words.

use alc_abduction::fixes::Pattern;
use alc_analysis::detection::likeliest;
use alc_analysis::patterns::unfollowed;
use alc_rank::{Audit, Detection, Detections};
use alc_reasoner::Cancel;
use serde::Serialize;

use crate::data::{Cancelled, IsA, Place, Refusal};
use crate::prose::count;
use crate::view::View;
use crate::words::evidence::facts;

pub(crate) const MOST_FACTS: usize = 3;

/// A relation that does not follow, and that no mark speaks of.
#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Likely {
    #[serde(flatten)]
    pub relation: IsA,
    /// Where its left side is defined.
    #[serde(flatten)]
    pub place: Place,
    /// Between 0 and 1, by what this file alone says for it.
    pub score: f64,
    pub evidence: Vec<String>,
    /// Why it cannot be added. Only a relation of a mapped ontology can have one.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub objection: Option<String>,
}

/// The likeliest by names and near-miss definitions, best first; and whether the time
/// sufficed.
pub fn detect(view: &View, audit: Audit, cancel: &Cancel) -> Result<(Vec<Likely>, bool), Refusal> {
    let Detections { found, complete } = likeliest(&view.analysis()?.logic, audit, cancel);
    Cancelled::check(cancel)?;
    Ok((found.iter().map(|it| likely(view, it)).collect(), complete))
}

/// The definition that the relatives of a concept suggest for it.
#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct LikelyDefinition {
    pub concept: String,
    #[serde(flatten)]
    pub place: Place,
    pub definition: String,
    /// The definition that it has now, which breaks the pattern.
    pub instead_of: Option<String>,
    pub evidence: Vec<String>,
}

/// The best supported first; and whether the time sufficed.
pub fn detect_definitions(
    view: &View,
    audit: Audit,
    cancel: &Cancel,
) -> Result<(Vec<LikelyDefinition>, bool), Refusal> {
    let Detections { found, complete } = unfollowed(&view.analysis()?.logic, audit, cancel);
    Cancelled::check(cancel)?;
    let mut terms = view.project.terms().clone();
    let report = |Pattern { owner, filler, followers, breach, mend, .. }: Pattern| {
        let change = mend.change(view.project.ontology(), &mut terms);
        let [name, filler, example] =
            [owner, filler, followers[0]].map(|it| view.names.spelled(it));
        LikelyDefinition {
            concept: view.names.plain(owner).to_owned(),
            place: view.place(view.home(owner)),
            definition: view.project.printer_for(&terms).axiom(&change.add[0]),
            instead_of: breach.map(|it| view.project.statement(it.axiom)),
            evidence: vec![
                format!("{} are defined so, such as {example}", count(followers.len(), "relative")),
                format!("{name} is named after {filler}"),
            ],
        }
    };
    Ok((found.into_iter().map(report).collect(), complete))
}

pub(crate) fn likely(view: &View, Detection { relation, score, evidence }: &Detection) -> Likely {
    Likely {
        relation: view.names.named(*relation),
        place: view.place(view.home(relation.sub)),
        score: (f64::from(*score) * 1000.0).round() / 1000.0,
        evidence: facts(view, *relation, evidence, MOST_FACTS),
        objection: None,
    }
}
