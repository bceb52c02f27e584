//! Makes a change of axioms in the ontology's own file, as the smallest diff.

mod annotations;
mod functional;
mod layout;
mod manchester;
mod obo;
mod owl_xml;
pub(crate) mod rdf;
mod sections;
mod statements;
#[cfg(test)]
mod tests;

use std::path::PathBuf;

use alc_logic::{Change, FileId, Terms};
use alc_syntax::{Span, TextEdit, apply_edits};
use rustc_hash::FxHashSet;

use crate::error::{Error, Result};
use crate::export::model::atoms;
use crate::export::requests::Edge;
use crate::logic::{Lowering, Raising};
use crate::owl::show::Printer;
use crate::owl::{Kind, Term, Vocabulary};
use crate::read::{Document, Stated};
use crate::{Format, ImportsClosure, lines};

/// What a change comes to.
#[derive(Debug, Default)]
pub struct Edit {
    /// Of the ontology's own file.
    pub edits: Vec<TextEdit>,
    /// The parts that are not this file's to make.
    pub upstream: Vec<Request>,
}

/// A change to a term of another ontology.
#[derive(Debug)]
pub struct Request {
    pub removes: bool,
    /// With the name and id of each term.
    pub statement: String,
    /// The import that holds the term or the axiom, if it was read.
    pub file: Option<PathBuf>,
    /// The IRI of the term to change.
    pub term: Option<String>,
    pub kgcl: Option<String>,
}

/// What to do to the named file.
#[derive(Clone)]
struct Plan<'a> {
    add: Vec<Term>,
    remove: Vec<Term>,
    /// Properties and values for each added axiom.
    annotations: &'a [(String, String)],
}

impl ImportsClosure {
    /// Makes `change`, whose concepts are interned in `terms`: the ontology's, or a clone that has
    /// grown. Each added axiom gets the `annotations`, given as properties and values.
    pub fn edit(
        &self,
        change: &Change,
        terms: &Terms,
        annotations: &[(String, String)],
    ) -> Result<Edit> {
        let (lowered, ontology) = (self.lowered(), self.ontology());
        let mut sources: Vec<_> =
            change.remove.iter().map(|id| lowered.sources[id.index()]).collect();
        sources.sort_unstable();
        sources.dedup();
        let removed = Vec::from_iter(sources.iter().map(|&source| &self.axioms[source as usize]));
        // An axiom of the file is removed whole, so what else it said is said again.
        let is_kept = |id: &_| !change.remove.contains(id);
        let shares_source =
            |id: &alc_logic::AxiomId| sources.contains(&lowered.sources[id.index()]);
        let rest = ontology.axiom_ids().filter(shares_source).filter(is_kept);

        let mut vocabulary = self.vocabulary.clone();
        let mut raising = Raising {
            terms,
            iri: &|symbol| lowered.iris.of(symbol),
            vocabulary: &mut vocabulary,
            spellings: Lowering::spellings(self, terms, removed.iter().map(|it| &it.term)),
        };
        let mut added = Vec::new();
        for axiom in change.add.iter().chain(rest.map(|id| ontology.axiom(id))) {
            let unsaid =
                || Error::new("the change has a term or an expression that OWL cannot name");
            for term in raising.axioms(axiom).ok_or_else(unsaid)? {
                // Parents that stood in one axiom stay in one. Others get one each, as is the custom.
                let stays_whole = removed.iter().any(|old| {
                    old.term.subject() == term.subject()
                        && matches!(
                            old.term.parts(),
                            Some((
                                Kind::SubClassOf,
                                [_, Term::Apply(Kind::ObjectIntersectionOf, _)]
                            ))
                        )
                });
                added.extend(if stays_whole { vec![term] } else { atoms(&term) });
            }
        }
        self.edit_terms(&removed, added, annotations, vocabulary)
    }

    pub(crate) fn edit_terms(
        &self,
        removed: &[&Stated],
        added: Vec<Term>,
        annotations: &[(String, String)],
        mut vocabulary: Vocabulary,
    ) -> Result<Edit> {
        let (plan, upstream) = self.divide(removed, added, annotations, &vocabulary);
        if plan.add.is_empty() && plan.remove.is_empty() {
            return Ok(Edit { edits: Vec::new(), upstream });
        }
        let file = &self.files[FileId::OWN.index()];
        let text = file.readable();
        let edits = match self.format {
            Format::Obo => {
                let annotations = &annotations::qualifiers(annotations, text, &mut vocabulary)?;
                obo::edits(self, text, &Plan { annotations, ..plan.clone() }, &mut vocabulary)?
            }
            Format::Turtle | Format::RdfXml => rdf::edits(self, text, &plan, &mut vocabulary)?,
            Format::Manchester => manchester::edits(self, text, &plan, &mut vocabulary)?,
            Format::OwlXml => owl_xml::edits(self, text, &plan, &mut vocabulary)?,
            Format::Functional => functional::edits(self, text, &plan, &mut vocabulary)?,
        };
        if edits.iter().any(|edit| file.is_broken_at(&edit.span)) {
            return Err(Error::new(
                "this would change a statement with a syntax error; mend that first",
            ));
        }
        self.verify(&apply_edits(text, &edits), &plan, &mut vocabulary)?;
        Ok(Edit { edits, upstream })
    }

