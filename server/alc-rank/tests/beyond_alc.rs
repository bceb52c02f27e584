//! Matching, fixes and ranking on individuals, inverses, numbers, data and role characteristics.

use std::sync::Arc;

use alc_abduction::fixes::{Hints, Mend};
use alc_abduction::matching::{Finding, account};
use alc_abduction::{Expert, Marks, Scope};
use alc_logic::fixtures::{self, Flavour};
use alc_logic::{
    Axiom, Bound, Characteristic, Concept, DataRange, NameKind, Ontology, Relation, Role, Shape,
    Terms,
};
use alc_rank::{English, Index, Lexicon, Question};
use alc_reasoner::{Budget, Reasoner};
use fastrand::Rng;

fn expert(ontology: Ontology) -> Expert {
    let reasoner = Reasoner::new(Arc::new(ontology), &Budget::unlimited()).expect("regular chains");
    Expert::new(Arc::new(reasoner), Marks::default(), &Budget::unlimited())
}

fn mends(expert: &Expert, missing: Relation) -> Vec<Mend> {
    let hints = Hints { glossary: Arc::default(), missing: vec![missing], tokeniser: &English };
    expert
        .fixes(missing, &hints, &Budget::unlimited())
        .found
        .into_iter()
        .map(|it| it.mend)
        .collect()
}

/// `text`, with the axioms that `more` makes of its role `r` and its concepts `A`, `B` and `X`.
fn asked(
    text: &str,
    more: impl FnOnce(&mut Terms, Role, [Concept; 3]) -> Vec<Axiom>,
) -> (Expert, Relation) {
    let mut ontology = fixtures::ontology(text);
    let (missing, terms) = (fixtures::relation(&ontology, "A ⊑ B"), &mut ontology.terms);
    let concepts = ["A", "B", "X"].map(|it| terms.named(terms.find_name(it).expect("a concept")));
    let role = terms.find_role("r").expect("a role");
    ontology.axioms.extend(more(terms, role, concepts));
    (expert(ontology), missing)
}

fn findings((expert, missing): &(Expert, Relation)) -> Vec<Finding> {
    account(expert.reasoner(), *missing, &Budget::unlimited())
        .iter()
        .map(|it| it.finding.clone())
        .collect()
}

#[test]
fn a_role_that_is_counted_is_not_made_transitive() {
    let is_offered = |more: fn(&mut Terms, Role, [Concept; 3]) -> Vec<Axiom>| {
        let (expert, missing) = asked("A ⊑ ∃r.M\nM ⊑ ∃r.X\nB ≐ ∃r.X", more);
        mends(&expert, missing).iter().any(|it| matches!(it, Mend::Transitive(_)))
    };
    assert!(is_offered(|_, r, _| vec![Axiom::Characteristic(Characteristic::Symmetric, r)]));
    assert!(!is_offered(|terms, r, _| {
        let s = terms.intern_role("s");
        vec![Axiom::Inverse(s, r), Axiom::Characteristic(Characteristic::Functional, s)]
    }));
    assert!(!is_offered(|terms, r, [.., x]| {
        vec![Axiom::SubClass(x, terms.cardinality(Bound::AtMost(3), r.inverse(), x))]
    }));
}

#[test]
fn a_number_restriction_gives_and_limits_fillers() {
    let bounded = |bound| {
        findings(&asked("A\nX\nB ≐ ∃r.Y ⊓ ∀r.Y", |terms, r, [a, _, x]| {
            vec![Axiom::SubClass(a, terms.cardinality(bound, r, x))]
        }))
    };
    let says = |found: &[Finding]| {
        let has_none = found.iter().any(|it| matches!(it, Finding::NoFiller(_)));
        (has_none, found.iter().any(|it| matches!(it, Finding::Open(_) | Finding::Unlisted { .. })))
    };
    assert_eq!(says(&bounded(Bound::AtLeast(2))), (false, true));
    assert_eq!(says(&bounded(Bound::AtMost(2))), (true, false));
}

#[test]
fn a_number_that_is_met_is_not_said_to_be_lacking() {
    let found = findings(&asked("A\nB\nX ⊑ ∃r.Y", |terms, r, [a, b, x]| {
        let [two, three] = [2, 3].map(|it| terms.cardinality(Bound::AtLeast(it), r, x));
        vec![Axiom::SubClass(a, three), Axiom::Equivalent(b, terms.and([x, two]))]
    }));
    let lacking = found.iter().filter(|it| matches!(it, Finding::Lacks(_)));
    assert!(lacking.count() <= 1 && matches!(found.last(), Some(Finding::Meets(_))), "{found:?}");
}

