//! The one list: its order, its ids, and the hint that follows it.

use serde_json::Value;

use crate::support::{Folder, items, pizza, read};

fn added(answer: &Value) -> Vec<String> {
    let statements = |entry: &Value| -> Vec<_> {
        items(&entry["add"]).iter().filter_map(|it| it.as_str().map(str::to_owned)).collect()
    };
    items(&answer["ranked"]).iter().map(|entry| statements(entry).join(", ")).collect()
}

fn case(name: &str) -> Folder {
    Folder::with(read(&format!("tests/cases/{name}.alc")))
}

#[test]
fn each_entry_applies_by_its_id_alone_and_is_revoked_by_it() {
    let text = "'a.b' ⊑ ∃partOf.'Rad, é'\n'Rad, é' ⊑ ∃partOf.Bike\nPart ≐ ∃partOf.Bike\n";
    let (folder, asking) = (Folder::with(text), ["--missing", "'a.b' ⊑ Part"]);
    let answer = folder.answer(&asking);
    let kinds: Vec<_> = items(&answer["ranked"]).iter().map(|it| &it["kind"]).collect();
    assert!(["is-a", "transitive"].iter().all(|kind| kinds.iter().any(|it| it == kind)));
    for entry in items(&answer["ranked"]) {
        let id = entry["id"].as_str().unwrap();
        folder.alc(&["apply", "a.alc", "--fix", id]).exits(0);
        assert_eq!(folder.answer(&asking)["status"], "entailed", "{entry}");
        folder.alc(&["apply", "a.alc", "--revoke", "--fix", id]).exits(0);
        assert_eq!(folder.text(), text);
    }
    folder.alc(&["apply", "a.alc", "--fix", "is-a.Part"]).fails(2, "no fix with the id");
}

#[test]
fn the_closing_hint_applies_the_first_entry() {
    let folder = case("reported/transitivity");
    let out = folder.alc(&["repair", "a.alc"]).out;
    let id = folder.answer(&[])["ranked"][0]["id"].take();
    assert!(out.contains(" 1. Make partOf transitive"), "{out}");
    assert!(out.trim_end().ends_with(&format!("--fix {}", id.as_str().unwrap())), "{out}");
}

#[test]
fn a_relation_that_serves_both_questions_of_the_pizza_leads_both_lists() {
    let report = Folder::with(pizza()).json("repair", &[]);
    for answer in items(&report["missing"]) {
        let added = added(answer);
        assert!(added[0].starts_with("AnchoviesTopping ⊑ FishTopping"), "{added:#?}");
        let itself = format!("{} ⊑ {}", answer["sub"], answer["sup"]).replace('"', "");
        assert!(added.iter().take(5).any(|it| *it == itself), "{added:#?}");
    }
}

#[test]
fn a_merge_comes_last_however_large_the_file_is() {
    let answer = case("fixes/merge-in-a-larger-file").answer(&["--suggestions", "50"]);
    let merges = |entry: &Value| !items(&entry["preview"]["equivalent"]).is_empty();
    let ranked = items(&answer["ranked"]);
    let place = added(&answer).iter().position(|it| it == "'malt drying' ⊑ 'grain drying'");
    assert!(place > Some(0) && ranked[place.unwrap()..].iter().all(merges), "{answer:#}");
}

#[test]
fn a_suggestion_comes_with_the_prose_of_its_two_concepts() {
    let folder = Folder::with(
        "concept Eel\nconcept Fish\n# @definition Eel 'A long fish.'\n\
         # @definition Fish 'It has gills.'\n# @missing Eel ⊑ Fish\n",
    );
    assert_eq!(folder.answer(&[])["ranked"][0]["definitions"][1]["text"], "It has gills.");
    assert!(folder.alc(&["repair", "a.alc"]).out.contains("Eel: A long fish."));
}

#[test]
fn the_right_fix_of_each_known_fault_is_first() {
    let mut wrong = Vec::new();
    for (name, fix) in [
        ("reported/closure", "Salsa ⊑ ∀contains.(Tomato ⊔ Onion)"),
        ("reported/filler-edge", "'malt drying' ⊑ 'grain drying'"),
        ("reported/filler-restriction", "Gutter ⊑ ∃partOf.Roof"),
        ("reported/overspecified-parent", "Teapot ≐ Pot ⊓ ∃brews.Tea, Teapot ⊑ ∃hasPart.Spout"),
        ("reported/primitive-parent", "RoofFault ≐ Fault ⊓ ∃affects.Roof"),
        ("reported/role-chain", "role storedIn ∘ partOf ⊑ storedIn"),
        ("reported/sub-role", "role speedsUp ⊑ governs"),
        ("reported/transitivity", "transitive partOf"),
        ("reported/wrong-filler", "'bank clerk' ≐ clerk ⊓ ∃worksAt.'savings bank'"),
        ("reported/wrong-role", "Quay ⊑ ∃partOf.Harbour"),
        ("fixes/lacking-definition", "'roof repair' ≐ Repair ⊓ ∃mends.Roof"),
        ("fixes/lacking-cover", "Tree ⊑ Deciduous ⊔ Evergreen"),
        ("fixes/lacking-disjointness", "disjoint Nut, Seed"),
    ] {
        let added = added(&case(name).answer(&[]));
        wrong.extend((added[0] != fix).then_some((name, added)));
    }
    assert!(wrong.is_empty(), "{wrong:#?}");
}

