//! All that reasoning reads of a project. None of it is a place in a text, so versions that differ
//! only in layout and plain comments pose the same problem.

use std::sync::Arc;

use alc_abduction::Marks;
use alc_logic::{AxiomId, Glossary, Ontology, Relation, Symbol};
use alc_project::{Mark, Project};
use alc_syntax::Tag;
use rustc_hash::FxHashSet;

use crate::options::{Aim, Options};

#[derive(Clone)]
pub(crate) struct Problem {
    pub(crate) ontology: Arc<Ontology>,
    pub(crate) marks: Marks,
    /// Every relation that is marked missing, once.
    pub(crate) missing: Vec<Relation>,
    /// The marks that get an answer, each once.
    judged: Vec<(Tag, Relation)>,
    /// Whether only what was asked from outside is judged, and not the rest of the ontology.
    pub(crate) is_narrowed: bool,
    /// By gap of the project, the symbols that tie it to a question.
    pub(crate) note_triggers: Vec<Vec<Symbol>>,
    /// Only for its glossary, which is made when it is first needed.
    project: Project,
}

impl Problem {
    pub(crate) fn new(project: &Project, options: &Options) -> Problem {
        let mut problem = Problem {
            ontology: Arc::clone(project.ontology()),
            marks: Marks::default(),
            missing: distinct(project.marked(Tag::Missing)),
            judged: distinct(
                judged_marks(project, options).filter_map(|it| Some((it.tag, it.relation?))),
            ),
            is_narrowed: is_narrowed(project, options),
            note_triggers: Vec::new(),
            project: project.clone(),
        };
        if options.aim != Aim::Hierarchy {
            problem.note_triggers = project.gaps().iter().map(|gap| gap.triggers.clone()).collect();
            problem.marks = Marks {
                correct: project.marked(Tag::Correct).collect(),
                wrong: project.marked(Tag::Wrong).collect(),
                keep: project.kept(&options.keep),
            };
        }
        problem
    }

    pub(crate) fn judged(&self, tag: Tag) -> impl Iterator<Item = Relation> {
        self.judged.iter().filter(move |mark| mark.0 == tag).map(|mark| mark.1)
    }

    /// Whether the project's own file states `axiom`, and not an import.
    pub(crate) fn is_own(&self, axiom: AxiomId) -> bool {
        self.project.is_own(axiom)
    }

    pub(crate) fn glossary(&self) -> &Arc<Glossary> {
        self.project.glossary()
    }
}

impl PartialEq for Problem {
    fn eq(&self, other: &Problem) -> bool {
        Arc::ptr_eq(&self.ontology, &other.ontology)
            && (&self.marks, &self.missing) == (&other.marks, &other.missing)
            && (&self.judged, self.is_narrowed) == (&other.judged, other.is_narrowed)
            && self.note_triggers == other.note_triggers
            && self.glossary() == other.glossary()
    }
}

/// The marks that get an answer.
pub fn judged_marks<'a>(
    project: &'a Project,
    options: &Options,
) -> impl Iterator<Item = &'a Mark> + use<'a> {
    let is_narrowed = is_narrowed(project, options);
    project.marks().iter().filter(move |mark| mark.is_asked || !is_narrowed)
}

fn is_narrowed(project: &Project, options: &Options) -> bool {
    // A table's `wrong` rows only limit the repairs, but an argument is a question.
    let is_question =
        |it: &Mark| it.tag == Tag::Missing || it.tag == Tag::Wrong && it.origin.is_none();
    options.only_asked && project.marks().iter().any(|it| it.is_asked && is_question(it))
}

pub(crate) fn distinct<T: Copy + Eq + std::hash::Hash>(items: impl Iterator<Item = T>) -> Vec<T> {
    let mut seen = FxHashSet::default();
    items.filter(|&item| seen.insert(item)).collect()
}
