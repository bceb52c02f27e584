//! From a document's ontology, glossary and records to the model of an export.

use alc_document::{Document, Phrase, Recorded};
use alc_logic::{Axiom, Terms};
use alc_syntax::{Sort, Tag, spell};

use super::model::{Entry, Model};
use super::naming::{Named, name_all};
use crate::error::{Error, Result};
use crate::logic::Raising;
use crate::owl::{EntityKind, Iri, Kind, Term, Vocabulary};

struct Raiser<'a> {
    document: &'a Document,
    named: Named,
    base: &'a str,
    vocabulary: &'a mut Vocabulary,
}

pub(super) fn model(text: &str, base: &str, vocabulary: &mut Vocabulary) -> Result<Model> {
    let document = &Document::parse(text);
    if let Some(error) = document.file().errors().next() {
        return Err(Error::at(text, error.span.start, error.message));
    }
    let mut model = Model::default();
    let named = name_all(document, base, vocabulary, &mut model)?;
    let mut raiser = Raiser { document, named, base, vocabulary };
    let on_line =
        |offset, cause| Error::on_line(document.file().line_at(offset).0 as u32 + 1, cause);
    let ontology = document.ontology();
    for id in ontology.axiom_ids().filter(|&id| !document.defines_goal(id)) {
        let axioms = raiser.axioms(&ontology.terms, ontology.axiom(id));
        model.axioms.extend(axioms.map_err(|it| on_line(document.axiom_span(id).start, it))?);
    }
    for axiom in &model.axioms {
        if let Some((Kind::DatatypeDefinition, &[Term::Iri(datatype), _])) = axiom.parts() {
            let name = raiser.vocabulary.text(datatype).into();
            let entry = Entry { name, is_published: true, ..Entry::default() };
            model.entries.insert((datatype, EntityKind::Datatype), entry);
        }
    }
    let mut terms = None;
    for record in document.records() {
        let (removed, added) = match record.what {
            Recorded::Added { sub, sup } => {
                (vec![], vec![format!("{} ⊑ {}", spell(&sub), spell(&sup))])
            }
            Recorded::Fixed { removed, added, .. } => (removed, added),
        };
        for (statements, axioms) in [(removed, &mut model.replaced), (added, &mut model.recorded)] {
            for statement in statements {
                let raised = raiser
                    .recorded(&statement, terms.get_or_insert_with(|| ontology.terms.clone()));
                axioms.extend(raised.map_err(|cause| on_line(record.spans[0].start, cause))?);
            }
        }
    }
    model.unread = document.notes(Tag::Unread).chain(document.notes(Tag::UnreadImport)).count();
    Ok(model)
}

impl Raiser<'_> {
    fn recorded(
        &mut self,
        statement: &str,
        terms: &mut Terms,
    ) -> std::result::Result<Vec<Term>, String> {
        let has = |sort, name: &str| self.document.symbol(sort, name).is_some();
        let phrase = Phrase::statement(statement)?
            .with_individual(|name| !has(Sort::Concept, name) && has(Sort::Individual, name))
            .with_data_roles(|name| terms.find_role(name).is_some_and(|role| terms.is_data(role)));
        if let Some((_, name)) = phrase.names().find(|(sort, name)| !has(*sort, name)) {
            let name = spell(&name);
            return Err(format!("the record of a repair names {name}, which no statement has"));
        }
        let axiom = phrase.axiom(terms);
        self.axioms(terms, &axiom)
    }

    fn axioms(&mut self, terms: &Terms, axiom: &Axiom) -> std::result::Result<Vec<Term>, String> {
        let mut raising = Raising {
            terms,
            iri: &|symbol| self.named.get(&symbol).copied(),
            vocabulary: self.vocabulary,
            spellings: Default::default(),
        };
        let mut axioms = raising.axioms(axiom).ok_or(
            "this uses a data property as an object property, or the other way round, which OWL forbids",
        )?;
        axioms.iter_mut().for_each(|axiom| self.complete(axiom));
        Ok(axioms)
    }

    /// Puts the base before the name of each datatype of the file's own.
    fn complete(&mut self, term: &mut Term) {
        let iri: &mut Iri = match term {
            Term::Apply(_, operands) => {
                return std::sync::Arc::make_mut(operands)
                    .iter_mut()
                    .for_each(|it| self.complete(it));
            }
            Term::Iri(iri) => iri,
            Term::Literal(literal) => match &mut literal.datatype {
                Some(datatype) => datatype,
                None => return,
            },
            Term::Number(_) => return,
        };
        let text = self.vocabulary.text(*iri);
        if !text.contains(':') {
            *iri = self.vocabulary.intern(&[self.base, text].concat());
        }
    }
}
