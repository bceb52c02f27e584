//! The part of an explanation that says which parts of B's definition A meets and which it lacks.

use alc_abduction::matching::{Conjunct, Finding, Line, account};
use alc_analysis::Analysis;
use alc_logic::{AxiomId, Concept, Relation};
use alc_reasoner::Budget;

use crate::data::{Section, Step};
use crate::prose::{count, shortened, some_of};
use crate::view::View;

/// The most fillers or cases that a line names.
const MOST_LISTED: usize = 6;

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
    let terms = view.project.terms();
    let individual = |it: Concept| terms.as_name(it).filter(|&name| terms.is_individual(name));
    let bare = |it: Concept| individual(it).map_or_else(|| concept(it), |name| printer.name(name));
    let listed =
        |all: &[Concept]| some_of(all.iter().take(MOST_LISTED).map(|&it| bare(it)), all.len());
    let (is_individual, subject) = (individual(subject).is_some(), bare(subject));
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
        Finding::More(parts) => (format!("and {}", count(parts, "more part")), None),
        Finding::OtherFiller { has, filler, wanted } if individual(filler).is_some() => {
            let (told, [one, other]) = (concept(has.concept), [filler, wanted].map(bare));
            let same =
                if individual(wanted).is_some() { "the same individual as" } else { "among the" };
            (
                format!("it has {told}, but that {one} is {same} {other} does not follow"),
                source(has),
            )
        }
        Finding::OtherFiller { has, filler, wanted } => {
            let [told, filler, wanted] = [has.concept, filler, wanted].map(concept);
            (
                format!(
                    "it has {told}, but {filler} {} {wanted} does not follow",
                    view.names.is_a(&filler)
                ),
                source(has),
            )
        }
        Finding::OtherRole { has, needed } | Finding::OtherNumber { has, needed } => {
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
        Finding::Unlisted { role, fillers } => {
            let another = if fillers.len() == 1 { "a second" } else { "a further" };
            let (role, fillers) = (printer.role(role), listed(&fillers));
            (
                format!(
                    "beside {fillers}, there may be {another} filler for {role}: no statement about it rules that out"
                ),
                None,
            )
        }
        Finding::MayCoincide(fillers) if fillers.iter().all(|&it| individual(it).is_some()) => {
            let names = listed(&fillers);
            (
                format!(
                    "the names {names} may be one individual: nothing says that they are different"
                ),
                None,
            )
        }
        Finding::MayCoincide(fillers) => {
            let names = listed(&fillers);
            (
                format!(
                    "its fillers {names} may be one and the same: nothing says that they are disjoint"
                ),
                None,
            )
        }
        Finding::TooFew { role, fillers } => {
            let (number, role) = (count(fillers.len(), "such filler"), printer.role(role));
            (format!("it is told to have only {number} for {role}: {}", listed(&fillers)), None)
        }
        Finding::MayDiffer([one, other]) => {
            let [first, second] = [one, other].map(|it| concept(it.concept));
            (format!("it has {first} and {second}, but these may be two fillers"), source(other))
        }
        Finding::Vacuous(has) => {
            let told = concept(has.concept);
            (
                format!("it has {told}, but that also holds of what has no such filler at all"),
                source(has),
            )
        }
        Finding::Converse { of, has } => {
            let [every, told] = [of, has.concept].map(concept);
            (
                format!("every {every} has {told}, but that says nothing of every {subject}"),
                source(has),
            )
        }
        Finding::MayOverlap(other) => {
            let text = match (is_individual, terms.is_individual(other), printer.name(other)) {
                (true, true, other) => format!(
                    "the names {subject} and {other} may be one individual: nothing says that they are different"
                ),
                (true, false, other) => format!("nothing says that {subject} is no {other}"),
                (false, true, other) => format!("nothing says that {other} is no {subject}"),
                (false, false, other) => {
                    format!(
                        "{subject} and {other} may overlap: nothing says that they are disjoint"
                    )
                }
            };
            (text, None)
        }
        Finding::Uncovered { parent, cases } => {
            let cases: Vec<_> = cases.into_iter().map(|case| printer.name(case)).collect();
            (
                format!(
                    "nothing says that every {} is {}",
                    printer.name(parent),
                    cases.join(" or ")
                ),
                None,
            )
        }
    };

    Step { depth, text, place: cited.map(|axiom| view.place(view.project.origin(axiom))) }
}
