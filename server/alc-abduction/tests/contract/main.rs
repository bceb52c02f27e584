//! Rules R1 to R4 on seeded random problems, each decided by classifying from scratch.
//!
//! `ALC_TEST_SEEDS` sets how many are drawn.

mod pizza;
mod unwanted;

use std::sync::Arc;

use alc_abduction::paper::{Algorithm, CompletionGraph, Limits, Primitives};
use alc_abduction::{Cleared, Expert, Marks, Scope, Status};
use alc_logic::fixtures::{self, Flavour};
use alc_logic::{Axiom, AxiomId, Change, Ontology, Relation};
use alc_reasoner::{Budget, Reasoner, Thresholds};
use fastrand::Rng;

fn seeds(usual: u64) -> std::ops::Range<u64> {
    0..std::env::var("ALC_TEST_SEEDS").map_or(usual, |count| count.parse().expect("a number"))
}

fn classify(ontology: Ontology) -> Arc<Reasoner> {
    classify_with(ontology, Thresholds::USUAL)
}

fn classify_with(ontology: Ontology, thresholds: Thresholds) -> Arc<Reasoner> {
    let reasoner = Reasoner::with_thresholds(Arc::new(ontology), thresholds, &Budget::unlimited());
    Arc::new(reasoner.expect("regular chains"))
}

fn pairs(ontology: &Ontology) -> Vec<Relation> {
    let names = &ontology.concepts;
    let all = names.iter().flat_map(|sub| names.iter().map(move |sup| Relation { sub, sup }));
    all.filter(|pair| pair.sub != pair.sup).collect()
}

/// Mostly a relation to a defined concept, since those have repairs worth finding.
fn question(rng: &mut Rng, ontology: &Ontology) -> Relation {
    let is_defined = |pair: &Relation| {
        ontology.axioms.iter().any(|axiom| matches!(axiom, Axiom::Equivalent(left, _) if *left == ontology.terms.named(pair.sup)))
    };
    let defined: Vec<_> = pairs(ontology).into_iter().filter(is_defined).collect();
    let pool = if defined.is_empty() || rng.u8(..5) == 0 { pairs(ontology) } else { defined };
    pool[rng.usize(..pool.len())]
}

struct Oracle<'a> {
    expert: &'a Expert,
    missing: Relation,
}

impl Oracle<'_> {
    fn with(&self, relations: &[Relation]) -> Arc<Reasoner> {
        let ontology = self.expert.reasoner().ontology();
        let add = relations.iter().map(|relation| relation.axiom(&ontology.terms)).collect();
        classify(ontology.changed(&Change { add, remove: Vec::new() }))
    }

    fn repairs(&self, action: &[Relation]) -> bool {
        self.with(action).taxonomy().is_a(self.missing.sub, self.missing.sup)
    }

    fn is_acceptable(&self, action: &[Relation]) -> bool {
        let (marks, correct) = (self.expert.marks(), self.expert.correct());
        let (before, after) =
            (self.expert.reasoner().taxonomy(), self.with(&[action, correct].concat()));
        let is_new =
            |r: &Relation| after.taxonomy().is_a(r.sub, r.sup) && !before.is_a(r.sub, r.sup);
        let merges =
            |r: &Relation| before.is_a(r.sup, r.sub) && *r != self.missing && !correct.contains(r);
        after.taxonomy().unsatisfiable() == before.unsatisfiable()
            && !marks.wrong.iter().any(is_new)
            && !action.iter().any(|r| merges(r) || marks.keep.contains(r.sub))
    }

    fn covers(&self, weak: &[Relation], strong: &[Relation]) -> bool {
        let taxonomy = self.expert.reasoner().taxonomy();
        let weakens =
            |w: &Relation, s: &Relation| taxonomy.is_a(w.sub, s.sub) && taxonomy.is_a(s.sup, w.sup);
        weak.len() <= strong.len() && weak.iter().all(|w| strong.iter().any(|s| weakens(w, s)))
    }
}

#[test]
fn a_correct_relation_that_merges_is_not_listed_beside_its_weakening() {
    for [one, other] in [["B", "C"], ["C", "B"]] {
        let ontology = fixtures::ontology("A ⊑ G\nB ⊑ A\nC ≐ B");
        let missing = fixtures::relation(&ontology, &format!("A ⊑ {one}"));
        let correct = vec![fixtures::relation(&ontology, &format!("G ⊑ {other}"))];
        let (marks, budget) = (Marks { correct, ..Marks::default() }, Budget::unlimited());
        let expert = Expert::new(classify(ontology), marks, &budget);
        let actions = expert.repair(missing, Scope::Actions, &budget).actions;
        assert_eq!(Vec::from_iter(actions.iter().map(|it| &it.relations[..])), [[missing]]);
    }
}

