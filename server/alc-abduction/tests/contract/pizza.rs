//! The lists that the paper prints for its running example.

use alc_abduction::{Expert, Marks, Objection, Preview, RepairingAction, Scope, source, target};
use alc_logic::Name;
use alc_logic::fixtures::{ontology, relation};
use alc_reasoner::Budget;

use crate::classify;

const PIZZA: &str = "
    Anchovies ⊑ Topping
    Meat ⊑ Topping
    Ham ⊑ Meat
    ParmaHam ⊑ Topping
    Fish ⊑ Topping ⊓ ¬Meat
    Tomato ⊑ Topping ⊓ ¬Meat ⊓ ¬Fish
    Garlic ⊑ Topping ⊓ ¬Meat ⊓ ¬Fish
    Mine ≐ Pizza ⊓ ∃has.Anchovies ⊓ ∃has.ParmaHam
    FishyMeaty ≐ Pizza ⊓ ∃has.Fish ⊓ ∃has.Meat
    Frutti ≐ Pizza ⊓ ∃has.Anchovies ⊓ ∃has.Garlic ⊓ ∃has.Tomato ⊓ ∀has.(Anchovies ⊔ Garlic ⊔ Tomato)
    Veg ≐ Pizza ⊓ ¬∃has.Fish ⊓ ¬∃has.Meat
    NonVeg ≐ Pizza ⊓ ¬Veg";

fn expert() -> Expert {
    Expert::new(classify(ontology(PIZZA)), Marks::default(), &Budget::unlimited())
}

fn shown<'a>(
    expert: &Expert,
    actions: impl IntoIterator<Item = &'a RepairingAction>,
) -> Vec<String> {
    let terms = &expert.reasoner().ontology().terms;
    let show = |action: &RepairingAction| {
        let pairs = action.relations.iter().map(|relation| relation.spelled(terms));
        pairs.map(|(sub, sup)| format!("{sub} ⊑ {sup}")).collect::<Vec<_>>().join(", ")
    };
    actions.into_iter().map(show).collect()
}

#[test]
fn the_actions_and_joint_actions_are_the_papers() {
    let (expert, budget) = (expert(), Budget::unlimited());
    let [mine, frutti] = ["Mine ⊑ FishyMeaty", "Frutti ⊑ NonVeg"].map(|text| {
        expert.repair(relation(expert.reasoner().ontology(), text), Scope::WithRejected, &budget)
    });
    assert_eq!(
        shown(&expert, &mine.actions),
        [
            "Mine ⊑ FishyMeaty",
            "Anchovies ⊑ Fish, ParmaHam ⊑ Meat",
            "Anchovies ⊑ Meat, ParmaHam ⊑ Fish"
        ]
    );
    assert_eq!(
        shown(&expert, &frutti.actions),
        ["Frutti ⊑ NonVeg", "Anchovies ⊑ Fish", "Anchovies ⊑ Meat"]
    );
    let incoherent =
        mine.rejected.iter().filter(|it| matches!(it.objection, Objection::Incoherent(_)));
    assert!(
        shown(&expert, incoherent.map(|it| &it.action))
            .contains(&"Anchovies ⊑ Fish, Anchovies ⊑ Meat".into())
    );

    let joint = expert.joint(&[&mine.actions, &frutti.actions], usize::MAX, &budget);
    assert!(joint.complete);
    assert_eq!(
        shown(&expert, &joint.actions),
        [
            "Frutti ⊑ NonVeg, Mine ⊑ FishyMeaty",
            "Anchovies ⊑ Fish, Mine ⊑ FishyMeaty",
            "Anchovies ⊑ Fish, ParmaHam ⊑ Meat",
            "Anchovies ⊑ Meat, Mine ⊑ FishyMeaty",
            "Anchovies ⊑ Meat, ParmaHam ⊑ Fish",
        ]
    );
    let first = expert.joint(&[&mine.actions, &frutti.actions], 2, &budget);
    assert_eq!((first.complete, &first.actions[..]), (false, &joint.actions[..2]));
}

#[test]
fn parma_ham_may_be_ham() {
    let expert = expert();
    let reasoner = expert.reasoner();
    let pair = relation(reasoner.ontology(), "ParmaHam ⊑ Meat");
    let names = |names: Vec<Name>| {
        names.into_iter().map(|name| reasoner.ontology().terms.name(name)).collect::<Vec<_>>()
    };
    assert_eq!(names(source(reasoner, pair)), ["ParmaHam"]);
    assert_eq!(names(target(reasoner, pair)), ["Meat", "Ham"]);
}

#[test]
fn a_preview_names_only_what_does_not_go_without_saying() {
    let expert = expert();
    let reasoner = expert.reasoner();
    let [ham, converse] =
        ["ParmaHam ⊑ Ham", "Meat ⊑ Ham"].map(|text| relation(reasoner.ontology(), text));
    let preview = |added| {
        Preview::new(reasoner, reasoner.session(&Budget::unlimited()).difference(&[added]).unwrap())
    };
    assert_eq!(preview(ham).difference.gained.len(), 3);
    assert_eq!(preview(ham).principal_gains, [relation(reasoner.ontology(), "Mine ⊑ NonVeg"), ham]);
    assert_eq!(preview(converse).merged, [(converse.sup, converse.sub)]);
}
