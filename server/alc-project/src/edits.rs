//! From a change of axioms to text edits, and back.

use alc_logic::{Change, Copier, FileId, Terms};
use alc_owl::{Edit, Error};
use alc_syntax::TextEdit;

use crate::project::Source;
use crate::{File, Project};

/// What an edit leaves in the file beside its axioms.
#[derive(Clone, Copy, Debug, Default)]
pub struct Recording<'a> {
    /// For the `@fixed` record of an `.alc` file.
    pub kind: &'a str,
    /// Properties and values for each axiom that is added to an OWL or OBO file.
    pub annotations: &'a [(String, String)],
}

impl Project {
    /// The edits of the ontology's own file that make `change`, whose concepts are interned in
    /// `terms`: the project's, or a clone that has grown. For OWL and OBO this reads the file again.
    pub fn edit(
        &self,
        change: &Change,
        terms: &Terms,
        recording: &Recording<'_>,
    ) -> Result<Edit, Error> {
        let unstated = || Error::new("the change is to something that no statement says");
        if change.remove.iter().any(|&axiom| self.defines_goal(axiom)) {
            return Err(unstated());
        }
        match &self.stated.source {
            Source::Alc(document) => {
                let edits = document.fix(recording.kind, change, terms).ok_or_else(unstated)?;
                Ok(Edit { edits, upstream: Vec::new() })
            }
            Source::Owl(closure) => closure.edit(change, terms, recording.annotations),
        }
    }

    /// Of an `.alc` file: the project after the edits, asked the same questions. Classes and roles
    /// keep their ids.
    pub fn edited(&self, edits: &[TextEdit]) -> Option<Self> {
        let after = self.document()?.effect(edits).after;
        let path = self.file(FileId::OWN).path().into();
        let own = File::alc(path, after.file().clone(), Default::default());
        let files = [own].into_iter().chain(self.files[1..].iter().cloned()).collect();
        let (config, decisions) = (self.config.clone(), self.decisions);
        Self { config, decisions, ..Self::new(Source::Alc(after), files, Default::default()) }
            .with_questions(&self.questions)
            .ok()
    }

    /// Of an `.alc` file: what the edits do, in terms that have grown from the project's.
    pub fn change_of(&self, edits: &[TextEdit]) -> Option<(Change, Terms)> {
        let alc_document::Effect { after, mut change } = self.document()?.effect(edits);
        let mut terms = self.terms().clone();
        let mut copier = Copier::new(after.terms(), &mut terms);
        change.add.iter_mut().for_each(|axiom| axiom.translate(&mut copier));
        Some((change, terms))
    }
}
