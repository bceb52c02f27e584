//! Each fast path of the engine against a slow twin, on seeded random ontologies and thresholds.
//!
//! `ALC_TEST_SEEDS` sets how many are drawn.

mod cases;
mod chains;
mod owl2;
mod plain;

use std::collections::BTreeSet;
use std::sync::Arc;

use alc_logic::fixtures::{self, Flavour};
use alc_logic::{AxiomId, Change, Concept, Name, Ontology, Relation};
use alc_reasoner::{Budget, Difference, Prover, Reasoner, Thresholds};
use fastrand::Rng;

fn seeds(usual: u64) -> u64 {
    std::env::var("ALC_TEST_SEEDS").map_or(usual, |count| count.parse().expect("a number"))
}

fn for_each_ontology(count: u64, check: impl Fn(&mut Rng, Reasoner, &str)) {
    for seed in 0..seeds(count) {
        let mut rng = Rng::with_seed(seed);
        let flavour = [Flavour::Horn, Flavour::General, Flavour::Acyclic, Flavour::General]
            [seed as usize % 4];
        let ontology = fixtures::random(&mut rng, flavour);
        let thresholds = Thresholds::drawn(|range| rng.usize(range));
        let shown = format!("seed {seed}, {thresholds:?}:\n{}", fixtures::show(&ontology));
        let reasoner =
            Reasoner::with_thresholds(Arc::new(ontology), thresholds, &Budget::unlimited());
        check(&mut rng, reasoner.expect("regular chains"), &shown);
    }
}

fn classify(ontology: Ontology) -> Reasoner {
    Reasoner::new(Arc::new(ontology), &Budget::unlimited()).expect("regular chains")
}

fn pairs(reasoner: &Reasoner) -> Vec<Relation> {
    let names = &reasoner.ontology().concepts;
    names.iter().flat_map(|sub| names.iter().map(move |sup| Relation { sub, sup })).collect()
}

fn entailed(reasoner: &Reasoner) -> BTreeSet<Relation> {
    pairs(reasoner)
        .into_iter()
        .filter(|pair| reasoner.taxonomy().is_a(pair.sub, pair.sup))
        .collect()
}

fn adding(reasoner: &Reasoner, relations: &[Relation]) -> Change {
    let add = relations.iter().map(|relation| relation.axiom(&reasoner.ontology().terms));
    Change { add: add.collect(), remove: Vec::new() }
}

/// Removes an axiom, adds one from another random ontology over the same names, or both.
fn random_change(rng: &mut Rng, ontology: &Ontology, donor: &[alc_logic::Axiom]) -> Change {
    let remove = (!ontology.axioms.is_empty() && rng.bool())
        .then(|| AxiomId::from_index(rng.usize(..ontology.axioms.len())));
    let add = (remove.is_none() || rng.bool()).then(|| donor[rng.usize(..donor.len())].clone());
    Change { add: add.into_iter().collect(), remove: remove.into_iter().collect() }
}

fn sorted(mut difference: Difference) -> Difference {
    difference.emptied.sort();
    difference.gained.sort();
    difference.lost.sort();
    difference
}

fn compare(before: &Reasoner, after: &Reasoner) -> Difference {
    let placed = |name: Name| before.taxonomy().placed().contains(name);
    let comparable =
        |pair: &&Relation| placed(pair.sub) && after.taxonomy().placed().contains(pair.sub);
    let (old, new) = (entailed(before), entailed(after));
    Difference {
        gained: new.difference(&old).filter(comparable).copied().collect(),
        lost: old.difference(&new).filter(comparable).copied().collect(),
        emptied: after.taxonomy().unsatisfiable().iter().filter(|&name| placed(name)).collect(),
    }
}

#[test]
fn the_hierarchy_has_a_plain_proof_or_a_checked_counterexample_for_each_pair() {
    for_each_ontology(200, |_, reasoner, shown| {
        let Ontology { terms, axioms, concepts } = &**reasoner.ontology();
        let mut tableau = plain::Tableau::new(terms, axioms);
        let about: Vec<_> = concepts.iter().map(|name| terms.named(name)).collect();
        let mut prover = Prover::with_thresholds(
            terms,
            axioms.iter(),
            &about,
            *reasoner.thresholds(),
            &Budget::unlimited(),
        )
        .unwrap();
        for pair in pairs(&reasoner) {
            let (sub, sup) = (terms.named(pair.sub), terms.named(pair.sup));
            let model = prover.counterexample(sub, sup, &Budget::unlimited()).unwrap();
            let question = pair.spelled(terms);
            assert_eq!(
                reasoner.taxonomy().is_a(pair.sub, pair.sup),
                model.is_none(),
                "{question:?} {shown}"
            );
            match model {
                Some(model) => assert!(
                    plain::is_counterexample(terms, axioms, &model, sub, sup),
                    "{question:?} {model:?} {shown}"
                ),
                None => assert!(tableau.proves(sub, sup), "{question:?} {shown}"),
            }
        }
    });
}

