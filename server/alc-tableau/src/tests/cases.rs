//! A few small cases for each rule. Each asks about `A`.

use std::sync::Arc;
use std::time::Duration;

use alc_document::Document;
use alc_logic::{Budget, Exhausted, Name, Relation, RoleBox};

use crate::{Datatypes, Model, Rules, Tableau, beyond_dl};

struct Case {
    document: Document,
    tableau: Tableau,
}

impl Case {
    /// Statements are parted by ` / `.
    fn new(text: &str) -> Self {
        let document = Document::parse(&format!("concept A\n{}\n", text.replace(" / ", "\n")));
        let (terms, axioms) = (document.terms(), &document.ontology().axioms);
        let statements = text.split(" / ").filter(|it| !it.starts_with("data "));
        assert!(axioms.len() >= statements.count(), "not all was read of {text}");
        let rules = Rules::new(terms, axioms.iter(), &[], &Budget::unlimited()).expect("rules");
        Self { tableau: Tableau::new(Arc::new(rules)), document }
    }

    fn name(&self, name: &str) -> Name {
        self.document.concept(name).expect("a name")
    }

    fn model(&mut self, name: &str, assuming: &[Relation]) -> Option<Model<'_>> {
        let concept = self.document.terms().named(self.name(name));
        let budget = Budget::new(Duration::from_secs(60));
        self.tableau.model(assuming, &[concept], &budget).expect("an answer")
    }
}

/// `A` can have instances under `text`, and cannot with the `further` statements.
#[track_caller]
fn is_emptied(text: &str, further: &str) {
    assert!(Case::new(text).model("A", &[]).is_some(), "no model of {text}");
    let all = format!("{text} / {further}");
    assert!(Case::new(&all).model("A", &[]).is_none(), "a model of {all}");
}

#[test]
fn inverse_and_symmetric_roles_lead_back() {
    is_emptied("A ⊑ ∃r.∀s.¬A", "role r ≐ s⁻");
    is_emptied("A ⊑ ∃r.∀r.¬A", "symmetric r");
    is_emptied("A ⊑ ∃r.∃s.¬A", "role r⁻ ⊑ s / functional s");
}

#[test]
fn chains_and_transitive_roles_are_followed_both_ways() {
    is_emptied("A ⊑ ∃r.∃s.∃s.B ⊓ ∀t.¬B / role r ∘ s ⊑ t", "transitive s");
    is_emptied("A ⊑ ∃r.∃s.∀t⁻.¬A", "role r ∘ s ⊑ t");
    is_emptied("A ⊑ ∃r.∃s.B / t ⊑ ¬A × ⊤", "role r ∘ s ⊑ t");
}

#[test]
fn loops_meet_the_characteristics_of_their_roles() {
    is_emptied("A ⊑ r Self", "irreflexive r");
    is_emptied("A ⊑ r Self", "asymmetric r");
    is_emptied("A ⊑ ∀r.¬A", "reflexive r");
    is_emptied("A ⊑ ∃r.⊤ ⊓ ¬(r Self)", "⊤ ⊑ {a}");
}

#[test]
fn disjoint_roles_share_no_pair() {
    is_emptied("A ⊑ ∃r.⊤ ⊓ ∃s.⊤ / role r ⊑ t / role s ⊑ t / disjoint role r, s", "functional t");
    is_emptied("A ⊑ ∃d.{1} ⊓ ∃e.{1, 2} / disjoint role d, e", "A ⊑ ∀e.¬{2}");
}

#[test]
fn the_top_role_reaches_everything_and_the_bottom_role_nothing() {
    is_emptied("A ⊑ ∀⊤.B", "a : ¬B");
    is_emptied("A ⊑ ∀r.B / a : ¬B", "role ⊤ ⊑ r");
    is_emptied("A ⊑ ∃r.⊤", "role r ⊑ ⊥");
}

#[test]
fn fillers_are_counted_and_merged() {
    is_emptied("A ⊑ ∃r.B ⊓ ∃r.C ⊓ ∃r.D ⊓ ≤2 r / disjoint B, C / disjoint B, D", "disjoint C, D");
    is_emptied("A ⊑ ≥3 r ⊓ ≤1 r.B", "A ⊑ ≤1 r.¬B");
}

#[test]
fn large_numbers_take_few_nodes() {
    for text in ["A ⊑ ≥1000000 r.A", "A ⊑ ≥600000 r.B ⊓ ≥700000 r.C ⊓ ≤1000000 r"] {
        assert!(Case::new(text).model("A", &[]).expect("a model").search.graph.len() < 10);
    }
    is_emptied("A ⊑ ≥1000000 r.B ⊓ ≤999999 r.C", "B ⊑ C");
    is_emptied("A ⊑ ≥600000 r.B ⊓ ≥700000 r.C ⊓ ≤1000000 r", "disjoint B, C");
    is_emptied("A ⊑ ≥1000000 r.B", "B ⊑ {a, b, c}");
    is_emptied("A ⊑ ≥65536 d.xsd:short / data d", "A ⊑ ∀d.¬{0}");
}

