//! What the files say, or refer to, and the reasoner does not read.

use alc_document::Document;
use alc_logic::{Axiom, Concept, Name, Origin, Role, Shape, Symbol, Terms};
use alc_owl::ImportsClosure;
use alc_syntax::Tag;

use crate::Project;
use crate::project::Source;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Gap {
    pub kind: GapKind,
    /// The axiom, or the IRI of the import.
    pub text: String,
    pub origin: Origin,
    pub mentions: Vec<Symbol>,
    /// The concepts for which it says what it takes to be one.
    pub defines: Vec<Name>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum GapKind {
    /// An import that was not found.
    Import,
    Axiom,
}

impl Project {
    /// Imports first.
    pub fn gaps(&self) -> &[Gap] {
        self.stated.gaps.get_or_init(|| match &self.stated.source {
            Source::Alc(document) => noted(document),
            Source::Owl(closure) => self.unread(closure),
        })
    }

    fn unread(&self, closure: &ImportsClosure) -> Vec<Gap> {
        let ontology = closure.ontology();
        let terms = &ontology.terms;
        let imports = closure.unread_imports.iter();
        let mut gaps: Vec<_> = imports
            .map(|iri| Gap::new(GapKind::Import, iri.clone(), closure.import_origin(iri)))
            .collect();
        for id in ontology.axiom_ids().filter(|&id| !is_read(terms, ontology.axiom(id))) {
            let mut gap = Gap::new(GapKind::Axiom, self.statement(id), closure.origin(id));
            ontology.axiom(id).for_each_symbol(terms, &mut |symbol| gap.mentions.push(symbol));
            let defined = match *ontology.axiom(id) {
                Axiom::SubClass(sub, sup)
                    if terms.as_name(sub).is_none() && !is_alc(terms, sub) =>
                {
                    terms.conjuncts(sup).collect()
                }
                Axiom::Equivalent(left, right) => vec![left, right],
                _ => Vec::new(),
            };
            gap.defines = defined.into_iter().filter_map(|it| terms.as_name(it)).collect();
            gaps.push(gap);
        }
        gaps
    }
}

impl Gap {
    fn new(kind: GapKind, text: String, origin: Origin) -> Self {
        Self { kind, text, origin, mentions: Vec::new(), defines: Vec::new() }
    }
}

/// From the notes that an import has left.
fn noted(document: &Document) -> Vec<Gap> {
    let gap = |kind, note: &alc_document::Note| Gap {
        mentions: note.symbols.iter().flatten().copied().collect(),
        ..Gap::new(kind, note.texts.concat(), Origin::own(note.span.clone()))
    };
    let imports = document.notes(Tag::UnreadImport).map(|note| gap(GapKind::Import, &note));
    let axioms = document.notes(Tag::Unread).map(|note| gap(GapKind::Axiom, &note));
    let mut gaps = Vec::from_iter(imports.chain(axioms));
    let places: rustc_hash::FxHashMap<_, _> =
        gaps.iter().map(|it| it.text.clone()).zip(0..).collect();
    // A definition has a second note, which lists all the names in it.
    for note in document.notes(Tag::UnreadDefinition) {
        let own = gap(GapKind::Axiom, &note);
        let place = places.get(&own.text).copied().unwrap_or_else(|| {
            gaps.push(own.clone());
            gaps.len() - 1
        });
        gaps[place].origin = own.origin;
        gaps[place].defines.extend(own.mentions.iter().filter_map(|symbol| match symbol {
            Symbol::Name(name) => Some(name),
            Symbol::Role(_) => None,
        }));
    }
    gaps
}

fn is_read(terms: &Terms, axiom: &Axiom) -> bool {
    use Axiom::{Disjoint, Equivalent, Signature, SubClass, SubRole};
    matches!(axiom, SubClass(..) | Equivalent(..) | Disjoint(_) | Signature { .. } | SubRole { .. })
        && axiom.roles().all(|role| is_plain(terms, role))
        && axiom.concepts().all(|concept| is_alc(terms, concept))
}

fn is_plain(terms: &Terms, role: Role) -> bool {
    !role.is_built_in() && !role.is_inverse() && !terms.is_data(role)
}

fn is_alc(terms: &Terms, concept: Concept) -> bool {
    match terms.shape(concept) {
        Shape::Top | Shape::Bottom => true,
        Shape::Name(name) | Shape::NotName(name) => !terms.is_individual(name),
        Shape::And(mut parts) | Shape::Or(mut parts) => parts.all(|part| is_alc(terms, part)),
        Shape::Some(role, filler) | Shape::All(role, filler) => {
            is_plain(terms, role) && is_alc(terms, filler)
        }
        _ => false,
    }
}
