//! The part of an explanation that says which parts of B's definition A meets and which it lacks.

use alc_abduction::matching::{Conjunct, Finding, Line, account};
use alc_analysis::Analysis;
use alc_logic::{AxiomId, Relation};
use alc_reasoner::Budget;

use crate::data::{Section, Step};
use crate::prose::{count, shortened};
use crate::view::View;

pub(super) fn match_section(
    view: &View,
    analysis: &Analysis,
    missing: Relation,
    budget: &Budget,
) -> Section {
    let lines = account(&analysis.logic.reasoner, missing, budget);
    let title = format!("What {} meets and what it lacks", view.names.spelled(missing.sub));
    Section::new(&title, lines.into_iter().map(|line| match_step(view, analysis, line)).collect())
}

fn match_step(view: &View, analysis: &Analysis, Line { depth, subject, finding }: Line) -> Step {
    let printer = view.project.printer();
    let concept = |concept| shortened(printer.concept(concept));
    let subject = concept(subject);
    let source = |told: Conjunct| told.statement.map(|statement| statement.axiom);
    let (text, cited): (String, Option<AxiomId>) = match finding {
        Finding::Definition(definition) => {
            let axiom = analysis.logic.reasoner.ontology().axiom(definition.axiom);
            (shortened(printer.axiom(axiom)), Some(definition.axiom))
        }
        Finding::Primitive(name) => (format!("{} has no definition", printer.name(name)), None),
        Finding::MeetsAllOf(name) => {
            let name = printer.name(name);
            (format!("{subject} meets all that is said of {name}, but that is no definition"), None)
        }
        Finding::Meets(part) => (format!("{subject} meets {}", concept(part)), None),
        Finding::Lacks(part) => (format!("{subject} lacks {}", concept(part)), None),
        Finding::Undecided(part) => {
            (format!("whether {subject} meets {} is not decided", concept(part)), None)
        }
        Finding::More(parts) => (format!("and {}", count(parts, "more part")), None),
        Finding::OtherFiller { has, filler, wanted } => {
            let [told, filler, wanted] = [has.concept, filler, wanted].map(concept);
            (format!("it has {told}, but {filler} ⊑ {wanted} does not follow"), source(has))
        }
        Finding::OtherRole { has, needed } => {
            let [told, needed] = [has.concept, needed].map(concept);
            (format!("it has {told} where {needed} is needed"), source(has))
        }
        Finding::TwoSteps { first, second, needed } => {
            let [one, other, needed] = [first.concept, second.concept, needed].map(concept);
            let text = format!(
                "it has {one}, and that has {other}, but no role axiom makes {needed} of the two"
            );
            (text, source(second))
        }
        Finding::NoFiller(role) => {
            (format!("no statement about it gives a filler for {}", printer.role(role)), None)
        }
        Finding::Open(role) => {
            (format!("no statement about it limits its fillers for {}", printer.role(role)), None)
        }
    };

    Step { depth, text, place: cited.map(|axiom| view.place(view.project.origin(axiom))) }
}
