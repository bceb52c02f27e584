//! The tableau against finite interpretations.

use std::sync::Arc;
use std::time::Duration;

use alc_document::Printer;
use alc_logic::{Axiom, Budget, Concept, NameSet, Relation};

use super::draw::Draw;
use super::finite::Interpretation;
use crate::{Rules, Tableau};

/// Far more than any of these takes.
fn budget() -> Budget {
    Budget::new(Duration::from_secs(20))
}

/// `ALC_TEST_SEEDS` asks for a longer run.
fn seeds(usual: u64) -> std::ops::Range<u64> {
    0..std::env::var("ALC_TEST_SEEDS").map_or(usual, |count| count.parse().expect("a number"))
}

/// The problem as an `.alc` file.
fn shown(seed: u64, draw: &Draw, axioms: &[Axiom], concepts: &[Concept]) -> String {
    let printer = Printer::plain(&draw.terms);
    let asked = concepts.iter().map(|&it| format!("Asked ⊑ {}", printer.concept(it)));
    let lines: Vec<_> = axioms.iter().map(|it| printer.axiom(it)).chain(asked).collect();
    format!("# seed {seed}\n{}", lines.join("\n"))
}

fn tableau(draw: &Draw, axioms: &[Axiom], about: &[Concept]) -> Tableau {
    Tableau::new(Arc::new(Rules::new(&draw.terms, axioms.iter(), about, &budget()).expect("rules")))
}

/// Some concepts within OWL 2 DL, and the axioms that are.
fn questions(draw: &mut Draw, mut axioms: Vec<Axiom>) -> (Vec<Axiom>, Vec<Concept>) {
    axioms.extend([0, 0, 1, 1, 2, 2].map(|depth| Axiom::Disjoint([draw.concept(depth)].into())));
    let is_question = |it: &Axiom| matches!(it, Axiom::Disjoint(members) if members.len() == 1);
    let (asked, axioms): (Vec<_>, _) = draw.within_dl(axioms).into_iter().partition(is_question);
    (axioms, asked.iter().flat_map(Axiom::concepts).collect())
}

#[test]
fn what_an_interpretation_satisfies_has_a_model_and_entails_nothing_false() {
    for seed in seeds(1500) {
        let mut draw = Draw::new(seed, seed % 3 == 0);
        let size = draw.rng.usize(1..7);
        let mut planted = draw.interpretation(size);
        let mut axioms: Vec<_> = (0..40).map(|_| draw.axiom()).collect();
        planted.close(&axioms[..4]);
        axioms.retain(|axiom| planted.satisfies(&draw.terms, axiom));
        let (axioms, about) = questions(&mut draw, axioms);
        let mut tableau = tableau(&draw, &axioms, &about);
        for element in 0..size {
            let holds = |concept| planted.extension(&draw.terms, concept) >> element & 1 == 1;
            let concepts: Vec<_> =
                about.iter().map(|&it| if holds(it) { it } else { !it }).collect();
            let model = tableau.model(&[], &concepts[element % 2..], &budget());
            let problem = || shown(seed, &draw, &axioms, &concepts[element % 2..]);
            let model = model.unwrap_or_else(|_| panic!("undecided:\n{}", problem()));
            for (name, is_entailed) in model.unwrap_or_else(|| panic!("{}", problem())).root_names()
            {
                assert!(!is_entailed || holds(draw.terms.named(name)), "{}", problem());
            }
        }
    }
}

#[test]
fn each_model_is_one_and_each_refusal_survives_small_interpretations() {
    let (mut checked, mut refused) = (0, 0);
    for seed in seeds(3000) {
        let mut draw = Draw::new(seed, false);
        let axioms = (0..draw.rng.u8(2..12)).map(|_| draw.axiom()).collect();
        let (axioms, about) = questions(&mut draw, axioms);
        let mut used = tableau(&draw, &axioms, &about);
        for concepts in about.windows(2) {
            let assumed = Relation::new(draw.name(), draw.name());
            let assuming = Vec::from_iter((draw.rng.u8(..4) == 0).then_some(assumed));
            let all = assuming.iter().map(|it| it.axiom(&draw.terms)).chain(axioms.clone());
            let all: Vec<_> = all.collect();
            let text = shown(seed, &draw, &all, concepts);
            let ask = |tableau: &mut Tableau, assuming| {
                let model = tableau.model(assuming, concepts, &budget());
                let model = model.unwrap_or_else(|_| panic!("undecided:\n{text}"));
                model.map(|model| (model.unravel(), model.names()))
            };
            let (found, afresh) =
                (ask(&mut used, &assuming), ask(&mut tableau(&draw, &all, &about), &[]));
            assert_eq!(found.is_some(), afresh.is_some(), "{text}");
            let is_model = |draw: &Draw, it: &Interpretation| {
                concepts.iter().all(|&concept| it.extension(&draw.terms, concept) & 1 == 1)
                    && all.iter().all(|axiom| it.satisfies(&draw.terms, axiom))
            };
            match found {
                Some(((elements, true), names)) if elements.len() < 40 => {
                    let model = Interpretation::of(&draw.terms, &all, &elements);
                    assert!(is_model(&draw, &model), "{text}\n{elements:?}");
                    let mut individuals = draw.individuals.iter().map(|it| model.names[it.index()]);
                    assert!(individuals.all(|it| it.count_ones() <= 1), "{text}");
                    assert!(elements.iter().flat_map(|it| &it.names).all(|&it| names.contains(it)));
                    checked += 1;
                }
                Some(_) => {}
                None => {
                    for size in (1..4).cycle().take(30) {
                        let mut small = draw.interpretation(size);
                        small.close(&all);
                        assert!(!is_model(&draw, &small), "{text}");
                    }
                    refused += 1;
                }
            }
        }
    }
    assert!(checked > 3000 && refused > 1000, "{checked} models, {refused} refusals");
}

