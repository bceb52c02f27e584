//! Each kind of fix, away from the simplest shape of its fault; and what must not be offered.

use super::{among, first, fixes, fixes_of, never, summaries};
use crate::tests::*;
use crate::*;

#[test]
fn define_joins_several_statements() {
    let text = "B ⊑ G\nB ⊑ ∃r.X\nY ⊑ X\nA ⊑ G ⊓ ∃r.Y\n# @missing A ⊑ B";
    first(text, "define: B ≐ G ⊓ ∃r.X");
}

#[test]
fn define_reaches_a_filler_and_a_subconcept() {
    let told = "P ⊑ G ⊓ ∃r.X\nQ ⊑ G ⊓ ∃r.X ⊓ H\n";
    first(&format!("{told}A ⊑ ∃s.Q\nB ≐ ∃s.P\n# @missing A ⊑ B"), "define: P ≐ G ⊓ ∃r.X");
    first(&format!("{told}P ⊑ B\n# @missing Q ⊑ B"), "define: P ≐ G ⊓ ∃r.X");
}

#[test]
fn define_leaves_a_remainder_unmentioned() {
    let text = "B ≐ G ⊓ ∃r.X ⊓ B‾\nA ≐ G ⊓ ∃r.X ⊓ A‾\n# @missing A ⊑ B";
    first(text, "define: B ≐ G ⊓ ∃r.X");
    assert_eq!(fixes_of(&analyse(text))[0].remove, [""; 0]);
}

#[test]
fn restrict_offers_a_parent_whose_other_children_need_it_too() {
    let text = "Oak ⊑ Tree\nElm ⊑ Tree\nTree ⊑ Plant\nWoody ≐ Plant ⊓ ∃has.Bark\n\
                # @missing Oak ⊑ Woody\n# @missing Elm ⊑ Woody";
    among(text, "restrict: Tree ⊑ ∃has.Bark");
    among(text, "restrict: Oak ⊑ ∃has.Bark");
    never(text, "Plant ⊑ ∃");
}

#[test]
fn restrict_prefers_the_filler_that_the_name_holds() {
    let text = "heart ⊑ organ\nliver ⊑ organ\n'heart valve' ⊑ valve\n\
                'organ part' ≐ ∃partOf.organ\n# @missing 'heart valve' ⊑ 'organ part'";
    first(text, "restrict: 'heart valve' ⊑ ∃partOf.heart");
}

#[test]
fn restrict_reaches_into_a_complex_filler() {
    let text = "A ⊑ ∃r.(G ⊓ H)\nB ≐ ∃r.(G ⊓ ∃s.X)\n# @missing A ⊑ B";
    among(text, "restrict: A ⊑ ∃r.(G ⊓ H ⊓ ∃s.X)");
}

#[test]
fn close_lists_inherited_fillers_and_meets_a_negation() {
    let text = "disjoint Plant, Meat\nBean ⊑ Plant\nRice ⊑ Plant\nStew ⊑ Dish ⊓ ∃with.Bean\n\
                RiceStew ⊑ Stew ⊓ ∃with.Rice\nVegan ≐ Dish ⊓ ¬∃with.Meat\n\
                # @missing RiceStew ⊑ Vegan";
    first(text, "close: RiceStew ⊑ ∀with.(Rice ⊔ Bean)");
}

#[test]
fn close_is_not_offered_where_a_filler_does_not_fit() {
    never("A ⊑ ∃r.X ⊓ ∃r.Y\nX ⊑ P\nB ≐ ∀r.P\n# @missing A ⊑ B", "close");
}

#[test]
fn replace_reaches_a_nested_filler_on_either_side() {
    let text = "A ⊑ ∃r.(G ⊓ ∃s.X)\nB ≐ ∃r.(G ⊓ ∃s.Y)\n# @missing A ⊑ B";
    among(text, "replace: A ⊑ ∃r.(G ⊓ ∃s.Y)");
    among(text, "replace: B ≐ ∃r.(G ⊓ ∃s.X)");
    among("A ⊑ G ⊓ ∃r.∃s.X\nB ≐ ∃r.∃t.X\n# @missing A ⊑ B", "replace: B ≐ ∃r.∃s.X");
}