#[test]
fn blocking_tells_parents_apart() {
    let endless = "A ⊑ ∃r.B ⊓ ¬B / B ⊑ ∃r.B / inverse-functional r";
    assert!(!Case::new(endless).model("A", &[]).expect("a model").unravel().1);
    is_emptied("A ⊑ ∃r.(B ⊓ D) ⊓ ∃r.∃r.(B ⊓ D) / B ⊑ ∃r⁻.A ⊓ ≤1 r⁻", "A ⊑ ∀r.¬A");
}

#[test]
fn a_bound_on_an_individual_limits_those_that_point_to_it() {
    is_emptied("A ⊑ ∃r.B ⊓ ¬B / B ⊑ ∃r.B ⊓ ∃s.{a} / inverse-functional r", "a : ≤3 s⁻");
    is_emptied("A ⊑ ≥3 r.∃t.∃s.{a} / a : ≤2 s⁻", "inverse-functional t");
}

#[test]
fn new_individuals_do_not_replace_each_other_without_end() {
    let mut case = Case::new("A ⊑ ∃r.{a} ⊓ ∃s.A / a : ≤3 r⁻");
    assert!(case.model("A", &[]).expect("a model").search.graph.len() < 20);
}

#[test]
fn keys_identify_named_individuals_only() {
    let two = "B HasKey r / a : B / b : B / different a, b";
    is_emptied(&format!("{two} / B ⊑ ∃r.C"), "C ⊑ {c}");
    is_emptied(&format!("{two} / B ⊑ ∃r.{{1, 2}}"), "c : B / different a, b, c");
    is_emptied("B HasKey r / B ⊑ ∃r.{c} / a : B ⊓ C / A ⊑ B ⊓ ¬C", "A ⊑ {b}");
}

#[test]
fn different_values_must_be_there() {
    is_emptied("A ⊑ ≥3 d.xsd:integer[≥ 1, ≤ 3]", "A ⊑ ∀d.¬{2}");
    is_emptied("A ⊑ ∃d.{1} ⊓ ∃d.{1.0} / functional d", "A ⊑ ∃d.{1.0f}");
    is_emptied("datatype Small ≐ xsd:integer[< 5] / A ⊑ ∀d.Small", "A ⊑ ∃d.{5}");
}

#[test]
fn a_question_may_need_other_choices_about_individuals() {
    let mut case = Case::new("a : B ⊔ C / A ⊑ ∃r.({a} ⊓ ¬B) / D ⊑ ∃r.({a} ⊓ ¬C) / E ⊑ A ⊓ D");
    let answers = ["A", "D", "E", "A"].map(|name| case.model(name, &[]).is_some());
    assert_eq!(answers, [true, true, false, true]);
}

#[test]
fn an_assumption_reaches_what_was_learnt_and_is_then_forgotten() {
    let mut case = Case::new("A ⊑ ∃r.∃r.B / disjoint B, C");
    let [b, c] = ["B", "C"].map(|name| case.name(name));
    for _ in 0..2 {
        assert!(case.model("A", &[]).expect("a model").names().contains(b));
        assert!(case.model("A", &[Relation::new(b, c)]).is_none());
    }
}

#[test]
fn only_what_rests_on_no_choice_is_entailed() {
    let mut case = Case::new("A ⊑ B ⊓ (C ⊔ D)");
    let names: Vec<_> = case.model("A", &[]).expect("a model").root_names().collect();
    assert!(names.contains(&(case.name("B"), true)));
    assert_eq!(names.iter().filter(|(_, is_entailed)| !is_entailed).count(), 1);
}

#[test]
fn a_question_that_ran_out_of_time_can_be_asked_again() {
    let mut case = Case::new("a : ∃r.B / B ⊑ ⊥");
    let late = case.tableau.model(&[], &[], &Budget::new(Duration::ZERO));
    assert_eq!(late.err(), Some(Exhausted));
    assert!(case.model("A", &[]).is_none());
}

#[test]
fn what_owl_2_dl_forbids_is_named_and_passed_over() {
    let mut case = Case::new("transitive r / A ⊑ ≥2 r ⊓ ≤1 r / ∃d.xsd:date ⊑ A / data d");
    assert!(case.model("A", &[]).is_some());
    let (terms, axioms) = (case.document.terms(), &case.document.ontology().axioms);
    let roles = RoleBox::new(terms.role_count(), axioms.iter());
    let beyond = axioms.iter().filter_map(|it| beyond_dl(terms, &roles, it, &Datatypes::default()));
    assert_eq!(beyond.count(), 2);
}

