//! A change of axioms as a change of triples, whatever the syntax.

use rustc_hash::FxHashSet;

use super::removal::{self, REIFYING, Statement};
use super::source::Source;
use super::trees::{self, Description, Properties, Said, Value};
use crate::edit::Plan;
use crate::error::{Error, Result};
use crate::owl::{EntityKind, Iri, Kind, Term, Vocabulary, iri};
use crate::read::rdf::{Form, Node, Triple, is_built_in_annotation};

#[derive(Default)]
pub(super) struct TripleChange {
    /// With those that are replaced.
    pub(super) gone: FxHashSet<usize>,
    /// Each gets a new predicate and object where it stands.
    pub(super) replaced: Vec<(usize, Iri, Value)>,
    /// These join what the file says of their subjects.
    pub(super) attached: Vec<(Node, Iri, Value)>,
    pub(super) described: Vec<(Near, Description)>,
}

/// What a new description should follow.
#[derive(Clone, Copy)]
pub(super) enum Near {
    Triple(usize),
    Subject(Node),
    End,
}

impl TripleChange {
    pub(super) fn of(
        source: &Source<'_>,
        plan: &Plan<'_>,
        annotations: &Properties,
        labels: &mut dyn Iterator<Item = Value>,
        vocabulary: &mut Vocabulary,
    ) -> Result<Self> {
        let (statements, heads) = removal::find(source, &plan.remove, vocabulary)?;
        plan.add.iter().try_for_each(|axiom| check(axiom, vocabulary))?;
        let mut planner =
            Planner { source, vocabulary, annotations, labels, change: Self::default() };
        let mut add = Vec::from_iter(&plan.add);
        for (axiom, statement) in plan.remove.iter().zip(&statements) {
            let kind = |axiom: &Term| axiom.parts().map(|(kind, _)| kind);
            let heirs = (0..add.len()).filter(|&index| add[index].subject() == axiom.subject());
            planner.remove(statement);
            match heirs.min_by_key(|&index| kind(add[index]) != kind(axiom)) {
                Some(heir) => planner.state(add.remove(heir), statement)?,
                None => statement.reifications.iter().for_each(|&node| planner.forget(node)),
            }
        }
        add.into_iter().try_for_each(|axiom| planner.state(axiom, &Statement::default()))?;
        if !plan.add.is_empty() {
            planner.declare_annotation_properties();
        }
        let mut change = planner.change;
        removal::collect_garbage(source, &heads, &mut change.gone, vocabulary);
        Ok(change)
    }
}

/// Refuses what would be read as something else.
fn check(term: &Term, vocabulary: &Vocabulary) -> Result<()> {
    let undeclared = |property: Iri, what| {
        let id = vocabulary.id(property);
        Err(Error::new(format!("RDF cannot say this until `{id}` is declared as {what} property")))
    };
    match term {
        Term::Iri(iri) if vocabulary.text(*iri).starts_with("_:") => {
            Err(Error::new("a new statement cannot refer to an anonymous individual"))
        }
        Term::Apply(kind, operands) => match (kind, &**operands) {
            (Kind::ObjectPropertyAssertion, &[Term::Iri(role), ..])
                if !vocabulary.entity(role).is(EntityKind::Role) =>
            {
                undeclared(role, "an object")
            }
            (Kind::DataPropertyAssertion, &[Term::Iri(property), ..])
                if !vocabulary.entity(property).is(EntityKind::DataProperty) =>
            {
                undeclared(property, "a data")
            }
            _ => operands.iter().try_for_each(|operand| check(operand, vocabulary)),
        },
        _ => Ok(()),
    }
}

struct Planner<'a> {
    source: &'a Source<'a>,
    vocabulary: &'a Vocabulary,
    annotations: &'a Properties,
    labels: &'a mut dyn Iterator<Item = Value>,
    change: TripleChange,
}

