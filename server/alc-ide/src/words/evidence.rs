//! Evidence in words: one line of facts that can be checked against the file.

use alc_analysis::{Analysis, Suggestion};
use alc_logic::{Concept, Relation};
use alc_rank::{Evidence, Likeness, Opposition};
use alc_syntax::{quote, spell};

use crate::prose::{count, shortened};
use crate::view::View;

/// For one relation. Each of several gets one.
const MOST_FACTS: usize = 2;

pub(crate) fn why_suggested(
    view: &View,
    analysis: &Analysis,
    suggestion: &Suggestion,
    missing: Relation,
) -> String {
    let (shared_with, suggestion) = (suggestion.shared_with, &suggestion.grounds);
    let relations = &suggestion.relations;
    let most = if relations.len() > 1 { 1 } else { MOST_FACTS };
    let mut facts: Vec<_> = relations
        .iter()
        .flat_map(|(relation, evidence)| facts(view, *relation, evidence, most))
        .collect();
    let is_a = |sub, sup| analysis.logic.reasoner.taxonomy().is_a(sub, sup);
    let has_grounds = suggestion.has_grounds();
    let how = match relations[..] {
        [(only, _)] if only == missing => Some("states the missing relation itself".to_owned()),
        _ if has_grounds => None,
        [(Relation { sub, sup }, _)] if is_a(missing.sub, sub) && is_a(sup, missing.sup) => {
            let steps = [Relation::new(missing.sub, sub), Relation::new(sup, missing.sup)];
            let known: Vec<_> = steps
                .into_iter()
                .filter(|it| it.sub != it.sup)
                .map(|it| view.names.shown(it))
                .collect();
            Some(format!(
                "{} already {}, but nothing in the names or statements speaks for it",
                known.join(" and "),
                if known.len() > 1 { "hold" } else { "holds" }
            ))
        }
        _ => {
            Some("supplies what the definitions ask for, but nothing else speaks for it".to_owned())
        }
    };
    facts.splice(0..0, how);
    if suggestion.effects.also_repairs > 0 {
        facts.push(format!(
            "also repairs {}",
            count(suggestion.effects.also_repairs, "other missing relation")
        ));
    }
    facts.extend(
        shared_with.map(|it| format!("part of the best repair of {}", view.names.shown(it))),
    );
    if let Some(entails) =
        suggestion.effects.difference.as_ref().map(|it| it.gained.len()).filter(|_| !has_grounds)
    {
        facts.push(format!("newly entails {}", count(entails, "relation")));
    }
    if let Some(Relation { sub, sup }) = suggestion.effects.merges {
        facts.push(format!(
            "but makes {} and {} equivalent",
            view.names.spelled(sub),
            view.names.spelled(sup)
        ));
    }
    let mut seen = rustc_hash::FxHashSet::default();
    facts.retain(|fact| seen.insert(fact.clone()));
    facts.join("; ")
}

/// The `most` telling facts, and those that are always worth saying.
pub(crate) fn facts(
    view: &View,
    relation: Relation,
    evidence: &[Evidence],
    most: usize,
) -> Vec<String> {
    let is_due = |&(rank, it): &(usize, &Evidence)| rank < most || !it.is_ground();
    evidence
        .iter()
        .enumerate()
        .filter(is_due)
        .map(|(_, it)| shortened(fact(view, relation, it)))
        .collect()
}

fn fact(view: &View, relation: Relation, evidence: &Evidence) -> String {
    let (sub, sup) = (view.names.spelled(relation.sub), view.names.spelled(relation.sup));
    match evidence {
        Evidence::Correct => format!("{sub} {} {sup} is marked correct", view.names.is_a(&sub)),
        Evidence::NoParent => format!("{sub} has no parent"),
        Evidence::Pattern { example, count: 1 } => {
            format!("the names differ as in {}", view.names.shown(*example))
        }
        Evidence::Pattern { example, count: all } => {
            format!(
                "the names differ as in {} and {}",
                view.names.shown(*example),
                count(all - 1, "other relation")
            )
        }
        Evidence::ContainsName => format!("the name {sub} contains {sup}"),
        Evidence::Synonym(text) if text == view.names.plain(relation.sub) => {
            format!("the name {sub} ends in a synonym of {sup}")
        }
        Evidence::Synonym(text) => {
            format!("{sub} is also called {}, which ends in a name of {sup}", spell(text))
        }
        Evidence::SameHead(_) => format!("{sub} shares its head word with {sup}"),
        Evidence::InProse(true) => format!("the text that defines {sub} calls it a kind of {sup}"),
        Evidence::InProse(false) => format!("the text that defines {sub} mentions {sup}"),
        Evidence::SharedWord(word) => {
            format!("{sub} shares the word {} with {sup}", quote(word))
        }
        Evidence::LikeChild(child) => {
            format!("{sub} is named like {}, a kind of {sup}", view.names.spelled(*child))
        }
        Evidence::Peers { likeness, text, count, size, example } => {
            let (example, alike) =
                (view.names.spelled(*example), alike(view, &sub, *likeness, text));
            match count {
                1 if *size == 1 => {
                    format!("{example}, the one other concept {alike}, is a kind of {sup}")
                }
                1 => format!("{example}, one of {size} other concepts {alike}, is a kind of {sup}"),
                _ => format!(
                    "{count} of {size} other concepts {alike} are kinds of {sup}, such as {example}"
                ),
            }
        }
        Evidence::Mirror(holders) => {
            format!(
                "{} holds, and these restrict one role to {sub} and to {sup}",
                view.names.shown(*holders)
            )
        }
        Evidence::Meets(condition) => {
            format!("{sub} has {}, as {sup} has", restriction(view, *condition))
        }
        Evidence::NearMiss(None) => format!("{sub} meets every condition stated of {sup}"),
        Evidence::NearMiss(Some(lacking)) => {
            format!("{sub} meets the definition of {sup} but for {}", restriction(view, *lacking))
        }
        Evidence::Opposed(Opposition::Negation) => {
            "against it, one name denies the other".to_owned()
        }
        Evidence::Opposed(Opposition::Words(one, other)) => {
            format!("against it, {} and {} are alternatives", quote(one), quote(other))
        }
        Evidence::Opposed(Opposition::Order) => {
            "against it, the names have their words in another order".to_owned()
        }
        Evidence::Upstream(prefix) => {
            format!("{sub} is a term of <{prefix}>, so the fix belongs upstream")
        }
    }
}

/// What follows "concepts".
fn alike(view: &View, sub: &str, likeness: Likeness, text: &str) -> String {
    match likeness {
        Likeness::Word(_) => format!("with the word {}", quote(text)),
        Likeness::Head(_) => format!("with the head word {}", quote(text)),
        Likeness::Stem(_) => format!("with another word in {}", quote(&format!("{text}-"))),
        Likeness::Ending(_) => format!("with a head word in {}", quote(&format!("-{text}"))),
        Likeness::Restriction(condition) => format!("with {}", restriction(view, condition)),
        Likeness::Filler(role) => {
            format!("used as a filler of {}", view.project.printer().role(role))
        }
        Likeness::Listed => format!("disjoint from {sub} or in a union with it"),
        Likeness::Sibling(parent) => format!("directly under {}", view.names.spelled(parent)),
        Likeness::Numbered(_) => format!("numbered close to {sub}"),
        Likeness::CoParent => format!("with a child in common with {sub}"),
        Likeness::Linked => format!("linked to {sub} by a restriction"),
        Likeness::CoFiller => format!("used in restrictions beside {sub}"),
    }
}

fn restriction(view: &View, concept: Concept) -> String {
    view.project.printer().concept(concept)
}
