//! Where the triples of a file stand, in terms that fit both Turtle and RDF/XML.

use alc_syntax::Span;

use super::graph::Node;

/// How a triple is written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Form {
    /// With its predicate: a property element, or a verb and its first object.
    Clause,
    /// After a comma.
    FurtherObject,
    /// As the name of a node element.
    Tag,
    Attribute,
    /// By no text of its own, as the cells of a collection are.
    Implied,
}

#[derive(Clone, Debug)]
pub(crate) struct Place {
    pub(crate) span: Span,
    /// In Turtle, where the object starts.
    pub(crate) object: usize,
    pub(crate) block: u32,
    pub(crate) form: Form,
}

/// What is said of one subject in one place: a statement, a pair of brackets, or an element.
#[derive(Clone, Debug)]
pub(crate) struct Block {
    pub(crate) subject: Node,
    pub(crate) span: Span,
    /// What names the subject.
    pub(crate) id: Span,
    /// What lies between the tags or brackets; `None` where no clause can stand.
    pub(crate) body: Option<Span>,
    pub(crate) scope: Scope,
    pub(crate) is_nested: bool,
}

/// The prefixes, base and language that hold somewhere, as indices of bindings.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Scope {
    last_prefix: Option<u32>,
    base: Option<u32>,
    language: Option<u32>,
}

struct Binding {
    name: Box<str>,
    value: Box<str>,
    previous: Option<u32>,
}

#[derive(Default)]
pub(crate) struct Layout {
    /// One for each triple, in the order of the file.
    pub(crate) places: Vec<Place>,
    /// In the order in which they start.
    pub(crate) blocks: Vec<Block>,
    /// What holds inside `rdf:RDF`, if the file has that element.
    pub(crate) envelope: Option<Scope>,
    bindings: Vec<Binding>,
}

impl Layout {
    fn bind(&mut self, name: &str, value: &str, previous: Option<u32>) -> Option<u32> {
        self.bindings.push(Binding { name: name.into(), value: value.into(), previous });
        Some(self.bindings.len() as u32 - 1)
    }

    pub(super) fn set_prefix(&mut self, scope: &mut Scope, name: &str, space: &str) {
        scope.last_prefix = self.bind(name, space, scope.last_prefix);
    }

    pub(super) fn set_base(&mut self, scope: &mut Scope, base: &str) {
        scope.base = self.bind("", base, None);
    }

    pub(super) fn set_language(&mut self, scope: &mut Scope, language: &str) {
        scope.language = self.bind("", language, None);
    }

    fn value(&self, binding: Option<u32>) -> &str {
        binding.map_or("", |index| &self.bindings[index as usize].value)
    }

    pub(crate) fn base(&self, scope: Scope) -> &str {
        self.value(scope.base)
    }

    pub(crate) fn language(&self, scope: Scope) -> &str {
        self.value(scope.language)
    }

    /// The latest first, with those that a later one hides.
    fn declared(&self, scope: Scope) -> impl Iterator<Item = (&str, &str)> {
        let binding = |index: Option<u32>| index.map(|index| &self.bindings[index as usize]);
        std::iter::successors(binding(scope.last_prefix), move |last| binding(last.previous))
            .map(|binding| (&*binding.name, &*binding.value))
    }

    pub(super) fn namespace(&self, scope: Scope, prefix: &str) -> Option<&str> {
        self.declared(scope).find(|(name, _)| *name == prefix).map(|(_, space)| space)
    }

    pub(crate) fn prefixes(&self, scope: Scope) -> Vec<(&str, &str)> {
        let mut prefixes = Vec::from_iter(self.declared(scope));
        prefixes.sort_by_key(|&(name, _)| name);
        prefixes.dedup_by_key(|&mut (name, _)| name);
        prefixes
    }

    /// Moves each offset, as from a text with its entities spelled out to the text of the file.
    pub(super) fn shift(&mut self, moved: impl Fn(usize) -> usize) {
        let places = self.places.iter_mut().map(|place| &mut place.span);
        let blocks = self.blocks.iter_mut().flat_map(|block| {
            [&mut block.span, &mut block.id].into_iter().chain(block.body.as_mut())
        });
        places.chain(blocks).for_each(|span| *span = moved(span.start)..moved(span.end));
    }
}
