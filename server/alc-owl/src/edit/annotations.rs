//! The annotation property that a name stands for: the same one in every format.

use super::Plan;
use super::sections::sort_key;
use crate::clauses::is_logical;
use crate::error::{Error, Result};
use crate::owl::iri::{self, OBO, OBO_IN_OWL, OWL, RDFS};
use crate::owl::{EntityKind, Iri, Kind, Term, Vocabulary};
use crate::read::obo::stanza::Stanzas;

/// The tags that OBO maps to another property than their namesake in `oboInOwl`.
const TAGS: [(&str, &str, &str); 11] = [
    ("alt_id", OBO_IN_OWL, "hasAlternativeId"),
    ("comment", RDFS, "comment"),
    ("def", OBO, "IAO_0000115"),
    ("has_synonym_type", OBO_IN_OWL, "hasSynonymType"),
    ("is_obsolete", OWL, "deprecated"),
    ("name", RDFS, "label"),
    ("namespace", OBO_IN_OWL, "hasOBONamespace"),
    ("replaced_by", OBO, "IAO_0100001"),
    ("scope", OBO_IN_OWL, "hasScope"),
    ("subset", OBO_IN_OWL, "inSubset"),
    ("xref", OBO_IN_OWL, "hasDbXref"),
];

/// The only annotation properties in the namespaces of the languages themselves.
const BUILT_IN: [(&str, &str); 2] = [
    (RDFS, "comment isDefinedBy label seeAlso"),
    (OWL, "backwardCompatibleWith deprecated incompatibleWith priorVersion versionInfo"),
];

/// The plan's annotations, in a file that declares these `prefixes`.
pub(super) fn terms(
    plan: &Plan<'_>,
    prefixes: &[(&str, &str)],
    vocabulary: &mut Vocabulary,
) -> Result<Vec<Term>> {
    let annotation = |(name, value): &(String, String)| {
        Ok(Kind::Annotation.of([property(name, prefixes, vocabulary)?.into(), Term::text(value)]))
    };
    plan.annotations.iter().filter(|_| !plan.add.is_empty()).map(annotation).collect()
}

/// Those of their properties that neither OWL nor any file declares.
pub(super) fn undeclared(annotations: &[Term], vocabulary: &Vocabulary) -> Vec<Iri> {
    let mut properties = Vec::from_iter(annotations.iter().filter_map(Term::subject));
    properties.retain(|&iri| {
        !iri::is_reserved(vocabulary.text(iri))
            && !vocabulary.entity(iri).is(EntityKind::AnnotationProperty)
    });
    properties.sort_by_key(|&iri| sort_key(vocabulary.text(iri)));
    properties.dedup();
    properties
}

pub(super) fn declaration(property: Iri) -> Term {
    Kind::Declaration.of([Kind::AnnotationProperty.of([property.into()])])
}

/// The property for a tag, a CURIE or an IRI, in a file that declares these `prefixes`.
pub(super) fn property(
    name: &str,
    prefixes: &[(&str, &str)],
    vocabulary: &mut Vocabulary,
) -> Result<Iri> {
    let name = unbracketed(name);
    let text = expand(name, prefixes).ok_or_else(|| {
        let prefix = name.split(':').next().unwrap_or_default();
        Error::new(format!(
            "the file declares no prefix `{prefix}:`; give the annotation property's whole IRI"
        ))
    })?;
    let is_built_in = BUILT_IN.iter().any(|(space, locals)| {
        locals.split(' ').any(|local| text.strip_prefix(space) == Some(local))
    });
    let property = vocabulary.intern(&text);
    let entity = vocabulary.entity(property);
    let cause = if iri::escaped(name) != name || name.ends_with(':') {
        "it is no tag, CURIE or IRI"
    } else if is_logical(name) {
        "in OBO it changes what a clause says"
    } else if iri::is_reserved(&text) && !is_built_in {
        "OWL has no such annotation property"
    } else if (entity.is(EntityKind::Role) || entity.is(EntityKind::DataProperty))
        && !entity.is(EntityKind::AnnotationProperty)
    {
        "the ontology has it as an object or data property"
    } else {
        return Ok(property);
    };
    Err(Error::new(format!("`{name}` cannot annotate an axiom: {cause}")))
}

/// The annotations under the names that the OBO file `text` reads as their properties.
pub(super) fn qualifiers(
    annotations: &[(String, String)],
    text: &str,
    vocabulary: &mut Vocabulary,
) -> Result<Vec<(String, String)>> {
    let header = Stanzas::new(text).next().transpose()?.filter(|first| first.kind.is_empty());
    let idspaces = header.iter().flat_map(|header| header.all("idspace"));
    let idspaces = idspaces.map(|clause| clause.words());
    let prefixes = Vec::from_iter(idspaces.filter_map(|mut words| words.next().zip(words.next())));
    let mut qualifier = |name: &str| {
        // An id such as `IAO:0000116` needs no `idspace` where a `[Typedef]` declares it.
        if let Some((prefix, local)) = name.split_once(':') {
            let id = vocabulary.intern(&iri::of_obo_id(prefix, local));
            if vocabulary.entity(id).is(EntityKind::AnnotationProperty) {
                return Ok(name.to_owned());
            }
        }
        let property = property(name, &prefixes, vocabulary)?;
        // Every reader of OBO knows a tag, and only newer ones a CURIE.
        let text = vocabulary.text(property);
        let mut tags = TAGS.iter().map(|&(tag, ..)| tag).chain(text.strip_prefix(OBO_IN_OWL));
        let tag = tags.find(|tag| expand(tag, &[]).is_some_and(|iri| iri == text));
        Ok(tag.unwrap_or(unbracketed(name)).to_owned())
    };
    annotations.iter().map(|(name, value)| Ok((qualifier(name)?, value.clone()))).collect()
}

fn unbracketed(name: &str) -> &str {
    name.strip_prefix('<').and_then(|name| name.strip_suffix('>')).unwrap_or(name)
}

fn expand(name: &str, prefixes: &[(&str, &str)]) -> Option<String> {
    let Some((prefix, local)) = name.split_once(':') else {
        let mapped = TAGS.iter().find(|(tag, ..)| *tag == name);
        return Some(
            mapped.map_or([OBO_IN_OWL, name], |&(_, space, local)| [space, local]).concat(),
        );
    };
    let mut known =
        prefixes.iter().chain(&iri::STANDARD_PREFIXES).chain(&[("oboInOwl", OBO_IN_OWL)]);
    match known.find(|(known, _)| *known == prefix) {
        Some((_, space)) => Some([space, local].concat()),
        None => (local.starts_with("//") || prefix == "urn").then(|| name.into()),
    }
}
