//! The quick fixes, menus, lenses and hovers that a user sees.

use expect_test::{Expect, expect};

use super::*;

fn check_titles(marked: &str, expected: Expect) {
    let (actions, _) = actions_at_cursor(marked);
    let lines = actions
        .iter()
        .map(|action| format!("{} {}\n", if action.preferred { '*' } else { '-' }, action.title));
    expected.assert_eq(&lines.collect::<String>());
}

#[track_caller]
fn choose(marked: &str, title: &str) -> String {
    let (actions, text) = actions_at_cursor(marked);
    let titles: Vec<_> = actions.iter().map(|action| &action.title).collect();
    let action = actions.iter().find(|action| action.title.starts_with(title));
    applied(&text, action.unwrap_or_else(|| panic!("no {title:?} in {titles:#?}"))).unwrap()
}

/// The titles that start with `start`.
fn offers(marked: &str, start: &str) -> Vec<String> {
    actions_at_cursor(marked)
        .0
        .into_iter()
        .map(|action| action.title)
        .filter(|title| title.starts_with(start))
        .collect()
}

#[test]
fn a_rewrite_that_fails_to_repair_is_not_offered() {
    let text = "Pet ≐ ∃livesIn.Home\nSitter ⊑ ∃minds.∃livesIn.Home\nKeeper ≐ ∃minds.Animal\n# $0@missing Sitter ⊑ Keeper";
    assert_eq!(offers(text, "Add Pet ⊑ Animal"), ["Add Pet ⊑ Animal as a separate statement"]);
}

#[test]
fn a_rewrite_that_loses_comes_second_and_says_so() {
    let text =
        "Teapot ≐ ∃holds.Tea\nSamovar ⊑ ∃holds.Tea\nconcept Vessel\n# $0@missing Teapot ⊑ Vessel";
    assert_eq!(
        offers(text, "Add Teapot ⊑ Vessel"),
        [
            "Add Teapot ⊑ Vessel as a separate statement",
            "Add Teapot ⊑ Vessel by rewriting the definition (loses Samovar ⊑ Teapot)"
        ]
    );
}

#[test]
fn the_menu_stays_short_and_keeps_the_missing_relation_itself() {
    let parts: String = (0..30).map(|n| format!("A ⊑ ∃r.P{n}\n")).collect();
    let (actions, _) = actions_at_cursor(&format!("{parts}B ≐ ∃r.Q\n# $0@missing A ⊑ B"));
    let fixes: Vec<_> =
        actions.iter().filter(|action| action.kind == ActionKind::QuickFix).collect();
    assert!((6..=8).contains(&fixes.len()) && actions.len() <= 10, "{actions:#?}");
    assert!(fixes.iter().any(|fix| fix.title == "Add A ⊑ B"));
    assert!(fixes[0].preferred && matches!(fixes[fixes.len() - 1].effect, Effect::Menu(_)));
}

#[test]
fn a_wrong_mark_removes_every_action_that_entails_it() {
    let text = format!("{PIZZA}# $0@missing MyPizza ⊑ FishyMeatyPizza\n");
    let offering_meat = |text: &str| {
        offers(text, "Add")
            .iter()
            .filter(|title| title.contains("ParmaHamTopping ⊑ FishTopping"))
            .count()
    };
    assert!(offering_meat(&text) > 0);
    assert_eq!(offering_meat(&(text + "# @wrong AnchoviesTopping ⊑ MeatTopping\n")), 0);
}

#[test]
fn a_correct_mark_has_its_own_quick_fixes() {
    let text = format!("{PIZZA}# $0@correct ParmaHamTopping ⊑ MeatTopping\n");
    assert_eq!(
        actions_at_cursor(&text).0[0].title,
        "Add ParmaHamTopping ⊑ MeatTopping (marked correct)"
    );
    assert_eq!(choose(&text, "Remove the mark"), PIZZA);
}

