//! The paper's figures, through the binary.

use serde_json::json;

use crate::support::{ALC, Folder, actions, items, pizza, run};

const BOTH_TOPPINGS: &str = "AnchoviesTopping ⊑ FishTopping, ParmaHamTopping ⊑ MeatTopping";
const SWAPPED_TOPPINGS: &str = "AnchoviesTopping ⊑ MeatTopping, ParmaHamTopping ⊑ FishTopping";

#[test]
fn the_completion_graph_and_its_actions() {
    for algorithm in [&[][..], &["--optimised"]] {
        let trace = Folder::with(pizza())
            .json("trace", &[&["MyPizza ⊑ FishyMeatyPizza"], algorithm].concat());
        assert_eq!([&trace["nodes"], &trace["closed_leaves"], &trace["open_leaves"]], [17, 6, 5]);
        let coherent: Vec<_> =
            items(&trace["actions"]).iter().filter(|action| action["coherent"] == true).collect();
        assert_eq!(items(&trace["actions"]).len(), 11);
        assert_eq!(
            actions(&json!(coherent)),
            [BOTH_TOPPINGS, SWAPPED_TOPPINGS, "MyPizza ⊑ FishyMeatyPizza"]
        );
    }
}

#[test]
fn three_actions_each_and_five_together() {
    let report = Folder::with(pizza()).json("repair", &["--joint"]);
    assert_eq!(
        actions(&report["missing"][0]["actions"]),
        [BOTH_TOPPINGS, SWAPPED_TOPPINGS, "MyPizza ⊑ FishyMeatyPizza"]
    );
    assert_eq!(
        actions(&report["missing"][1]["actions"]),
        [
            "AnchoviesTopping ⊑ FishTopping",
            "AnchoviesTopping ⊑ MeatTopping",
            "MyFruttiDiMare ⊑ NonVegetarianPizza"
        ]
    );
    assert_eq!(
        actions(&report["joint"]),
        [
            "AnchoviesTopping ⊑ FishTopping, MyPizza ⊑ FishyMeatyPizza",
            BOTH_TOPPINGS,
            "AnchoviesTopping ⊑ MeatTopping, MyPizza ⊑ FishyMeatyPizza",
            SWAPPED_TOPPINGS,
            "MyFruttiDiMare ⊑ NonVegetarianPizza, MyPizza ⊑ FishyMeatyPizza",
        ]
    );
    assert_eq!(actions(&json!([report["joint"][0]])), [BOTH_TOPPINGS]);
    assert_eq!(report["joint_complete"], true);
    assert_eq!(report["missing"][0]["line"], 22);
}

#[test]
fn source_and_target_of_parma_ham() {
    let answer = Folder::with(pizza()).answer(&["--variants"]);
    let mut relations =
        items(&answer["actions"]).iter().flat_map(|action| items(&action["relations"]));
    let parma = relations
        .find(|relation| relation["sub"] == "ParmaHamTopping" && relation["sup"] == "MeatTopping")
        .unwrap();
    assert_eq!(parma["source"], json!(["ParmaHamTopping"]));
    assert_eq!(parma["target"], json!(["MeatTopping", "HamTopping"]));
}

/// Answers each prompt of `alc repair --interactive` with the choice whose title holds the next text.
fn converse(folder: &Folder, choices: &[&str]) {
    let original = folder.text();
    let mut answers = String::new();
    for wanted in choices.iter().map(Some).chain([None]) {
        folder.write("a.alc", &original);
        let dialogue =
            run(folder.command(ALC, &["repair", "a.alc", "--interactive"]), answers.as_bytes());
        let Some(wanted) = wanted else { return };
        let last_menu = dialogue.out.rsplit("(quit): ").nth(1).expect("a prompt");
        let mut numbered = last_menu.lines().filter_map(|line| line.trim().split_once(". "));
        let found =
            numbered.find(|(number, title)| number.parse::<u8>().is_ok() && title.contains(wanted));
        answers +=
            &format!("{}\n", found.unwrap_or_else(|| panic!("no {wanted:?} in {last_menu}")).0);
    }
}

#[test]
fn the_example_run_in_a_terminal() {
    let folder = Folder::with(pizza());
    converse(
        &folder,
        &[
            "MyFruttiDiMare ⊑ NonVegetarianPizza",
            "AnchoviesTopping ⊑ MeatTopping",
            "Mark AnchoviesTopping ⊑ MeatTopping as wrong",
            "AnchoviesTopping ⊑ FishTopping",
            "Mark AnchoviesTopping ⊑ FishTopping as correct",
            "Add AnchoviesTopping ⊑ FishTopping",
            "MyPizza ⊑ FishyMeatyPizza",
            "ParmaHamTopping ⊑ MeatTopping",
            "variant of ParmaHamTopping ⊑ MeatTopping",
            "ParmaHamTopping ⊑ HamTopping",
        ],
    );
    assert!(folder.text().contains("AnchoviesTopping ⊑ FishTopping ⊓ PizzaTopping"));
    assert!(folder.text().contains("ParmaHamTopping ⊑ HamTopping ⊓ PizzaTopping"));
    folder.alc(&["check", "a.alc"]).exits(0);
}
