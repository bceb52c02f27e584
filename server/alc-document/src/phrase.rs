//! A statement or concept that is given outside any file, such as on the command line.

use alc_logic::{Axiom, Concept, Terms};
use alc_syntax::{
    Item, NameRef, Sort, SourceFile, Statement, TextEdit, TokenKind, apply_edits, is_contextual,
    quote, spell, spell_individual, tokens,
};
use rustc_hash::FxHashSet;

use crate::data_roles::datatype_places;
use crate::lower::{Lowering, goal_name};

/// One well-formed statement, or one concept as the right side of `⊤ ⊑`.
#[derive(Clone, Debug)]
pub struct Phrase {
    file: SourceFile,
    /// Where the names start that stand for datatypes.
    datatypes: FxHashSet<usize>,
}

impl Phrase {
    /// An `<iri>` may stand for a name. The error says what is wrong with `text`.
    pub fn statement(text: &str) -> Result<Self, String> {
        let text = text.replace(['\n', '\r'], " ");
        let iris = tokens(&text).filter(|it| it.kind == TokenKind::Iri && !it.is_flawed());
        let quoted = |span: alc_syntax::Span| {
            TextEdit::replace(span.clone(), quote(&text[span.start + 1..span.end - 1]))
        };
        let edits = Vec::from_iter(iris.map(|token| quoted(token.span())));
        let file = SourceFile::parse(&apply_edits(&text, &edits));
        if let Some(error) = file.errors().next() {
            return Err(error.message);
        }
        let statement = file.items().find_map(Item::statement).ok_or("expected a statement")?;
        if matches!(statement, Statement::Declaration { .. }) {
            return Err("a declaration states nothing".into());
        }
        Ok(Self { file, datatypes: FxHashSet::default() })
    }

    pub fn concept(text: &str) -> Result<Self, String> {
        let phrase = Self::statement(&format!("⊤ ⊑ {text}"))?;
        phrase.right_side().map(drop).ok_or("expected a concept")?;
        Ok(phrase)
    }

    pub fn text(&self) -> String {
        self.file.text()
    }

    fn parsed(&self) -> Statement<'_> {
        self.item().statement().expect("a phrase holds a statement")
    }

    fn item(&self) -> Item<'_> {
        self.file.item_at(0).expect("a phrase is one line")
    }

    fn right_side(&self) -> Option<alc_syntax::Expr<'_>> {
        if let Statement::Inclusion { sup, .. } = self.parsed() { Some(sup) } else { None }
    }

    /// Whether it is a concept that consists of one name.
    pub fn is_name(&self) -> bool {
        self.right_side().is_some_and(|side| side.as_name().is_some())
    }

    /// Each name with its sort, plain.
    pub fn names(&self) -> impl Iterator<Item = (Sort, String)> {
        self.written_names().map(|name| (name.sort(), name.text().into()))
    }

    fn written_names(&self) -> impl Iterator<Item = NameRef<'_>> {
        self.item().code_names().filter(|name| !self.datatypes.contains(&name.span().start))
    }

    /// Given which of its roles are data properties, their datatypes are no [`Self::names`].
    pub fn with_data_roles(self, is_data: impl Fn(&str) -> bool) -> Self {
        Self { datatypes: datatype_places(self.item(), is_data), ..self }
    }

    /// `a : C` for `a ⊑ C`, if the plain name `is_individual`.
    pub fn with_individual(self, is_individual: impl Fn(&str) -> bool) -> Self {
        let Statement::Inclusion { sub, sup } = self.parsed() else { return self };
        match sub.as_name().map(NameRef::text).filter(|name| is_individual(name)) {
            Some(name) => Self::of(&format!("{} : {}", spell(&name), sup.written())),
            None => self,
        }
    }

    /// With these plain names in the place of its [`Self::names`].
    pub fn renamed(&self, names: &[String]) -> Self {
        let pairs = self.written_names().zip(names).filter(|(old, new)| old.text() != **new);
        let edits = pairs.map(|(old, new)| match old.sort() {
            _ if is_contextual(new) => TextEdit::replace(old.span(), quote(new)),
            Sort::Individual => TextEdit::replace(old.span(), spell_individual(new)),
            _ => TextEdit::replace(old.span(), spell(new)),
        });
        Self::of(&apply_edits(&self.text(), &Vec::from_iter(edits)))
    }

    fn of(text: &str) -> Self {
        Self { file: SourceFile::parse(text), datatypes: FxHashSet::default() }
    }

    /// It is unread if it mixes data and individuals.
    pub fn axiom(&self, terms: &mut Terms) -> Axiom {
        Lowering::new(terms).axiom(self.item()).expect("a phrase is no declaration")
    }

    /// Of a [`Self::concept`]: what to call it as the right side of a question.
    pub fn goal_name(&self) -> String {
        goal_name(self.right_side().expect("the phrase is a concept"))
    }

    /// Of a [`Self::concept`]: that, unless it mixes data and individuals.
    pub fn goal(&self, terms: &mut Terms) -> Option<Concept> {
        Lowering::new(terms).goal(self.right_side()?)
    }
}