#[test]
fn replace_puts_the_replacement_of_a_retired_term_first() {
    let text = "Eye ⊑ Organ\nRetina ⊑ Eye\nconcept Oculus\n# @obsolete Oculus Eye\n\
                A ⊑ G ⊓ ∃in.Retina\nB ≐ G ⊓ ∃in.Oculus\n# @missing A ⊑ B";
    first(text, "replace: B ≐ G ⊓ ∃in.Eye");
    never(text, "A ⊑ ∃in.Oculus");
    assert!(fixes_of(&analyse(text))[0].why.starts_with("Oculus is obsolete, and Eye replaces it"));
}

#[test]
fn relax_can_move_a_name() {
    let text = "B ≐ G ⊓ H ⊓ ∃r.X\nA ⊑ G ⊓ K ⊓ ∃r.X\n# @missing A ⊑ B";
    among(text, "relax: B ≐ G ⊓ ∃r.X; B ⊑ H");
}

#[test]
fn one_role_axiom_may_close_two_gaps() {
    let text = "A ⊑ ∃s.X ⊓ ∃s.Y\nB ≐ ∃r.X ⊓ ∃r.Y\n# @missing A ⊑ B";
    let fixes = fixes(text);
    assert_eq!(fixes[0], "sub-role: role s ⊑ r");
    // Any other fix needs a step for each gap.
    assert!(fixes[1..].iter().all(|it| it.contains(".X") && it.contains(".Y")), "{fixes:#?}");
}

#[test]
fn a_sub_role_may_be_lacking_along_a_transitive_path() {
    let text = "transitive partOf\nA ⊑ ∃partOf.M\nM ⊑ ∃directPartOf.X\nB ≐ ∃partOf.X\n\
                # @missing A ⊑ B";
    among(text, "sub-role: role directPartOf ⊑ partOf");
}

#[test]
fn no_fix_makes_two_roles_the_same_or_the_chains_irregular() {
    let text = "A ⊑ ∃s.X\nB ≐ ∃r.X\n# @missing A ⊑ B\n";
    among(text, "sub-role: role s ⊑ r");
    never(&format!("{text}role r ⊑ s"), "sub-role");
    never(&format!("{text}role t ∘ r ∘ t ⊑ s"), "sub-role");
}

#[test]
fn transitivity_spans_many_steps_and_subroles() {
    let text = "role s ⊑ r\nA ⊑ ∃r.L\nL ⊑ ∃s.M\nM ⊑ ∃r.X\nB ≐ ∃r.X\n# @missing A ⊑ B";
    first(text, "transitive: transitive r");
}

#[test]
fn a_chain_may_carry_a_role_either_way_or_make_a_third() {
    let path = "A ⊑ ∃s.M\nM ⊑ ∃t.X\n# @missing A ⊑ B\n";
    among(&format!("{path}B ≐ ∃s.X"), "chain: role s ∘ t ⊑ s");
    among(&format!("{path}B ≐ ∃t.X"), "chain: role s ∘ t ⊑ t");
    among(&format!("{path}B ≐ ∃r.X"), "chain: role s ∘ t ⊑ r");
}

#[test]
fn marks_rule_fixes_out() {
    let text = "A ⊑ ∃r.M\nM ⊑ ∃r.X\nC ⊑ ∃r.M\nB ≐ ∃r.X\nconcept D\n# @missing A ⊑ B\n";
    among(text, "transitive: transitive r");
    never(&format!("{text}# @wrong C ⊑ B"), "transitive");
    never(&format!("{text}disjoint D, B\n# @correct C ⊑ D"), "transitive");
    among(&format!("{text}E ⊑ ∃r.X"), "replace: B ≐ ∃r.M");
    never(&format!("{text}E ⊑ ∃r.X\n# @correct E ⊑ B"), "B ≐ ∃r.M");
}

#[test]
fn a_kept_concept_is_not_changed() {
    let text = "A ⊑ G ⊓ ∃r.X\nB ≐ G ⊓ H ⊓ ∃r.Y\nA ⊑ H\n# @missing A ⊑ B";
    let options = Options { keep: vec!["B".to_owned()], ..Options::default() };
    let kept = solved_with(options, project(text), None);
    let changes_b = |fixes: Vec<String>| fixes.iter().any(|fix| fix.contains("B ≐"));
    assert!(changes_b(fixes(text)));
    assert!(!summaries(&kept).is_empty() && !changes_b(summaries(&kept)));
}

