//! Each file of `tests/cases` gives what its comment expects, and each offered repair works.

use serde_json::{Value, json};

use crate::support::{Folder, actions, items, read, relations, repository};

fn case(name: &str) -> Folder {
    Folder::with(read(&format!("tests/cases/{name}.alc")))
}

fn lines(cited: &Value) -> Vec<&Value> {
    items(cited).iter().map(|statement| &statement["line"]).collect()
}

#[test]
fn the_lists_beyond_the_paper() {
    let listed =
        |name: &str| actions(&case(&format!("beyond-paper/{name}")).answer(&[])["actions"]);
    assert_eq!(listed("many-leaves"), ["Box ⊑ ToyBox", "Kit ⊑ Toy"]);
    assert!(
        [["Quince ⊑ Pome"], ["Quince ⊑ PomeFruit"]]
            .iter()
            .any(|one| listed("redundant-pair") == one)
    );
    assert!(listed("several-statements").contains(&"Quill ⊑ Pen, Vellum ⊑ Sheet".to_owned()));
    assert!(listed("through-a-consequence").contains(&"Moped ⊑ Motorised".to_owned()));
}

#[test]
fn a_rewrite_that_fails_or_loses_is_not_the_first_choice() {
    for (name, relation, definition) in [
        ("rewrite-fails", "Pet ⊑ Animal", "Pet ≐ ∃livesIn.Home"),
        ("rewrite-loses", "Teapot ⊑ Vessel", "Teapot ≐ ∃holds.Tea"),
    ] {
        let folder = case(&format!("beyond-paper/{name}"));
        folder.alc(&["apply", "a.alc", relation]).exits(0);
        assert!(
            folder.text().contains(&format!("\n{definition}\n{relation}\n")),
            "{}",
            folder.text()
        );
    }
}

#[test]
fn the_statuses_of_reported_faults() {
    assert_eq!(case("reported/by-cases").answer(&[])["status"], "entailed");

    let empty = case("reported/empty-concept").answer(&[]);
    assert_eq!(empty["status"], "unsatisfiable");
    assert_eq!(lines(&empty["because"]), [2, 3, 4]);

    let conflict = case("reported/only-vacuously").answer(&[]);
    assert_eq!(conflict["status"], "conflict");
    assert_eq!(lines(&conflict["because"]), [2, 3, 4]);
}

#[test]
fn the_edge_between_fillers_is_the_first_suggestion() {
    let answer = case("reported/filler-edge").answer(&[]);
    assert_eq!(relations(&answer["suggestions"][0]["relations"]), "malt drying ⊑ grain drying");
}

#[test]
fn an_action_says_which_concepts_it_merges() {
    let answer = case("reported/merges-two-concepts").answer(&[]);
    let cider = items(&answer["actions"])
        .iter()
        .find(|action| relations(&action["relations"]) == "Cider ⊑ Drink");
    assert_eq!(cider.unwrap()["preview"]["equivalent"], json!([["CiderJug", "DrinkJug"]]));
}

#[test]
fn a_rejected_parent_does_not_come_back() {
    let answer = case("reported/rejected-parent").answer(&["--rejected"]);
    let ship = items(&answer["rejected"])
        .iter()
        .find(|action| relations(&action["relations"]) == "Canoe ⊑ Ship");
    assert_eq!(ship.unwrap()["reason"], "wrong");
    assert!(!actions(&answer["actions"]).contains(&"Canoe ⊑ Ship".to_owned()));
}

#[test]
fn every_offered_repair_parses_repairs_and_revokes_to_the_same_bytes() {
    let mut applied = 0;
    for group in ["beyond-paper", "reported"] {
        for entry in std::fs::read_dir(repository().join("tests/cases").join(group)).unwrap() {
            let original = std::fs::read_to_string(entry.unwrap().path()).unwrap();
            let folder = Folder::with(&original);
            let answer = folder.answer(&[]);
            let quoted = |relation: &Value| format!("{} ⊑ {}", relation["sub"], relation["sup"]);
            let adding =
                |action: &Value| items(&action["relations"]).iter().map(quoted).collect::<Vec<_>>();
            let fixing =
                |fix: &Value| vec!["--fix".to_owned(), fix["id"].as_str().unwrap().to_owned()];
            let repairs =
                items(&answer["actions"]).iter().chain(items(&answer["suggestions"])).map(adding);
            for repair in repairs.chain(items(&answer["fixes"]).iter().map(fixing)) {
                let args: Vec<_> = ["apply", "a.alc"]
                    .into_iter()
                    .chain(repair.iter().map(String::as_str))
                    .collect();
                folder.alc(&args).exits(0);
                assert_eq!(folder.answer(&[])["status"], "entailed", "{}", folder.text());
                folder.alc(&["apply", "a.alc", "--revoke"]).exits(0);
                assert_eq!(folder.text(), original);
                applied += 1;
            }
        }
    }
    assert!(applied > 50, "only {applied} repairs were offered");
}
