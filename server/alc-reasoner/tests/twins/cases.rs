//! Inputs that random ontologies are too small or too tame to be.

use std::fmt::Write;
use std::sync::Arc;
use std::time::Duration;

use alc_logic::fixtures::{ontology, relation};
use alc_reasoner::{Budget, Reasoner};

use crate::classify;

pub(crate) fn follows(text: &str, question: &str) -> bool {
    let reasoner = classify(ontology(text));
    let question = relation(reasoner.ontology(), question);
    reasoner.taxonomy().is_a(question.sub, question.sup)
}

pub(crate) fn lines(count: usize, line: impl Fn(usize) -> String) -> String {
    (0..count).map(|n| line(n) + "\n").collect()
}

#[test]
fn a_long_chain_of_parents_is_classified() {
    let text = lines(100_000, |n| format!("C{n} ⊑ C{}", n + 1));
    assert!(follows(&text, "C0 ⊑ C100000"));
    assert!(follows(&(text + "C100000 ⊑ X ⊔ Y\nX ⊑ Z\nY ⊑ Z"), "C0 ⊑ Z"));
}

#[test]
fn a_long_chain_of_definitions_is_classified() {
    let text = lines(50_000, |n| format!("A{n} ≐ ∃r.A{}\nB{n} ≐ ∃r.B{0}", n + 1));
    assert!(follows(&(text + "A50000 ⊑ B50000"), "A0 ⊑ B0"));
}

#[test]
fn a_wide_conjunction_is_detected() {
    let parts: Vec<_> = (0..20_000).map(|n| format!("P{n}")).collect();
    assert!(follows(&format!("All ≐ {0}\nA ⊑ {0}", parts.join(" ⊓ ")), "A ⊑ All"));
    assert!(!follows(
        &format!("All ≐ {}\nA ⊑ {}", parts.join(" ⊓ "), parts[1..].join(" ⊓ ")),
        "A ⊑ All"
    ));
}

#[test]
fn a_popular_conjunct_completes_a_definition_when_it_arrives_last() {
    let text = lines(40, |n| format!("D{n} ≐ G ⊓ ∃r.F{n}")) + "A ⊑ ∃r.F7\nB ⊑ A ⊓ G";
    assert!(follows(&text, "B ⊑ D7"));
}

#[test]
fn any_two_members_of_a_large_disjointness_clash() {
    for other in 1..7 {
        let reasoner =
            classify(ontology(&format!("disjoint M0, M1, M2, M3, M4, M5, M6\nA ⊑ M0 ⊓ M{other}")));
        let empty: Vec<_> = reasoner.taxonomy().unsatisfiable().iter().collect();
        assert_eq!(empty, [reasoner.ontology().terms.find_name("A").unwrap()]);
    }
}

#[test]
fn an_irregular_chain_is_refused_by_name() {
    let ontology = Arc::new(ontology("A ⊑ ∃r.B\nrole r ∘ s ⊑ t\nrole t ⊑ s"));
    let error = Reasoner::new(Arc::clone(&ontology), &Budget::unlimited()).unwrap_err();
    assert_eq!((error.axiom.index(), ontology.terms.role(error.role)), (1, "t"));
}

#[test]
fn a_hard_concept_is_undecided_and_the_easy_ones_are_not() {
    let (mut text, holes) = (String::new(), 14);
    for pigeon in 0..=holes {
        let places: Vec<_> = (0..holes).map(|hole| format!("P{pigeon}H{hole}")).collect();
        writeln!(text, "Hard ⊑ {}", places.join(" ⊔ ")).unwrap();
    }
    for hole in 0..holes {
        let pigeons: Vec<_> = (0..=holes).map(|pigeon| format!("P{pigeon}H{hole}")).collect();
        writeln!(text, "disjoint {}", pigeons.join(", ")).unwrap();
    }
    let ontology = Arc::new(ontology(&(text + "Easy ⊑ Plain")));
    let reasoner =
        Reasoner::new(Arc::clone(&ontology), &Budget::new(Duration::from_secs(2))).unwrap();
    let undecided: Vec<_> =
        reasoner.taxonomy().undecided().iter().map(|name| ontology.terms.name(name)).collect();
    assert_eq!(undecided, ["Hard"]);
}

#[test]
fn the_screen_of_a_goal_leaves_out_what_cannot_bring_it() {
    let text = "A ⊑ G ⊓ ∃r.X ⊓ ∀s.(Y ⊔ Z)\nB ≐ G ⊓ ∃r.C\nN ⊑ C\nOther ⊑ ∃s.C\nLeaf ⊑ Y";
    let reasoner = classify(ontology(text));
    let ask = |text| relation(reasoner.ontology(), text);
    let budget = &Budget::unlimited();
    let screen = reasoner.session(budget).screen(ask("A ⊑ B")).unwrap().unwrap();
    let passes = |it| screen.passing(&[ask(it)], budget).unwrap().len() == 1;
    let admitted = ["A ⊑ B", "X ⊑ N", "A ⊑ Other", "X ⊑ Leaf"].map(passes);
    assert_eq!(admitted, [true, true, false, false]);
}
