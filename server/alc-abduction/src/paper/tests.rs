//! The paper's figures, and that its two algorithms agree.

use alc_logic::fixtures::{self, Flavour};
use alc_logic::{Name, Ontology, Relation};

use super::*;

const PIZZA: &str = "
    AnchoviesTopping ⊑ PizzaTopping
    MeatTopping ⊑ PizzaTopping
    HamTopping ⊑ MeatTopping
    ParmaHamTopping ⊑ PizzaTopping
    FishTopping ⊑ PizzaTopping ⊓ ¬MeatTopping
    MyPizza ≐ Pizza ⊓ ∃hasTopping.AnchoviesTopping ⊓ ∃hasTopping.ParmaHamTopping
    FishyMeatyPizza ≐ Pizza ⊓ ∃hasTopping.FishTopping ⊓ ∃hasTopping.MeatTopping";

fn graph(text: &str, missing: &str) -> (Ontology, CompletionGraph) {
    let ontology = fixtures::ontology(text);
    let missing = fixtures::relation(&ontology, missing);
    let graph =
        CompletionGraph::new(&ontology, missing, Primitives::WithRemainders, Limits::default());
    (ontology, graph)
}

#[test]
fn the_pizza_graph_is_the_papers() {
    let (ontology, graph) = graph(PIZZA, "MyPizza ⊑ FishyMeatyPizza");
    assert_eq!(
        (graph.nodes.len(), graph.closed_leaves().count(), graph.open_leaves().count()),
        (17, 6, 5)
    );

    let toppings = ["AnchoviesTopping", "ParmaHamTopping", "PizzaTopping"];
    let pairs = toppings.iter().flat_map(|fish| {
        toppings.map(|meat| format!("{fish} ⊑ FishTopping, {meat} ⊑ MeatTopping"))
    });
    let mut expected: Vec<Action> = pairs
        .chain(["MyPizza", "Pizza"].map(|sub| format!("{sub} ⊑ FishyMeatyPizza")))
        .map(|action| {
            action.split(',').map(|relation| fixtures::relation(&ontology, relation)).collect()
        })
        .collect();
    expected.sort();
    for algorithm in [Algorithm::Basic, Algorithm::Optimised] {
        let mut actions = graph.actions(algorithm, Limits::default()).unwrap();
        actions.sort();
        assert_eq!(actions, expected);
    }
}

#[test]
fn the_optimised_sets_hold_only_what_is_new() {
    let (ontology, graph) = graph(PIZZA, "MyPizza ⊑ FishyMeatyPizza");
    let itself = fixtures::relation(&ontology, "MyPizza ⊑ FishyMeatyPizza");
    let nodes_with_it = |algorithm| {
        (0..17).filter(|&node| graph.sets(node, algorithm).closers.contains(&itself)).count()
    };
    assert_eq!((nodes_with_it(Algorithm::Basic), nodes_with_it(Algorithm::Optimised)), (5, 1));
}

#[test]
fn a_cycle_stops_at_an_individual_that_repeats_an_ancestor() {
    let (_, graph) = graph("A ⊑ ∃r.A ⊓ (B ⊔ C)\nD", "A ⊑ D");
    assert!(graph.is_complete());
    assert!(graph.open_leaves().count() > 0);
}

#[test]
fn a_graph_past_the_limit_gives_no_actions() {
    let choices: Vec<_> = (0..30).map(|n| format!("(L{n} ⊔ R{n})")).collect();
    let (_, graph) = graph(&format!("A ⊑ {}\nB", choices.join(" ⊓ ")), "A ⊑ B");
    assert_eq!(graph.nodes.len(), Limits::default().nodes);
    assert!(!graph.is_complete());
    assert_eq!(graph.actions(Algorithm::Basic, Limits::default()), None);
}

#[test]
fn the_two_algorithms_agree() {
    let limits = Limits { nodes: 200, statements: 300, actions: 100, ..Limits::default() };
    let mut compared = 0;
    for seed in 0..300 {
        let flavour = if seed % 2 == 0 { Flavour::Acyclic } else { Flavour::General };
        let ontology = fixtures::random(&mut fastrand::Rng::with_seed(seed), flavour);
        let missing = Relation::new(Name::from_index(6), Name::from_index(5));
        for primitives in [Primitives::WithRemainders, Primitives::OneWay] {
            let graph = CompletionGraph::new(&ontology, missing, primitives, limits);
            if let [Some(basic), Some(optimised)] = [Algorithm::Basic, Algorithm::Optimised]
                .map(|algorithm| graph.actions(algorithm, limits))
            {
                assert_eq!(basic, optimised, "seed {seed}:\n{}", fixtures::show(&ontology));
                compared += usize::from(basic.len() > 1);
            }
        }
    }
    assert!(compared > 50, "only {compared} problems had a choice");
}
