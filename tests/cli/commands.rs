//! The commands that only read: classify, explain, trace, diff, and the options of repair.

use expect_test::expect;
use serde_json::json;

use crate::support::{Folder, actions, items, pizza, relations};

const DIAMOND: &str = "B ⊑ A\nC ⊑ A\nD ⊑ B ⊓ C\nE ≐ D\nF ⊑ D\nG ⊑ F ⊓ ¬A\n";

#[test]
fn classify_gives_direct_parents() {
    let folder = Folder::with(DIAMOND);
    let hierarchy = folder.json("classify", &[]);
    assert_eq!(hierarchy["unsatisfiable"], json!(["G"]));
    assert_eq!(hierarchy["concepts"]["D"], json!({"parents": ["B", "C"], "equivalents": ["E"]}));
    assert_eq!(hierarchy["concepts"]["F"]["parents"], json!(["D", "E"]));
    expect![[r#"
        A
          B
            D ≡ E
              F
          C
            D ≡ E (see above)

        Unsatisfiable
          G
    "#]]
    .assert_eq(&folder.alc(&["classify", "a.alc"]).exits(0).out);
}

#[test]
fn a_concept_is_found_by_label_curie_iri_or_last_part() {
    let folder = Folder::with(
        "concept 'dark red' <http://purl.obolibrary.org/obo/PATO_0001261>\nconcept red <http://example.org/o#Rot>\n# @synonym red rouge\n",
    );
    for question in [
        "'dark red' ⊑ red",
        "dark red is-a red",
        "PATO:0001261 is_a Rot",
        "PATO_0001261 <= rouge",
        "<http://purl.obolibrary.org/obo/PATO_0001261> SubClassOf http://example.org/o#Rot",
    ] {
        let answer = folder.answer(&["--missing", question]);
        assert_eq!(
            [&answer["sub"], &answer["sup"], &answer["status"]],
            ["dark red", "red", "missing"],
            "{question}"
        );
        assert_eq!(answer["line"], json!(null));
    }
}

#[test]
fn an_ambiguous_last_part_is_refused() {
    let folder =
        Folder::with("concept a <http://one.example/X>\nconcept b <http://two.example/X>\n");
    folder.alc(&["repair", "a.alc", "--missing", "X ⊑ a"]).fails(2, "could be a or b");
}

#[test]
fn a_complex_concept_may_be_asked_for() {
    let folder = Folder::with("Gutter ⊑ ∃partOf.Eaves\nconcept Roof\n");
    let answer = folder.answer(&["--missing", "Gutter ⊑ partOf some Roof"]);
    assert_eq!(actions(&answer["actions"]), ["Eaves ⊑ Roof"]);
}

#[test]
fn keep_and_limit_shorten_the_list() {
    let folder = Folder::with(pizza());
    let kept = folder.answer(&["--keep", "AnchoviesTopping"]);
    assert_eq!(actions(&kept["actions"]), ["MyPizza ⊑ FishyMeatyPizza"]);
    let limited = folder.answer(&["--limit", "1"]);
    assert_eq!((items(&limited["actions"]).len(), &limited["complete"]), (1, &json!(false)));
    folder.alc(&["repair", "a.alc", "--keep", "Nonesuch"]).fails(1, "matches no concept");
}

#[test]
fn explain_says_what_rests_on_its_own_line() {
    let folder = Folder::with("A ⊑ B ⊓ ∃r.C\nB ≐ ∃r.D\n");
    expect![[r#"
        A ⊑ B
          It follows.

          It rests on its own line alone
            A ⊑ B ⊓ ∃r.C  line 1

          What A meets and what it lacks, without that line
            B ≐ ∃r.D                                    line 2
              A lacks ∃r.D
                it has ∃r.C, but C ⊑ D does not follow  line 1
                  D has no definition

          A counterexample, without that line
            x1, some A, that is not B
              r x2, some C
    "#]]
    .assert_eq(&folder.alc(&["explain", "a.alc", "A ⊑ B"]).exits(0).out);
}

#[test]
fn explain_says_what_stands_in_the_way() {
    let folder = Folder::with(pizza());
    expect![[r#"
        HamTopping ⊑ FishTopping
          It does not follow, and no repair is acceptable: each would make HamTopping unsatisfiable.

          What stands in the way (one of these may be the real mistake)
            HamTopping ⊑ MeatTopping                   line 8
            FishTopping ⊑ PizzaTopping ⊓ ¬MeatTopping  line 10
    "#]]
    .assert_eq(&folder.alc(&["explain", "a.alc", "HamTopping ⊑ FishTopping"]).exits(0).out);
    folder.alc(&["explain", "a.alc", "Ham ⊑ FishTopping"]).exits(1);
}

#[test]
fn trace_draws_for_graphviz_and_stops_at_its_limit() {
    let folder = Folder::with(pizza());
    let trace = ["trace", "a.alc", "MyPizza ⊑ FishyMeatyPizza"];
    let dot = folder.alc(&[&trace[..], &["--format", "dot"]].concat()).exits(0).out;
    assert_eq!((dot.matches("label=").count(), dot.matches(" -> ").count()), (17, 16));
    folder.alc(&[&trace[..], &["--nodes", "5"]].concat()).fails(3, "stopped at a limit");
}

#[test]
fn diff_follows_a_concept_through_a_new_label() {
    let folder = Folder::with("concept A <urn:a>\nA ⊑ B\nC ⊑ B\nD ⊑ C\nconcept E\n");
    folder.write("b.alc", "concept '*a*' <urn:a>\n'*a*' ⊑ B ⊓ C\nC ≐ B\nD ⊑ ⊤\nE ⊑ ⊥\n");
    let difference = folder.json("diff", &["b.alc"]);
    assert_eq!(relations(&difference["gained"]), "*a* ⊑ C, B ⊑ C");
    assert_eq!(relations(&difference["lost"]), "D ⊑ C");
    assert_eq!(difference["new_unsatisfiable"], json!(["E"]));
    expect![[r#"
        ## Changes in the inferred hierarchy

        ### Newly unsatisfiable (1)

        - `E`
          - added at `line 5`: `E ⊑ ⊥`

        ### Newly equivalent (1)

        - `B ≡ C`
          - added at `line 3`: `C ≐ B`

        ### Statements added (3)

        - `'*a*' ⊑ C` at `line 2`
        - `C ≐ B` at `line 3`
        - `E ⊑ ⊥` at `line 5`

        ### Statements removed (2)

        - `C ⊑ B` was at `line 3`; it still follows
        - `D ⊑ C` was at `line 4`

        ### Is-a gained by inference (1)

        - `B ⊑ C`
          - added at `line 3`: `C ≐ B`

        ### Concepts renamed (1)

        - `A` → `'*a*'`
    "#]]
    .assert_eq(&folder.alc(&["diff", "a.alc", "b.alc", "--format", "markdown"]).exits(0).out);
}

#[test]
fn diff_looks_past_an_empty_concept() {
    let folder = Folder::with("A ⊑ B\nB ⊑ C\nconcept D\nE ≐ F\n");
    folder.write("b.alc", "A ⊑ D\nB ⊑ ⊥\nconcept C\nE ⊑ ⊥\nconcept F\n");
    let forth = folder.json("diff", &["b.alc"]);
    let back = folder.alc(&["diff", "b.alc", "a.alc", "--format", "json"]).json();
    assert_eq!(relations(&forth["lost"]), "A ⊑ B, A ⊑ C, F ⊑ E");
    assert_eq!(forth["lost_equivalences"], json!([["E", "F"]]));
    assert_eq!(back["gained"], forth["lost"]);
    assert!(folder.alc(&["diff", "a.alc", "b.alc"]).exits(0).out.contains("- A ⊑ C"));
}

#[test]
fn sarif_makes_no_placeholder_and_no_link_of_a_name() {
    for (name, escaped) in [("a{0} [2](1)", r"a{{0}} \[2\](1)"), ("{b}[2]", "{{b}}[2]")] {
        let folder = Folder::with(format!("'{name}' ⊑ ⊥\n"));
        let log = folder.alc(&["check", "a.alc", "--format", "sarif"]).exits(1).json();
        let text = log["runs"][0]["results"][0]["message"]["text"].as_str().unwrap();
        assert!(text.contains(escaped), "{text}");
    }
}

#[test]
fn fmt_checks_and_writes() {
    let folder = Folder::with("A<=B and  C # why\n");
    assert!(
        folder.alc(&["fmt", "a.alc", "--symbols", "--check"]).exits(1).out.contains("+A ⊑ B ⊓ C")
    );
    folder.alc(&["fmt", "a.alc", "--symbols"]).exits(0);
    assert!(folder.text().starts_with("A ⊑ B ⊓ C ") && folder.text().ends_with("# why\n"));
    folder.alc(&["fmt", "a.alc", "--check"]).exits(0);
}

#[test]
fn version_completions_and_bad_usage() {
    let folder = Folder::with("");
    assert_eq!(
        folder.alc(&["--version"]).exits(0).out,
        format!("alc {}\n", env!("CARGO_PKG_VERSION"))
    );
    assert!(folder.alc(&["completions", "bash"]).exits(0).out.contains("--suggestions"));
    folder.alc(&["repair", "a.alc", "--timeout", "soon"]).fails(2, "seconds");
}
