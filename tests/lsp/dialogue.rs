//! The expert's loop: validate, choose from Source and Target, see why, and revoke.

use alc_test_client::Editor;
use serde_json::{Value, json};

use crate::support::*;

const MY_PIZZA: usize = 0;
const FRUTTI_DI_MARE: usize = 1;

fn missing(editor: &mut Editor, index: usize) -> Value {
    view(editor, "alc/overview", json!({}))["missing"][index].take()
}

/// Whether an action of this missing relation holds `sub ⊑ sup`, and with which mark.
fn mark_in(missing: &Value, sub: &str, sup: &str) -> Option<Value> {
    let mut relations = list(&missing["actions"]).iter().flat_map(|it| list(&it["relations"]));
    relations.find(|it| it["sub"] == sub && it["sup"] == sup).map(|it| it["mark"].clone())
}

fn mark(editor: &mut Editor, sub: &str, sup: &str, mark: &str) {
    let reply = execute(editor, "alc.mark", json!({"relation": relation(sub, sup), "mark": mark}));
    assert_eq!(reply, Ok(json!({"applied": true})));
}

fn repair(editor: &mut Editor, sub: &str, sup: &str) -> Result<Value, Value> {
    execute(editor, "alc.repair", json!({"relations": [relation(sub, sup)]}))
}

fn source_and_target(editor: &mut Editor, sub: &str, sup: &str) -> [String; 2] {
    let sets = view(editor, "alc/sourceTarget", json!({"relation": relation(sub, sup)}));
    ["source", "target"].map(|side| strings(&sets[side]["nodes"], "name").join(" "))
}

/// Answers the next `window/showMessageRequest` as a user would.
#[track_caller]
fn choose(editor: &mut Editor, words: &[&str]) {
    let question = editor.take("window/showMessageRequest");
    editor.answer(&question, titled(&question["params"]["actions"], words));
}

#[test]
fn the_papers_example_run() {
    let mut editor = open(PIZZA);
    let frutti = missing(&mut editor, FRUTTI_DI_MARE);
    assert_eq!(
        frutti["summary"],
        format!("missing, {} ways to repair", list(&frutti["ranked"]).len())
    );
    for (sub, sup) in [
        ("MyFruttiDiMare", "NonVegetarianPizza"),
        ("AnchoviesTopping", "FishTopping"),
        ("AnchoviesTopping", "MeatTopping"),
    ] {
        assert_eq!(mark_in(&frutti, sub, sup), Some(Value::Null));
    }

    mark(&mut editor, "AnchoviesTopping", "MeatTopping", "wrong");
    for index in [MY_PIZZA, FRUTTI_DI_MARE] {
        assert_eq!(mark_in(&missing(&mut editor, index), "AnchoviesTopping", "MeatTopping"), None);
    }

    mark(&mut editor, "AnchoviesTopping", "FishTopping", "correct");
    let sets = source_and_target(&mut editor, "AnchoviesTopping", "FishTopping");
    assert_eq!(sets, ["AnchoviesTopping", "FishTopping"]);
    repair(&mut editor, "AnchoviesTopping", "FishTopping").unwrap();
    assert_eq!(missing(&mut editor, FRUTTI_DI_MARE)["status"], "entailed");
    assert_eq!(missing(&mut editor, MY_PIZZA)["status"], "missing");

    mark(&mut editor, "ParmaHamTopping", "MeatTopping", "correct");
    let my_pizza = missing(&mut editor, MY_PIZZA);
    assert_eq!(mark_in(&my_pizza, "ParmaHamTopping", "MeatTopping"), Some(json!("correct")));
    let sets = source_and_target(&mut editor, "ParmaHamTopping", "MeatTopping");
    assert_eq!(sets, ["ParmaHamTopping", "MeatTopping HamTopping"]);
    repair(&mut editor, "ParmaHamTopping", "HamTopping").unwrap();

    let repaired = text(&editor);
    assert!(repaired.contains("\nAnchoviesTopping ⊑ FishTopping ⊓ PizzaTopping\n"), "{repaired}");
    assert!(repaired.contains("\nParmaHamTopping ⊑ HamTopping ⊓ PizzaTopping\n"), "{repaired}");
    assert_eq!(editor.diagnostics(URI), [] as [Value; 0]);
    let lenses = ask_at(&mut editor, "codeLens", "#");
    let on_missing = |lens: &&Value| editor.buffer(URI).slice(&lens["range"]).contains("@missing");
    let titles: Vec<_> =
        list(&lenses).iter().filter(on_missing).map(|it| &it["command"]["title"]).collect();
    assert!(
        titles.len() == 2 && titles.iter().all(|it| it.as_str().unwrap().starts_with("repaired"))
    );

    // All state is in the text, so a new server can revoke.
    let mut editor = open(&repaired);
    for record in ["@added AnchoviesTopping", "@added ParmaHamTopping"] {
        let actions = ask_at(&mut editor, "codeAction", record);
        editor.run(&titled(&actions, &["Revoke", "⊑"]));
    }
    let revoked = text(&editor);
    let is_mark = |line: &&str| line.starts_with("# @correct") || line.starts_with("# @wrong");
    assert!(revoked.lines().filter(|line| !is_mark(line)).eq(PIZZA.lines()), "{revoked}");
    assert_eq!(flagged(&mut editor, "missing-is-a").len(), 2);
}

