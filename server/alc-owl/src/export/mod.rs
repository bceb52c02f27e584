//! `.alc` text as OWL or OBO, whole or only its changes.

pub(crate) mod functional;
pub(crate) mod model;
mod naming;
pub(crate) mod obo;
mod raise;
mod rdf;
pub(crate) mod requests;
mod template;

use alc_document::OPAQUE_IRI_PREFIX;

use self::model::Changes;
use crate::Format;
use crate::error::Result;
use crate::owl::{Term, Vocabulary};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Target {
    Functional,
    RdfXml,
    Turtle,
    Obo,
    /// A ROBOT template, with this byte between its cells.
    Template(u8),
    Kgcl,
}

/// What to export.
#[derive(Clone, Copy, Debug)]
pub enum Scope<'a> {
    Everything,
    /// What the `@added` and `@fixed` records say.
    Recorded,
    /// The difference from this older text.
    Since(&'a str),
}

pub struct Exported {
    pub text: String,
    /// The axioms that the format cannot say, in the notation of `.alc`.
    /// OBO carries them in its `owl-axioms` header; the other formats leave them out.
    pub unsaid: Vec<String>,
    /// The axioms that are to be removed, where the format can only add.
    pub unremoved: Vec<String>,
    /// How many axioms it holds or removes.
    pub axioms: usize,
    /// How many axioms and imports of the original the text notes as unread, and the export lacks.
    pub unread: usize,
    /// How many opaque concepts became classes.
    pub opaque: usize,
}

/// The IRIs of an export.
#[derive(Clone, Debug)]
pub struct Iris {
    pub ontology: String,
    /// What precedes the name of an entity that is declared without an IRI.
    pub base: String,
}

pub fn export(text: &str, scope: Scope<'_>, target: Target, iris: &Iris) -> Result<Exported> {
    let clean = |iri| crate::owl::iri::escaped(iri).into_owned();
    let iris = &Iris { ontology: clean(&iris.ontology), base: clean(&iris.base) };
    let mut vocabulary = Vocabulary::default();
    let mut model = raise::model(text, &iris.base, &mut vocabulary)?;
    let removed = match scope {
        Scope::Everything => Vec::new(),
        Scope::Recorded => model.narrow(Changes::between(&model.replaced, &model.recorded), None),
        Scope::Since(old) => {
            let old = raise::model(old, &iris.base, &mut vocabulary)?;
            model.narrow(Changes::between(&old.axioms, &model.axioms), Some(&old))
        }
    };
    let (text, unsaid) = match target {
        Target::Functional => (functional::write(&model, &vocabulary, iris), Vec::new()),
        Target::RdfXml => (rdf::write(Format::RdfXml, &model, &mut vocabulary, iris)?, Vec::new()),
        Target::Turtle => (rdf::write(Format::Turtle, &model, &mut vocabulary, iris)?, Vec::new()),
        Target::Obo => obo::write(&model, &vocabulary, iris),
        Target::Template(separator) => template::write(&model, &vocabulary, separator)?,
        Target::Kgcl => requests::kgcl(&model, &removed, &vocabulary),
    };
    let show =
        |axioms: &[Term]| Vec::from_iter(axioms.iter().map(|axiom| model.show(axiom, &vocabulary)));
    Ok(Exported {
        text,
        unsaid: show(&unsaid),
        unremoved: if target == Target::Kgcl { Vec::new() } else { show(&removed) },
        axioms: model.axioms.len() + removed.len(),
        unread: model.unread,
        opaque: model
            .entries
            .keys()
            .filter(|(iri, _)| vocabulary.text(*iri).starts_with(OPAQUE_IRI_PREFIX))
            .count(),
    })
}
