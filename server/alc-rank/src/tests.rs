//! On random ontologies: whatever is suggested or detected stands the reasoner's test.

use std::sync::Arc;

use alc_abduction::{Expert, Marks, Scope};
use alc_logic::fixtures::{self, Flavour};
use alc_logic::{Change, Name, Ontology, Relation};
use alc_reasoner::{Budget, Reasoner};
use fastrand::Rng;

use crate::model::Model;
use crate::profile::{Child, Meeting};
use crate::{Index, Lexicon, Question, Suggestion};

fn indexed(ontology: Ontology) -> (Index, Expert) {
    let lexicon = Lexicon::default().updated(&ontology, &Arc::default());
    let reasoner = Arc::new(Reasoner::new(Arc::new(ontology), &Budget::unlimited()).unwrap());
    let index = Index::new(Arc::clone(&reasoner), &lexicon);
    (index, Expert::new(reasoner, Marks::default(), &Budget::unlimited()))
}

fn suggest((index, expert): &(Index, Expert), missing: Relation, count: usize) -> Vec<Suggestion> {
    let actions = expert.repair(missing, Scope::Actions, &Budget::unlimited()).actions;
    let question = Question { missing, actions: &actions, marked: &Default::default() };
    let suggestions = index.suggest(expert, &question, count, &Budget::unlimited()).best;
    assert!(suggestions.len() >= actions.len().min(count));
    suggestions
}

fn relations(suggestion: &Suggestion) -> Vec<Relation> {
    suggestion.relations.iter().map(|(relation, _)| *relation).collect()
}

#[test]
fn suggestions_are_minimal_acceptable_repairs_with_the_merging_ones_last() {
    let mut checked = 0;
    for seed in 0..300 {
        let (mut rng, flavours) =
            (Rng::with_seed(seed), [Flavour::Horn, Flavour::Acyclic, Flavour::General]);
        let ranking = indexed(fixtures::random(&mut rng, flavours[seed as usize % 3]));
        let missing =
            Relation::new(Name::from_index(rng.usize(..7)), Name::from_index(rng.usize(..7)));
        let (suggestions, mut judge) =
            (suggest(&ranking, missing, 10), ranking.1.judge(&Budget::unlimited()));
        assert!(suggestions.is_sorted_by_key(|it| it.effects.merges.is_some()), "seed {seed}");
        assert!(suggestions.starts_with(&suggest(&ranking, missing, 2)), "seed {seed}");
        for all in suggestions.iter().map(relations) {
            assert_eq!(judge.repairs(&all, missing), Ok(true), "seed {seed}");
            assert_eq!(judge.objection(&all, Some(missing)), Ok(None), "seed {seed}");
            for at in 0..all.len() {
                assert_eq!(
                    judge.repairs(&[&all[..at], &all[at + 1..]].concat(), missing),
                    Ok(false),
                    "seed {seed}"
                );
            }
            checked += 1;
        }
    }
    assert!(checked > 100, "only {checked} suggestions were checked");
}

/// Statements over names of two words, so that words, patterns and restrictions all have a say.
fn wordy(rng: &mut Rng) -> (Vec<String>, String) {
    let kinds = ["Red", "Deep", "Left", "Old", "Thin", "Wet"];
    let things = ["Vein", "Valve", "Bone", "Cell", "Duct"];
    let names: Vec<_> = [""]
        .iter()
        .chain(&kinds)
        .flat_map(|kind| things.map(|thing| format!("{kind}{thing}")))
        .collect();
    let mut text = String::new();
    for at in 1..names.len() {
        let [parent, filler] = [(); 2].map(|()| &names[rng.usize(..at)]);
        text += &match rng.u8(..6) {
            0 => format!("{} ≐ {parent} ⊓ ∃r.{filler}\n", names[at]),
            1 => format!("{} ⊑ ∃r.{filler}\n", names[at]),
            2 => format!("{} ⊑ {parent} ⊓ {filler}\n", names[at]),
            _ => format!("{} ⊑ {parent}\n", names[at]),
        };
    }
    (names, text)
}

#[test]
fn ids_change_neither_order_nor_scores() {
    let mut detections = 0;
    for seed in 0..40 {
        let mut rng = Rng::with_seed(seed);
        let (mut names, text) = wordy(&mut rng);
        let asked = format!("{} ⊑ {}", names[rng.usize(20..names.len())], names[rng.usize(..10)]);
        let mut outcome = || {
            rng.shuffle(&mut names);
            let ontology = fixtures::ontology(&format!("{}\n{text}", names.join("\n")));
            let (missing, terms) = (fixtures::relation(&ontology, &asked), ontology.terms.clone());
            let ranking @ (index, expert) = &indexed(ontology);
            let spelled = |relation: Relation| format!("{:?}", relation.spelled(&terms));
            let suggested = suggest(ranking, missing, 10)
                .iter()
                .flat_map(relations)
                .map(spelled)
                .collect::<Vec<_>>();
            let found = index
                .detect(expert, &Default::default(), crate::Audit::of(20), &Budget::unlimited())
                .found;
            assert!(
                found.iter().all(|it| !index.taxonomy().is_a(it.relation.sub, it.relation.sup))
            );
            detections += found.len();
            (suggested, found.iter().map(|it| (spelled(it.relation), it.score)).collect::<Vec<_>>())
        };
        assert_eq!(outcome(), outcome(), "seed {seed}");
    }
    assert!(detections > 100);
}

#[test]
fn a_condition_that_is_said_to_be_met_follows() {
    let (budget, mut narrowed) = (Budget::unlimited(), 0);
    for seed in 0..600 {
        let flavour = [Flavour::Horn, Flavour::Acyclic, Flavour::General][seed as usize % 3];
        let (index, expert) = indexed(fixtures::random(&mut Rng::with_seed(seed), flavour));
        let (terms, placed) = (index.terms(), index.taxonomy().placed());
        for name in placed.iter() {
            let (child, sub) = (Child::new(&index, name), terms.named(name));
            for &condition in placed.iter().flat_map(|it| index.told().conditions(it)) {
                let meeting = child.meeting(&index, condition);
                if !matches!(meeting, Meeting::Differs | Meeting::Lacks) {
                    let prover = expert.reasoner().prover(
                        terms,
                        &Change::default(),
                        &[sub, condition],
                        &budget,
                    );
                    assert_eq!(
                        prover.unwrap().entails(sub, condition, &budget),
                        Ok(true),
                        "seed {seed}"
                    );
                    narrowed += usize::from(meeting == Meeting::Narrows);
                }
            }
        }
    }
    assert!(narrowed > 3, "only {narrowed} conditions were narrowed");
}

#[test]
fn weights_that_do_not_fit_the_measures_are_refused() {
    assert_eq!(Model::parse("colour 1", &[]).unwrap_err(), "there is no measure `colour`");
    assert_eq!(Model::parse("offset 1 2", &[]).unwrap_err(), "`offset` needs at most 1 numbers");
}
