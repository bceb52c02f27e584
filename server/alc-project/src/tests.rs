use std::path::Path;

use alc_logic::{Change, FileId, Origin, Symbol};
use alc_syntax::{Sort, Tag, apply_edits};

use crate::{Config, Options, Project, Question, Recording};

const MAIN: &str = r#"Prefix(:=<http://x/obo/X_>)
Ontology(<http://x/main>
Import(<base.obo>)
Declaration(Class(:1))
AnnotationAssertion(rdfs:label :1 "ale")
EquivalentClasses(:1 :2 ObjectExactCardinality(1 :r :3))
SubClassOf(:2 ObjectIntersectionOf(:3 ObjectMinCardinality(1 :r :3)))
)
"#;
const BASE: &str =
    "format-version: 1.2\n\n[Term]\nid: B:1\nname: beer\ndef: \"A brew.\" []\nis_a: B:2\n";

fn project() -> Project {
    let files = vec![("base.obo", BASE)];
    Project::read(Path::new("main.ofn"), MAIN.into(), &files, &Options::default()).unwrap()
}

fn place(project: &Project, origin: &Origin) -> String {
    let file = project.file(origin.file);
    format!("{}:{}", file.path().display(), file.position(origin.span.start).line + 1)
}

fn edited(project: &Project, add: &[&str], remove: &str) -> String {
    let mut terms = project.terms().clone();
    let add =
        add.iter().map(|it| project.read_statement(it, &mut terms).unwrap().unwrap()).collect();
    let remove =
        project.ontology().axiom_ids().filter(|&id| project.statement(id) == remove).collect();
    let edit = project.edit(&Change { add, remove }, &terms, &Recording::default()).unwrap();
    apply_edits(&project.file(FileId::OWN).text(), &edit.edits)
}

#[test]
fn each_axiom_has_its_file_and_line() {
    let project = project();
    let cite =
        |id| format!("{} {}", place(&project, &project.origin(id).unwrap()), project.statement(id));
    let cited = Vec::from_iter(project.ontology().axiom_ids().map(cite));
    assert!(cited.contains(&"base.obo:7 beer ⊑ B:2".to_owned()), "{cited:?}");
    assert!(cited.contains(&"main.ofn:7 X_2 ⊑ X_3 ⊓ ∃X_r.X_3".to_owned()), "{cited:?}");
}

#[test]
fn the_glossary_has_ids_and_prose() {
    let project = project();
    let beer = Symbol::Name(project.concept("beer").unwrap());
    assert_eq!(project.find(Sort::Concept, "B:1"), [beer]);
    assert_eq!(project.glossary().get(beer).unwrap().definition.as_deref(), Some("A brew."));
    assert_eq!(place(&project, &project.home(beer).unwrap()), "base.obo:4");
}

#[test]
fn a_question_leaves_the_text_alone_and_a_row_has_its_line() {
    let question = Question::parse(Tag::Missing, "ale is_a X:r some B:1").unwrap();
    let table = b"child\tparent\n\nX:1\tB:1\nale\tlager\n";
    let project =
        project().asking(&[question]).unwrap().with_table(Path::new("t.tsv"), table).unwrap();
    let [asked, row, unknown] = project.marks() else { panic!("{:?}", project.marks()) };
    assert_eq!((&asked.origin, asked.relation.is_some()), (&None, true));
    assert_eq!(
        (row.sub.as_str(), place(&project, row.origin.as_ref().unwrap())),
        ("ale", "t.tsv:3".into())
    );
    assert_eq!((unknown.relation, unknown.unknown[0].name.as_str()), (None, "lager"));
    assert_eq!(project.file(FileId::OWN).text(), MAIN);
}

#[test]
fn what_stays_of_an_axiom_keeps_its_spelling() {
    let project = project();
    let replaced = edited(&project, &["X:2 ⊑ ale ⊓ ∃X:r.X:3"], "X_2 ⊑ X_3 ⊓ ∃X_r.X_3");
    assert_eq!(replaced, MAIN.replace("Of(:3 ObjectMin", "Of(:1 ObjectMin"));
    let shortened = edited(&project, &[], "X_2 ≐ ale");
    assert_eq!(shortened, MAIN.replace("Classes(:1 :2 ", "Classes(:2 "));
}

#[test]
fn the_nearest_settings_count_and_paths_start_from_them() {
    let files =
        vec![("a/alc.toml", "ontology = 'src\\x.obo'\nkeep = [\"GO:\"]"), ("alc.toml", "=")];
    let config =
        Config::find(Path::new("a/b").ancestors().map(Into::into), &files).unwrap().unwrap();
    assert_eq!((config.ontology, config.keep), (Some("a/src/x.obo".into()), vec!["GO:".into()]));
}

#[test]
fn a_mistake_in_the_settings_has_its_place_and_cause() {
    let error =
        |text: &str| Config::read(Path::new("alc.toml"), text.into()).unwrap_err().to_string();
    assert_eq!(
        error("\nontolgy = 'x'"),
        "alc.toml:2:1: unknown key `ontolgy`; did you mean `ontology`?"
    );
    assert_eq!(error("keep = 'GO:'"), r#"alc.toml:1:8: expected a list, such as ["a", "b"]"#);
    assert!(error("keep = []\ndeny = [").starts_with("alc.toml:2:"));
}