    /// Into what is for this file to do, and what is for others.
    fn divide<'a>(
        &self,
        removed: &[&Stated],
        mut added: Vec<Term>,
        annotations: &'a [(String, String)],
        vocabulary: &Vocabulary,
    ) -> (Plan<'a>, Vec<Request>) {
        let mut plan = Plan { add: Vec::new(), remove: Vec::new(), annotations };
        let mut upstream = Vec::new();
        let gone = Vec::from_iter(removed.iter().filter(|old| !added.contains(&old.term)));
        let mut seen = FxHashSet::default();
        added.retain(|term| {
            seen.insert(term.clone()) && self.axioms.iter().all(|it| it.term != *term)
        });
        // A replacement goes where the old axiom stands, and is made whole or not at all.
        let replaced_in = gone.iter().map(|old| old.origin.file).max();
        for old in gone {
            match replaced_in {
                Some(FileId::OWN) => plan.remove.push(old.term.clone()),
                file => upstream.push(self.request(&old.term, true, file, vocabulary)),
            }
            let is_elsewhere =
                |it: &&Stated| it.term == old.term && it.origin.file != old.origin.file;
            for repeat in self.repeats.iter().filter(is_elsewhere) {
                upstream.push(self.request(&old.term, true, Some(repeat.origin.file), vocabulary));
            }
        }
        for axiom in added {
            let home = |subject| self.signature.home(subject, vocabulary);
            let subject = axiom.subject().filter(|iri| !iri.is_built_in());
            match replaced_in.or_else(|| subject.map_or(Some(FileId::OWN), home)) {
                Some(FileId::OWN) => plan.add.push(axiom),
                file => upstream.push(self.request(&axiom, false, file, vocabulary)),
            }
        }
        if self.format == Format::Obo {
            // By custom a term keeps the links that its definition implies, and they may cite
            // sources.
            plan.remove.retain(|old| !plan.add.iter().any(|definition| implies(definition, old)));
        }
        (plan, upstream)
    }

    fn request(
        &self,
        axiom: &Term,
        removes: bool,
        file: Option<FileId>,
        vocabulary: &Vocabulary,
    ) -> Request {
        let verb = if removes { "delete" } else { "create" };
        // A datatype may be new to the vocabulary.
        let cite = |iri: crate::owl::Iri| match iri.index() < self.vocabulary.len() {
            true => self.cite(iri).into(),
            false => vocabulary.id(iri).into(),
        };
        Request {
            removes,
            statement: Printer(&cite).notation(axiom),
            file: file.map(|file| self.files[file.index()].path().into()),
            term: axiom.subject().map(|subject| vocabulary.text(subject).to_owned()),
            kgcl: Edge::of(axiom, vocabulary).map(|edge| edge.command(verb, vocabulary)),
        }
    }

    /// For a message about a plan, whose `vocabulary` may have grown.
    fn quote(&self, axiom: &Term, vocabulary: &Vocabulary) -> String {
        let name = |iri: crate::owl::Iri| match iri.index() < self.vocabulary.len() {
            true => self.name(iri),
            false => vocabulary.id(iri).into(),
        };
        Printer(&name).notation(axiom)
    }

    /// Reads the new text back: it must differ from the old by the plan, and by nothing else.
    fn verify(&self, new: &str, plan: &Plan<'_>, vocabulary: &mut Vocabulary) -> Result<()> {
        let own = self.axioms.iter().filter(|stated| stated.origin.file == FileId::OWN);
        let kept = own.map(|stated| &stated.term).filter(|term| !plan.remove.contains(term));
        let expected: FxHashSet<_> = kept.chain(&plan.add).collect();
        let path = self.files[FileId::OWN.index()].path();
        if let Ok(mut document) = Document::read(path, new, FileId::OWN, vocabulary)
            && document.finish(new, vocabulary).is_ok()
            && is_same(document.axioms.iter().map(|it| &it.term).collect(), expected, vocabulary)
        {
            return Ok(());
        }
        Err(Error::new(
            "the edited file would not say what was meant, so it was left alone; make this change by hand",
        ))
    }
}

/// Whether the axioms differ at most in the names of anonymous individuals, which RDF numbers anew.
fn is_same(one: FxHashSet<&Term>, other: FxHashSet<&Term>, vocabulary: &Vocabulary) -> bool {
    fn nameless(term: &Term, vocabulary: &Vocabulary) -> Term {
        match term {
            Term::Iri(iri) if vocabulary.text(*iri).starts_with("_:") => Term::text("_:"),
            Term::Apply(kind, operands) => {
                kind.of(Vec::from_iter(operands.iter().map(|it| nameless(it, vocabulary))))
            }
            _ => term.clone(),
        }
    }
    let [one, other] = [one.difference(&other), other.difference(&one)].map(|terms| {
        let mut terms = Vec::from_iter(terms.map(|term| nameless(term, vocabulary)));
        terms.sort_unstable();
        terms
    });
    one == other
}

/// Whether the one is `A ≐ C ⊓ …` and the other `A ⊑ C`.
fn implies(definition: &Term, inclusion: &Term) -> bool {
    match (definition.parts(), inclusion.parts()) {
        (Some((Kind::EquivalentClasses, [name, body])), Some((Kind::SubClassOf, [sub, sup]))) => {
            name == sub && body.conjuncts().contains(sup)
        }
        _ => false,
    }
}

/// A line end and the indentation of the line on which `span` starts: what precedes a line like it.
fn gap(text: &str, span: &Span) -> String {
    let line = &text[lines::start(text, span.start)..];
    let indentation = &line[..line.len() - line.trim_start_matches([' ', '\t']).len()];
    [lines::ending(text, span.end), indentation].concat()
}

/// Removes the lines of `span`, with the line end before them: an insertion after them stays valid.
fn line_removal(text: &str, span: &Span) -> TextEdit {
    let before = &text[..lines::start(text, span.start)];
    let before = &before[..before.len() - alc_syntax::final_line_end(before).len()];
    TextEdit::delete(before.len()..lines::end(text, span.end).0)
}
