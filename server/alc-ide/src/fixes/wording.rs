//! What a fix does and why it is offered, in plain words.

use alc_abduction::fixes::{Alteration, Evidence, Mend};
use alc_logic::{Axiom, Bound, Change, Name, Shape, Terms};

use super::retractions;
use crate::data::Preview;
use crate::prose::{count, listed, shortened, some_of};
use crate::view::View;
use crate::words::reasons::merging;

/// The most lost relations that a title names, and pieces of evidence that a reason gives.
const FEW: usize = 2;

pub(super) fn fix_title(view: &View, mend: &Mend, change: &Change, terms: &Terms) -> String {
    let mut added = change.add.iter();
    let title = |step: &Mend| {
        let axiom = if step.restates().is_some() { None } else { added.next() };
        step_title(view, step, axiom, terms)
    };
    let join = |title: String, next: String| {
        let (initial, rest) = next.split_at(1);
        format!("{title}, and {}{rest}", initial.to_lowercase())
    };
    shortened(mend.steps().iter().map(title).reduce(join).unwrap_or_default())
}

/// `axiom` is the one that the step adds.
fn step_title(view: &View, step: &Mend, axiom: Option<&Axiom>, terms: &Terms) -> String {
    let printer = view.project.printer_for(terms);
    let (name, role) = (|it| printer.name(it), |it| printer.role(it));
    let names = |all: &[Name]| listed(all.iter().map(|&it| name(it)));
    let added = || axiom.map(|it| printer.axiom(it)).unwrap_or_default();
    let gained = || match axiom {
        Some(&Axiom::SubClass(_, gained)) => printer.concept(gained),
        _ => added(),
    };
    match *step {
        Mend::Retract(ref remedy) => retractions::title(view, remedy),
        Mend::Pattern { .. } => format!("Define it like its relatives: {}", added()),
        Mend::Define { .. } => format!("Make it a definition: {}", added()),
        Mend::Restrict { owner, .. } => format!("Add {} to {}", gained(), name(owner)),
        Mend::Close { owner, .. } => format!("Close {} with {}", name(owner), gained()),
        Mend::Alter { statement, restriction, alteration } => {
            let (owner, within) = (name(statement.owner), printer.concept(restriction));
            match alteration {
                Alteration::Filler { old, new } | Alteration::Genus { old, new } => {
                    format!("In {owner}, replace {} with {}", name(old), name(new))
                }
                Alteration::Role { old, new } => {
                    format!("In {owner}, replace {} with {} in {within}", role(old), role(new))
                }
                Alteration::Number { new, .. } => {
                    format!("In {owner}, change the number in {within} to {new}")
                }
                Alteration::Quantifier => {
                    let meant = match terms.shape(restriction) {
                        Shape::Some(..) => "only",
                        Shape::Cardinality(Bound::AtLeast(_), ..) => "at most",
                        Shape::Cardinality(Bound::AtMost(_), ..) => "at least",
                        _ => "some",
                    };
                    format!("In {owner}, say “{meant}” in {within}")
                }
                Alteration::Gain(further, filler) => {
                    let (further, filler) = (role(further), printer.concept(filler));
                    format!("In {owner}, say that the filler of {within} has {further} {filler}")
                }
            }
        }
        Mend::Relax { statement, conjunct } => format!(
            "Move {} out of the definition of {}, into a statement of its own",
            printer.concept(conjunct),
            name(statement.owner)
        ),
        Mend::SubRole { sub, sup } => format!("Make {} a subrole of {}", role(sub), role(sup)),
        Mend::Transitive(transitive) => format!("Make {} transitive", role(transitive)),
        Mend::Chain { first, second, sup } if sup == first || sup == second => {
            let over = if sup == first { second } else { first };
            format!("Let {} carry over {}: {}", role(sup), role(over), added())
        }
        Mend::Chain { .. } => format!("Add the chain {}", added()),
        Mend::Domain { role: of, domain } => {
            format!("Give {} the domain {}", role(of), name(domain))
        }
        Mend::Range { role: of, range } => format!("Give {} the range {}", role(of), name(range)),
        Mend::Disjoint(ref classes) => format!("Make {} disjoint", names(classes)),
        Mend::Different(ref individuals) => {
            format!("Say that {} are different", names(individuals))
        }
        Mend::Cover { owner, .. } => format!("Say that every {} is {}", name(owner), gained()),
        Mend::Functional(functional) => format!("Make {} functional", role(functional)),
        Mend::Steps(_) => String::new(),
    }
}

