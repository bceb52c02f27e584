//! Tests of the whole analysis: source text with a `$0` cursor goes in, plain data comes out.

mod actions;
mod difference;
mod gate;
mod offers;
mod properties;
mod ranking;
mod reuse;
mod standing;

use alc_logic::fixtures::{self, Flavour};
use alc_project::Project;
use alc_syntax::apply_edits;
use fastrand::Rng;

use crate::*;

const PIZZA: &str = "\
AnchoviesTopping ⊑ PizzaTopping
MeatTopping ⊑ PizzaTopping
HamTopping ⊑ MeatTopping
ParmaHamTopping ⊑ PizzaTopping
FishTopping ⊑ PizzaTopping ⊓ ¬MeatTopping
MyPizza ≐ Pizza ⊓ ∃hasTopping.AnchoviesTopping ⊓ ∃hasTopping.ParmaHamTopping
FishyMeatyPizza ≐ Pizza ⊓ ∃hasTopping.FishTopping ⊓ ∃hasTopping.MeatTopping
";

pub(crate) fn project(text: &str) -> Project {
    Snapshot::new(text).project("a.alc")
}

pub(crate) fn edited(view: &View, span: Span, text: &str) -> Project {
    view.project.edited(&[TextEdit::replace(span, text)]).unwrap()
}

pub(crate) fn text_of(project: &Project) -> String {
    project.file(FileId::OWN).text().into()
}

pub(crate) fn syntax_errors(view: &View) -> Vec<Diagnostic> {
    syntax_diagnostics(view.project.document().unwrap().file())
}

pub(crate) fn edits(
    view: &View,
    intent: &Intent,
    cancel: &Cancel,
) -> Result<Vec<TextEdit>, Refusal> {
    Ok(plan(view, intent, &[], cancel)?.edits)
}

pub(crate) fn analyse(text: &str) -> View {
    solved(project(text), None)
}

fn solved(project: Project, earlier: Option<&View>) -> View {
    solved_with(Options::default(), project, earlier)
}

pub(crate) fn solved_with(options: Options, project: Project, earlier: Option<&View>) -> View {
    let (settings, cancel) = (Settings { options, ..Settings::default() }, Cancel::default());
    let view = View::new(project, earlier, &settings, &cancel).unwrap();
    view.answered(None, &cancel, &|_| ()).unwrap()
}

/// The code actions at `$0`, and the text without it.
pub(crate) fn actions_at_cursor(marked: &str) -> (Vec<CodeAction>, String) {
    let (cursor, text) = (marked.find("$0").unwrap(), marked.replace("$0", ""));
    (code_actions(&analyse(&text), cursor..cursor, &Cancel::default()).unwrap(), text)
}

/// The text after `action`, unless it only leads to a menu.
pub(crate) fn applied(text: &str, action: &CodeAction) -> Option<String> {
    match &action.effect {
        Effect::Edit(edits) => Some(apply_edits(text, edits)),
        Effect::Intent(intent) => {
            Some(apply_edits(text, &edits(&analyse(text), intent, &Cancel::default()).unwrap()))
        }
        Effect::Menu(_) => None,
    }
}

/// A random ontology with marks between its first names.
fn random_text(rng: &mut Rng) -> String {
    let flavour = [Flavour::Horn, Flavour::Acyclic, Flavour::General][rng.usize(..3)];
    let statements = fixtures::show(&fixtures::random(rng, flavour));
    let declarations: String = (0..7).map(|n| format!("concept C{n}\n")).collect();
    let axioms =
        statements.lines().filter(|line| line.contains(' ')).map(|line| format!("{line}\n"));
    let marks: String = ["missing", "missing", "wrong", "correct"][..rng.usize(1..5)]
        .iter()
        .map(|tag| random_mark(rng, tag))
        .collect();
    declarations + &axioms.collect::<String>() + &marks
}

fn random_mark(rng: &mut Rng, tag: &str) -> String {
    let sub = rng.usize(..7);
    format!("# @{tag} C{sub} ⊑ C{}\n", (sub + rng.usize(1..7)) % 7)
}