#[test]
fn the_diagnostic_names_the_top_of_the_list() {
    let out = case("reported/transitivity").alc(&["check", "a.alc"]).out;
    assert!(out.contains("does not follow. Make partOf transitive; or "), "{out}");
}

#[test]
fn a_fault_among_the_fillers_leads_and_their_definitions_stay() {
    let folder = Folder::with("");
    folder.write("bakery.obo", read("examples/bakery/bakery.obo"));
    let first = |flag: &str, relation: &str, list: &str| {
        let out = folder.alc(&["repair", "bakery.obo", flag, relation, "--format", "json"]).out;
        added(&serde_json::from_str::<Value>(&out).unwrap()[list][0]).remove(0)
    };
    let missing = first("--missing", "'spelt bread' ⊑ 'wheat bread'", "missing");
    assert_eq!(missing, "'spelt flour' ⊑ 'wheat flour'");
    let wrong = first("--wrong", "'buckwheat bread' ⊑ 'wheat bread'", "unwanted");
    assert_eq!(wrong, "'buckwheat flour' ⊑ flour");
}

#[test]
fn the_parent_that_the_prose_gives_is_suggested_and_detected() {
    let folder = Folder::with(
        "eel ⊑ animal\nfish ⊑ animal\nbird ⊑ animal\nanimal ⊑ organism\nconcept elver\n\
         # @definition elver 'An eel that is young.'\n",
    );
    let first = &folder.answer(&["--missing", "elver ⊑ organism"])["ranked"][0];
    assert_eq!(
        first["why"].as_str().unwrap().split(';').next(),
        Some("the text that defines elver calls it a kind of eel")
    );
    assert_eq!(folder.json("detect", &[])["likely"][0]["sup"], "eel");
}

#[test]
fn one_disjointness_may_serve_several_listed_fillers() {
    let folder = Folder::with(
        "Nut ⊑ Food\nSeed ⊑ Food\nFruit ⊑ Food\nSesame ⊑ Seed\nPoppy ⊑ Seed\ndisjoint Fruit, Nut\n\
         NutFree ≐ ∀contains.¬Nut\nBar ⊑ ∀contains.(Sesame ⊔ Fruit ⊔ Poppy)\n# @missing Bar ⊑ NutFree\n",
    );
    assert_eq!(added(&folder.answer(&[]))[0], "disjoint Nut, Seed");
}

#[test]
fn another_mark_counts_though_it_is_not_asked() {
    let answer =
        Folder::with(pizza()).answer(&["--missing", "MyFruttiDiMare ⊑ NonVegetarianPizza"]);
    assert_eq!(added(&answer)[0], "AnchoviesTopping ⊑ FishTopping");
}

#[test]
fn opposed_names_speak_against_a_relation() {
    for (sub, sup) in [
        ("non-adhesive", "adhesive"),
        ("unbranched hair", "branched hair"),
        ("left lung", "right lung"),
        ("basophilic myelocyte", "eosinophilic myelocyte"),
        ("binding protein", "protein binding"),
        ("young K-negative L-positive cell", "K-positive L-negative cell"),
    ] {
        let folder = Folder::with(format!("'{sub}' ⊑ X\n'{sup}' ⊑ X\n"));
        let answer = folder.answer(&["--missing", &format!("'{sub}' ⊑ '{sup}'")]);
        let itself = items(&answer["ranked"]).iter().find(|it| it["kind"] == "is-a").unwrap();
        assert!(itself["why"].as_str().unwrap().contains("against it"), "{itself}");
        assert!(items(&folder.json("detect", &[])["likely"]).is_empty(), "{sub}");
    }
}

const OWN_AND_IMPORTED: &str = "\
concept 'gut valve' <http://e.x/THEIR_0001>
concept valve <http://e.x/OUR_0001>
concept 'heart valve' <http://e.x/OUR_0002>
concept 'lymph valve' <http://e.x/OUR_0003>
concept Flap <http://e.x/OUR_0004>
concept Organ <http://e.x/OUR_0005>
'heart valve' ⊑ valve
Flap ⊑ 'gut valve'
valve ⊑ Organ
";

