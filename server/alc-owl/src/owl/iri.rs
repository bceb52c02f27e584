//! Interned IRIs, those that have a fixed meaning, and the short forms that people use.

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct Iri(pub(super) u32);

impl Iri {
    pub(crate) fn index(self) -> usize {
        self.0 as usize
    }

    pub(crate) fn is_well_known(self) -> bool {
        self.index() < WELL_KNOWN.len()
    }

    /// The top or bottom class or property.
    pub(crate) fn is_built_in(self) -> bool {
        self <= BOTTOM_ROLE
    }

    /// A property that gives a definition in prose.
    pub(crate) fn is_prose(self) -> bool {
        matches!(self, DEFINITION | SKOS_DEFINITION)
    }
}

macro_rules! well_known {
    ($($space:ident = $prefix:literal { $($name:ident $local:literal,)* })*) => {
        #[allow(non_camel_case_types, clippy::upper_case_acronyms)]
        enum Order { $($($name,)*)* }
        $(#[allow(dead_code, reason = "not every namespace is needed by itself")]
          pub(crate) const $space: &str = $prefix;
          $(pub(crate) const $name: Iri = Iri(Order::$name as u32);)*)*
        /// Each vocabulary starts with these, in this order.
        pub(super) const WELL_KNOWN: &[&str] = &[$($(concat!($prefix, $local),)*)*];
    };
}

well_known! {
    OWL = "http://www.w3.org/2002/07/owl#" {
        THING "Thing", NOTHING "Nothing",
        TOP_ROLE "topObjectProperty", BOTTOM_ROLE "bottomObjectProperty",
        ONTOLOGY "Ontology", IMPORTS "imports", VERSION_IRI "versionIRI",
        CLASS "Class", RESTRICTION "Restriction", OBJECT_PROPERTY "ObjectProperty",
        DATA_PROPERTY "DatatypeProperty", NAMED_INDIVIDUAL "NamedIndividual",
        ANNOTATION_PROPERTY "AnnotationProperty", DATA_RANGE "DataRange",
        DEPRECATED "deprecated", DEPRECATED_CLASS "DeprecatedClass",
        DEPRECATED_PROPERTY "DeprecatedProperty",
        FUNCTIONAL "FunctionalProperty", INVERSE_FUNCTIONAL "InverseFunctionalProperty",
        TRANSITIVE "TransitiveProperty", SYMMETRIC "SymmetricProperty",
        ASYMMETRIC "AsymmetricProperty", REFLEXIVE "ReflexiveProperty",
        IRREFLEXIVE "IrreflexiveProperty",
        ALL_DISJOINT_CLASSES "AllDisjointClasses", ALL_DISJOINT_PROPERTIES "AllDisjointProperties",
        ALL_DIFFERENT "AllDifferent", MEMBERS "members", DISTINCT_MEMBERS "distinctMembers",
        NEGATIVE_ASSERTION "NegativePropertyAssertion", SOURCE_INDIVIDUAL "sourceIndividual",
        ASSERTION_PROPERTY "assertionProperty", TARGET_INDIVIDUAL "targetIndividual",
        TARGET_VALUE "targetValue",
        EQUIVALENT_CLASS "equivalentClass", DISJOINT_WITH "disjointWith",
        DISJOINT_UNION_OF "disjointUnionOf", HAS_KEY "hasKey",
        EQUIVALENT_PROPERTY "equivalentProperty", PROPERTY_DISJOINT_WITH "propertyDisjointWith",
        PROPERTY_CHAIN "propertyChainAxiom", INVERSE_OF "inverseOf",
        SAME_AS "sameAs", DIFFERENT_FROM "differentFrom",
        INTERSECTION_OF "intersectionOf", UNION_OF "unionOf", COMPLEMENT_OF "complementOf",
        ONE_OF "oneOf", ON_PROPERTY "onProperty", ON_CLASS "onClass", ON_DATA_RANGE "onDataRange",
        SOME "someValuesFrom", ONLY "allValuesFrom", HAS_VALUE "hasValue", HAS_SELF "hasSelf",
        MIN "minCardinality", MAX "maxCardinality", EXACTLY "cardinality",
        QUALIFIED_MIN "minQualifiedCardinality", QUALIFIED_MAX "maxQualifiedCardinality",
        QUALIFIED_EXACTLY "qualifiedCardinality",
        ON_DATATYPE "onDatatype", WITH_RESTRICTIONS "withRestrictions",
        DATATYPE_COMPLEMENT_OF "datatypeComplementOf",
        ANNOTATED_SOURCE "annotatedSource", ANNOTATED_PROPERTY "annotatedProperty",
        ANNOTATED_TARGET "annotatedTarget", AXIOM "Axiom",
    }
    RDF = "http://www.w3.org/1999/02/22-rdf-syntax-ns#" {
        TYPE "type", FIRST "first", REST "rest", NIL "nil",
        PLAIN_LITERAL "PlainLiteral", LANG_STRING "langString", XML_LITERAL "XMLLiteral",
    }
    RDFS = "http://www.w3.org/2000/01/rdf-schema#" {
        LABEL "label", SUB_CLASS_OF "subClassOf", SUB_PROPERTY_OF "subPropertyOf",
        DOMAIN "domain", RANGE "range", RDFS_CLASS "Class", DATATYPE "Datatype", LITERAL "Literal",
    }
    XSD = "http://www.w3.org/2001/XMLSchema#" {
        STRING "string", BOOLEAN "boolean", COUNT "nonNegativeInteger",
        INTEGER "integer", DECIMAL "decimal", DOUBLE "double",
    }
    SKOS = "http://www.w3.org/2004/02/skos/core#" { PREFERRED_LABEL "prefLabel", OTHER_LABEL "altLabel", SKOS_DEFINITION "definition", }
    SWRL = "http://www.w3.org/2003/11/swrl#" { RULE "Imp", }
    OBO = "http://purl.obolibrary.org/obo/" { DEFINITION "IAO_0000115", OTHER_TERM "IAO_0000118", REPLACED_BY "IAO_0100001", }
    OBO_IN_OWL = "http://www.geneontology.org/formats/oboInOwl#" {
        EXACT_SYNONYM "hasExactSynonym", RELATED_SYNONYM "hasRelatedSynonym",
        OBSOLETE_CLASS "ObsoleteClass", SHORTHAND "shorthand",
    }
}