/// The evidence, or where there is none, what in the failed match points at the fix.
pub(super) fn fix_reason(
    view: &View,
    mend: &Mend,
    evidence: &[Evidence],
    is_itself: bool,
) -> String {
    let reasons: Vec<_> = evidence.iter().take(FEW).map(|it| evidence_text(view, it)).collect();
    if !reasons.is_empty() {
        return shortened(reasons.join("; "));
    }
    let printer = view.project.printer();
    let (name, role) = (|it| printer.name(it), |it| printer.role(it));
    shortened(match *mend {
        _ if is_itself => "the missing relation itself".to_owned(),
        Mend::Retract(ref remedy) => retractions::reason(remedy),
        Mend::Define { owner, .. } | Mend::Pattern { owner, .. } => {
            format!(
                "these conditions are met, but only a definition makes something {}",
                name(owner)
            )
        }
        Mend::Restrict { .. } | Mend::Alter { alteration: Alteration::Gain(..), .. } => {
            "this restriction is all that is lacking".to_owned()
        }
        Mend::Close { role: closed, .. } => {
            format!("nothing says that {} has no other fillers", role(closed))
        }
        Mend::Alter { alteration: Alteration::Filler { old, .. }, .. } => {
            format!("the match fails only at the filler {}", name(old))
        }
        Mend::Alter { alteration: Alteration::Genus { old, .. }, .. } => {
            format!("the match fails only at {}", name(old))
        }
        Mend::Alter { alteration: Alteration::Number { .. }, .. } => {
            "role and filler fit, and only the number differs".to_owned()
        }
        Mend::Alter { alteration: Alteration::Quantifier, .. } => {
            "role and filler fit, and only the quantifier differs".to_owned()
        }
        Mend::Domain { role: of, .. } | Mend::Range { role: of, .. } => {
            format!("nothing says what {} relates", role(of))
        }
        Mend::Disjoint(_) => "nothing says that they cannot overlap".to_owned(),
        Mend::Different(_) => "two names may be one individual".to_owned(),
        Mend::Cover { owner, .. } => {
            format!("nothing says that {} has no other kinds", name(owner))
        }
        Mend::Functional(of) => format!("there may be a second filler for {}", role(of)),
        Mend::Steps(ref steps) => {
            format!("{} parts are lacking, and each step supplies one", steps.len())
        }
        Mend::Alter { .. } | Mend::SubRole { .. } => {
            "the filler fits, and only the role differs".to_owned()
        }
        Mend::Relax { .. } => "the rest of the definition is met".to_owned(),
        Mend::Transitive(over) => {
            format!("the filler is reached by several steps over {}", role(over))
        }
        Mend::Chain { first, second, .. } => {
            format!("the filler is reached over {} and then {}", role(first), role(second))
        }
    })
}

fn evidence_text(view: &View, evidence: &Evidence) -> String {
    let name = |name| view.names.spelled(name);
    match *evidence {
        Evidence::Replacement { old, new } => {
            format!("{} is obsolete, and {} replaces it", name(old), name(new))
        }
        Evidence::Retired(old) => format!("{} is obsolete", name(old)),
        Evidence::NamedAfter { owner, filler } => {
            format!("{} is named after {}", name(owner), name(filler))
        }
        Evidence::Listed { owner, filler } => {
            let only = if view.project.notation() == Some(alc_project::Notation::Manchester) {
                "`only`"
            } else {
                "∀"
            };
            format!("the {only} of {} lists {}", name(owner), name(filler))
        }
        Evidence::LookAlike { old, new } => format!("{} looks like {}", name(old), name(new)),
        Evidence::Siblings { count: 1, example } => {
            format!("its sibling {} has it", name(example))
        }
        Evidence::Siblings { count, example } => {
            format!("{count} of its siblings have it, such as {}", name(example))
        }
        Evidence::Children { count: children, of } => {
            format!("it is said of {} of {}", count(children, "subconcept"), name(of))
        }
        Evidence::Parallel { one, other } => {
            format!("{} and {} are defined alike but for the role", name(one), name(other))
        }
        Evidence::Unnamed(owner) => {
            format!("the name {} mentions every part of its definition but this", name(owner))
        }
        Evidence::InProse { owner, filler } => {
            format!("the prose about {} mentions {}", name(owner), name(filler))
        }
        Evidence::Pattern { count: 1, example } => format!("{} is defined that way", name(example)),
        Evidence::Pattern { count, example } => {
            format!("{count} of its relatives are defined that way, such as {}", name(example))
        }
        Evidence::Usage { role, agreeing, of } => {
            format!(
                "it holds in {agreeing} of {of} other uses of {}",
                view.project.printer().role(role)
            )
        }
        Evidence::Family(parent) => format!("they are children of {}", name(parent)),
    }
}

/// What must be seen before the fix is chosen.
pub(super) fn warnings(view: &View, preview: &Preview) -> Vec<String> {
    let lost = preview.lost.iter().take(FEW).map(|lost| view.names.show(lost));
    let loses =
        (preview.lost_count > 0).then(|| format!("loses {}", some_of(lost, preview.lost_count)));
    merging(view, preview).into_iter().chain(loses).collect()
}
