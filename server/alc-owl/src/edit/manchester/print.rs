//! Says an axiom in the Manchester syntax: in which frame and section, and in which words.

use rustc_hash::FxHashMap;

use crate::edit::statements::{node_id, written_operands};
use crate::export::functional::abbreviated;
use crate::owl::Kind::{self, *};
use crate::owl::{Iri, Term, Vocabulary, iri, show};
use crate::read::manchester::is_plain_name;
use crate::read::manchester::keywords::{
    CHARACTERISTICS, FACETS, Form, HEADINGS, Heading, RESTRICTIONS, SECTIONS,
};

/// One way to state an axiom.
#[derive(Clone)]
pub(super) struct Place<'t> {
    pub(super) heading: Heading,
    pub(super) subject: Option<&'t Term>,
    /// Of the section, or of a frame without a subject.
    pub(super) keyword: &'static str,
    /// Whether the section may list further axioms.
    pub(super) is_list: bool,
    pub(super) axiom: &'t Term,
    /// What the entry lists.
    operands: Vec<&'t Term>,
}

/// The W3C's ways come before the OWL API's, and a frame of its own comes last.
pub(super) fn places(axiom: &Term) -> Vec<Place<'_>> {
    let Some((kind, operands)) = axiom.parts() else { return Vec::new() };
    let operands = written_operands(kind, operands);
    let is_chain = matches!(operands[..], [Term::Apply(ObjectPropertyChain, _), _]);
    let is_fact = matches!(
        kind,
        ObjectPropertyAssertion
            | NegativeObjectPropertyAssertion
            | DataPropertyAssertion
            | NegativeDataPropertyAssertion
    );
    let mut places = Vec::new();
    for (frame, keyword, form) in SECTIONS {
        let is_characteristic = CHARACTERISTICS.iter().any(|it| (it.0, it.2) == (frame, kind));
        let subjects: &[usize] = match (form, operands.len()) {
            (Form::Chain, 2) if is_chain => &[1],
            _ if is_chain => &[],
            (Form::Forward(own), 2) if own == kind && kind.set_start().is_some() => &[0, 1],
            (Form::Forward(own), 2) | (Form::Whole(own), _) if own == kind => &[0],
            (Form::Backward(own), 2) if own == kind => &[1],
            (Form::Characteristic, 1) if is_characteristic => &[0],
            (Form::Fact, 3) if is_fact => &[1],
            _ => &[],
        };
        for &index in subjects {
            let mut operands = operands.clone();
            let subject = Some(operands.remove(index));
            let is_list = !matches!(form, Form::Chain | Form::Whole(_)) && frame != Datatype;
            let heading = Heading::Entity(frame);
            places.push(Place { heading, subject, keyword, is_list, axiom, operands });
        }
    }
    let heading = Heading::Axiom(match kind {
        EquivalentDataProperties => EquivalentObjectProperties,
        DisjointDataProperties => DisjointObjectProperties,
        _ => kind,
    });
    if let Some(keyword) = keyword_of(heading) {
        places.push(Place { heading, subject: None, keyword, is_list: false, axiom, operands });
    }
    places
}

pub(super) fn keyword_of(heading: Heading) -> Option<&'static str> {
    HEADINGS.iter().find(|(_, known)| *known == heading).map(|(keyword, _)| *keyword)
}

pub(super) struct Printer<'a> {
    pub(super) spellings: &'a FxHashMap<Iri, &'a str>,
    pub(super) prefixes: &'a [(&'a str, &'a str)],
    pub(super) vocabulary: &'a Vocabulary,
}

