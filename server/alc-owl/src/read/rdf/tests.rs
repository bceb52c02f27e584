//! Our parsers against Oxigraph's, and the spans that only ours give.

use std::path::Path;

use expect_test::{Expect, expect};
use oxrdf::dataset::CanonicalizationAlgorithm;
use oxrdf::{BlankNode, NamedNode, NamedOrBlankNode};

use super::{Node, turtle, xml};
use crate::owl::{Literal, Vocabulary};
use crate::{ImportsClosure, Options};

pub(crate) const SAMPLES: [&str; 5] = [
    include_str!("samples/protege.ttl"),
    include_str!("samples/by_hand.ttl"),
    include_str!("samples/lines.nt"),
    include_str!("samples/protege.rdf"),
    include_str!("samples/by_hand.rdf"),
];

const BASE: &str = "file:///a";

pub(crate) fn read(text: &str) -> ImportsClosure {
    let no_imports: Vec<(&str, &[u8])> = Vec::new();
    ImportsClosure::read(Path::new("a"), text.into(), &no_imports, &Options::default())
        .unwrap_or_else(|error| panic!("{error}\n{text}"))
}

fn is_xml(text: &str) -> bool {
    text.starts_with("<?") || text.starts_with("<!")
}

fn canonical(triples: impl Iterator<Item = oxrdf::Triple>) -> Vec<String> {
    let mut graph = oxrdf::Graph::from_iter(triples);
    graph.canonicalize(CanonicalizationAlgorithm::Unstable);
    let mut lines = Vec::from_iter(graph.iter().map(|triple| triple.to_string()));
    lines.sort();
    lines
}

fn ours(text: &str, is_xml: bool) -> Option<Vec<String>> {
    let mut vocabulary = Vocabulary::default();
    let parsed =
        if is_xml { xml::parse } else { turtle::parse }(text, BASE, &mut vocabulary).ok()?;
    let named = |iri| NamedNode::new_unchecked(vocabulary.text(iri));
    let term = |node| match node {
        Node::Iri(iri) => oxrdf::Term::from(named(iri)),
        Node::Blank(number) => BlankNode::new_from_unique_id(number.into()).into(),
        Node::Literal(index) => match &parsed.literals[index as usize] {
            Literal { text, datatype: Some(it), .. } => {
                oxrdf::Literal::new_typed_literal(text, named(*it))
            }
            Literal { text, language, .. } if language.is_empty() => text.as_str().into(),
            Literal { text, language, .. } => {
                oxrdf::Literal::new_language_tagged_literal_unchecked(text, language)
            }
        }
        .into(),
    };
    Some(canonical(parsed.triples.iter().map(|triple| {
        let subject = NamedOrBlankNode::try_from(term(triple.subject)).expect("no literal");
        oxrdf::Triple::new(subject, named(triple.predicate), term(triple.object))
    })))
}

/// What Oxigraph's strict parsers read.
fn theirs(text: &str, is_xml: bool) -> Option<Vec<String>> {
    let triples: Option<Vec<_>> = if is_xml {
        let text = crate::xml::expand(text).ok()?.text;
        let parser = oxrdfxml::RdfXmlParser::new().with_base_iri(BASE).ok()?;
        parser.for_slice(&text).map(Result::ok).collect()
    } else {
        let mut parser = oxttl::TurtleParser::new().with_base_iri(BASE).ok()?;
        for (name, space) in crate::owl::iri::STANDARD_PREFIXES {
            parser = parser.with_prefix(name, space).ok()?;
        }
        parser.for_slice(text).map(Result::ok).collect()
    };
    Some(canonical(triples?.into_iter()))
}

/// The twin takes an empty language for a fault.
fn with_languages(text: &str) -> String {
    text.replace("xml:lang=''", "xml:lang='zxx'")
}

pub(crate) fn assert_twins_agree(text: &str) {
    let text = &with_languages(text);
    let theirs = theirs(text, is_xml(text));
    assert!(theirs.is_some(), "Oxigraph refuses\n{text}");
    assert_eq!(ours(text, is_xml(text)), theirs, "{text}");
}

