//! Where a change of triples goes: which blocks vanish, which are revised, and which are new.

use std::collections::BTreeMap;

use alc_syntax::Span;
use indexmap::IndexMap;

use super::change::{Near, TripleChange};
use super::removal;
use super::source::Source;
use super::trees::{Description, Properties, Value};
use crate::error::{Error, Result};
use crate::owl::{Iri, iri};
use crate::read::rdf::{Form, Node};

#[derive(Default)]
pub(super) struct Placement {
    pub(super) removed: Vec<u32>,
    pub(super) revised: BTreeMap<u32, Revision>,
    pub(super) replaced: Vec<(usize, Iri, Value)>,
    /// Each follows one of the outermost blocks.
    pub(super) described: Vec<(u32, Description)>,
}

/// Of a block that stays.
pub(super) struct Revision {
    pub(super) items: Vec<Item>,
    /// Each with the item that it should follow, which is never cut.
    pub(super) inserted: Vec<(usize, Iri, Value)>,
}

pub(super) struct Item {
    pub(super) triple: usize,
    /// After any replacement.
    pub(super) predicate: Iri,
    pub(super) is_cut: bool,
}

/// The order in which Protégé says these; all else follows.
const ORDER: [Iri; 10] = [
    iri::TYPE,
    iri::EQUIVALENT_CLASS,
    iri::SUB_CLASS_OF,
    iri::DISJOINT_WITH,
    iri::EQUIVALENT_PROPERTY,
    iri::SUB_PROPERTY_OF,
    iri::INVERSE_OF,
    iri::DOMAIN,
    iri::RANGE,
    iri::PROPERTY_CHAIN,
];

/// `has_room` says whether a block can take another clause.
pub(super) fn place(
    source: &Source<'_>,
    change: &TripleChange,
    has_room: impl Fn(u32) -> bool,
) -> Result<Placement> {
    let mut placer = Placer { source, change, erased: Vec::new(), placement: Placement::default() };
    placer.erase();
    let mut homeless = IndexMap::<_, Properties>::new();
    for (subject, predicate, object) in &change.attached {
        match placer.home(*subject, &has_room) {
            Some(block) => placer.insert(block, *predicate, object),
            None => homeless.entry(*subject).or_default().push((*predicate, object.clone())),
        }
    }
    for (node, properties) in homeless {
        let nameless = || Error::new("the axiom's annotations stand where no more can be written");
        let subject = Some(source.name(node).ok_or_else(nameless)?);
        placer.describe(Near::Subject(node), Description { subject, properties })?;
    }
    for (near, description) in &change.described {
        placer.describe(*near, description.clone())?;
    }
    for (triple, description) in removal::restate(source, &placer.lost())? {
        placer.describe(Near::Triple(triple), description)?;
    }
    Ok(placer.placement)
}

struct Placer<'a> {
    source: &'a Source<'a>,
    change: &'a TripleChange,
    /// The text that goes, in order and without what lies inside other such text.
    erased: Vec<Span>,
    placement: Placement,
}

