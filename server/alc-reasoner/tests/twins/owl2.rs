//! The rules, with the tableau only where they are in doubt, against the tableau alone.

#![allow(clippy::unwrap_used)]

use std::collections::BTreeSet;
use std::sync::Arc;

use alc_logic::fixtures::{self, Constructs};
use alc_logic::{Axiom, Concept, Ontology, Relation};
use alc_reasoner::{Budget, Reasoner, Thresholds};
use alc_tableau::{Rules, Tableau};
use fastrand::Rng;

use crate::{adding, classify, compare, entailed, pairs, random_change, seeds, sorted};

fn for_each_ontology(count: u64, check: impl Fn(&mut Rng, Reasoner, &str)) {
    use Constructs::{All, Counting, Functional, HornInverses, Inverses};
    for seed in 0..seeds(count) {
        let mut rng = Rng::with_seed(seed);
        let constructs = [HornInverses, Inverses, Functional, Counting, All][seed as usize % 5];
        let ontology = fixtures::random_owl2(&mut rng, constructs);
        let thresholds = Thresholds::drawn(|range| rng.usize(range));
        let shown = format!("seed {seed}:\n{}", fixtures::show(&ontology));
        let reasoner =
            Reasoner::with_thresholds(Arc::new(ontology), thresholds, &Budget::unlimited());
        check(&mut rng, reasoner.expect("regular chains"), &shown);
    }
}

fn tableau_for(ontology: &Ontology, axioms: &[Axiom]) -> Tableau {
    let rules = Rules::new(&ontology.terms, axioms.iter(), &[], &Budget::unlimited());
    Tableau::new(Arc::new(rules.unwrap()))
}

fn has_model(tableau: &mut Tableau, concepts: &[Concept]) -> bool {
    tableau.model(&[], concepts, &Budget::unlimited()).unwrap().is_some()
}

#[test]
fn the_hierarchy_and_what_individuals_are_is_what_the_tableau_finds() {
    for_each_ontology(400, |_, reasoner, shown| {
        let ontology = reasoner.ontology();
        let (terms, mut tableau) = (&ontology.terms, tableau_for(ontology, &ontology.axioms));
        assert_eq!(reasoner.is_consistent(), Ok(has_model(&mut tableau, &[])), "{shown}");
        let mut session = reasoner.session(&Budget::unlimited());
        for (sub, sup) in
            terms.names().flat_map(|sub| ontology.concepts.iter().map(move |sup| (sub, sup)))
        {
            let follows = !has_model(&mut tableau, &[terms.named(sub), !terms.named(sup)]);
            let question = Relation { sub, sup };
            assert_eq!(session.entails(&[], question), Ok(follows), "{question:?} {shown}");
            if !terms.is_individual(sub) {
                assert_eq!(reasoner.taxonomy().is_a(sub, sup), follows, "{question:?} {shown}");
            }
        }
    });
}

#[test]
fn assuming_relations_equals_classifying_again() {
    for_each_ontology(300, |rng, reasoner, shown| {
        let mut session = reasoner.session(&Budget::unlimited());
        for size in [1, 2, 1] {
            let assumed = rng.choose_multiple(pairs(&reasoner), size);
            let after = classify(reasoner.ontology().changed(&adding(&reasoner, &assumed)));
            let expected = compare(&reasoner, &after);
            let stays_consistent = after.is_consistent() == reasoner.is_consistent();
            let is_coherent = expected.emptied.is_empty() && stays_consistent;
            assert_eq!(session.is_coherent(&assumed), Ok(is_coherent), "{assumed:?} {shown}");
            let mut difference = session.difference(&assumed).unwrap();
            difference.gained.sort();
            difference.emptied.sort();
            assert_eq!(difference, expected, "{assumed:?} {shown}");
            if stays_consistent {
                let all = pairs(&reasoner).into_iter();
                let follows = all.filter(|&pair| session.entails(&assumed, pair).unwrap());
                assert_eq!(
                    follows.collect::<BTreeSet<_>>(),
                    entailed(&after),
                    "{assumed:?} {shown}"
                );
            }
        }
    });
}

#[test]
fn revising_and_previewing_edits_equal_classifying_again() {
    for_each_ontology(200, |rng, mut reasoner, shown| {
        let donor = reasoner.ontology().axioms.clone();
        for _ in 0..5 {
            let before = reasoner.ontology();
            let change = random_change(rng, before, &donor);
            let fresh = classify(before.changed(&change));
            let preview =
                sorted(reasoner.difference(&before.terms, &change, &Budget::unlimited()).unwrap());
            assert_eq!(preview, compare(&reasoner, &fresh), "{change:?} {shown}");
            reasoner = reasoner.revise(Arc::clone(fresh.ontology()), &Budget::unlimited()).unwrap();
            assert_eq!(entailed(&reasoner), entailed(&fresh), "{change:?} {shown}");
        }
    });
}

#[test]
fn a_justification_from_a_module_is_minimal_for_the_tableau() {
    for_each_ontology(200, |rng, reasoner, shown| {
        let ontology = reasoner.ontology();
        let follows = entailed(&reasoner).into_iter().filter(|pair| pair.sub != pair.sup);
        for pair in rng.choose_multiple(follows, 2) {
            let [sub, sup] = [pair.sub, pair.sup].map(|name| ontology.terms.named(name));
            let ids = reasoner.justify(&[], sub, sup, &Budget::unlimited()).unwrap().expect(shown);
            let proves_without = |spared| {
                let kept = ids.iter().filter(|&id| Some(id) != spared);
                let axioms: Vec<_> = kept.map(|&id| ontology.axiom(id).clone()).collect();
                !has_model(&mut tableau_for(ontology, &axioms), &[sub, !sup])
            };
            let is_minimal = !ids.iter().any(|id| proves_without(Some(id)));
            assert!(proves_without(None) && is_minimal, "{pair:?} {ids:?} {shown}");
        }
    });
}

#[test]
fn only_what_passes_its_screen_makes_a_goal_follow() {
    for_each_ontology(300, |rng, reasoner, shown| {
        let mut session = reasoner.session(&Budget::unlimited());
        for goal in rng.choose_multiple(pairs(&reasoner), 8) {
            let Some(screen) = session.screen(goal).unwrap() else { continue };
            let (mut singles, mut sups) = (pairs(&reasoner), reasoner.ontology().concepts.clone());
            singles.sort_by_key(|it| it.sup);
            screen.narrow(&mut sups, &Budget::unlimited()).unwrap();
            let passing = screen.passing(&singles, &Budget::unlimited()).unwrap();
            for single in
                singles.into_iter().filter(|it| !(sups.contains(it.sup) && passing.contains(it)))
            {
                let repairs = session.entails(&[single], goal).unwrap()
                    && session.is_satisfiable(&[single], goal.sub).unwrap();
                assert!(!repairs, "{single:?} {goal:?} {shown}");
            }
        }
    });
}