#[test]
fn a_change_to_an_imported_term_comes_last() {
    let added = added(&Folder::with(OWN_AND_IMPORTED).answer(&[
        "--missing",
        "Flap ⊑ valve",
        "--suggestions",
        "9",
    ]));
    let theirs = added.iter().position(|it| it.starts_with("'gut valve'")).unwrap();
    assert!(theirs > 0 && added[theirs..].iter().all(|it| it.starts_with("'gut")), "{added:#?}");
}

#[test]
fn the_audit_is_of_own_terms_and_skips_what_a_table_has_decided() {
    let folder = Folder::with(OWN_AND_IMPORTED);
    let finds = |args: &[&str], sub: &str| {
        let report = folder.json("detect", args);
        items(&report["likely"]).iter().any(|it| it["sub"] == sub && it["sup"] == "valve")
    };
    assert!(finds(&[], "lymph valve") && !finds(&[], "gut valve"));
    assert!(finds(&["--imported"], "gut valve"));
    for verdict in ["missing", "correct", "wrong"] {
        folder.write("t.tsv", format!("lymph valve\tvalve\t{verdict}\n"));
        assert!(!finds(&["--missing-from", "t.tsv"], "lymph valve"), "{verdict}");
    }
}

#[test]
fn the_audit_finds_a_lacking_definition_and_one_that_breaks_the_pattern() {
    let text = read("tests/cases/fixes/lacking-definition.alc");
    let report = Folder::with(&text).json("detect", &[]);
    assert_eq!(report["definitions"][0]["definition"], "'roof repair' ≐ Repair ⊓ ∃mends.Roof");

    let slip = "'roof repair' ≐ Repair ⊓ ∃needs.Roof";
    let report = Folder::with(text.replace("'roof repair' ⊑ Repair", slip)).json("detect", &[]);
    assert_eq!(report["definitions"][0]["instead_of"], slip, "{report:#}");
}

#[test]
fn a_pattern_keeps_the_closure_and_the_fillers_last_word() {
    let folder = Folder::with(
        "CheeseTopping ⊑ Topping\nHamTopping ⊑ Topping\nOliveTopping ⊑ Topping\n\
         CheesePizza ≐ Pizza ⊓ ∃has.CheeseTopping ⊓ ∀has.CheeseTopping\n\
         HamPizza ≐ Pizza ⊓ ∃has.HamTopping ⊓ ∀has.HamTopping\nOlivePizza ⊑ Pizza\n\
         Plain ⊑ Pizza ⊓ ∃has.OliveTopping ⊓ ∀has.OliveTopping\n# @missing Plain ⊑ OlivePizza\n",
    );
    let definition = "OlivePizza ≐ Pizza ⊓ ∃has.OliveTopping ⊓ ∀has.OliveTopping";
    assert_eq!(added(&folder.answer(&[]))[0], definition);
}

#[test]
fn a_conflict_ends_where_a_definition_drops_the_part_in_the_way() {
    let folder = Folder::with(
        "disjoint Living, Dead\nfunctional state\nLitter ⊑ Organ ⊓ ∃partOf.Tree ⊓ ∃state.Dead\n\
         TreeOrgan ≐ Organ ⊓ ∃partOf.Tree ⊓ ∃state.Living\n# @missing Litter ⊑ TreeOrgan\n",
    );
    let answer = folder.answer(&[]);
    assert_eq!(answer["status"], "conflict");
    assert!(added(&answer)[..3].contains(&"TreeOrgan ≐ Organ ⊓ ∃partOf.Tree".into()), "{answer:#}");
}

#[test]
fn further_moves_follow_every_other_idea() {
    let folder = Folder::with(
        "'sea eel' ⊑ eel\n'sea eel' ⊑ 'sea animal'\neel ⊑ animal\n'sea animal' ⊑ animal\n\
         fish ⊑ animal\n'bony fish' ⊑ fish\n# @missing 'sea eel' ⊑ fish\n",
    );
    let answer = folder.answer(&[]);
    let is_move = |entry: &&Value| entry["kind"] == "move";
    let merges = |entry: &&Value| !items(&entry["preview"]["equivalent"]).is_empty();
    let ranked: Vec<_> = items(&answer["ranked"]).iter().filter(|it| !merges(it)).collect();
    let (second, _) = ranked.iter().enumerate().filter(|it| is_move(it.1)).nth(1).unwrap();
    assert!(ranked[second..].iter().all(is_move), "{answer:#}");
}