#[test]
fn the_repair_site_has_the_best_quick_fix() {
    check_titles(
        "$0Ham ⊑ Topping\nMeat ⊑ Topping\n# @missing Ham ⊑ Meat",
        expect![[r#"
        * Add Ham ⊑ Meat
    "#]],
    );
}

#[test]
fn a_record_is_revoked_or_accepted_from_its_statement() {
    let repaired = "$0Ham ⊑ Meat ⊓ Topping\n# @added Ham ⊑ Meat\nMeat ⊑ Topping\n";
    assert_eq!(choose(repaired, "Revoke Ham ⊑ Meat"), "Ham ⊑ Topping\nMeat ⊑ Topping\n");
    assert_eq!(choose(repaired, "Accept Ham ⊑ Meat"), "Ham ⊑ Meat ⊓ Topping\nMeat ⊑ Topping\n");
}

#[test]
fn names_are_mended() {
    assert_eq!(
        choose("Anchovy ⊑ Fish\n# @missing $0Anchovi ⊑ Fish", "Change to"),
        "Anchovy ⊑ Fish\n# @missing Anchovy ⊑ Fish"
    );
    assert!(
        choose("concept 'sea fish' <http://x/obo/F_1>\nA ⊑ B\n# @missing A ⊑ $0F:1", "Change to")
            .ends_with("A ⊑ 'sea fish'")
    );
    assert!(
        choose("# @obsolete Old New\nconcept New\nA ⊑ $0Old", "Change to").ends_with("A ⊑ New")
    );
}

#[test]
fn only_acceptable_variants_are_offered_page_by_page() {
    let kinds: String = (0..40).map(|n| format!("T{n:02} ⊑ N\n")).collect();
    let view = analyse(&format!("P ⊑ S ⊓ ¬T00\n{kinds}# @missing P ⊑ N"));
    let open = |menu: &Menu| crate::menu(&view, menu, &Cancel::default()).unwrap().choices;
    let follow = |choice: &crate::CodeAction| match &choice.effect {
        Effect::Menu(menu) => open(menu),
        other => panic!("{other:?}"),
    };
    let sources = open(&Menu::Variants { relation: IsA::new("P", "N") });
    assert_eq!(sources.iter().map(|choice| &choice.title).collect::<Vec<_>>(), ["P ⊑ …", "S ⊑ …"]);
    let mut targets = follow(&sources[0]);
    let more = targets.pop().unwrap();
    targets.extend(follow(&more));
    assert_eq!(targets.len(), 40);
    assert!(targets.iter().all(|choice| choice.title != "Add P ⊑ T00"));
}

#[test]
fn lenses_say_what_is_open() {
    let marks = "# @missing MyPizza ⊑ FishyMeatyPizza\n# @missing HamTopping ⊑ PizzaTopping\n# @missing HamTopping ⊑ FishTopping\n";
    let titles: Vec<_> =
        lenses(&analyse(&format!("{PIZZA}{marks}"))).into_iter().map(|lens| lens.title).collect();
    assert_eq!(titles, ["missing: show repairs", "repaired", "conflict"]);
}

#[test]
fn the_other_actions_of_a_repaired_relation_can_be_reviewed() {
    let repaired = choose(
        &format!("{PIZZA}# $0@missing MyPizza ⊑ FishyMeatyPizza\n"),
        "Add MyPizza ⊑ FishyMeatyPizza",
    );
    let overview = overview(&analyse(&repaired), Default::default(), &Cancel::default()).unwrap();
    let report = &overview.missing[0];
    assert!(report.repaired && report.actions.is_empty());
    assert!(
        report.review.len() >= 2 && report.review.iter().all(|action| action.relations.len() == 2)
    );
}

#[test]
fn the_panels_tell_edges_apart() {
    let view = analyse("P ⊑ ⊤\nA ⊑ N\nB ⊑ N\nC ⊑ A\n# @added C ⊑ A\n# @missing B ⊑ A");
    let target =
        source_target(&view, &IsA::new("P", "N"), None, &Cancel::default()).unwrap().target;
    let kinds: Vec<_> =
        target.edges.iter().map(|edge| (edge.relation.to_string(), edge.kind)).collect();
    let expected = [
        ("A ⊑ N", EdgeKind::Existing),
        ("B ⊑ A", EdgeKind::Missing),
        ("B ⊑ N", EdgeKind::Existing),
        ("C ⊑ A", EdgeKind::Added),
    ];
    assert_eq!(kinds, expected.map(|(relation, kind)| (relation.to_owned(), kind)));
}

#[test]
fn a_hover_gives_steps_and_keeps_names_as_text() {
    let text = "Jam ⊑ '<b>'\n'<b>' ⊑ Sweet\nPot ⊑ ∃holds.Lid\nLid ⊑ ∃on.Jam\nSticky ≐ ∃on.Sweet\nMess ≐ ∃holds.Sticky\n# @missing Pot ⊑ Mess";
    let hover = annotation_hover(&analyse(text), text.len(), &Cancel::default()).unwrap().unwrap();
    expect![[r#"
        Pot ⊑ Mess: It follows.

        **Why**

        - Pot ⊑ ∃holds.Lid (line 3)
        - Lid ⊑ ∃on.Jam (line 4)
        - Jam ⊑ '\<b\>' (line 1)
        - '\<b\>' ⊑ Sweet (line 2)
        - Sticky ≐ ∃on.Sweet (line 5)
          - so Lid ⊑ Sticky
        - Mess ≐ ∃holds.Sticky (line 6)
          - so Pot ⊑ Mess
    "#]]
    .assert_eq(&hover.markdown);
}

#[test]
fn an_answer_names_the_unread_axioms_that_can_bear_on_it() {
    let notes = "# @unread 'near' r X\n# @unread 'far' r Far\n# @unread-import 'urn:gone'\n";
    let view = analyse(&format!("A ⊑ ∃r.X\nconcept B\nconcept Far\n{notes}# @missing A ⊑ B"));
    let report = overview(&view, Default::default(), &Cancel::default()).unwrap().missing.remove(0);
    assert_eq!(
        report.unread.iter().map(|cited| &cited.text).collect::<Vec<_>>(),
        ["import urn:gone", "near"]
    );
    assert_eq!(report.status, crate::Status::Unknown);
    assert!(report.summary.contains("importing again") && !report.actions.is_empty());
}