fn enriched(rng: &mut Rng) -> Ontology {
    let mut ontology = fixtures::random(rng, Flavour::Horn);
    let Ontology { terms, axioms, concepts } = &mut ontology;
    let classes: Vec<_> = concepts.iter().map(|name| terms.named(name)).collect();
    let (mut roles, age) = (Vec::from_iter(terms.roles()), terms.intern_role("age"));
    roles.push(terms.intern_role("counted"));
    terms.set_data(age, true);
    let number = terms.data(DataRange::Datatype { iri: "integer".into(), facets: [].into() });
    let individuals = ["a", "b"].map(|it| terms.intern(NameKind::Individual, it));
    let individuals = individuals.map(|it| terms.named(it));
    for _ in 0..8 {
        let [class, other] = [(); 2].map(|()| classes[rng.usize(..classes.len())]);
        let (role, individual) = (roles[rng.usize(..roles.len())], individuals[rng.usize(..2)]);
        let part = match rng.u8(..7) {
            0 => terms.some(age, Concept::TOP),
            1 => terms.some(age, number),
            2 => terms.all(age, number),
            3 => terms.some(role, individual),
            4 => terms.some(role.inverse(), other),
            5 => terms.exactly(2, roles[roles.len() - 1], other),
            _ => terms.some(role, Concept::TOP),
        };
        axioms.push(match rng.u8(..4) {
            0 => Axiom::Equivalent(class, terms.and([other, part])),
            1 => Axiom::SubClass(individual, terms.and([other, part])),
            _ => Axiom::SubClass(class, part),
        });
    }
    ontology
}

/// Whether `concept` is a data range, or else a class expression, all the way down.
fn is_sorted(terms: &Terms, concept: Concept, is_data: bool) -> bool {
    match terms.shape(concept) {
        Shape::Top | Shape::Bottom => true,
        Shape::Data(_) | Shape::NotData(_) => is_data,
        Shape::And(mut parts) | Shape::Or(mut parts) => {
            parts.all(|it| is_sorted(terms, it, is_data))
        }
        Shape::Some(role, filler)
        | Shape::All(role, filler)
        | Shape::Cardinality(_, role, filler) => {
            !is_data && is_sorted(terms, filler, terms.is_data(role))
        }
        _ => !is_data,
    }
}

#[test]
fn offers_keep_classes_individuals_and_data_apart() {
    let (budget, mut checked) = (Budget::unlimited(), 0);
    for seed in 0..300 {
        let mut rng = Rng::with_seed(seed);
        let expert = expert(enriched(&mut rng));
        let (reasoner, ontology) = (expert.reasoner(), expert.reasoner().ontology());
        let classes: Vec<_> = ontology.concepts.iter().collect();
        let missing = Relation::new(classes[rng.usize(..7)], classes[rng.usize(..7)]);
        if reasoner.taxonomy().is_a(missing.sub, missing.sup) {
            continue;
        }
        assert!(!account(reasoner, missing, &budget).is_empty(), "seed {seed}");
        let mut terms = ontology.terms.clone();
        for mend in mends(&expert, missing) {
            for axiom in mend.change(ontology, &mut terms).add {
                let data = axiom.roles().filter(|&it| terms.is_data(it)).count();
                let is_sorted = axiom.concepts().all(|it| is_sorted(&terms, it, false));
                assert!(data == 0 && is_sorted, "seed {seed}: {mend:?}");
                checked += 1;
            }
        }
        let lexicon = Lexicon::default().updated(ontology, &Arc::default());
        let index = Index::new(Arc::clone(reasoner), &lexicon);
        let actions = expert.repair(missing, Scope::Actions, &budget).actions;
        let question = Question { missing, actions: &actions, marked: &Default::default() };
        let suggested = index.suggest(&expert, &question, 10, &budget).best;
        let suggested = suggested.iter().flat_map(|it| &it.relations).map(|it| it.0);
        let detected = index.detect(&expert, &Default::default(), alc_rank::Audit::of(9), &budget);
        for Relation { sub, sup } in suggested.chain(detected.found.iter().map(|it| it.relation)) {
            assert!(classes.contains(&sub) && classes.contains(&sup), "seed {seed}");
        }
    }
    assert!(checked > 100, "only {checked} axioms were checked");
}
