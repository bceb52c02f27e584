//! From axioms and names back to the text.

use alc_logic::{AxiomId, Grouped, Name, NameKind, Symbol};
use alc_syntax::{Item, Span, Statement, Tag};

use crate::{Document, Usage, lower::Lowered};

/// For each name and role, the section and the index in it of each occurrence.
pub(crate) type MentionIndex = Grouped<(u32, u32)>;

/// A name or role in a statement that parses.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Mention {
    pub span: Span,
    pub usage: Usage,
}

impl Document {
    /// The statement of an axiom; for the definition of a complex goal, its `@missing`.
    pub fn axiom_item(&self, axiom: AxiomId) -> Item<'_> {
        let starts = &self.0.first_axioms;
        let section = starts.partition_point(|&first| first <= axiom.index()) - 1;
        let index = axiom.index() - starts[section];
        match self.0.lowered.get(section) {
            Some(lowered) => {
                self.file().sections()[section].item(lowered.axiom_items[index].into())
            }
            None => self.item_at(self.0.goal_offsets[index]),
        }
    }

    /// From the first token of an axiom's statement to its last.
    pub fn axiom_span(&self, axiom: AxiomId) -> Span {
        let item = self.axiom_item(axiom);
        let goal = item.annotations().find(|annotation| annotation.tag() == Tag::Missing);
        let goal = goal.filter(|_| self.defines_goal(axiom)).map(|annotation| annotation.span());
        goal.or(item.code_span()).unwrap_or(item.span())
    }

    /// Whether the axiom defines the fresh name of a complex `@missing`. No statement says it.
    pub fn defines_goal(&self, axiom: AxiomId) -> bool {
        axiom.index() >= self.0.first_axioms[self.0.lowered.len()]
    }

    /// The axiom of the statement on the lines around `offset`.
    pub fn axiom_at(&self, offset: usize) -> Option<AxiomId> {
        let sections = self.file().sections();
        let section = sections.partition_point(|it| it.span().start <= offset).checked_sub(1)?;
        let start = self.item_at(offset).span().start;
        let start_of = |&item: &u16| sections[section].item(item.into()).span().start;
        let index = self.0.lowered[section].axiom_items.binary_search_by_key(&start, start_of);
        Some(AxiomId::from_index(self.0.first_axioms[section] + index.ok()?))
    }

    pub(crate) fn item_at(&self, offset: usize) -> Item<'_> {
        self.file().item_at(offset).expect("an offset that came from the file")
    }

    /// The items that `indexes` picks in each section.
    pub(crate) fn picked(&self, indexes: fn(&Lowered) -> &[u16]) -> impl Iterator<Item = Item<'_>> {
        self.file().sections().iter().zip(&self.0.lowered).flat_map(move |(section, lowered)| {
            indexes(lowered).iter().map(|&index| section.item(index.into()))
        })
    }

    /// Where `symbol` stands in statements, in the order of the text. Its length is the use count.
    pub fn mentions(&self, symbol: Symbol) -> impl ExactSizeIterator<Item = Mention> {
        self.mention_index().get(symbol.slot()).iter().map(|&(section, index)| {
            let offset = self.file().sections()[section as usize].span().start;
            let it = self.0.lowered[section as usize].occurrences[index as usize];
            Mention { span: offset + it.start as usize..offset + it.end as usize, usage: it.usage }
        })
    }

    /// Does now what the first call of [`Self::mentions`] would have to.
    pub fn index_mentions(&self) {
        self.mention_index();
    }

    fn mention_index(&self) -> &MentionIndex {
        self.0.mentions.get_or_init(|| {
            let places = self.0.lowered.iter().zip(0..).flat_map(|(lowered, section)| {
                let occurrences = lowered.occurrences.iter().zip(0..);
                occurrences.map(move |(it, index)| (it.symbol.slot(), (section, index)))
            });
            Grouped::new(self.terms().slot_count(), places)
        })
    }

    fn items_using(&self, symbol: Symbol, usage: Usage) -> impl Iterator<Item = Item<'_>> {
        let mentions = self.mentions(symbol).filter(move |mention| mention.usage == usage);
        mentions.map(|mention| self.item_at(mention.span.start))
    }

    /// The statements that have `symbol` alone on their left.
    pub fn statements_about(&self, symbol: Symbol) -> impl Iterator<Item = Item<'_>> {
        self.items_using(symbol, Usage::Subject)
    }

    pub fn declarations(&self, symbol: Symbol) -> impl Iterator<Item = Item<'_>> {
        self.items_using(symbol, Usage::Declaration)
    }

    pub fn iri(&self, symbol: Symbol) -> Option<&str> {
        self.declarations(symbol).find_map(|item| match item.statement()? {
            Statement::Declaration { iri, .. } => iri,
            _ => None,
        })
    }

    /// The name where `symbol` is at home: in its `≐`, else in its first other statement, else in
    /// its declaration, else where it is first used.
    pub fn home(&self, symbol: Symbol) -> Option<Span> {
        let is_definition = |mention: &Mention| {
            matches!(
                self.item_at(mention.span.start).statement(),
                Some(Statement::Definition { .. })
            )
        };
        let home = self.mentions(symbol).min_by_key(|mention| match mention.usage {
            Usage::Subject if is_definition(mention) => 0,
            Usage::Subject => 1,
            Usage::Declaration => 2,
            Usage::Other => 3,
        });
        home.map(|mention| mention.span)
    }

    /// The plain name. For the fresh name of a complex goal, that concept in symbols.
    pub fn name(&self, name: Name) -> &str {
        self.terms().name(name)
    }

    /// Whether `name` is the fresh name of the complex right side of a `@missing`.
    pub fn is_goal(&self, name: Name) -> bool {
        self.terms().kind(name) == NameKind::Goal
    }
}
