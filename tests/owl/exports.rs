//! Exports, whole and of the changes.

use std::collections::BTreeSet;

use alc_document::Document;
use alc_logic::{Axiom, Concept};
use alc_owl::export::{Iris, Scope, Target, export};
use alc_project::Project;
use alc_syntax::spell;
use expect_test::expect;
use fastrand::Rng;

use crate::support::Folder;
use crate::{garden, import};

const TARGETS: [Target; 4] = [Target::Functional, Target::RdfXml, Target::Turtle, Target::Obo];

fn iris() -> Iris {
    Iris { ontology: "http://x".into(), base: "http://x#".into() }
}

const RANGES: [&str; 5] = [
    "xsd:integer[≥ 1, < 5]",
    "{1.5, \"a <\\\"b\\n\"@en}",
    "(xsd:string ⊔ ¬xsd:int)",
    "'http://x#Small'",
    "⊤",
];

const OTHERS: [&str; 16] = [
    "role u ≐ v⁻",
    "role u⁻ ⊑ v",
    "disjoint role u, v, w",
    "disjoint role p, q",
    "role p ⊑ q",
    "functional p",
    "inverse-functional u",
    "asymmetric u⁻",
    "A HasKey p, u",
    "datatype 'http://x#Small' ≐ xsd:int[≤ 3]",
    "different i, 'j k', l",
    "{i} ≐ {l}",
    "i : ∃u⁻.{l}",
    "i : ∃'7'.{l}",
    "i : ¬∃p.{true}",
    "i : ∃q.{\"x\"}",
];

fn name(random: &mut Rng) -> String {
    let names = [
        "A",
        "B",
        "r",
        "A‾",
        "a b",
        "a_b",
        "it's \"so\" \\",
        "<&> ! {x=\"1\"}",
        "細胞 🌱",
        "1.5",
        "Thing",
        "GO:1",
    ];
    spell(names[random.usize(..names.len())]).into()
}

fn concept(random: &mut Rng, depth: u32) -> String {
    let [a, b] =
        [(); 2].map(|()| if depth == 0 { name(random) } else { concept(random, depth - 1) });
    let bound = format!("{}{}", ["≥", "≤", "="][random.usize(..3)], random.u8(1..3));
    match random.u8(..18) {
        12 => format!("{bound} r⁻.{a}"),
        13 => ["{i}", "{i, 'j k'}", "r Self", "∃'1.5'.{i}"][random.usize(..4)].into(),
        14 => format!("{bound} p.{}", RANGES[random.usize(..RANGES.len())]),
        15 => format!("∀q.{}", RANGES[random.usize(..RANGES.len())]),
        0 => format!("¬{a}"),
        1 | 2 if a != b => format!("({a} ⊓ {b})"),
        3 if a != b => format!("({a} ⊔ {b})"),
        4 | 5 => format!("∃{}.{a}", name(random)),
        6 => format!("∀{}.{a}", name(random)),
        7 if random.bool() => ["⊤", "⊥"][random.usize(..2)].into(),
        _ => name(random),
    }
}

fn statement(random: &mut Rng) -> String {
    let [a, b, c] = [(); 3].map(|()| concept(random, 2));
    let role = name(random);
    match random.u8(..14) {
        9..12 => OTHERS[random.usize(..OTHERS.len())].into(),
        12 => format!("i : {a}"),
        0 | 1 if a != b => format!("{a} ≐ {b}"),
        2 if a != b && b != c && a != c => format!(
            "disjoint {a}, {b}{}",
            if random.bool() { format!(", {c}") } else { String::new() }
        ),
        3 if random.bool() => format!("{role} ⊑ {a} × ⊤"),
        3 => format!("{role} ⊑ ⊤ × {b}"),
        4 => format!("transitive {role}"),
        5 => format!("role {role} ⊑ {}", name(random)),
        6 => format!("role {role} ∘ s ⊑ t"),
        _ => format!("{a} ⊑ {b}"),
    }
}

fn sorted(parts: impl IntoIterator<Item = String>) -> Vec<String> {
    Vec::from_iter(BTreeSet::from_iter(parts))
}

fn round_trip(text: &str, target: Target) -> String {
    let exported = export(text, Scope::Everything, target, &iris());
    let exported = exported.unwrap_or_else(|error| panic!("{error}\n{text}")).text;
    import(&exported).unwrap_or_else(|error| panic!("{error}\n{exported}")).0
}

/// Whether each statement of `text` is one of `other`, or a part of one.
fn assert_states(other: &str, text: &str) {
    let project = Project::of_document("a.alc", Document::parse(other));
    let mut terms = project.terms().clone();
    for line in text.lines().filter(|line| !line.starts_with("data ")) {
        let axiom = project.read_statement(line, &mut terms).unwrap().unwrap();
        assert!(says_nothing(&axiom) || project.states(&axiom, &mut terms), "{line} in\n{other}");
    }
}