#[test]
fn an_edge_that_a_cycle_needs_for_a_chain_is_followed() {
    let ontology =
        fixtures::ontology("role r ∘ t ⊑ t\nA ⊑ ∃r.(A ⊓ P) ⊓ ∃r.∃t.P\nB ≐ ∃t.Q\nC ≐ ∃t.P\nN ⊑ Q");
    let [missing, cause] = ["A ⊑ B", "P ⊑ N"].map(|text| fixtures::relation(&ontology, text));
    let reasoner = classify(ontology);
    assert_eq!(reasoner.session(&Budget::unlimited()).entails(&[cause], missing), Ok(true));
}

#[test]
fn actions_obey_the_four_rules() {
    let mut with_several = 0;
    for seed in seeds(300) {
        let mut rng = Rng::with_seed(seed);
        let flavour = [Flavour::Acyclic, Flavour::Horn, Flavour::General][seed as usize % 3];
        let ontology = fixtures::random(&mut rng, flavour);
        let (missing, all) = (question(&mut rng, &ontology), pairs(&ontology));
        let [correct, wrong, keep] = [2, 2, 1].map(|most| {
            let count = if seed % 2 == 0 { 0 } else { rng.usize(..=most) };
            rng.choose_multiple(all.iter().copied(), count)
        });
        let marks = Marks { correct, wrong, keep: keep.iter().map(|pair| pair.sub).collect() };
        let shown = format!("seed {seed}: {missing:?} {marks:?}\n{}", fixtures::show(&ontology));
        let graph = CompletionGraph::new(&ontology, missing, Primitives::OneWay, Limits::default());
        let (mut thresholds, budget) = (Thresholds::drawn(|it| rng.usize(it)), Budget::unlimited());
        let is_limited = seed % 7 == 0;
        if is_limited {
            (thresholds.branch_steps, thresholds.closing_sets) = (rng.usize(..30), rng.usize(1..3));
            thresholds.rejected_sets = 1;
        }
        let usual = Expert::new(classify(ontology.clone()), marks.clone(), &budget);
        let expert = Expert::new(classify_with(ontology, thresholds), marks, &budget);
        let repairs = expert.repair(missing, Scope::WithRejected, &budget);
        let expected = usual.repair(missing, Scope::Actions, &budget);
        assert_eq!(repairs.status, expected.status, "{thresholds:?} {shown}");
        for found in [&repairs, &expert.repair(missing, Scope::FirstLook, &budget)] {
            assert!(!found.complete || found.actions == expected.actions, "{thresholds:?} {shown}");
        }
        if repairs.status != Status::Missing {
            continue;
        }
        assert!(repairs.complete || is_limited, "{shown}");
        let oracle = Oracle { expert: &expert, missing };
        let listed: Vec<_> = repairs.actions.iter().map(|action| &action.relations[..]).collect();
        with_several += usize::from(listed.iter().any(|action| action.len() > 1));
        for (place, action) in listed.iter().enumerate() {
            let without = |n: usize| [&action[..n], &action[n + 1..]].concat();
            let is_minimal = !(0..action.len()).any(|n| oracle.repairs(&without(n)));
            assert!(
                oracle.repairs(action) && oracle.is_acceptable(action) && is_minimal,
                "R1 {action:?} {shown}"
            );
            let others = listed.iter().enumerate().filter(|&(n, _)| n != place);
            assert!(
                !others.into_iter().any(|(_, other)| oracle.covers(other, action)),
                "R4 {action:?} {shown}"
            );
        }
        let papers = graph.actions(Algorithm::Basic, Limits::default()).unwrap_or_default();
        let required =
            papers.into_iter().map(Vec::from_iter).chain(all.iter().map(|&pair| vec![pair]));
        for action in
            required.filter(|action| !listed.iter().any(|listed| oracle.covers(listed, action)))
        {
            assert!(
                !(repairs.complete && oracle.repairs(&action) && oracle.is_acceptable(&action)),
                "R2, R3 {action:?} {listed:?} {shown}"
            );
        }
        for rejected in repairs.rejected.iter().map(|rejected| &rejected.action.relations) {
            assert!(
                oracle.repairs(rejected) && !oracle.is_acceptable(rejected),
                "{rejected:?} {shown}"
            );
        }
    }
    assert!(with_several > 0);
}

