use std::sync::Arc;

use alc_logic::fixtures::Constructs::{All, Counting, Functional, HornInverses, Inverses};
use alc_logic::fixtures::{self, Flavour};
use alc_reasoner::{Budget, Reasoner, Thresholds};
use fastrand::Rng;

use super::*;

#[test]
fn every_coherent_single_repair_is_a_candidate() {
    for seed in 0..std::env::var("ALC_TEST_SEEDS").map_or(600, |count| count.parse().unwrap()) {
        let (rng, budget) = (&mut Rng::with_seed(seed), &Budget::unlimited());
        let flavours = [Flavour::Horn, Flavour::General, Flavour::Acyclic];
        let constructs = [HornInverses, Inverses, Functional, Counting, All];
        let ontology = Arc::new(match seed as usize % 8 {
            kind @ 0..3 => fixtures::random(rng, flavours[kind]),
            kind => fixtures::random_owl2(rng, constructs[kind - 3]),
        });
        let thresholds = Thresholds::drawn(|range| rng.usize(range));
        let reasoner = Reasoner::with_thresholds(Arc::clone(&ontology), thresholds, budget);
        let expert = Expert::new(Arc::new(reasoner.unwrap()), Default::default(), budget);
        let (mut session, names) = (expert.reasoner().session(budget), &ontology.concepts);
        let pairs = names.iter().flat_map(|sub| names.iter().map(move |sup| Relation { sub, sup }));
        let open: Vec<_> = pairs.filter(|&pair| !session.entails(&[], pair).unwrap()).collect();
        for goal in rng.choose_multiple(open.iter().copied(), 6) {
            let mut candidates = Candidates::find(&expert, &mut session, goal, None).unwrap();
            let mut offered = offers(&mut candidates);
            if candidates.has_unlikely() {
                candidates.turn_to_unlikely(&Downward::new(0), &mut session).unwrap();
                offered.extend(offers(&mut candidates));
            }
            for &single in open.iter().filter(|single| !offered.contains(single)) {
                let repairs = session.entails(&[single], goal).unwrap()
                    && session.is_coherent(&[single]).unwrap();
                assert!(
                    !repairs,
                    "seed {seed}: {single:?} {goal:?}\n{}",
                    fixtures::show(&ontology)
                );
            }
        }
    }
}

fn offers(candidates: &mut Candidates<'_>) -> Vec<Relation> {
    let mut offers = Vec::new();
    for sup in candidates.sups.clone() {
        let mut subs = candidates.subs.places_of(candidates.subs.names.clone());
        candidates.keep_promising(sup, &mut subs);
        let mut clashing = candidates.subs.barred(sup).clone();
        let above = candidates.expert.reasoner().taxonomy().ancestors(sup);
        clashing.difference_with(&candidates.subs.places_of(above));
        subs.difference_with(&clashing);
        candidates.drop_screened(sup, &mut subs, &Budget::unlimited()).unwrap();
        offers.extend(subs.ones().map(|place| Relation::new(candidates.subs.names[place], sup)));
    }
    offers
}