impl Placer<'_> {
    fn replacement(&self, triple: usize) -> Option<&(usize, Iri, Value)> {
        self.change.replaced.iter().find(|(old, ..)| *old == triple)
    }

    fn is_cut(&self, triple: usize) -> bool {
        self.change.gone.contains(&triple) && self.replacement(triple).is_none()
    }

    fn is_erased(&self, span: &Span) -> bool {
        let before = self.erased.partition_point(|erased| erased.start <= span.start);
        before > 0 && span.end <= self.erased[before - 1].end
    }

    fn erase(&mut self) {
        let source = self.source;
        let mut gone = Vec::from_iter(self.change.gone.iter().copied());
        gone.retain(|&it| source.place(it).form != Form::Implied);
        let is_emptied = |block| {
            !source.block(block).is_nested
                && source.spelled_by(block).iter().all(|&it| self.is_cut(it))
        };
        let mut spans = Vec::from_iter(gone.into_iter().map(|triple| {
            let place = source.place(triple);
            match is_emptied(place.block) {
                true => (source.block(place.block).span.clone(), place.block, None),
                false => (place.span.clone(), place.block, Some(triple)),
            }
        }));
        spans.sort_by_key(|(span, _, triple)| (span.start, usize::MAX - span.end, *triple));
        for (span, block, triple) in spans {
            if self.is_erased(&span) {
                continue;
            }
            match triple.map(|triple| (triple, self.replacement(triple).cloned())) {
                None => self.placement.removed.push(block),
                Some((_, Some(replacement))) => self.placement.replaced.push(replacement),
                Some((triple, None)) => {
                    self.revision(block);
                    if source.place(triple).form == Form::Tag {
                        // The tag only changes its name.
                        continue;
                    }
                }
            }
            self.erased.push(span);
        }
    }

    /// The triples that should stay, and are written only inside text that goes.
    fn lost(&self) -> Vec<usize> {
        let source = self.source;
        let stays = |&it: &usize| !self.change.gone.contains(&it);
        let is_erased = |it: usize| self.is_erased(&source.place(it).span);
        let is_repeated = |it: usize| {
            let triple = &source.triples[it];
            let mut others = source.about(triple.subject).iter();
            others.any(|&other| source.triples[other].key() == triple.key() && !is_erased(other))
        };
        (0..source.triples.len())
            .filter(stays)
            .filter(|&it| is_erased(it) && !is_repeated(it))
            .collect()
    }

    /// Of the blocks about `subject` that stay, the one that says the most.
    fn home(&self, subject: Node, has_room: impl Fn(u32) -> bool) -> Option<u32> {
        let source = self.source;
        let kept = source.about(subject).iter().filter(|&&it| !self.is_cut(it));
        let places = kept.map(|&it| source.place(it)).filter(|place| place.form != Form::Implied);
        let blocks = places.map(|place| place.block);
        blocks
            .filter(|&block| has_room(block) && !self.is_erased(&source.block(block).span))
            .rev()
            .max_by_key(|&block| (source.spelled_by(block).len(), !source.block(block).is_nested))
    }

    fn revision(&mut self, block: u32) -> &mut Revision {
        let item = |&triple: &usize| Item {
            triple,
            predicate: self
                .replacement(triple)
                .map_or(self.source.triples[triple].predicate, |it| it.1),
            is_cut: self.is_cut(triple),
        };
        let items = self.source.spelled_by(block).iter().map(item).collect();
        self.placement.revised.entry(block).or_insert(Revision { items, inserted: Vec::new() })
    }

    fn insert(&mut self, block: u32, predicate: Iri, object: &Value) {
        let triples = self.source.triples;
        let rank = |predicate| ORDER.iter().position(|&it| it == predicate).unwrap_or(ORDER.len());
        let Revision { items, inserted } = self.revision(block);
        let kept = || items.iter().enumerate().filter(|(_, item)| !item.is_cut);
        let alike = || kept().filter(|(_, item)| item.predicate == predicate);
        // Named parents come before restrictions.
        let named = alike().rfind(|(_, item)| matches!(triples[item.triple].object, Node::Iri(_)));
        let after = (named.filter(|_| matches!(object, Value::Iri(_))))
            .or_else(|| alike().next_back())
            .or_else(|| kept().rfind(|(_, item)| rank(item.predicate) <= rank(predicate)))
            .or_else(|| kept().next_back());
        inserted.extend(after.map(|(index, _)| (index, predicate, object.clone())));
    }

    fn describe(&mut self, near: Near, description: Description) -> Result<()> {
        let source = self.source;
        let block = match near {
            Near::Triple(triple) => Some(source.place(triple).block),
            Near::Subject(node) => (self.home(node, |block| source.spelled_by(block).len() > 1))
                .or_else(|| source.about(node).last().map(|&it| source.place(it).block)),
            Near::End => None,
        };
        let block = block.and_then(|block| source.outermost_around(block));
        let block = block.or_else(|| source.outermost().next_back());
        let block = block.ok_or_else(|| Error::new("the file has no statement to write after"))?;
        self.placement.described.push((block, description));
        Ok(())
    }
}