/// The prefixes that every syntax may use without declaring them.
pub(crate) const STANDARD_PREFIXES: [(&str, &str); 4] =
    [("owl", OWL), ("rdf", RDF), ("rdfs", RDFS), ("xsd", XSD)];

/// Whether the IRI belongs to the languages themselves, not to an ontology.
pub(crate) fn is_reserved(iri: &str) -> bool {
    [OWL, RDF, RDFS, XSD, SWRL].iter().any(|space| iri.starts_with(space))
}

/// `PATO:0000014` for an IRI of the OBO library.
pub(crate) fn obo_id(iri: &str) -> Option<String> {
    obo_parts(iri).map(|(space, local)| [space, ":", local].concat())
}

fn obo_parts(iri: &str) -> Option<(&str, &str)> {
    let rest = iri.strip_prefix(OBO)?;
    // Older versions of the OWL API write `#_`.
    let marked = Some(rest).filter(|rest| rest.contains('#'));
    let separated = marked.and_then(|it| it.split_once("_#").or_else(|| it.split_once("#_")));
    let (space, local) = separated.or_else(|| rest.rsplit_once('_'))?;
    let plain = |part: &str| !part.is_empty() && !part.contains(['/', '#', ':']);
    (plain(space) && plain(local)).then_some((space, local))
}

/// The IRI of an OBO id with a prefix. OBO 1.4 §5.9.2 has a `#` before any local part but digits;
/// like the OWL API, we put it only before one with `_`, or `NCIT:C1` would miss its IRI.
pub(crate) fn of_obo_id(space: &str, local: &str) -> String {
    [OBO, space, if local.contains('_') { "_#" } else { "_" }, local].concat()
}

/// What follows the last `#` or `/`, or the last `:` of a URN.
pub(crate) fn last_part(iri: &str) -> &str {
    let trimmed = iri.trim_end_matches(['#', '/']);
    let start = trimmed.rfind('#').or_else(|| trimmed.rfind('/')).or_else(|| trimmed.rfind(':'));
    Some(&trimmed[start.map_or(0, |at| at + 1)..]).filter(|part| !part.is_empty()).unwrap_or(iri)
}

/// The OBO id, else the last part as a person would read it.
pub(crate) fn short_id(iri: &str) -> String {
    obo_id(iri).unwrap_or_else(|| {
        let part = last_part(iri);
        percent_encoding::percent_decode_str(part).decode_utf8().unwrap_or(part.into()).into()
    })
}

/// What the terms of one ontology have in common.
pub(crate) fn namespace(iri: &str) -> &str {
    let end = obo_parts(iri)
        .map(|(space, _)| OBO.len() + space.len())
        .or_else(|| iri.rfind(['#', '/', ':']));
    &iri[..end.unwrap_or(0)]
}

/// Escapes what no syntax allows between `<` and `>`, and careless files hold all the same.
pub(crate) fn escaped(iri: &str) -> std::borrow::Cow<'_, str> {
    let is_bad = |c: char| c.is_whitespace() || c.is_control() || "<>\"{}|^`\\".contains(c);
    let is_plain = |byte: u8| matches!(byte, b'#'..=b';' | b'?'..=b'Z' | b'_' | b'a'..=b'z');
    if iri.bytes().fold(true, |all, byte| all & is_plain(byte)) {
        return iri.into();
    }
    let mut text = String::new();
    for c in iri.chars() {
        if is_bad(c) {
            text.extend(c.to_string().bytes().map(percent_encoding::percent_encode_byte));
        } else {
            text.push(c);
        }
    }
    text.into()
}