impl Planner<'_> {
    /// Leaves the reifications, which an heir may take over.
    fn remove(&mut self, statement: &Statement) {
        let source = self.source;
        for &index in &statement.heads {
            self.change.gone.insert(index);
            let head = &source.triples[index];
            if let Some(node) = removal::own_node(head) {
                self.forget(node);
            } else if head.predicate == iri::ON_PROPERTY {
                // OWL 1 lets a restriction have a name.
                let parts = source.about(head.subject).iter();
                self.change.gone.extend(parts.filter(|&&it| source.triples[it].restricts()));
            }
        }
    }

    /// Removes all that is said of a node, and the annotations of that.
    fn forget(&mut self, node: Node) {
        let mut nodes = vec![node];
        while let Some(node) = nodes.pop() {
            let before = self.change.gone.len();
            self.change.gone.extend(self.source.about(node));
            if self.change.gone.len() > before {
                nodes.extend(removal::annotators(self.source, node));
            }
        }
    }

    /// Adds an axiom, in the place and with the annotations of `old` if that is stated anywhere.
    fn state(&mut self, axiom: &Term, old: &Statement) -> Result<()> {
        let head = old.heads.first().copied();
        let own_node = head.and_then(|head| removal::own_node(&self.source.triples[head]));
        let near = head.map(Near::Triple).or(axiom.subject().map(|it| Near::Subject(it.into())));
        let near = near.unwrap_or(Near::End);
        let mut annotations = self.annotations_of(own_node.as_slice())?;
        annotations.extend(self.annotations.iter().cloned());
        let (subject, predicate, object) = match trees::said(axiom)? {
            Said::Triple(subject, predicate, object) => (subject, predicate, object),
            Said::Node(mut properties) => {
                properties.extend(self.annotations_of(&old.reifications)?);
                properties.extend(annotations);
                old.reifications.iter().for_each(|&node| self.forget(node));
                self.describe(near, None, properties);
                return Ok(());
            }
        };
        let is_annotated = !annotations.is_empty() || !old.reifications.is_empty();
        let (subject, near, object) = match subject {
            Value::Iri(iri) => {
                let near = if head.is_some() { near } else { Near::Subject(iri.into()) };
                let object = self.shared(object, near, is_annotated);
                let head = head.filter(|&it| self.source.triples[it].subject == iri.into());
                self.put(iri.into(), predicate, object.clone(), head);
                (subject, near, object)
            }
            Value::Blank(mut properties) => {
                let object = self.shared(object, near, is_annotated);
                let label = if is_annotated { self.labels.next() } else { None };
                properties.push((predicate, object.clone()));
                self.describe(near, label.clone(), properties);
                let Some(label) = label else { return Ok(()) };
                (label, near, object)
            }
            _ => return Err(Error::new("RDF cannot say anything of a literal")),
        };
        let parts =
            Vec::from_iter(REIFYING.into_iter().zip([subject, Value::Iri(predicate), object]));
        for &node in &old.reifications {
            self.redirect(node, &parts);
        }
        match old.reifications.first() {
            Some(&node) => annotations.into_iter().for_each(|(p, o)| self.put(node, p, o, None)),
            None if is_annotated => {
                let properties = trees::typed(iri::AXIOM, parts.into_iter().chain(annotations));
                self.describe(near, None, properties);
            }
            None => {}
        }
        Ok(())
    }

    /// An axiom and its reification must hold the same blank node. A list is copied instead,
    /// as the OWL API does it.
    fn shared(&mut self, object: Value, near: Near, is_annotated: bool) -> Value {
        match object {
            Value::Blank(properties) if is_annotated => {
                let label = self.labels.next().expect("labels have no end");
                self.describe(near, Some(label.clone()), properties);
                label
            }
            object => object,
        }
    }

    /// Makes a reification stand for another triple.
    fn redirect(&mut self, node: Node, parts: &Properties) {
        for (part, value) in parts {
            let old = self.source.find(node, *part);
            let name = old.and_then(|it| self.source.name(self.source.triples[it].object));
            if name.as_ref() != Some(value) {
                self.change.gone.extend(old);
                self.put(node, *part, value.clone(), old);
            }
        }
    }

    fn describe(&mut self, near: Near, subject: Option<Value>, properties: Properties) {
        self.change.described.push((near, Description { subject, properties }));
    }

    /// Adds a triple, in the place of `old` if that has text of its own to give up.
    fn put(&mut self, subject: Node, predicate: Iri, object: Value, old: Option<usize>) {
        let source = self.source;
        let has_room = |&old: &usize| {
            let place = source.place(old);
            let next = source.spelled_by(place.block).iter().find(|&&it| it > old);
            let is_shared = next.is_some_and(|&it| source.place(it).form == Form::FurtherObject);
            match place.form {
                Form::Clause if !is_shared => true,
                Form::Clause | Form::FurtherObject => source.triples[old].predicate == predicate,
                _ => false,
            }
        };
        match old.filter(has_room) {
            Some(old) => self.change.replaced.push((old, predicate, object)),
            None => self.change.attached.push((subject, predicate, object)),
        }
    }

    /// The annotations on these nodes, for another node to take.
    fn annotations_of(&self, nodes: &[Node]) -> Result<Properties> {
        let source = self.source;
        let triples =
            nodes.iter().flat_map(|&node| source.about(node)).map(|&it| source.triples[it]);
        let annotations = triples.filter(|triple| {
            let property = self.vocabulary.text(triple.predicate);
            !iri::is_reserved(property) || is_built_in_annotation(property)
        });
        let is_plain = nodes.iter().all(|&node| removal::annotators(source, node).next().is_none());
        let copy = |triple: Triple| match triple.object {
            Node::Blank(_) => None,
            object => Some((triple.predicate, source.name(object)?)),
        };
        annotations.map(copy).collect::<Option<_>>().filter(|_| is_plain).ok_or_else(|| {
            Error::new(
                "the axiom's annotations have parts that could not follow it; edit it by hand",
            )
        })
    }

    /// Those that neither OWL nor any file declares.
    fn declare_annotation_properties(&mut self) {
        let class = Node::Iri(iri::ANNOTATION_PROPERTY);
        let last = self.source.triples.iter().rposition(|it| it.object == class);
        let mut seen = FxHashSet::default();
        for &(property, _) in self.annotations {
            if !iri::is_reserved(self.vocabulary.text(property))
                && !self.vocabulary.entity(property).is(EntityKind::AnnotationProperty)
                && seen.insert(property)
            {
                let declaration = trees::typed(iri::ANNOTATION_PROPERTY, []);
                let near = last.map_or(Near::End, Near::Triple);
                self.describe(near, Some(Value::Iri(property)), declaration);
            }
        }
    }
}
