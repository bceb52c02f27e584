//! Justifications and removals against all subsets, and their fixes against classifying again.

use std::collections::BTreeSet;
use std::sync::Arc;

use alc_abduction::fixes::{Fix, Hints, Tokeniser, Words};
use alc_abduction::unwanted::Unwanted;
use alc_abduction::{Expert, Marks};
use alc_logic::fixtures::{self, Flavour};
use alc_logic::{Axiom, NameSet, Ontology, Part, Relation};
use alc_reasoner::{Budget, Extent, Prover, Reasoner};
use fastrand::Rng;

use crate::{classify, pairs, seeds};

const MOST_PARTS: usize = 10;
const FLAVOURS: [Flavour; 3] = [Flavour::Horn, Flavour::Acyclic, Flavour::General];

struct Wordless;

impl Tokeniser for Wordless {
    fn words(&self, _: &str) -> Words {
        Words::default()
    }

    fn phrases<'a>(&self, _: &'a str) -> Vec<&'a str> {
        Vec::new()
    }
}

fn hints() -> Hints {
    Hints { glossary: Arc::default(), missing: Vec::new(), tokeniser: &Wordless }
}

fn parts(ontology: &Ontology) -> Vec<Part> {
    ontology.axiom_ids().flat_map(|id| ontology.parts(id, |_| true)).collect()
}

/// With further parents and a longer disjointness, so that much follows in several ways.
fn tangled(rng: &mut Rng, seed: u64) -> Ontology {
    let mut ontology = fixtures::random(rng, FLAVOURS[seed as usize % 3]);
    let mut names: Vec<_> = ontology.concepts.iter().map(|it| ontology.terms.named(it)).collect();
    names.truncate(5);
    for _ in 0..5 {
        ontology.axioms.push(Axiom::SubClass(names[rng.usize(..5)], names[rng.usize(..5)]));
    }
    rng.shuffle(&mut names);
    ontology.axioms.extend(rng.bool().then(|| Axiom::Disjoint(names[..3].into())));
    ontology
}

fn entailed(reasoner: &Reasoner) -> Vec<Relation> {
    let mut all = pairs(reasoner.ontology());
    all.retain(|it| reasoner.taxonomy().is_a(it.sub, it.sup));
    all
}

fn unwanted(rng: &mut Rng, reasoner: &Reasoner) -> Option<Unwanted> {
    let empty = reasoner.taxonomy().unsatisfiable().iter().next().filter(|_| rng.bool());
    empty.map(Unwanted::Empty).or(rng.choice(entailed(reasoner)).map(Unwanted::Wrong))
}

fn follows<'a>(
    ontology: &'a Ontology,
    axioms: impl Iterator<Item = &'a Axiom> + Clone,
    unwanted: Unwanted,
) -> bool {
    let ([sub, sup], budget) = (unwanted.sides(&ontology.terms), Budget::unlimited());
    let prover = Prover::new(&ontology.terms, axioms, &[sub, sup], &budget);
    prover.expect("regular chains").entails(sub, sup, &budget).expect("time enough")
}

#[test]
fn justifications_and_removals_are_exactly_the_minimal_sets() {
    let mut several = 0;
    for seed in seeds(150) {
        let rng = &mut Rng::with_seed(seed);
        let mut ontology = tangled(rng, seed);
        while parts(&ontology).len() > MOST_PARTS {
            ontology.axioms.remove(rng.usize(..ontology.axioms.len().div_ceil(2)));
        }
        let (reasoner, parts) = (classify(ontology.clone()), parts(&ontology));
        let Some(unwanted) = unwanted(rng, &reasoner) else { continue };
        let all = (1usize << parts.len()) - 1;
        let members = |set: usize| (0..parts.len()).filter(move |at| set >> at & 1 == 1);
        let entails = |set| follows(&ontology, members(set).map(|at| &parts[at].says), unwanted);
        let entails: Vec<_> = (0..=all).map(entails).collect();
        let minimal = |is_such: &dyn Fn(usize) -> bool| -> BTreeSet<usize> {
            let is_minimal = |&set: &usize| members(set).all(|at| !is_such(set ^ 1 << at));
            (0..=all).filter(|&set| is_such(set)).filter(is_minimal).collect()
        };
        let found = |sets: &[Vec<Part>]| {
            let bit = |part| 1 << parts.iter().position(|it| it == part).unwrap();
            let mut sets: Vec<usize> = sets.iter().map(|set| set.iter().map(bit).sum()).collect();
            sets.sort_unstable();
            sets
        };
        let reasons = unwanted.reasons(&reasoner, Extent::All, &Budget::unlimited());
        let context = format!("seed {seed}, {unwanted:?}:\n{}", fixtures::show(&ontology));
        assert!(reasons.complete, "{context}");
        let justifications = Vec::from_iter(minimal(&|set| entails[set]));
        let mut removals = Vec::from_iter(minimal(&|set| !entails[all ^ set]));
        assert_eq!(found(&reasons.justifications), justifications, "{context}");
        assert_eq!(found(&reasons.removals), removals, "{context}");
        removals.retain(|set| set.count_ones() == 1);
        let first_look = unwanted.reasons(&reasoner, Extent::SingleParts, &Budget::unlimited());
        assert_eq!(found(&first_look.removals), removals, "{context}");
        several += usize::from(justifications.len() > 1);
    }
    assert!(several > 10, "only {several} problems have several justifications");
}

