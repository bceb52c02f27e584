//! Which triples go with an axiom, and what must be said again since its text stood inside theirs.

use alc_logic::FileId;
use indexmap::IndexMap;
use rustc_hash::{FxHashMap, FxHashSet};

use super::source::Source;
use super::trees::{Description, Properties, Value};
use crate::error::{Error, Result};
use crate::owl::{Iri, NESTING_LIMIT, Term, Vocabulary, iri, too_deep};
use crate::read::rdf::{Expressions, Graph, Node, Triple};

pub(super) const REIFYING: [Iri; 3] =
    [iri::ANNOTATED_SOURCE, iri::ANNOTATED_PROPERTY, iri::ANNOTATED_TARGET];

/// Where a file states an axiom.
#[derive(Default)]
pub(super) struct Statement {
    /// The triples that stand for it: a file may repeat itself.
    pub(super) heads: Vec<usize>,
    /// The `owl:Axiom` nodes that annotate it.
    pub(super) reifications: Vec<Node>,
}

/// The statement of each of `axioms`, and the triples that stand for any axiom.
pub(super) fn find(
    source: &Source<'_>,
    axioms: &[Term],
    vocabulary: &mut Vocabulary,
) -> Result<(Vec<Statement>, Vec<usize>)> {
    let mut statements = Vec::from_iter(axioms.iter().map(|_| Statement::default()));
    let mut heads = Vec::new();
    if axioms.is_empty() {
        return Ok((statements, heads));
    }
    let wanted: FxHashMap<_, _> = axioms.iter().zip(0..).collect();
    let graph = Graph::new(source.triples.to_vec(), source.parsed.literals.clone());
    let mut reader = Expressions::new(&graph, vocabulary, FileId::OWN);
    for triple in &graph.triples {
        let Some(axiom) = reader.axiom(triple).map_err(Error::new)? else { continue };
        heads.push(triple.place as usize);
        if let Some(&index) = wanted.get(&axiom) {
            let repeats = source.about(triple.subject).iter();
            let statement: &mut Statement = &mut statements[index];
            statement.heads.extend(repeats.filter(|&&it| source.triples[it].key() == triple.key()));
        }
    }
    // A reification may share the axiom's blank nodes or copy them, so axioms are compared.
    for triple in graph.triples.iter().filter(|it| it.predicate == iri::ANNOTATED_PROPERTY) {
        if let [Some(subject), Some(Node::Iri(predicate)), Some(object)] =
            REIFYING.map(|part| graph.value(triple.subject, part))
            && let Ok(Some(axiom)) = reader.axiom(&Triple { subject, predicate, object, place: 0 })
            && let Some(&index) = wanted.get(&axiom)
        {
            statements[index].reifications.push(triple.subject);
        }
    }
    statements.iter_mut().for_each(|statement| statement.heads.sort_unstable());
    Ok((statements, heads))
}

/// The node of an axiom that has one, such as `owl:AllDisjointClasses`.
pub(super) fn own_node(head: &Triple) -> Option<Node> {
    use iri::{
        ALL_DIFFERENT, ALL_DISJOINT_CLASSES, ALL_DISJOINT_PROPERTIES, NEGATIVE_ASSERTION, RULE,
    };
    let classes =
        [ALL_DIFFERENT, ALL_DISJOINT_CLASSES, ALL_DISJOINT_PROPERTIES, NEGATIVE_ASSERTION, RULE];
    (head.predicate == iri::TYPE && classes.map(Node::Iri).contains(&head.object))
        .then_some(head.subject)
}

/// The nodes that annotate what is said of `node`.
pub(super) fn annotators(source: &Source<'_>, node: Node) -> impl Iterator<Item = Node> {
    let annotates = move |it: &&Triple| it.predicate == iri::ANNOTATED_SOURCE && it.object == node;
    source.triples.iter().filter(annotates).map(|triple| triple.subject)
}