#[test]
fn repairs_whose_footprint_survives_an_edit_are_unchanged() {
    let (budget, mut survivors) = (Budget::unlimited(), 0);
    for seed in seeds(300) {
        let mut rng = Rng::with_seed(seed);
        let mut ontology = fixtures::random(
            &mut rng,
            if seed % 4 == 0 { Flavour::General } else { Flavour::Horn },
        );
        let missing = question(&mut rng, &ontology);
        let mut spare = ontology.axioms.clone();
        spare.extend(
            rng.choose_multiple(pairs(&ontology), 3).iter().map(|pair| pair.axiom(&ontology.terms)),
        );
        ontology.axioms.retain(|_| rng.u8(..4) > 0);
        let reasoner = classify_with(ontology.clone(), Thresholds::drawn(|it| rng.usize(it)));
        let expert = Expert::new(reasoner, Marks::default(), &budget);
        let before = expert.repair(missing, Scope::Actions, &budget);
        let additions =
            spare.into_iter().map(|axiom| Change { add: vec![axiom], remove: Vec::new() });
        let removal = |id: AxiomId| Change { add: Vec::new(), remove: vec![id] };
        for change in additions.chain(ontology.axiom_ids().map(removal)) {
            let revised =
                expert.reasoner().revise(Arc::new(ontology.changed(&change)), &budget).unwrap();
            if before.footprint.survives(&revised)
                && before.footprint.has_checked_enough(&revised, &budget)
            {
                survivors += 1;
                let after = Expert::new(Arc::new(revised), Marks::default(), &budget).repair(
                    missing,
                    Scope::Actions,
                    &budget,
                );
                let [old, new] = [&ontology, &ontology.changed(&change)].map(fixtures::show);
                let shown = format!("seed {seed}: {missing:?}\n{old}became\n{new}");
                assert_eq!(
                    (before.status, &before.actions),
                    (after.status, &after.actions),
                    "{shown}"
                );
            }
        }
    }
    assert!(survivors > 100);
}

#[test]
fn what_a_search_has_cleared_changes_no_later_answer() {
    let (budget, mut kept) = (Budget::unlimited(), 0);
    for seed in seeds(600) {
        let mut rng = Rng::with_seed(seed);
        let flavour = if seed % 4 == 0 { Flavour::General } else { Flavour::Horn };
        let mut ontology = fixtures::random(&mut rng, flavour);
        let (missing, mut spare) = (question(&mut rng, &ontology), ontology.axioms.clone());
        let all = pairs(&ontology);
        spare.extend(rng.choose_multiple(&all, 3).iter().map(|pair| pair.axiom(&ontology.terms)));
        ontology.axioms.retain(|_| rng.u8(..4) > 0);
        let mut reasoner = classify_with(ontology, Thresholds::drawn(|it| rng.usize(it)));
        let mut cleared = None::<Cleared>;
        for _ in 0..10 {
            let mut some =
                || Vec::from_iter(rng.choice(&all).filter(|_| rng.u8(..6) == 0).copied());
            let (correct, wrong) = (some(), some());
            let marks = Marks { correct, wrong, keep: some().iter().map(|it| it.sub).collect() };
            let expert = Expert::new(Arc::clone(&reasoner), marks, &budget);
            let knowing = expert.repair_knowing(cleared.as_ref(), missing, Scope::Actions, &budget);
            if cleared.is_some() {
                let fresh = expert.repair(missing, Scope::Actions, &budget);
                let shown = fixtures::show(reasoner.ontology());
                assert_eq!(fresh.actions, knowing.actions, "seed {seed}: {missing:?}\n{shown}");
                kept +=
                    usize::from(knowing.footprint.is_unbounded && !fresh.footprint.is_unbounded);
            }
            let ids = Vec::from_iter(reasoner.ontology().axiom_ids());
            let add = Vec::from_iter(rng.choice(&spare).filter(|_| rng.bool()).cloned());
            let remove = Vec::from_iter(rng.choice(ids).filter(|_| rng.bool()));
            let changed = Arc::new(reasoner.ontology().changed(&Change { add, remove }));
            reasoner = Arc::new(reasoner.revise(changed, &budget).unwrap());
            cleared = knowing.cleared.or(cleared).and_then(|it| it.after(&reasoner));
        }
    }
    assert!(kept > 20, "{kept}");
}

#[test]
fn a_footprint_has_the_subconcept_that_a_candidate_would_have_emptied() {
    let budget = Budget::unlimited();
    let ontology = fixtures::ontology("S ⊑ P\nA ⊑ P ⊓ ∃r.P\nB ≐ ∃r.N\ndisjoint S, N");
    let missing = fixtures::relation(&ontology, "A ⊑ B");
    let first = Vec::from_iter(ontology.axiom_ids().take(1));
    let changed = Arc::new(ontology.changed(&Change { add: Vec::new(), remove: first }));
    let expert = Expert::new(classify_with(ontology, Thresholds::USUAL), Marks::default(), &budget);
    let before = expert.repair(missing, Scope::Actions, &budget);
    assert!(!before.footprint.survives(&expert.reasoner().revise(changed, &budget).unwrap()));
}
