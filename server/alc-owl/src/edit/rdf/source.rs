//! The file that is being edited, indexed by subject and by block.

use rustc_hash::FxHashMap;

use super::trees::Value;
use crate::owl::Iri;
use crate::read::rdf::{Block, Form, Layout, Node, Parsed, Place, Triple};

pub(super) struct Source<'a> {
    pub(super) text: &'a str,
    pub(super) parsed: &'a Parsed,
    pub(super) layout: &'a Layout,
    pub(super) triples: &'a [Triple],
    by_subject: FxHashMap<Node, Vec<usize>>,
    /// The triples that each block spells itself, in order.
    by_block: Vec<Vec<usize>>,
    labels: FxHashMap<Node, &'a str>,
}

impl<'a> Source<'a> {
    pub(super) fn new(text: &'a str, parsed: &'a Parsed) -> Self {
        let Parsed { layout, triples, .. } = parsed;
        let mut by_subject = FxHashMap::<_, Vec<_>>::default();
        let mut by_block = vec![Vec::new(); layout.blocks.len()];
        for (index, (triple, place)) in triples.iter().zip(&layout.places).enumerate() {
            by_subject.entry(triple.subject).or_default().push(index);
            if place.form != Form::Implied {
                by_block[place.block as usize].push(index);
            }
        }
        let labels = parsed.labels.iter().map(|(label, &node)| (node, &**label)).collect();
        Self { text, parsed, layout, triples, by_subject, by_block, labels }
    }

    pub(super) fn place(&self, triple: usize) -> &'a Place {
        &self.layout.places[triple]
    }

    pub(super) fn block(&self, block: u32) -> &'a Block {
        &self.layout.blocks[block as usize]
    }

    pub(super) fn about(&self, subject: Node) -> &[usize] {
        self.by_subject.get(&subject).map_or(&[], Vec::as_slice)
    }

    pub(super) fn find(&self, subject: Node, predicate: Iri) -> Option<usize> {
        self.about(subject).iter().copied().find(|&it| self.triples[it].predicate == predicate)
    }

    pub(super) fn spelled_by(&self, block: u32) -> &[usize] {
        &self.by_block[block as usize]
    }

    /// The blocks that stand by themselves.
    pub(super) fn outermost(&self) -> impl DoubleEndedIterator<Item = u32> {
        (0..self.layout.blocks.len() as u32).filter(|&block| !self.block(block).is_nested)
    }

    pub(super) fn outermost_around(&self, block: u32) -> Option<u32> {
        (0..=block).rfind(|&block| !self.block(block).is_nested)
    }

    /// How any statement can refer to the node; `None` for a blank node without a label.
    pub(super) fn name(&self, node: Node) -> Option<Value> {
        Some(match node {
            Node::Iri(iri) => Value::Iri(iri),
            Node::Literal(index) => Value::Literal(self.parsed.literals[index as usize].clone()),
            Node::Blank(_) => Value::Label((*self.labels.get(&node)?).into()),
        })
    }

    /// Labels that the file does not use.
    pub(super) fn new_labels(&self) -> impl Iterator<Item = Value> {
        let labels = (1..).map(|number| format!("genid{number}"));
        labels.filter(|label| !self.parsed.labels.contains_key(label.as_str())).map(Value::Label)
    }
}
