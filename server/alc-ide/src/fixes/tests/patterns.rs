//! Definitions that are taken from a term's relatives.

use super::{among, first, never};

const REPAIRS: &str = "Roof ⊑ Part\nWall ⊑ Part\nDoor ⊑ Part\nThatch ⊑ Roof\n\
    'wall repair' ≐ Repair ⊓ ∃mends.Wall\n'door repair' ≐ Repair ⊓ ∃mends.Door\n";
const ROOF: &str = "pattern: 'roof repair' ≐ Repair ⊓ ∃mends.Roof";

#[test]
fn the_wanted_term_gets_the_definition_that_its_name_points_at() {
    let asked = "Rethatching ⊑ Repair ⊓ ∃mends.Thatch\n# @missing Rethatching ⊑ 'roof repair'\n";
    first(&format!("{REPAIRS}{asked}'roof repair' ⊑ Repair"), ROOF);
    never(&format!("{REPAIRS}{asked}'roof repair' ⊑ Bill"), "pattern");
}

#[test]
fn so_does_the_subject() {
    let asked = "PartRepair ≐ Repair ⊓ ∃mends.Part\n# @missing 'roof repair' ⊑ PartRepair\n";
    among(&format!("{REPAIRS}{asked}'roof repair' ⊑ Repair"), ROOF);
}

#[test]
fn a_definition_that_breaks_the_pattern_gives_way() {
    let asked = "Rethatching ⊑ Repair ⊓ ∃mends.Thatch\n# @missing Rethatching ⊑ 'roof repair'\n";
    among(&format!("{REPAIRS}{asked}'roof repair' ≐ Repair ⊓ ∃needs.Ladder"), ROOF);
}

#[test]
fn the_open_part_may_be_the_parent() {
    let text = "'low pitch' ≐ pitch ⊓ ∃below.normal\n'low speed' ≐ speed ⊓ ∃below.normal\n\
                'low mass' ⊑ mass\nLow ≐ ∃below.normal\n# @missing 'low mass' ⊑ Low";
    among(text, "pattern: 'low mass' ≐ mass ⊓ ∃below.normal");
}

#[test]
fn prose_may_point_at_the_filler() {
    let text = "wood ⊑ stuff\niron ⊑ stuff\nclay ⊑ stuff\nkaolin ⊑ clay\npotter ⊑ maker\n\
                joiner ≐ maker ⊓ ∃works.wood\n# @definition joiner 'One who works in wood.'\n\
                smith ≐ maker ⊓ ∃works.iron\n# @definition smith 'One who forges iron.'\n\
                A ⊑ maker ⊓ ∃works.kaolin\n# @missing A ⊑ potter\n";
    never(text, "pattern");
    let prose = "# @definition potter 'One who shapes clay.'";
    first(&format!("{text}{prose}"), "pattern: potter ≐ maker ⊓ ∃works.clay");
}
