//! The difference of two versions, against all pairs of concepts.

use std::collections::BTreeSet;

use alc_logic::{Change, Relation};
use alc_reasoner::Budget;
use fastrand::Rng;

use super::*;

type Pairs<'a> = BTreeSet<(&'a str, &'a str)>;

fn random_lines(rng: &mut Rng, names: usize) -> String {
    let line = |_| {
        let sub = rng.usize(..names);
        match rng.u8(..12) {
            0 => format!("C{sub} ⊑ ⊥\n"),
            _ => format!("C{sub} ⊑ C{}\n", rng.usize(..names)),
        }
    };
    (0..names / 2).map(line).collect()
}

/// What follows for the satisfiable concepts.
fn entailed(view: &View) -> Pairs<'_> {
    let (taxonomy, text) =
        (view.reasoner().unwrap().taxonomy(), |it| view.project.document().unwrap().name(it));
    let above = |sub| taxonomy.ancestors(sub).into_iter().map(move |sup| (text(sub), text(sup)));
    taxonomy.placed().iter().flat_map(above).filter(|(sub, sup)| sub != sup).collect()
}

fn transitive(mut pairs: Pairs<'_>) -> Pairs<'_> {
    for middle in pairs.iter().map(|pair| pair.0).collect::<BTreeSet<_>>() {
        let ups: Vec<_> = pairs.iter().filter(|it| it.0 == middle).map(|it| it.1).collect();
        let downs: Vec<_> = pairs.iter().filter(|it| it.1 == middle).map(|it| it.0).collect();
        pairs.extend(downs.iter().flat_map(|&sub| ups.iter().map(move |&sup| (sub, sup))));
    }
    pairs
}

fn check(surplus: &Surplus, this: &View, other: &View, context: &str) {
    let (ours, theirs) = (entailed(this), entailed(other));
    let empty = hierarchy(other).unwrap().unsatisfiable;
    let only_ours: Pairs =
        (&ours - &theirs).into_iter().filter(|it| !empty.contains(&it.0)).collect();
    let is_strict = |sub, sup| ours.contains(&(sub, sup)) && !ours.contains(&(sup, sub));
    let is_direct = |&(sub, sup): &_, passed: &[&str]| {
        let mut between = ours.iter().filter(|it| it.0 == sub).map(|it| it.1);
        !between.any(|it| is_strict(sub, it) && is_strict(it, sup) && !passed.contains(&it))
    };

    let relations: Vec<_> = surplus.relations().collect();
    let is_due = |it: &_| is_direct(it, if empty.contains(&it.1) { &[] } else { &empty });
    let due: Vec<_> = only_ours.iter().copied().filter(is_due).collect();
    assert!(relations.is_sorted_by(|one, next| one < next), "{context}");
    assert!(due.iter().all(|it| relations.contains(it)), "{context}");
    assert!(relations.iter().all(|it| only_ours.contains(it)), "{context}");
    if empty.is_empty() {
        assert_eq!(relations, due, "{context}");
    }

    let they_say = |sub, sup| empty.contains(&sub) || theirs.contains(&(sub, sup));
    let merged = ours.iter().copied().filter(|&(one, other)| {
        one < other
            && ours.contains(&(other, one))
            && !(they_say(one, other) && they_say(other, one))
    });
    assert_eq!(Vec::from_iter(surplus.equivalences()), Vec::from_iter(merged), "{context}");

    let principal = Pairs::from_iter(surplus.principal_relations());
    assert!(principal.iter().all(|it| relations.contains(it)), "{context}");
    let implied = transitive(&principal | &(&ours & &theirs));
    assert!(only_ours.iter().all(|it| empty.contains(&it.1) || implied.contains(it)), "{context}");
}

#[test]
fn all_that_differs_follows_from_what_is_listed_without_help_from_an_empty_concept() {
    for seed in 0..400 {
        let rng = &mut Rng::with_seed(seed);
        let has_long_cycle = seed % 20 == 0;
        let names = if has_long_cycle { 24 } else { 8 };
        let shared = random_lines(rng, names);
        let [mut old, new] = [(); 2].map(|()| shared.clone() + &random_lines(rng, names));
        if has_long_cycle {
            old = (0..names).map(|n| format!("C{n} ⊑ C{}\n", (n + 1) % names)).collect();
        }
        let context = format!("seed {seed}:\n{old}\n{new}");
        let (old, new) = (analyse(&old), analyse(&new));
        let difference =
            Difference::between(&old.analysis().unwrap().logic, &new.analysis().unwrap().logic);
        check(&difference.gains, &new, &old, &context);
        check(&difference.losses, &old, &new, &context);
    }
}

#[test]
fn a_preview_has_the_gain_of_a_parent_that_was_empty() {
    let view = analyse("B ⊑ ⊥\nconcept A\n");
    let (reasoner, document) = (view.reasoner().unwrap(), view.project.document().unwrap());
    let gain = Relation::new(document.concept("A").unwrap(), document.concept("B").unwrap());
    let remove = document.ontology().axiom_ids().collect();
    let change = Change { add: vec![gain.axiom(document.terms())], remove };

    let difference = reasoner.difference(document.terms(), &change, &Budget::unlimited());

    let preview = alc_abduction::Preview::new(reasoner, difference.unwrap());
    assert_eq!((preview.principal_gains, preview.merged), (vec![gain], Vec::new()));
}