#[test]
fn parents_are_the_closest_strict_subsumers() {
    for_each_ontology(300, |_, reasoner, shown| {
        let taxonomy = reasoner.taxonomy();
        let mut session = reasoner.session(&Budget::unlimited());
        let all = pairs(&reasoner).into_iter().filter(|&pair| session.entails(&[], pair).unwrap());
        let all: BTreeSet<_> = all.collect();
        let below = |sub, sup| {
            all.contains(&Relation { sub, sup }) && !all.contains(&Relation::new(sup, sub))
        };
        for name in taxonomy.placed().iter() {
            let above = || taxonomy.placed().iter().filter(|&other| below(name, other));
            let direct: BTreeSet<_> =
                above().filter(|&one| !above().any(|other| below(other, one))).collect();
            assert_eq!(
                taxonomy.parents(name).iter().copied().collect::<BTreeSet<_>>(),
                direct,
                "{shown}"
            );
            assert_eq!(taxonomy.ancestors(name).len(), taxonomy.ancestor_count(name), "{shown}");
            assert!(
                direct.iter().all(|&parent| taxonomy.children(parent).contains(&name)),
                "{shown}"
            );
        }
    });
}

#[test]
fn a_module_gives_counterexamples_for_the_whole_ontology() {
    for_each_ontology(200, |rng, reasoner, shown| {
        let Ontology { terms, axioms, .. } = &**reasoner.ontology();
        for pair in rng.choose_multiple(pairs(&reasoner), 10) {
            let (sub, sup) = (terms.named(pair.sub), terms.named(pair.sup));
            let mut prover = reasoner
                .prover(terms, &Change::default(), &[sub, sup], &Budget::unlimited())
                .unwrap();
            match prover.counterexample(sub, sup, &Budget::unlimited()).unwrap() {
                Some(model) => {
                    assert!(plain::is_counterexample(terms, axioms, &model, sub, sup), "{shown}")
                }
                None => assert!(reasoner.taxonomy().is_a(pair.sub, pair.sup), "{shown}"),
            }
        }
    });
}

#[test]
fn an_overlay_equals_classifying_again() {
    for_each_ontology(600, |rng, reasoner, shown| {
        let mut session = reasoner.session(&Budget::unlimited());
        for size in [1, 2, 1, 3] {
            let assumed = rng.choose_multiple(pairs(&reasoner), size);
            let after = classify(reasoner.ontology().changed(&adding(&reasoner, &assumed)));
            let follows = pairs(&reasoner)
                .into_iter()
                .filter(|&pair| session.entails(&assumed, pair).unwrap());
            assert_eq!(follows.collect::<BTreeSet<_>>(), entailed(&after), "{assumed:?} {shown}");
            let expected = compare(&reasoner, &after);
            assert_eq!(
                session.is_coherent(&assumed),
                Ok(expected.emptied.is_empty()),
                "{assumed:?} {shown}"
            );
            let mut difference = session.difference(&assumed).unwrap();
            difference.gained.sort();
            difference.emptied.sort();
            assert_eq!(difference, expected, "{assumed:?} {shown}");
        }
    });
}

#[test]
fn revising_and_previewing_a_walk_of_edits_equal_classifying_again() {
    for_each_ontology(300, |rng, mut reasoner, shown| {
        let donor = reasoner.ontology().axioms.clone();
        for _ in 0..8 {
            let before = reasoner.ontology();
            let change = random_change(rng, before, &donor);
            let fresh = classify(before.changed(&change));
            let preview = reasoner.difference(&before.terms, &change, &Budget::unlimited());
            assert_eq!(preview.map(sorted), Ok(compare(&reasoner, &fresh)), "{change:?} {shown}");
            reasoner = reasoner.revise(Arc::clone(fresh.ontology()), &Budget::unlimited()).unwrap();
            assert_eq!(entailed(&reasoner), entailed(&fresh), "{change:?} {shown}");
        }
    });
}

#[test]
fn a_justification_entails_its_conclusion_and_no_subset_does() {
    for_each_ontology(200, |rng, reasoner, shown| {
        let ontology = reasoner.ontology();
        let terms = &ontology.terms;
        for pair in rng
            .choose_multiple(entailed(&reasoner).into_iter().filter(|pair| pair.sub != pair.sup), 4)
        {
            let is_empty = reasoner.taxonomy().is_unsatisfiable(pair.sub);
            let (sub, sup) = (
                terms.named(pair.sub),
                if is_empty { Concept::BOTTOM } else { terms.named(pair.sup) },
            );
            let ids = reasoner.justify(&[], sub, sup, &Budget::unlimited()).unwrap().unwrap();
            let proves_without = |spared: Option<&AxiomId>| {
                let axioms: Vec<_> = ids
                    .iter()
                    .filter(|&id| Some(id) != spared)
                    .map(|&id| ontology.axiom(id).clone())
                    .collect();
                plain::Tableau::new(terms, &axioms).proves(sub, sup)
            };
            assert!(
                proves_without(None) && !ids.iter().any(|id| proves_without(Some(id))),
                "{ids:?} {shown}"
            );
        }
    });
}