#[test]
fn a_plain_client_reaches_a_variant_through_messages() {
    let mut editor = open(PIZZA);
    let actions = ask_at(&mut editor, "codeAction", "@missing MyPizza");
    editor.run(&titled(&actions, &["More"]));
    choose(&mut editor, &["ParmaHamTopping ⊑ MeatTopping"]);
    choose(&mut editor, &["ariant", "ParmaHamTopping ⊑ MeatTopping"]);
    choose(&mut editor, &["ParmaHamTopping ⊑ HamTopping"]);
    editor.wait_for(|editor| {
        text(editor).contains("@added ParmaHamTopping ⊑ HamTopping").then_some(())
    });
}

#[test]
fn a_choice_made_after_an_edit_is_not_applied() {
    let mut editor = open(SMALL);
    execute(&mut editor, "alc.more", json!({"missing": relation("𝔸", "B")})).unwrap();
    replace(&mut editor, "𝔸", "# moved\n𝔸");
    choose(&mut editor, &["𝔸 ⊑ B"]);
    let warning = editor.take("window/showMessage");
    assert!(warning["params"]["message"].as_str().unwrap().contains("has changed"));
    assert_eq!(editor.buffer(URI).version, 2);
}

#[test]
fn an_editors_own_picker_walks_the_same_steps() {
    let mut editor = open(PIZZA);
    let first = json!({"missing": relation("MyFruttiDiMare", "NonVegetarianPizza")});
    let actions = view(&mut editor, "alc/choices", first);
    let action = titled(&actions["choices"], &["AnchoviesTopping ⊑ MeatTopping"]);
    assert_eq!(action["command"], "alc.more");
    let options = editor.request("alc/choices", action["arguments"][0].clone());
    editor.run(&titled(&options["choices"], &["wrong"]));
    assert!(text(&editor).contains("# @wrong AnchoviesTopping ⊑ MeatTopping"));
    let unmark = json!({"relation": relation("AnchoviesTopping", "MeatTopping"), "mark": null});
    execute(&mut editor, "alc.mark", unmark).unwrap();
    assert_eq!(text(&editor), PIZZA);
}

#[test]
fn what_is_not_acceptable_is_refused_with_its_reason() {
    let mut editor = open(PIZZA);
    let error = repair(&mut editor, "HamTopping", "FishTopping").unwrap_err();
    assert_eq!(error["code"], REFUSED);
    assert!(error["message"].as_str().unwrap().contains("HamTopping"));
    assert_eq!(error_code(repair(&mut editor, "NoSuch", "Pizza")), REFUSED);
    let preview = json!({"relations": [relation("HamTopping", "FishTopping")]});
    assert!(view(&mut editor, "alc/preview", preview)["objection"].is_string());
    assert_eq!(text(&editor), PIZZA);
}

#[test]
fn accepting_drops_the_record_and_keeps_the_repair() {
    let mut editor = open(SMALL);
    repair(&mut editor, "𝔸", "B").unwrap();
    execute(&mut editor, "alc.accept", json!({})).unwrap();
    assert_eq!(text(&editor), SMALL.replacen("Top", "B ⊓ Top", 1));
}

#[test]
fn a_preview_tells_what_would_follow() {
    let mut editor = open(PIZZA);
    let relations = json!({"relations": [relation("AnchoviesTopping", "FishTopping")]});
    let preview = view(&mut editor, "alc/preview", relations);
    assert!(list(&preview["gained"]).contains(&relation("MyPizza", "NonVegetarianPizza")));
    assert_eq!(preview["repairs"], json!([relation("MyFruttiDiMare", "NonVegetarianPizza")]));
}

#[test]
fn an_explanation_cites_its_lines() {
    let mut editor = open(PIZZA);
    let why = view(
        &mut editor,
        "alc/explain",
        json!({"relation": relation("HamTopping", "PizzaTopping")}),
    );
    assert_eq!(why["status"], "entailed");
    let steps = list(&why["sections"][0]["steps"]).iter();
    assert_eq!(steps.filter_map(|step| step["line"].as_u64()).collect::<Vec<_>>(), [8, 7]);
}

#[test]
fn the_completion_graph_is_the_papers() {
    let question = json!({"relation": relation("MyPizza", "FishyMeatyPizza")});
    let graph = view(&mut open(PIZZA), "alc/completionGraph", question);
    let states = strings(&graph["graph"], "state");
    let count = |state| states.iter().filter(|&&it| it == state).count();
    assert_eq!((states.len(), count("closed"), count("open")), (17, 6, 5));
}

#[test]
fn the_status_can_be_an_inlay_hint() {
    let mut editor = open_with(PIZZA, json!({"hints": {"status": "inlay"}}));
    let mut place = at(&editor, "#");
    place["range"] = editor.buffer(URI).range(0..PIZZA.len());
    let hints = editor.request("textDocument/inlayHint", place);
    assert_eq!(strings(&hints, "label").iter().filter(|it| it.contains("missing")).count(), 2);
    assert_eq!(ask_at(&mut editor, "codeLens", "#"), json!([]));
}

#[test]
fn a_search_of_the_panels_reaches_beyond_the_nearest_concepts() {
    let species: String = (0..600).map(|number| format!("Species{number} ⊑ Herb\n")).collect();
    let mut editor = open(&format!("{species}'far away' ⊑ Species7\nThyme ⊑ ⊤\n"));
    let mut target = |find: &str| {
        let fields = json!({"relation": relation("Thyme", "Herb"), "find": find});
        view(&mut editor, "alc/sourceTarget", fields)["target"].clone()
    };
    let far = target("AWAY far");
    assert_eq!(strings(&far["nodes"], "name"), ["Herb", "Species7", "far away"]);
    assert_eq!((&far["found"], &far["total"]), (&json!(1), &json!(602)));
    let many = target("species");
    assert_eq!((strings(&many["nodes"], "name").len(), &many["found"]), (500, &json!(600)));
}
