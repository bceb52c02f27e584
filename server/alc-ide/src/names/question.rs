//! Relations given from outside the file, and how they become annotations of it.

use std::cell::LazyCell;

use alc_document::Document;
use alc_syntax::{Sort, SourceFile, Tag, TextEdit, TokenKind, apply_edits, spell, tokens, unquote};

use super::ids::Ids;
use crate::{Analysis, IsA, Outcome, Refusal};

/// A relation as a user wrote it. Each side is a label, with or without quotes, a CURIE, an IRI or
/// an IRI's last part; the right side of a `@missing` may be any concept.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Question {
    pub tag: Tag,
    pub sub: String,
    pub sup: String,
}

impl Question {
    pub fn parse(tag: Tag, text: &str) -> Result<Question, Refusal> {
        let sides = split(text.trim()).map(|(sub, sup)| (sub.trim(), sup.trim()));
        match sides.filter(|(sub, sup)| !sub.is_empty() && !sup.is_empty()) {
            Some((sub, sup)) => Ok(Question { tag, sub: sub.to_owned(), sup: sup.to_owned() }),
            None => Err(Refusal::new(
                Outcome::BadInput,
                format!("`{text}` is no relation: write it as \"A ⊑ B\" or \"A is_a B\""),
            )),
        }
    }

    /// The questions as lines to append to the document's text.
    pub(crate) fn annotations(
        questions: &[Question],
        document: &Document,
    ) -> Result<String, Refusal> {
        let ids = LazyCell::new(|| Ids::new(document));
        let find = |sort, text: &str| find(document, &|| &*ids, sort, text);
        let line = |question: &Question| {
            let name = |text: &str| {
                Ok::<_, Refusal>(
                    spell(&find(Sort::Concept, text)?.unwrap_or_else(|| plain(text))).into_owned(),
                )
            };
            let is_name =
                question.tag != Tag::Missing || find(Sort::Concept, &question.sup)?.is_some();
            let complex = if is_name { None } else { complex(&question.sup, &find)? };
            let sup = complex.map_or_else(|| name(&question.sup), Ok)?;
            Ok(format!("\n# {} {} ⊑ {sup}", question.tag.spelling(), name(&question.sub)?))
        };
        questions.iter().map(line).collect()
    }
}

impl Analysis {
    /// The relation in the file's own names. A name that the file lacks stays as it was given.
    pub fn resolve(&self, question: &Question) -> Result<IsA, Refusal> {
        let line = Document::parse(&Question::annotations(
            std::slice::from_ref(question),
            self.document(),
        )?);
        let mark = line
            .marks()
            .first()
            .ok_or_else(|| Refusal::new(Outcome::BadInput, "a name is empty"))?;
        Ok(IsA::new(&mark.sub, &mark.sup))
    }
}

/// At the first `⊑` or other spelling of it. A label without quotes may hold anything else, so the
/// text cannot simply be lexed.
fn split(text: &str) -> Option<(&str, &str)> {
    let quoted =
        tokens(text).next().filter(|token| text.starts_with(['\'', '"']) && !token.is_flawed());
    let start = quoted.map_or(0, |token| token.span().end);
    let rest = &text[start..];
    let signs = ["⊑", "<="].into_iter().filter_map(|sign| Some((rest.find(sign)?, sign)));
    let is_operator = |word: &&str| tokens(word).map(|token| token.kind).eq([TokenKind::Subsumed]);
    let offset = |word: &str| word.as_ptr().addr() - rest.as_ptr().addr();
    let word = rest.split_whitespace().find(is_operator).map(|word| (offset(word), word));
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

fn find<'a>(
    document: &Document,
    ids: &dyn Fn() -> &'a Ids<'a>,
    sort: Sort,
    text: &str,
) -> Result<Option<String>, Refusal> {
    let name = plain(text);
    if document.symbol(sort, &name).is_some() {
        return Ok(Some(name));
    }
    let mut names = ids().find(sort, &name);
    if names.len() > 1 {
        let names: Vec<_> = names.iter().map(|name| spell(name)).collect();
        return Err(Refusal::new(
            Outcome::BadInput,
            format!("{text} could be {}: give its label or IRI", names.join(" or ")),
        ));
    }
    Ok(names.pop())
}

/// `text` with its names resolved, if it is a concept and more than a name.
fn complex(
    text: &str,
    find: &impl Fn(Sort, &str) -> Result<Option<String>, Refusal>,
) -> Result<Option<String>, Refusal> {
    const START: &str = "# @missing A ⊑ ";
    let line = format!("{START}{}", text.replace(['\n', '\r'], " "));
    let file = SourceFile::parse(&line);
    let annotation = file.items().flat_map(|item| item.annotations()).next();
    let is_complex = |annotation: &alc_syntax::Annotation| {
        annotation.relation().is_some_and(|(_, sup)| sup.as_name().is_none())
    };
    let Some(annotation) = annotation.filter(is_complex) else {
        // No label has these, so a concept was meant.
        let error = file.errors().next().filter(|_| text.contains(['∃', '∀', '⊓', '⊔', '¬', '⊑']));
        return error.map_or(Ok(None), |error| {
            Err(Refusal::new(Outcome::BadInput, format!("in `{text}`: {}", error.message)))
        });
    };
    let mut edits = Vec::new();
    for name in annotation.names().skip(1) {
        edits.extend(
            find(name.sort(), name.written())?
                .map(|found| TextEdit::replace(name.span(), spell(&found))),
        );
    }
    Ok(Some(apply_edits(&line, &edits)[START.len()..].to_owned()))
}
