//! From statements that the curator has written to checked edits.

use alc_analysis::statements::{Judgement, judge};
use alc_logic::{Axiom, Terms};
use alc_project::Statements;
use alc_reasoner::Cancel;

use crate::changes::edited;
use crate::data::{Outcome, Plan, Refusal};
use crate::preview::preview_of;
use crate::prose::listed;
use crate::view::View;
use crate::words::reasons::{consequences, harm};

/// The kind that their record has.
const KIND: &str = "edit";

/// Refuses what would empty a concept or bring a `@wrong` relation. A removal is the curator's to
/// decide, so a mark that it breaks is only remarked on.
pub fn plan_statements(
    view: &View,
    Statements { add, remove }: &Statements,
    annotations: &[(String, String)],
    cancel: &Cancel,
) -> Result<Plan, Refusal> {
    let (project, logic) = (&view.project, &view.analysis()?.logic);
    let mut terms = project.terms().clone();
    let (mut add, remove) = (read(view, add, &mut terms)?, read(view, remove, &mut terms)?);
    let shown = |terms: &Terms, axiom: &Axiom| project.printer_for(terms).axiom(axiom);
    let mut remarks = Vec::new();
    add.retain(|axiom| {
        let is_stated = remove.is_empty() && project.states(axiom, &mut terms);
        remarks.extend(is_stated.then(|| format!("{} is stated already", shown(&terms, axiom))));
        !is_stated
    });
    let sides = [("added", &add), ("removed", &remove)].into_iter().filter(|it| !it.1.is_empty());
    let done = sides.map(|(verb, axioms)| {
        format!("{verb} {}", listed(axioms.iter().map(|it| shown(&terms, it))))
    });
    let summary = Vec::from_iter(done).join("; ");
    let refuse = |message| Refusal::new(Outcome::Findings, message);
    let change = project.change(add, &remove, &mut terms).map_err(|absent| {
        refuse(format!(
            "no statement says {}; if it follows, explain it to see why",
            shown(&terms, absent)
        ))
    })?;
    match judge(logic, &change, &terms, &logic.budget(cancel))? {
        Judgement::Undecidable => {
            let why = "OWL forbids this: it would make the role chains irregular, or chain a role that is counted";
            return Err(refuse(why.to_owned()));
        }
        Judgement::Unacceptable(objection) => {
            return Err(refuse(format!("this would {}", harm(view, objection))));
        }
        Judgement::Acceptable(found, broken) => {
            let phrases = consequences(view, &preview_of(view, &found));
            remarks.extend(phrases.into_iter().map(|phrase| format!("this {phrase}")));
            let broken = broken.into_iter().map(|mark| view.names.shown(mark));
            remarks.extend(
                broken.map(|mark| format!("{mark} is marked to follow, and no longer does")),
            );
        }
    }
    Ok(Plan { remarks, summary, ..edited(project, KIND, &change, &terms, annotations)? })
}

fn read(view: &View, statements: &[String], terms: &mut Terms) -> Result<Vec<Axiom>, Refusal> {
    let read = |text: &String| {
        view.project.read_statement(text, terms)?.map_err(|unknown| {
            let lacking = unknown.iter().map(|it| view.names.lacks(it.sort, &it.name, true));
            Refusal::new(Outcome::Findings, Vec::from_iter(lacking).join("\n"))
        })
    };
    statements.iter().map(read).collect()
}
