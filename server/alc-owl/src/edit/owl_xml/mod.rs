//! Adds and removes axioms in OWL/XML, where the OWL API would have put them.

mod print;

use alc_logic::FileId;
use alc_syntax::TextEdit;

use self::print::{Printer, Spacing};
use super::layout::Layout;
use super::sections::sort_key;
use super::statements::{Listing, check_legible};
use super::{Plan, annotations};
use crate::ImportsClosure;
use crate::error::{Error, Result};
use crate::owl::Kind::{self, *};
use crate::owl::{Sort, Term, Vocabulary};
use crate::read::default_base;
use crate::read::functional::Item;
use crate::read::owl_xml::Outline;

/// The OWL API sorts by kind first. Axioms about annotations stand between the last two.
const ORDER: [Kind; 33] = [
    EquivalentClasses,
    SubClassOf,
    DisjointClasses,
    DisjointUnion,
    ClassAssertion,
    SameIndividual,
    DifferentIndividuals,
    ObjectPropertyAssertion,
    NegativeObjectPropertyAssertion,
    DataPropertyAssertion,
    NegativeDataPropertyAssertion,
    EquivalentObjectProperties,
    SubObjectPropertyOf,
    InverseObjectProperties,
    FunctionalObjectProperty,
    InverseFunctionalObjectProperty,
    SymmetricObjectProperty,
    AsymmetricObjectProperty,
    TransitiveObjectProperty,
    ReflexiveObjectProperty,
    IrreflexiveObjectProperty,
    ObjectPropertyDomain,
    ObjectPropertyRange,
    DisjointObjectProperties,
    EquivalentDataProperties,
    SubDataPropertyOf,
    FunctionalDataProperty,
    DataPropertyDomain,
    DataPropertyRange,
    DisjointDataProperties,
    HasKey,
    DLSafeRule,
    DatatypeDefinition,
];

pub(super) fn edits(
    closure: &ImportsClosure,
    text: &str,
    plan: &Plan<'_>,
    vocabulary: &mut Vocabulary,
) -> Result<Vec<TextEdit>> {
    plan.add.iter().try_for_each(check_legible)?;
    let outline =
        Outline::read(text, default_base(closure.files[FileId::OWN.index()].path()), vocabulary)?;
    let prefixes = Vec::from_iter(outline.prefixes.iter().map(|(name, iri)| (&**name, &**iri)));
    let annotations = annotations::terms(plan, &prefixes, vocabulary)?;
    let layout = Layout::xml(text);
    let listing = Listing::new(layout, &outline.items, plan);
    let printer = Printer::new(text, &outline, &prefixes, vocabulary);
    // One that has the children to show the layout, and if possible an axiom.
    let has_children = |item: &&Item| !matches!(item.term.parts(), Some((Import, _)));
    let models = || outline.items.iter().filter(has_children);
    let model = models().find(|item| rank(&item.term).is_some()).or(models().next());
    let spacing = |item: Option<&Item>| {
        item.map_or_else(Spacing::default, |item| Spacing::of(layout, &item.span))
    };
    let append = |new: &str| match listing.kept.last() {
        Some(last) => Ok(listing.after(last, new)),
        None if text[outline.end..].starts_with("</") => Ok(layout.above(
            outline.end,
            &layout.gap(model.map_or(outline.end, |it| it.span.start)),
            new,
        )),
        None => Err(Error::new("the `Ontology` element has no end tag, and so no room for axioms")),
    };

    let mut edits = Vec::new();
    for property in annotations::undeclared(&annotations, vocabulary) {
        let is_declaration = |item: &&Item| matches!(item.term.parts(), Some((Declaration, _)));
        let spacing = spacing(models().find(is_declaration).or(model));
        let new = printer.axiom(&annotations::declaration(property), "", &[], &spacing)?;
        edits.push(listing.declare(property, &new, vocabulary).map_or_else(|| append(&new), Ok)?);
    }
    for (item, heir) in &listing.replaced {
        let own = &text[item.annotations.clone()];
        let new = printer.axiom(heir, own, &annotations, &spacing(Some(item)))?;
        edits.push(TextEdit::replace(item.span.clone(), new));
    }
    let mut fresh = listing.fresh.clone();
    fresh.sort_by_key(|axiom| (rank(axiom), order(axiom, vocabulary)));
    for axiom in fresh {
        let place = place(axiom, &listing.kept, vocabulary);
        let neighbour = place.map(|(item, _)| item).filter(|item| rank(&item.term).is_some());
        let new = printer.axiom(axiom, "", &annotations, &spacing(neighbour.or(model)))?;
        edits.push(match place {
            Some((item, Side::Before)) => listing.before(item, &new),
            Some((item, Side::After)) => listing.after(item, &new),
            None => append(&new)?,
        });
    }
    edits.extend(listing.removed.iter().map(|item| listing.removal(item)));
    Ok(edits)
}

#[derive(Clone, Copy)]
enum Side {
    Before,
    After,
}

/// Among the axioms of its kind and entity, else of its kind, else between the other kinds.
fn place<'i>(
    axiom: &Term,
    items: &[&'i Item],
    vocabulary: &Vocabulary,
) -> Option<(&'i Item, Side)> {
    let (own_rank, own_order) = (rank(axiom), order(axiom, vocabulary));
    let mut block = Vec::from_iter(items.iter().filter(|item| rank(&item.term) == own_rank));
    let is_sibling = |item: &&&Item| item.term.owners().next() == axiom.owners().next();
    if block.iter().any(is_sibling) {
        block.retain(is_sibling);
    }
    let precedes = |item: &&&&Item| order(&item.term, vocabulary) <= own_order;
    let is_earlier = |item: &&&Item| match rank(&item.term) {
        None => matches!(item.term.parts(), Some((Declaration, _))),
        rank => rank < own_rank,
    };
    match (block.iter().rfind(precedes), block.first()) {
        (Some(item), _) => Some((item, Side::After)),
        (None, Some(first)) => Some((first, Side::Before)),
        (None, None) => items.iter().rfind(is_earlier).map(|item| (*item, Side::After)),
    }
}

fn rank(term: &Term) -> Option<usize> {
    let (kind, _) = term.parts().filter(|(kind, _)| kind.sort() == Sort::Axiom)?;
    ORDER.iter().position(|known| *known == kind)
}

/// By the entity and then by the operands, with names before expressions.
fn order<'v>(axiom: &Term, vocabulary: &'v Vocabulary) -> Vec<(bool, Option<(&'v str, &'v str)>)> {
    let operands = axiom.parts().into_iter().flat_map(|(_, operands)| operands).map(Term::iri);
    let iris = [axiom.owners().next().map(|(_, iri)| iri)].into_iter().chain(operands);
    iris.map(|iri| (iri.is_none(), iri.map(|iri| sort_key(vocabulary.text(iri))))).collect()
}