#[test]
fn the_twins_agree_on_the_samples() {
    SAMPLES.into_iter().for_each(assert_twins_agree);
}

#[test]
fn whatever_the_twin_reads_of_a_damaged_file_is_read_alike() {
    let mut compared = 0;
    for seed in 0..2_000 {
        let mut random = fastrand::Rng::with_seed(seed);
        let sample = &with_languages(SAMPLES[random.usize(..SAMPLES.len())]);
        let mut span = |longest| {
            let start = sample.floor_char_boundary(random.usize(..sample.len()));
            start..sample.floor_char_boundary(start + random.usize(..longest))
        };
        let mut text = sample.clone();
        text.replace_range(span(4), &sample[span(3)]);
        let is_xml = is_xml(sample);
        let ours = ours(&text, is_xml);
        // The twin does not notice XML that ends too early, or has a second root.
        let is_whole = || {
            let Ok(expanded) = crate::xml::expand(&text) else { return false };
            let mut walker = crate::xml::Walker::new(&expanded.text);
            std::iter::from_fn(|| walker.step().transpose()).all(|step| step.is_ok())
        };
        // It also writes markup anew, which we keep as it stands.
        let is_plain = || !ours.iter().flatten().any(|line| line.contains("XMLLiteral"));
        if let Some(theirs) = theirs(&text, is_xml).filter(|_| !is_xml || is_whole() && is_plain())
        {
            assert_eq!(ours, Some(theirs), "seed {seed}\n{text}");
            compared += 1;
        }
    }
    assert!(compared > 500, "{compared}");
}

/// The first line of each axiom's span, and then each declaration's.
fn check_spans(text: &str, expect: Expect) {
    let closure = read(text);
    let declared = closure.vocabulary.entities().map(|(iri, _)| iri);
    let first = |iri| closure.vocabulary.declarations(iri).min_by_key(alc_logic::Origin::key);
    let origins =
        closure.axioms.iter().map(|it| it.origin.clone()).chain(declared.filter_map(first));
    expect.assert_eq(&String::from_iter(origins.map(|origin| {
        let lines = Vec::from_iter(text[origin.span.clone()].lines().map(str::trim));
        let end =
            if let [_, .., last] = lines[..] { format!(" … {last}") } else { String::new() };
        format!("{}: {}{end}\n", closure.line(&origin).1, lines[0])
    })));
}

#[test]
fn turtle_has_spans() {
    check_spans(
        SAMPLES[0],
        expect![[r#"
        11: owl:TransitiveProperty
        12: owl:propertyChainAxiom ( :r … )
        27: rdfs:subClassOf :B
        28: [ rdf:type owl:Restriction ; … ]
        49: [ rdf:type owl:AllDisjointClasses ; … ] .
        10: :r
        18: :s
        22: :d
        26: :A
        46: :B
    "#]],
    );
}

#[test]
fn xml_has_spans_despite_entities() {
    check_spans(
        SAMPLES[4],
        expect![[r#"
        5: <SymmetricProperty r:about='&x;s' r:type='&owl;FunctionalProperty'>
        5: r:type='&owl;FunctionalProperty'
        5: <s:domain r:resource='#A' />
        7: <s:subClassOf> … </s:subClassOf>
        10: <s:subClassOf r:parseType='Resource'><complementOf r:resource='&x;E' /></s:subClassOf>
        11: <unionOf r:parseType='Collection'><Class r:about='#C' /><Class r:about='#D' /></unionOf>
        14: <s:subClassOf><Restriction r:nodeID='n'><onProperty r:resource='#r' /><hasValue><x:C r:ID='i' /></hasValue></Restriction></s:subClassOf>
        14: <x:C r:ID='i' />
        20: <equivalentClass r:nodeID='n' />
        22: <x:A r:about='#j' x:d='1'>
        22: x:d='1'
        22: <x:r><x:B /></x:r>
        22: <x:B />
        4: r
        4: d
        6: A
        8: B
        11: #C
        11: #D
    "#]],
    );
}