fn says_nothing(axiom: &Axiom) -> bool {
    matches!(axiom, Axiom::SubClass(_, Concept::TOP))
        || axiom.concepts().count() > 1
            && axiom.concepts().all(|it| Some(it) == axiom.concepts().next())
}

#[test]
fn an_export_has_every_statement_and_imports_to_the_same_text_in_each_format() {
    for seed in 0..150 {
        let random = &mut Rng::with_seed(seed);
        let text = String::from_iter((0..8).map(|_| statement(random) + "\n")) + "data p\ndata q\n";
        let imported = round_trip(&text, Target::Functional);
        assert_states(&imported, &text);
        for target in [Target::Functional, Target::RdfXml, Target::Turtle] {
            assert_eq!(round_trip(&imported, target), imported, "seed {seed}, {target:?}");
        }
        // OBO gives each parent a clause of its own.
        assert_states(&round_trip(&imported, Target::Obo), &text);
    }
}

#[test]
fn iris_synonyms_and_obsolete_terms_come_back() {
    let text = garden("alc");
    for target in TARGETS {
        let exported = export(&text, Scope::Everything, target, &iris()).unwrap().text;
        let lines = |text: &str| sorted(text.lines().map(String::from));
        assert_eq!(lines(&import(exported).unwrap().0), lines(&text), "{target:?}");
    }
}

#[test]
fn what_obo_cannot_say_is_reported() {
    let folder = Folder::with("A ⊑ B ⊓ ∀r.C\nA ≐ B ⊓ C\nA ≐ B ⊓ D\n");
    expect![[r#"
        warning: 2 axioms that OBO cannot say went into the `owl-axioms` header, which only OWL tools read:
          A ⊑ ∀r.C
          A ≐ B ⊓ D
    "#]].assert_eq(&folder.alc(&["export", "a.alc", "--to", "obo"]).exits(0).err);
}

const REPAIRED: &str = "concept '=cmd|x' <http://purl.obolibrary.org/obo/X_1>
concept B <http://purl.obolibrary.org/obo/X_2>
'=cmd|x' ⊑ B ⊓ C
# @added '=cmd|x' ⊑ B
C ⊑ ∃r.B
# @fixed 'replace' 'C ⊑ ∃r.C' 'C ⊑ ∃r.B'
";

#[test]
fn recorded_repairs_become_a_patch_a_template_and_kgcl() {
    let folder = Folder::with(REPAIRED);
    let runs = ["patch", "template", "kgcl"]
        .map(|to| folder.alc(&["export", "a.alc", "--to", to]).exits(0));
    let lines = runs.iter().flat_map(|run| run.out.lines().chain(run.err.lines()));
    let shown = lines.filter(|line| !line.is_empty() && !line.starts_with("Prefix"));
    expect![[r#"
        Ontology(<http://example.org/a/patch>
        Declaration(Class(obo:X_1))
        SubClassOf(obo:X_1 obo:X_2)
        Declaration(Class(obo:X_2))
        Declaration(Class(:C))
        SubClassOf(:C ObjectSomeValuesFrom(:r obo:X_2))
        Declaration(ObjectProperty(:r))
        )
        warning: 1 axiom must be removed by hand, since this format only adds:
          C ⊑ ∃r.C
        ID|Parent|Name|Parent name|r
        ID|SC %|||SC 'r' some %
        http://purl.obolibrary.org/obo/X_1|http://purl.obolibrary.org/obo/X_2|'=cmd|x|B|
        http://example.org/a#C||C|r some B|http://purl.obolibrary.org/obo/X_2
        warning: 1 axiom must be removed by hand, since this format only adds:
          C ⊑ ∃r.C
        delete edge <http://example.org/a#C> <http://example.org/a#r> <http://example.org/a#C>
        create edge X:1 rdfs:subClassOf X:2
        create edge <http://example.org/a#C> <http://example.org/a#r> X:2
    "#]]
    .assert_eq(&String::from_iter(shown.map(|line| line.replace('\t', "|") + "\n")));
}

#[test]
fn changes_may_be_taken_against_an_older_version_in_any_format() {
    let folder = Folder::with("");
    folder.write("old.ofn", garden("ofn"));
    folder.write("new.obo", garden("obo").replace("is_a: GRD:8", "is_a: GRD:5"));
    let run = folder.alc(&["export", "new.obo", "--since", "old.ofn", "--to", "kgcl"]).exits(0);
    assert_eq!(
        run.out,
        "delete edge GRD:6 rdfs:subClassOf GRD:8\ncreate edge GRD:6 rdfs:subClassOf GRD:5\n"
    );
    folder.alc(&["export", "new.obo", "--to", "kgcl"]).fails(2, "--since");
}

#[test]
fn two_concepts_with_one_iri_are_refused() {
    let folder = Folder::with("concept A <http://x#a>\nconcept B <http://x#a>\n");
    folder.alc(&["export", "a.alc", "--to", "ofn"]).fails(2, "A and B have the same IRI");
}