/// Adds to `gone` the triples of the blank nodes that only those triples had a use for.
pub(super) fn collect_garbage(
    source: &Source<'_>,
    heads: &[usize],
    gone: &mut FxHashSet<usize>,
    vocabulary: &Vocabulary,
) {
    let triples = source.triples;
    let kept =
        |node| source.about(node).iter().filter(|it| !gone.contains(it)).map(|&it| triples[it]);
    let mut unused = FxHashSet::default();
    let mut next =
        Vec::from_iter(gone.iter().flat_map(|&it| [triples[it].subject, triples[it].object]));
    while let Some(node) = next.pop() {
        if matches!(node, Node::Blank(_)) && unused.insert(node) {
            next.extend(kept(node).map(|triple| triple.object));
        }
    }
    let stays = |index: &usize| !gone.contains(index);
    next.extend(heads.iter().copied().filter(stays).map(|it| triples[it].subject));
    let others = (0..triples.len()).filter(stays).map(|it| triples[it]);
    next.extend(others.filter(|it| !unused.contains(&it.subject)).map(|it| it.object));
    // An anonymous individual keeps its annotations, and a reification that stays has a new target.
    let spells = |triple: Triple| {
        let predicate = vocabulary.text(triple.predicate);
        iri::is_reserved(predicate) && !predicate.starts_with(iri::RDFS)
    };
    let reifies = |triple: Triple| matches!(triple.object, Node::Iri(iri::AXIOM));
    next.extend(unused.iter().filter(|&&node| !kept(node).any(spells) || kept(node).any(reifies)));
    while let Some(node) = next.pop() {
        if unused.remove(&node) {
            next.extend(kept(node).map(|triple| triple.object));
        }
    }
    gone.extend(unused.into_iter().flat_map(|node| source.about(node)));
}

/// The `lost` triples as descriptions, each with one of its triples.
pub(super) fn restate(source: &Source<'_>, lost: &[usize]) -> Result<Vec<(usize, Description)>> {
    let mut about = IndexMap::<_, Vec<_>>::new();
    lost.iter().for_each(|&it| about.entry(source.triples[it].subject).or_default().push(it));
    let objects: FxHashSet<_> = lost.iter().map(|&it| source.triples[it].object).collect();
    let copy = Copy { source, about: &about };
    let mut descriptions = Vec::new();
    for (&node, triples) in &about {
        let subject = source.name(node);
        if subject.is_some() || !objects.contains(&node) {
            let properties = copy.properties(node, 0)?;
            descriptions.push((triples[0], Description { subject, properties }));
        }
    }
    Ok(descriptions)
}

struct Copy<'a> {
    source: &'a Source<'a>,
    about: &'a IndexMap<Node, Vec<usize>>,
}

impl Copy<'_> {
    fn triples(&self, node: Node) -> impl Iterator<Item = Triple> {
        self.about.get(&node).into_iter().flatten().map(|&it| self.source.triples[it])
    }

    fn properties(&self, node: Node, depth: usize) -> Result<Properties> {
        self.triples(node).map(|it| Ok((it.predicate, self.value(it.object, depth + 1)?))).collect()
    }

    fn value(&self, node: Node, depth: usize) -> Result<Value> {
        if depth > NESTING_LIMIT {
            return Err(Error::new(too_deep()));
        }
        match (self.source.name(node), self.items(node)) {
            (Some(name), _) => Ok(name),
            (None, Some(items)) => {
                let items = items.into_iter().map(|item| self.value(item, depth + 1));
                items.collect::<Result<_>>().map(Value::List)
            }
            (None, None) => self.properties(node, depth).map(Value::Blank),
        }
    }

    /// The items of a list whose cells have no names and say nothing else.
    fn items(&self, mut cell: Node) -> Option<Vec<Node>> {
        let mut items = Vec::new();
        while cell != Node::Iri(iri::NIL) {
            let part = |predicate| self.triples(cell).find(|it| it.predicate == predicate);
            if self.source.name(cell).is_some() || self.triples(cell).count() != 2 {
                return None;
            }
            items.push(part(iri::FIRST)?.object);
            cell = part(iri::REST)?.object;
        }
        Some(items)
    }
}
