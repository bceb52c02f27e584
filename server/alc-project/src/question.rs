//! Relations and statements that are given outside the ontology's file.

use std::sync::Arc;

use alc_document::Phrase;
use alc_logic::{Axiom, Name, NameKind, Ontology, Origin, Relation, Symbol, Terms};
use alc_owl::Error;
use alc_syntax::{Sort, Tag, Token, TokenKind, spell, tokens, unquote};

use crate::{Mark, Project, UnknownName};

/// A relation as a user wrote it. Each side is a label, with or without quotes, a CURIE, an IRI or
/// an IRI's last part; the left one may be an individual, and the right side of a `@missing` any
/// concept.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Question {
    pub tag: Tag,
    pub sub: String,
    pub sup: String,
}

impl Question {
    pub fn parse(tag: Tag, text: &str) -> Result<Self, Error> {
        let sides = split(text.trim()).map(|(sub, sup)| (sub.trim(), sup.trim()));
        if let Some(colon) = tokens(text).find(|it| sides.is_none() && it.kind == TokenKind::Member)
        {
            let (sub, sup) = (text[..colon.span().start].trim(), &text[colon.span().end..]);
            return Self::parse(tag, &format!("{{{sub}}} ⊑ {sup}"));
        }
        match sides.filter(|(sub, sup)| !sub.is_empty() && !sup.is_empty()) {
            Some((sub, sup)) => Ok(Self { tag, sub: sub.to_owned(), sup: sup.to_owned() }),
            None => Err(Error::new(format!(
                "`{text}` is no relation: write it as \"A ⊑ B\" or \"A is_a B\""
            ))),
        }
    }
}

impl Project {
    /// With a mark for each question.
    pub fn asking(&self, questions: &[Question]) -> Result<Self, Error> {
        self.with_questions(&Vec::from_iter(questions.iter().map(|it| (it.clone(), None))))
    }

    pub(crate) fn with_questions(
        &self,
        questions: &[(Question, Option<Origin>)],
    ) -> Result<Self, Error> {
        let (mut ontology, mut marks) = (Arc::clone(&self.ontology), self.marks.to_vec());
        for (question, origin) in questions {
            let mark = self.mark(question, origin, &mut ontology);
            marks.push(mark.map_err(|cause| self.error_at(origin.as_ref(), cause))?);
        }
        let questions = [&self.questions[..], questions].concat().into();
        Ok(Self { ontology, marks: marks.into(), questions, ..self.clone() })
    }

    /// The axiom that `text` states, with the project's entities given by name or by id. `terms` have
    /// grown from the project's. The inner error lists the names that the project lacks.
    pub fn read_statement(
        &self,
        text: &str,
        terms: &mut Terms,
    ) -> Result<Result<Axiom, Vec<UnknownName>>, Error> {
        // The sides of an is-a may be labels without quotes, or IRIs.
        let spelled =
            |side: &str| match self.find(self.sort_of_subject(&plain(side)), &plain(side))[..] {
                [symbol] => spell(self.terms().symbol(symbol)).into_owned(),
                _ => side.to_owned(),
            };
        let is_a = Question::parse(Tag::Added, text)
            .map(|it| format!("{} ⊑ {}", spelled(&it.sub), spelled(&it.sup)));
        let phrase = is_a
            .ok()
            .and_then(|it| Phrase::statement(&it).ok())
            .map_or_else(|| Phrase::statement(text), Ok);
        let phrase = phrase.map_err(|cause| format!("in `{text}`: {cause}"));
        let (phrase, unknown) = phrase.and_then(|it| self.resolved(&it)).map_err(Error::new)?;
        match unknown.is_empty().then(|| phrase.axiom(terms)) {
            Some(Axiom::Unread(_)) => Err(Error::new(mixed(text))),
            axiom => Ok(axiom.ok_or(unknown)),
        }
    }