impl Printer<'_> {
    /// The entry without annotations, with `space` before each outermost `and` and `or`. `None`
    /// if the syntax lacks one of its parts.
    pub(super) fn entry(&self, place: &Place<'_>, space: &str) -> Option<String> {
        let (kind, _) = place.axiom.parts()?;
        let parts = place.operands.iter().map(|operand| self.expression(operand, space));
        let parts = parts.collect::<Option<Vec<_>>>()?;
        Some(match kind {
            _ if parts.is_empty() => CHARACTERISTICS.iter().find(|it| it.2 == kind)?.1.into(),
            DLSafeRule if parts.len() == 2 => parts.join(" -> ").trim().into(),
            DLSafeRule => return None,
            ObjectPropertyAssertion | DataPropertyAssertion => parts.join(" "),
            NegativeObjectPropertyAssertion | NegativeDataPropertyAssertion => {
                format!("not {}", parts.join(" "))
            }
            _ => parts.join(", "),
        })
    }

    pub(super) fn expression(&self, term: &Term, space: &str) -> Option<String> {
        let (kind, operands) = match term {
            Term::Apply(kind, operands) => (*kind, &**operands),
            Term::Literal(literal)
                if literal.datatype.is_some_and(|it| self.is_integer(it))
                    && literal
                        .text
                        .parse::<i32>()
                        .is_ok_and(|it| it.to_string() == literal.text) =>
            {
                return Some(literal.text.clone());
            }
            _ => return Some(show::Printer(&|iri| self.name(iri).into()).functional(term)),
        };
        let joined = |separator: &str| {
            let parts = show::each(kind, written_operands(kind, operands), |it| self.operand(it));
            Some(parts.into_iter().collect::<Option<Vec<_>>>()?.join(separator))
        };
        let restriction = RESTRICTIONS.iter().find(|it| it.1 == kind || it.2 == kind);
        Some(match (kind, operands, restriction) {
            (_, [number @ Term::Number(_), property, filler @ ..], Some((word, ..))) => {
                let mut words = vec![self.operand(property)?, (*word).into()];
                for operand in [number].into_iter().chain(filler) {
                    words.push(self.operand(operand)?);
                }
                words.join(" ")
            }
            (_, [_, _], Some((word, ..))) => joined(&format!(" {word} "))?,
            (ObjectIntersectionOf | DataIntersectionOf, ..) => joined(&format!("{space}and "))?,
            (ObjectUnionOf | DataUnionOf, ..) => joined(&format!("{space}or "))?,
            (ObjectComplementOf | DataComplementOf, ..) => format!("not {}", joined("")?),
            (ObjectOneOf | DataOneOf, ..) => format!("{{{}}}", joined(", ")?),
            (ObjectHasSelf, ..) => format!("{} Self", joined("")?),
            (ObjectInverseOf, ..) => format!("inverse ({})", joined("")?),
            (ObjectPropertyChain, ..) => joined(" o ")?,
            (DatatypeRestriction, [datatype, facets @ ..], _) => {
                let facets = facets.chunks(2).map(|pair| self.facet(pair));
                let facets = facets.collect::<Option<Vec<_>>>()?;
                format!("{}[{}]", self.operand(datatype)?, facets.join(", "))
            }
            (Annotation, ..) => joined(" ")?,
            (Body | Head, atoms, _) => {
                atoms.iter().map(|it| self.atom(it)).collect::<Option<Vec<_>>>()?.join(", ")
            }
            (Variable, [Term::Iri(name)], _) => format!("?<{}>", self.vocabulary.text(*name)),
            _ => return None,
        })
    }

    /// In parentheses, unless it is one piece.
    fn operand(&self, term: &Term) -> Option<String> {
        let text = self.expression(term, " ")?;
        let is_piece = |kind: Kind| {
            matches!(
                kind,
                ObjectOneOf | DataOneOf | DatatypeRestriction | ObjectInverseOf | Variable
            )
        };
        Some(if term.parts().is_none_or(|(kind, _)| is_piece(kind)) {
            text
        } else {
            format!("({text})")
        })
    }

    fn facet(&self, pair: &[Term]) -> Option<String> {
        let [Term::Iri(facet), value] = pair else { return None };
        let (sign, _) = FACETS.iter().find(|(_, known)| *known == self.vocabulary.text(*facet))?;
        Some(format!("{sign} {}", self.operand(value)?))
    }

    fn atom(&self, atom: &Term) -> Option<String> {
        let (predicate, arguments) = match atom.parts()? {
            (SameIndividualAtom, arguments) => ("SameAs".into(), arguments),
            (DifferentIndividualsAtom, arguments) => ("DifferentFrom".into(), arguments),
            (_, operands) => (self.operand(operands.first()?)?, &operands[1..]),
        };
        let arguments = arguments.iter().map(|it| self.operand(it)).collect::<Option<Vec<_>>>()?;
        Some(format!("{predicate}({})", arguments.join(", ")))
    }

    fn is_integer(&self, datatype: Iri) -> bool {
        self.vocabulary.text(datatype).strip_prefix(iri::XSD) == Some("integer")
    }

    /// As the file spells it. The OWL API knows no `:A`, only `A`.
    pub(super) fn name(&self, iri: Iri) -> String {
        let text = self.vocabulary.text(iri);
        let own = self.spellings.get(&iri).map(|spelling| spelling.to_string());
        own.or_else(|| node_id(iri, self.vocabulary).map(|id| format!("_:{id}")))
            .or_else(|| Some(abbreviated(text, self.prefixes)?.trim_start_matches(':').into()))
            .filter(|name| is_plain_name(name))
            .unwrap_or_else(|| format!("<{text}>"))
    }
}