#[test]
fn an_unknown_datatype_may_hold_any_value() {
    let text = "data d / A ⊑ ∃d.xsd:date / ∃d.rdfs:Literal ⊑ B / C ⊑ ∀d.xsd:date ⊓ ∃d.{1} / D ⊑ ∃d.(rdf:JSON ⊓ xsd:string)";
    let mut case = Case::new(text);
    let (terms, axioms) = (case.document.terms(), &case.document.ontology().axioms);
    let roles = RoleBox::new(terms.role_count(), axioms.iter());
    assert!(axioms.iter().all(|it| beyond_dl(terms, &roles, it, &Datatypes::default()).is_none()));
    let above = case.name("B");
    assert!(case.model("A", &[]).expect("a model").root_names().any(|it| it == (above, true)));
    assert!(case.model("C", &[]).is_some() && case.model("D", &[]).is_none());
}

#[test]
fn a_screen_lets_through_what_an_individual_may_count() {
    let case = Case::new("A ⊑ G / b : B ⊓ Q ⊓ ∃r.{a} / a : ≤1 r⁻.Q / M ⊑ ∃r.{a} / N ⊑ M ⊓ Q");
    let (ontology, budget) = (case.document.ontology(), &Budget::unlimited());
    let rules = Rules::new(&ontology.terms, ontology.axioms.iter(), &[], budget).expect("rules");
    let link = |sub, sup| Relation::new(case.name(sub), case.name(sup));
    let screen = rules.screen(link("A", "B"), budget).expect("time").expect("a screen");
    let relations = ["M", "N", "Q"].map(|sup| link("G", sup));
    assert_eq!(screen.passing(&relations, budget), Ok(vec![link("G", "N")]));
}

#[test]
fn a_screen_follows_a_child_that_is_counted_for_a_role_that_it_has_gained() {
    let text = "symmetric r / role r ⊑ s / ⊤ ⊑ ≤1 s⁻ / A ⊑ ∃r.∃s.P / N ⊑ B ⊓ ∃r.⊤";
    let mut case = Case::new(text);
    let [goal, cause] =
        [["A", "B"], ["P", "N"]].map(|[sub, sup]| Relation::new(case.name(sub), case.name(sup)));
    let (ontology, budget) = (Arc::clone(case.document.ontology()), &Budget::unlimited());
    let asked = [ontology.terms.named(goal.sub), !ontology.terms.named(goal.sup)];
    assert!(case.tableau.model(&[cause], &asked, budget).expect("time").is_none());
    let rules = Rules::new(&ontology.terms, ontology.axioms.iter(), &[], budget).expect("rules");
    let screen = rules.screen(goal, budget).expect("time").expect("a screen");
    let mut sups = ontology.concepts.clone();
    screen.narrow(&mut sups, budget).expect("time");
    assert!(sups.contains(cause.sup) && screen.passing(&[cause], budget) == Ok(vec![cause]));
}

#[test]
fn individuals_that_outnumber_an_assumed_list_are_counted_and_not_tried() {
    let is_consistent = |members: usize| {
        let facts =
            String::from_iter((0..members).map(|it| format!(" / b{it} : P ⊓ ∃code.{{{it}}}")));
        let list = Vec::from_iter((0..20).map(|it| format!("a{it}"))).join(", ");
        let mut case = Case::new(&format!("functional code / N ⊑ {{{list}}}{facts}"));
        let assumed = Relation::new(case.name("P"), case.name("N"));
        case.tableau
            .model(&[assumed], &[], &Budget::new(Duration::from_secs(20)))
            .map(|it| it.is_some())
    };
    assert_eq!([20, 21].map(is_consistent), [Ok(true), Ok(false)]);
}

#[test]
fn a_proof_by_cases_does_not_wait_for_the_choices_of_all_individuals() {
    let listed = |count: usize, stem: &str, between: &str| {
        Vec::from_iter((0..count).map(|it| format!("{stem}{it}"))).join(between)
    };
    let kinds = String::from_iter(
        (0..5).map(|it| format!(" / C{it} ≐ {} / C{it} ⊑ P", listed(8, &format!("D{it}x"), " ⊔ "))),
    );
    let mut case = Case::new(&format!(
        "A ⊑ L ⊓ ¬S / L ≐ {{{}}} / S ≐ P ⊓ knows Self / reflexive knows / \
         K ≐ {} / U ≐ ¬V / U ⊑ K / V ⊑ K / different {}{kinds}",
        listed(27, "a", ", "),
        listed(5, "C", " ⊔ "),
        listed(300, "a", ", "),
    ));
    assert!(case.model("A", &[]).is_none());
    assert!(case.tableau.steps() < 500_000, "{}", case.tableau.steps());
}