    /// Whether `text` is meant as an is-a between two names, known or not, and as no other statement.
    pub fn is_relation(&self, text: &str) -> bool {
        let Ok(Question { sub, sup, .. }) = Question::parse(Tag::Added, text) else {
            return Phrase::statement(text).is_err() && !text.contains(['≐', '≡', '=']);
        };
        let is_name = |side: &str| !self.find(Sort::Concept, &plain(side)).is_empty();
        let is_plain = |side: &str| is_name(side) || matches!(self.complex(side), Ok(None));
        let is_about_roles =
            Phrase::statement(text).is_ok_and(|it| it.names().any(|it| it.0 == Sort::Role));
        is_name(&sub) && is_name(&sup) || is_plain(&sub) && is_plain(&sup) && !is_about_roles
    }

    fn error_at(&self, origin: Option<&Origin>, cause: String) -> Error {
        let Some(Origin { file, span }) = origin else { return Error::new(cause) };
        let file = self.file(*file);
        Error::on_line(file.line_at(span.start).0 as u32 + 1, cause).in_file(file.path())
    }

    fn mark(
        &self,
        &Question { tag, ref sub, ref sup }: &Question,
        origin: &Option<Origin>,
        ontology: &mut Arc<Ontology>,
    ) -> Result<Mark, String> {
        let mut unknown = Vec::new();
        let mut side = |sort: Sort, text: &str| {
            let name = self.name_for(sort, &plain(text))?;
            let found = if sort == Sort::Individual { Self::individual } else { Self::concept }(
                self, &name,
            );
            unknown.extend(found.is_none().then(|| UnknownName::new(sort, &name)));
            Ok::<_, String>((name, found))
        };
        let nominal = sub.strip_prefix('{').and_then(|rest| rest.strip_suffix('}'));
        let (sub, subject) = match nominal.filter(|_| self.concept(sub).is_none()) {
            Some(individual) => side(Sort::Individual, individual.trim())?,
            None => side(self.sort_of_subject(&plain(sub)), sub)?,
        };
        let is_name = tag != Tag::Missing || !self.find(Sort::Concept, &plain(sup)).is_empty();
        let (sup, goal) = match if is_name { None } else { self.complex(sup)? } {
            None => side(Sort::Concept, sup)?,
            Some(phrase) => {
                let (phrase, lacking) = self.resolved(&phrase)?;
                let goal =
                    lacking.is_empty().then(|| define_goal(&phrase, ontology)).transpose()?;
                unknown.extend(lacking);
                (phrase.goal_name(), goal)
            }
        };
        if sub.is_empty() || sup.is_empty() {
            return Err("a relation that was asked has an empty name".into());
        }
        unknown.iter_mut().for_each(|name| name.origin.clone_from(origin));
        let relation = subject.zip(goal).map(|(sub, sup)| Relation { sub, sup });
        let is_asked = origin.as_ref().is_none_or(|origin| Some(origin.file) != self.decisions);
        Ok(Mark { tag, origin: origin.clone(), is_asked, sub, sup, relation, unknown })
    }

    /// A name on the left of a question is an individual only if it is no concept.
    pub(crate) fn sort_of_subject(&self, id: &str) -> Sort {
        let is = |sort| !self.find(sort, id).is_empty();
        if !is(Sort::Concept) && is(Sort::Individual) { Sort::Individual } else { Sort::Concept }
    }

    /// The phrase with what only the project can tell: its data properties and its individuals.
    pub(crate) fn sorted(&self, phrase: Phrase) -> Phrase {
        let is_data = |it: &Symbol| matches!(*it, Symbol::Role(role) if self.terms().is_data(role));
        phrase
            .with_individual(|id| self.sort_of_subject(id) == Sort::Individual)
            .with_data_roles(|id| self.find(Sort::Role, id).iter().any(is_data))
    }

    /// `text` if it is a concept, and more than a name.
    fn complex(&self, text: &str) -> Result<Option<Phrase>, String> {
        // No label has these signs, or a role among operator words, so a concept was meant.
        let is_role =
            |token: Token| self.symbol(Sort::Role, &unquote(&text[token.span()])).is_some();
        let is_meant = || {
            text.contains(['∃', '∀', '⊓', '⊔', '¬', '⊑'])
                || tokens(text).any(is_role) && tokens(text).any(|token| token.kind.is_infix())
        };
        match Phrase::concept(text) {
            Err(cause) if is_meant() => Err(format!("in `{text}`: {cause}")),
            phrase => Ok(phrase.ok().filter(|phrase| !phrase.is_name())),
        }
    }