#[test]
fn what_is_learnt_under_one_assumption_misleads_no_later_question() {
    let (mut found, mut refused) = (0, 0);
    for seed in seeds(600) {
        let mut draw = Draw::new(seed, false);
        let axioms = (0..draw.rng.u8(2..12)).map(|_| draw.axiom()).collect();
        let (axioms, about) = questions(&mut draw, axioms);
        let mut used = tableau(&draw, &axioms, &about);
        for size in [1, 0, 2, 1] {
            let assuming: Vec<_> =
                (0..size).map(|_| Relation::new(draw.name(), draw.name())).collect();
            let all = assuming.iter().map(|it| it.axiom(&draw.terms)).chain(axioms.clone());
            let all: Vec<_> = all.collect();
            let has_model = |draw: &Draw, concepts: &[Concept]| {
                tableau(draw, &all, &about).model(&[], concepts, &budget()).unwrap().is_some()
            };
            let is_consistent = has_model(&draw, &[]);
            for _ in 0..6 {
                let size = draw.rng.usize(..3);
                let concepts = draw.rng.choose_multiple(about.iter().copied(), size);
                let model = match is_consistent && size > 0 && draw.rng.bool() {
                    true => used.model_if_consistent(&assuming, &concepts, &budget()),
                    false => used.model(&assuming, &concepts, &budget()),
                };
                let (model, text) = (model.unwrap(), shown(seed, &draw, &all, &concepts));
                assert_eq!(model.is_some(), has_model(&draw, &concepts), "{text}");
                *if model.is_some() { &mut found } else { &mut refused } += 1;
                for (name, _) in model.iter().flat_map(|it| it.root_names()).filter(|it| it.1) {
                    let denied = [&concepts[..], &[!draw.terms.named(name)]].concat();
                    assert!(size == 0 || !has_model(&draw, &denied), "{text}");
                }
            }
        }
    }
    assert!(found > 3000 && refused > 1000, "{found} models, {refused} refusals");
}

#[test]
fn what_a_screen_rules_out_repairs_nothing() {
    let mut ruled_out = 0;
    for seed in seeds(3000) {
        let mut draw = Draw::new(seed, seed % 5 == 0);
        let axioms = (0..draw.rng.usize(2..9)).map(|_| draw.axiom()).collect();
        let (axioms, classes) = (draw.within_dl(axioms), &draw.classes);
        let rules =
            Arc::new(Rules::new(&draw.terms, axioms.iter(), &[], &budget()).expect("rules"));
        let mut tableau = Tableau::new(Arc::clone(&rules));
        let with_sup = |&sup| classes.iter().map(move |&sub| Relation { sub, sup });
        let pairs = Vec::from_iter(classes.iter().flat_map(with_sup).filter(|it| it.sub != it.sup));
        for &goal in &pairs {
            let Some(screen) = rules.screen(goal, &budget()).expect("time") else { continue };
            let mut sups = NameSet::from_iter(classes.iter().copied());
            screen.narrow(&mut sups, &budget()).expect("time");
            let passing = screen.passing(&pairs, &budget()).expect("time");
            let asked = [draw.terms.named(goal.sub), !draw.terms.named(goal.sup)];
            for &single in
                pairs.iter().filter(|it| !(sups.contains(it.sup) && passing.contains(it)))
            {
                let mut has_model =
                    |it| tableau.model(&[single], it, &budget()).map(|it| it.is_some());
                let repairs = has_model(&asked) == Ok(false) && has_model(&asked[..1]) == Ok(true);
                assert!(!repairs, "{single:?} {goal:?}\n{}", shown(seed, &draw, &axioms, &asked));
                ruled_out += 1;
            }
        }
    }
    assert!(ruled_out > 0);
}
