//! From the ids of concepts to the names that users read and give, and back.

use std::sync::OnceLock;

use alc_logic::{Name, Relation, Symbol};
use alc_project::{Mark, Notation, Project, Question};
use alc_syntax::{Sort, one_line};
use rustc_hash::FxHashSet;

use crate::data::{IsA, Outcome, Refusal};
use crate::language::did_you_mean;
use crate::prose::some_of;

/// Guessing a name takes a pass over all names, so a table for the wrong ontology gets few guesses.
pub(crate) const MOST_GUESSES: usize = 20;
/// How many relations of an action its title spells out.
const MOST_IN_A_TITLE: usize = 6;

#[derive(Clone)]
pub struct Names {
    project: Project,
    complex_sides: OnceLock<FxHashSet<String>>,
}

impl Names {
    pub(crate) fn new(project: &Project) -> Names {
        Names { project: project.clone(), complex_sides: OnceLock::new() }
    }

    /// In OWL and OBO, the CURIE or else the IRI of a concept.
    pub fn id(&self, name: &str) -> Option<String> {
        let concept = self.project.document().is_none().then(|| self.project.subject(name))?;
        self.project.id(Symbol::Name(concept?))
    }

    /// What to show beside a label: the CURIE or the IRI's last part, unless that is the label.
    pub fn short_id(&self, name: &str) -> Option<String> {
        self.id(name)?.rsplit(['#', '/']).next().filter(|&id| id != name).map(String::from)
    }

    /// A name in the quotes that it needs. The complex right side of a `@missing` needs none.
    pub fn spell(&self, name: &str) -> String {
        match self.is_complex(name) {
            true if self.in_words() => one_line(name, Some(alc_syntax::Notation::Ascii)),
            true => name.to_owned(),
            false => alc_syntax::spell(name).into(),
        }
    }

    fn in_words(&self) -> bool {
        self.project.notation() == Some(Notation::Manchester)
    }

    /// What stands between `sub` and its parent, in the project's notation.
    pub fn is_a(&self, sub: &str) -> &'static str {
        match self.in_words() {
            true if self.project.subject(sub) != self.project.concept(sub) => "Type",
            true => "SubClassOf",
            false => "⊑",
        }
    }

    /// That the concept with this plain name is empty, or without one, that everything is.
    pub fn emptiness(&self, name: Option<&str>) -> String {
        let [top, is_a, bottom] = if self.in_words() {
            ["Thing", "SubClassOf", "Nothing"]
        } else {
            ["⊤", "⊑", "⊥"]
        };
        format!("{} {is_a} {bottom}", name.map_or(top.into(), |name| self.spell(name)))
    }

    /// A relation as an `.alc` file would write it.
    pub fn show(&self, relation: &IsA) -> String {
        let IsA { sub, sup, .. } = relation;
        format!("{} {} {}", self.spell(sub), self.is_a(sub), self.spell(sup))
    }

    /// The relation in the project's own names. A name that it lacks stays as it was given.
    pub fn resolve(&self, question: &Question) -> Result<IsA, Refusal> {
        let asked = self.project.asking(std::slice::from_ref(question))?;
        Ok(self.of_mark(asked.marks().last().expect("a question is a mark")))
    }

    pub(crate) fn plain(&self, name: Name) -> &str {
        self.project.terms().name(name)
    }

    pub(crate) fn spelled(&self, name: Name) -> String {
        self.spell(self.plain(name))
    }

    pub(crate) fn named(&self, relation: Relation) -> IsA {
        self.with_ids(self.plain(relation.sub), self.plain(relation.sup))
    }

    pub(crate) fn all_named(&self, relations: &[Relation]) -> Vec<IsA> {
        relations.iter().map(|&relation| self.named(relation)).collect()
    }

    pub(crate) fn of_mark(&self, mark: &Mark) -> IsA {
        self.with_ids(&mark.sub, &mark.sup)
    }

    pub(crate) fn shown(&self, relation: Relation) -> String {
        self.show(&IsA::new(self.plain(relation.sub), self.plain(relation.sup)))
    }

    pub(crate) fn action_title(&self, relations: &[Relation]) -> String {
        some_of(relations.iter().take(MOST_IN_A_TITLE).map(|&it| self.shown(it)), relations.len())
    }

    /// A relation between two named concepts, or an individual and one.
    pub(crate) fn relation(&self, relation: &IsA) -> Result<Relation, Refusal> {
        let sub =
            self.project.subject(&relation.sub).map_or_else(|| self.concept(&relation.sub), Ok)?;
        Ok(Relation { sub, sup: self.concept(&relation.sup)? })
    }

    pub(crate) fn relations(&self, relations: &[IsA]) -> Result<Vec<Relation>, Refusal> {
        relations.iter().map(|relation| self.relation(relation)).collect()
    }

    /// As [`Self::relation`], but the right side may be the complex one of a `@missing`.
    pub(crate) fn question(&self, relation: &IsA) -> Result<Relation, Refusal> {
        let is_it = |mark: &&Mark| (&mark.sub, &mark.sup) == (&relation.sub, &relation.sup);
        let is_asked =
            self.is_complex(&relation.sup) || self.project.individual(&relation.sub).is_some();
        let mark = is_asked.then(|| self.project.marks().iter().find(is_it));
        match mark.flatten().map(|mark| (mark.relation, mark.unknown.first())) {
            Some((Some(relation), _)) => Ok(relation),
            Some((_, Some(unknown))) => {
                Err(Refusal::new(Outcome::Findings, self.lacks(unknown.sort, &unknown.name, true)))
            }
            _ => self.relation(relation),
        }
    }

    /// Says that the file lacks a name. To `guess` the one that was meant takes a pass over all names.
    pub(crate) fn lacks(&self, sort: Sort, name: &str, guess: bool) -> String {
        let kind = sort.word();
        let meant = guess.then(|| self.probably_meant(sort, name)).into_iter().flatten().next();
        let hint = meant.map_or(String::new(), |meant| {
            format!("; did you mean {}?", alc_syntax::spell(&meant))
        });
        format!("the file has no {kind} {}{hint}", alc_syntax::spell(name))
    }

    /// For a name that the file lacks: the one with that id, or else the one spelled most like it.
    pub(crate) fn probably_meant(&self, sort: Sort, written: &str) -> Vec<String> {
        let could_be_id = written
            .contains(|c: char| c.is_ascii_digit() || c == ':' || c == '_' && sort == Sort::Role);
        let by_id = if could_be_id { self.project.find(sort, written) } else { Vec::new() };
        if by_id.is_empty() {
            return did_you_mean(&self.project, sort, written);
        }
        by_id.into_iter().map(|symbol| self.project.terms().symbol(symbol).to_owned()).collect()
    }

    fn with_ids(&self, sub: &str, sup: &str) -> IsA {
        IsA { sub_id: self.id(sub), sup_id: self.id(sup), ..IsA::new(sub, sup) }
    }

    fn concept(&self, name: &str) -> Result<Name, Refusal> {
        let lacking = || Refusal::new(Outcome::Findings, self.lacks(Sort::Concept, name, true));
        self.project.concept(name).ok_or_else(lacking)
    }

    fn is_complex(&self, text: &str) -> bool {
        let is_complex = |mark: &&Mark| {
            self.project.concept(&mark.sup).is_none()
                && mark.unknown.iter().all(|unknown| unknown.name != mark.sup)
        };
        let find =
            || self.project.marks().iter().filter(is_complex).map(|it| it.sup.clone()).collect();
        self.complex_sides.get_or_init(find).contains(text)
    }
}