    /// The phrase in the project's own names, and those that it lacks.
    fn resolved(&self, phrase: &Phrase) -> Result<(Phrase, Vec<UnknownName>), String> {
        let (mut names, mut unknown) = (Vec::new(), Vec::new());
        let phrase = self.sorted(phrase.clone());
        for (sort, written) in phrase.names() {
            let name = self.name_for(sort, &written)?;
            unknown
                .extend(self.symbol(sort, &name).is_none().then(|| UnknownName::new(sort, &name)));
            names.push(name);
        }
        Ok((phrase.renamed(&names), unknown))
    }

    /// The name of the entity that `id` stands for, or `id` itself if there is none.
    fn name_for(&self, sort: Sort, id: &str) -> Result<String, String> {
        let names = self.find(sort, id).into_iter().map(|symbol| self.terms().symbol(symbol));
        match Vec::from_iter(names)[..] {
            [] => Ok(id.to_owned()),
            [name] => Ok(name.to_owned()),
            ref names => {
                let names = Vec::from_iter(names.iter().map(|name| spell(name))).join(" or ");
                Err(format!("{id} could be {names}: give its label or IRI"))
            }
        }
    }
}

impl UnknownName {
    fn new(sort: Sort, name: &str) -> Self {
        Self { origin: None, sort, name: name.to_owned() }
    }
}

/// The name that `ontology` defines as the complex right side, once.
fn define_goal(phrase: &Phrase, ontology: &mut Arc<Ontology>) -> Result<Name, String> {
    let Ontology { terms, axioms, .. } = Arc::make_mut(ontology);
    let shown = phrase.goal_name();
    let concept = phrase.goal(terms).ok_or_else(|| mixed(&shown))?;
    let is_new = terms.find(NameKind::Goal, &shown).is_none();
    let name = terms.intern(NameKind::Goal, &shown);
    let definition = Axiom::Equivalent(terms.named(name), concept);
    if is_new || !axioms.iter().rev().any(|axiom| *axiom == definition) {
        axioms.push(definition);
    }
    Ok(name)
}

fn mixed(text: &str) -> String {
    format!("`{text}` uses a data property as an object property, or the other way round")
}

/// At the first `⊑` or other spelling of it. A label without quotes may hold anything else, so the
/// text cannot simply be lexed.
fn split(text: &str) -> Option<(&str, &str)> {
    let quoted =
        tokens(text).next().filter(|token| text.starts_with(['\'', '"']) && !token.is_flawed());
    let start = quoted.map_or(0, |token| token.span().end);
    let rest = &text[start..];
    let signs = ["⊑", "<="].into_iter().filter_map(|sign| Some((rest.find(sign)?, sign)));
    // A `<=` in brackets is a facet.
    let signs =
        signs.filter(|&(at, sign)| sign == "⊑" || rest[..at].rfind('[') <= rest[..at].rfind(']'));
    let is_operator = |word: &&str| tokens(word).map(|token| token.kind).eq([TokenKind::Subsumed]);
    let offset = |word: &str| word.as_ptr().addr() - rest.as_ptr().addr();
    let word = rest
        .split_whitespace()
        .find(|word| *word != "<=" && is_operator(word))
        .map(|word| (offset(word), word));
    let (at, operator) = signs.chain(word).min()?;
    Some((&text[..start + at], &rest[at + operator.len()..]))
}

/// Without the quotes or angle brackets around it, and in NFC.
fn plain(text: &str) -> String {
    let is_quoted =
        text.starts_with(['\'', '"']) && tokens(text).map(|token| token.is_flawed()).eq([false]);
    match text.strip_prefix('<').and_then(|rest| rest.strip_suffix('>')) {
        Some(iri) => iri.to_owned(),
        None if is_quoted => unquote(text).into(),
        None => unquote(&alc_syntax::quote(text)).into(),
    }
}