#[test]
fn no_fix_mentions_an_opaque_concept() {
    let text = "concept O <urn:alc:opaque:1>\nA ⊑ G ⊓ ∃r.X\nB ≐ G ⊓ ∃r.O\n# @missing A ⊑ B";
    never(text, "O");
}

#[test]
fn a_complex_goal_is_itself_among_the_fixes() {
    let told = "Gutter ⊑ ∃partOf.Eave\nEave ⊑ ∃partOf.Roof\nconcept Metal\n# @missing Gutter ⊑ ";
    first(&format!("{told}∃partOf.Roof"), "transitive: transitive partOf");
    for goal in ["∃partOf.Roof", "∀partOf.Eave", "¬Roof", "Metal ⊓ ∃partOf.Metal", "Metal ⊔ Roof"]
    {
        among(&format!("{told}{goal}"), &format!("restrict: Gutter ⊑ {goal}"));
        let (actions, _) = actions_at_cursor(&format!("{told}$0{goal}"));
        // The list shows a change once, and a closure may be the same one.
        let titles = [format!("Add {goal} to Gutter"), format!("Close Gutter with {goal}")];
        assert!(actions.iter().any(|action| titles.contains(&action.title)), "{actions:#?}");
    }
}

#[test]
fn a_title_names_what_is_lost() {
    let text = "A ⊑ G ⊓ ∃r.X\nC ⊑ G ⊓ ∃r.Y\nX_G ≐ G ⊓ ∃r.Y\n# @missing $0A ⊑ X_G";
    let titles: Vec<_> = actions_at_cursor(text).0.into_iter().map(|it| it.title).collect();
    let wanted = "In X_G, replace Y with X (loses C ⊑ X_G)";
    assert!(titles.iter().any(|title| title == wanted), "{titles:#?}");
}

#[test]
fn long_chains_and_wide_definitions_end() {
    let chain: String = (0..3000)
        .map(|n| format!("C{n} ≐ G ⊓ ∃r.C{}\nD{n} ≐ G ⊓ ∃r.D{}\n", n + 1, n + 1))
        .collect();
    let options = Options { timeout: std::time::Duration::from_secs(20), ..Options::default() };
    let view = solved_with(options, project(&format!("{chain}# @missing C0 ⊑ D0")), None);
    assert!(summaries(&view).iter().any(|fix| fix == "restrict: C0 ⊑ ∃r.D1"));
    let wide: String = (0..5000).map(|n| format!(" ⊓ ∃r.X{n}")).collect();
    assert!(fixes(&format!("A ⊑ G{wide}\nB ≐ G{wide} ⊓ ∃s.Y\n# @missing A ⊑ B")).len() <= 5);
}

#[test]
fn the_filler_that_only_the_closure_lists_is_the_one_that_is_lacking() {
    let told = "Oak ⊑ Wood\nElm ⊑ Wood\nStool ⊑ ∀madeOf.(Steel ⊔ Oak) ⊓ ∃madeOf.Steel\n";
    let wooden = format!("{told}Wooden ≐ ∃madeOf.Wood\n# @missing Stool ⊑ Wooden");
    first(&wooden, "restrict: Stool ⊑ ∃madeOf.Oak");
    let other = format!("{told}Fireproof ≐ ∀madeOf.¬Wood\nFlammable ≐ ¬Fireproof\n");
    first(&format!("{other}# @missing Stool ⊑ Flammable"), "restrict: Stool ⊑ ∃madeOf.Oak");
}

#[test]
fn restrict_goes_through_the_domain_of_a_role() {
    let text = "employs ⊑ Employer × Person\nClerk ⊑ Person\n'clerk office' ⊑ Firm\n\
                # @missing 'clerk office' ⊑ Employer";
    first(text, "restrict: 'clerk office' ⊑ ∃employs.Clerk");
}

#[test]
fn close_reaches_an_ancestor_and_a_concept_that_lists_nothing() {
    let asked = "B ≐ ∀r.X\nP ⊑ X\nQ ⊑ X\n# @missing A ⊑ B\n";
    among(&format!("{asked}A ⊑ G ⊓ ∃r.P\nG ⊑ ∃r.Q"), "close: G ⊑ ∀r.Q");
    first(&format!("{asked}A ⊑ G\nG ⊑ ∃r.Y\nX ⊑ Y"), "close: A ⊑ ∀r.X");
}