fn after(ontology: &Ontology, fix: &Fix) -> Arc<Reasoner> {
    let mut grown = ontology.clone();
    let change = fix.mend.change(ontology, &mut grown.terms);
    classify(grown.changed(&change))
}

#[test]
fn each_fix_ends_what_is_unwanted_and_harms_nothing() {
    let (budget, mut kinds) = (Budget::unlimited(), BTreeSet::new());
    for seed in seeds(120) {
        let rng = &mut Rng::with_seed(seed);
        let ontology = tangled(rng, seed);
        let reasoner = classify(ontology.clone());
        let Some(unwanted) = unwanted(rng, &reasoner) else { continue };
        let correct = Vec::from_iter(rng.choice(entailed(&reasoner)));
        let marks = Marks { correct: correct.clone(), ..Marks::default() };
        let expert = Expert::new(Arc::clone(&reasoner), marks, &budget);
        let reasons = unwanted.reasons(&reasoner, Extent::All, &budget);
        for fix in expert.remedies(unwanted, &reasons, &[], &hints(), &budget).fixes.found {
            let context = format!("seed {seed}, {:?}:\n{}", fix.mend, fixtures::show(&ontology));
            let after = after(&ontology, &fix);
            let (changed, taxonomy) = (after.ontology(), after.taxonomy());
            assert!(!follows(changed, changed.axioms.iter(), unwanted), "{context}");
            let was_empty = |name| reasoner.taxonomy().is_unsatisfiable(name);
            assert!(taxonomy.unsatisfiable().iter().all(was_empty), "{context}");
            assert!(correct.iter().all(|it| taxonomy.is_a(it.sub, it.sup)), "{context}");
            kinds.insert(fix.mend.kind());
        }
    }
    assert!(kinds.is_superset(&["narrow", "remove", "weaken"].into()), "{kinds:?}");
}

#[test]
fn roots_account_for_all_empty_concepts_and_each_suspect_frees_its_root() {
    let (budget, mut derived) = (Budget::unlimited(), 0);
    for seed in seeds(200) {
        let ontology = tangled(&mut Rng::with_seed(seed), seed);
        let reasoner = classify(ontology.clone());
        let expert = Expert::new(Arc::clone(&reasoner), Marks::default(), &budget);
        let faults = expert.faults(&hints(), &budget);
        let roots = || faults.iter().flat_map(|fault| &fault.roots);
        let told: NameSet =
            roots().flat_map(|it| it.derived.iter().copied().chain([it.name])).collect();
        let context = format!("seed {seed}:\n{}", fixtures::show(&ontology));
        assert!(told.iter().eq(reasoner.taxonomy().unsatisfiable().iter()), "{context}");
        for (fault, (suspect, _)) in
            faults.iter().flat_map(|it| it.suspects.iter().map(move |s| (it, s)))
        {
            let rest: Vec<_> = parts(&ontology).into_iter().filter(|it| it != suspect).collect();
            let empty = Unwanted::Empty(fault.roots[0].name);
            assert!(!follows(&ontology, rest.iter().map(|it| &it.says), empty), "{context}");
        }
        derived += roots().filter(|root| !root.derived.is_empty()).count();
    }
    assert!(derived > 10, "only {derived} roots have derived concepts");
}

#[test]
fn roots_are_told_from_the_concepts_that_rest_on_them() {
    let roots = |text: &str| {
        let ontology = fixtures::ontology(text);
        let expert =
            Expert::new(classify(ontology.clone()), Marks::default(), &Budget::unlimited());
        let faults = expert.faults(&hints(), &Budget::unlimited());
        let roots = faults.iter().flat_map(|fault| &fault.roots);
        Vec::from_iter(
            roots.map(|it| format!("{} {}", ontology.terms.name(it.name), it.derived.len())),
        )
    };
    assert_eq!(roots("Z ⊑ X ⊓ ¬X\nA ⊑ Z\nB ⊑ ∃r.A"), ["Z 2"]);
    assert_eq!(roots("Z ⊑ X ⊓ ¬X\nA ⊑ Z ⊓ Y ⊓ ¬Y"), ["Z 0", "A 0"]);
    assert_eq!(roots("Z ⊑ X ⊓ ¬X\nA ⊑ ∃r.Y ⊓ ∀r.Z"), ["Z 1"]);
    assert_eq!(roots("B ⊑ C ⊓ X\nC ⊑ B ⊓ ¬X\nA ⊑ B"), ["B 2"]);
}

#[test]
fn thousands_of_justifications_are_cut_short() {
    let diamond = |n: u8| format!("A{n} ⊑ L{n} ⊓ R{n}\nL{n} ⊑ A{0}\nR{n} ⊑ A{0}\n", n + 1);
    let ontology = fixtures::ontology(&String::from_iter((0..14).map(diamond)));
    let wrong = Unwanted::Wrong(fixtures::relation(&ontology, "A0 ⊑ A14"));
    let reasons = wrong.reasons(&classify(ontology), Extent::All, &Budget::unlimited());
    assert!(!reasons.complete);
    assert!(!reasons.removals.is_empty() && reasons.removals.iter().all(|it| it.len() == 2));
}
