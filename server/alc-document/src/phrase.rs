//! A statement or concept that is given outside any file, such as on the command line.

use alc_logic::{Axiom, Concept, Terms};
use alc_syntax::{Item, NameRef, Sort, SourceFile, Statement, TextEdit, apply_edits, spell};

use crate::lower::{Lowering, goal_name};

/// One well-formed statement, or one concept as the right side of `⊤ ⊑`.
#[derive(Clone, Debug)]
pub struct Phrase(SourceFile);

impl Phrase {
    /// The error says what is wrong with `text`.
    pub fn statement(text: &str) -> Result<Self, String> {
        let file = SourceFile::parse(&text.replace(['\n', '\r'], " "));
        if let Some(error) = file.errors().next() {
            return Err(error.message);
        }
        let statement = file.items().find_map(Item::statement).ok_or("expected a statement")?;
        if matches!(statement, Statement::Declaration { .. }) {
            return Err("a declaration states nothing".into());
        }
        Ok(Self(file))
    }

    pub fn concept(text: &str) -> Result<Self, String> {
        let phrase = Self::statement(&format!("⊤ ⊑ {text}"))?;
        phrase.right_side().map(drop).ok_or("expected a concept")?;
        Ok(phrase)
    }

    pub fn text(&self) -> String {
        self.0.text()
    }

    fn parsed(&self) -> Statement<'_> {
        self.0.items().find_map(Item::statement).expect("a phrase holds a statement")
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
        self.0.items().flat_map(Item::code_names)
    }

    /// With these plain names in the place of its [`Self::names`].
    pub fn renamed(&self, names: &[String]) -> Self {
        let pairs = self.written_names().zip(names).filter(|(old, new)| old.text() != **new);
        let edits = pairs.map(|(old, new)| TextEdit::replace(old.span(), spell(new)));
        Self(SourceFile::parse(&apply_edits(&self.0.text(), &Vec::from_iter(edits))))
    }

    pub fn axiom(&self, terms: &mut Terms) -> Axiom {
        Lowering::new(terms).axiom(&self.parsed()).expect("a phrase is no declaration")
    }

    /// Of a [`Self::concept`]: that, and what to call it as the right side of a question.
    pub fn goal(&self, terms: &mut Terms) -> (Concept, String) {
        let side = self.right_side().expect("the phrase is a concept");
        (Lowering::new(terms).concept(side), goal_name(side))
    }
}
