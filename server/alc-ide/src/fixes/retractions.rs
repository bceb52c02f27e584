//! The words for a fix that takes parts of statements back.

use alc_abduction::unwanted::{Instead, Purpose, Remedy, Retraction};
use alc_document::Printer;
use alc_logic::{Axiom, Concept, Part, Shape, Terms};

use crate::prose::{listed, some_of};
use crate::view::View;

/// How many retractions a title spells out.
const FEW: usize = 3;

/// A part as a statement would say it.
pub(crate) fn part_text(printer: Printer<'_>, part: &Part) -> String {
    printer.axiom(&part.says)
}

pub(super) fn title(view: &View, remedy: &Remedy) -> String {
    let (printer, terms) = (view.project.printer(), view.project.terms());
    let stated =
        |&(sub, sup): &(_, Concept)| printer.axiom(&Axiom::SubClass(terms.named(sub), sup));
    let steps = || {
        let steps = remedy.retractions.iter().take(FEW).map(|it| step(view, it));
        some_of(steps, remedy.retractions.len())
    };
    let first = &remedy.retractions[0].part;
    let mut title = match (remedy.purpose, &first.says) {
        (Purpose::Move(new), &Axiom::SubClass(_, old)) => {
            let [sub, sup] = [new.sub, new.sup].map(|it| printer.name(it));
            format!("move {sub} from {} to {sup}", printer.concept(old))
        }
        (Purpose::Reverse(new), _) => {
            format!("turn {} round: {}", part_text(printer, first), printer.relation(new))
        }
        (Purpose::MakeWay(sub, sup), _) => format!("{}, and add {}", steps(), stated(&(sub, sup))),
        _ => steps(),
    };
    if !remedy.restated.is_empty() {
        title += &format!(", and state {}", listed(remedy.restated.iter().map(stated)));
    }
    title[..1].to_uppercase() + &title[1..]
}

fn step(view: &View, Retraction { part, instead }: &Retraction) -> String {
    let (printer, terms) = (view.project.printer(), view.project.terms());
    let (concept, name) = (|it| printer.concept(it), |it| printer.name(it));
    let is_definition = matches!(view.project.ontology().axiom(part.axiom), Axiom::Equivalent(..));
    let owner =
        |it| format!("{}{}", if is_definition { "the definition of " } else { "" }, concept(it));
    match (&part.says, *instead) {
        (&Axiom::SubClass(_, defined), Instead::Narrowed(gained)) => {
            format!("narrow the definition of {} with {}", concept(defined), concept(gained))
        }
        (&Axiom::SubClass(sub, old), Instead::Dropped) => {
            format!("drop {} from {}", concept(old), owner(sub))
        }
        (&Axiom::SubClass(sub, old), Instead::Wider(new))
            if is_definition || filler(terms, old) != old =>
        {
            format!("in {}, widen {} to {}", owner(sub), concept(filler(terms, old)), name(new))
        }
        (&Axiom::SubClass(sub, old), Instead::Wider(new)) => {
            format!("move {} from {} up to {}", concept(sub), concept(old), name(new))
        }
        (&Axiom::SubClass(sub, old), Instead::Other(new)) => {
            format!("in {}, replace {} with {}", owner(sub), concept(filler(terms, old)), name(new))
        }
        (&Axiom::SubClass(body, defined), _) if is_definition && terms.as_name(body).is_none() => {
            format!("turn {} into a mere inclusion", owner(defined))
        }
        (Axiom::Disjoint(pair), _) => {
            format!("let {} and {} overlap", concept(pair[0]), concept(pair[1]))
        }
        (&Axiom::Signature { role, domain, range }, instead) => {
            let (side, old) =
                if range == Concept::TOP { ("domain", domain) } else { ("range", range) };
            let (role, old) = (printer.role(role), concept(old));
            match instead {
                Instead::Wider(new) => {
                    format!("widen the {side} of {role} from {old} to {}", name(new))
                }
                _ => format!("remove the {side} {old} of {role}"),
            }
        }
        _ => format!("remove {}", part_text(printer, part)),
    }
}

fn filler(terms: &Terms, concept: Concept) -> Concept {
    match terms.shape(concept) {
        Shape::Some(_, filler) | Shape::All(_, filler) => filler,
        _ => concept,
    }
}

pub(super) fn reason(remedy: &Remedy) -> String {
    let reason = |it: &Retraction| match it.instead {
        Instead::Nothing | Instead::Dropped => None,
        Instead::Wider(_) => Some("it gives up less than a removal"),
        Instead::Other(_) => Some("the new filler is within the role's range, and has a like name"),
        Instead::Narrowed(_) => Some("the concept or its told children have this already"),
    };
    let reason = match remedy.purpose {
        Purpose::Move(_) => "the new parent takes the place of the old one",
        Purpose::Reverse(_) => "with both, the two would be equivalent",
        Purpose::MakeWay(..) => "this is what stands in the way",
        Purpose::Unblock => "this is what stands in the way, and all that is lacking",
        Purpose::Prevent => {
            remedy.retractions.iter().find_map(reason).unwrap_or(match remedy.retractions.len() {
                1 => "every justification has this part",
                _ => "every justification has one of these parts",
            })
        }
    };
    reason.to_owned()
}
