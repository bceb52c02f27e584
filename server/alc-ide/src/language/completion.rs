//! Completion of names, keywords, tags, and symbols by their LaTeX or plain names.

use alc_document::Document;
use alc_logic::Symbol;
use alc_syntax::{Keyword, Notation, Quantity, Sort, Span, Tag, TokenKind as T, Verb, unquote};

use super::{
    cursor::{Cursor, Expected},
    matching::{best_matches, holds_phrase, name_of, phrase_starts, sort_of, symbols},
};

/// The characters besides letters after which an editor should ask.
pub const COMPLETION_TRIGGERS: [&str; 7] = ["\\", "@", "∃", "∀", ".", "'", "\""];

const MOST_NAMES: usize = 100;

const SYMBOLS: [(T, &[&str], &str); 14] = [
    (T::Subsumed, &["sqsubseteq", "sub", "isa"], "is a"),
    (T::Defined, &["doteq", "equiv", "def"], "is defined as"),
    (T::And, &["sqcap", "and"], "and"),
    (T::Or, &["sqcup", "or"], "or"),
    (T::Not, &["neg", "lnot", "not"], "not"),
    (T::Exists, &["exists", "some"], "some"),
    (T::Forall, &["forall", "only", "all"], "only"),
    (T::Top, &["top"], "everything"),
    (T::Bottom, &["bot"], "nothing"),
    (T::Times, &["times"], "domain and range"),
    (T::Compose, &["circ"], "chain of roles"),
    (T::Bound(Quantity::AtLeast), &["geq", "min"], "at least"),
    (T::Bound(Quantity::AtMost), &["leq", "max"], "at most"),
    (T::Inverted, &["inverse"], "inverse of a role"),
];

/// The words that have no spelling of the file's own.
const WORDS: [T; 6] = [
    T::BoundWord(Quantity::AtLeast),
    T::BoundWord(Quantity::AtMost),
    T::BoundWord(Quantity::Exactly),
    T::Value,
    T::HasSelf,
    T::Member,
];

const DATATYPES: [&str; 9] = [
    "xsd:string",
    "xsd:integer",
    "xsd:nonNegativeInteger",
    "xsd:decimal",
    "xsd:double",
    "xsd:float",
    "xsd:boolean",
    "xsd:dateTime",
    "rdfs:Literal",
];

const TAGS: [(Tag, &str); 5] = [
    (Tag::Missing, "this should follow"),
    (Tag::Correct, "this is true"),
    (Tag::Wrong, "this must not follow"),
    (Tag::Synonym, "other names of a concept"),
    (Tag::Obsolete, "a retired concept, and its replacement"),
];

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Completions {
    /// What each item replaces. It lies on the cursor's line.
    pub span: Span,
    /// The best first.
    pub items: Vec<Completion>,
    /// More names match: ask again after the next key.
    pub incomplete: bool,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Completion {
    pub label: String,
    pub insert: String,
    /// What an editor should match the typed text against.
    pub filter: String,
    pub detail: Option<String>,
    pub kind: CompletionKind,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CompletionKind {
    Concept,
    Role,
    Individual,
    Keyword,
    Tag,
    Operator,
}

impl Completion {
    fn word(kind: CompletionKind, word: &str, detail: Option<&str>) -> Self {
        let detail = detail.map(Into::into);
        Self { label: word.into(), insert: word.into(), filter: word.into(), detail, kind }
    }
}

pub fn completions(document: &Document, offset: usize) -> Completions {
    let Some(Cursor { expected, span, typed }) = Cursor::at(document, offset) else {
        return Completions::default();
    };
    // The `s` of `increased s` starts a word of that label sooner than it starts `some`.
    let phrases =
        (expected == Expected::Operator).then(|| phrase_completions(document, &span, offset));
    if let Some(phrases) = phrases.filter(|it| !typed.is_empty() && !it.items.is_empty()) {
        return phrases;
    }
    let sorts: &[Sort] = match &expected {
        Expected::Name(sort) => std::slice::from_ref(sort),
        Expected::Statement => &Sort::ALL,
        Expected::Subject => &[Sort::Concept, Sort::Individual],
        Expected::Concept => &[Sort::Concept, Sort::Role],
        Expected::Datatype | Expected::Operator | Expected::Tag | Expected::Symbol => &[],
    };
    // The half-typed word is a name of the file too, but not one to offer.
    let is_elsewhere =
        |&symbol: &Symbol| document.mentions(symbol).any(|it| it.span.start != span.start);
    let under_cursor =
        document.file().name_at(span.start).and_then(|it| document.symbol(it.sort(), &it.text()));
    let only_here = under_cursor.filter(|symbol| !is_elsewhere(symbol));
    let candidates = symbols(document, sorts).filter(|&symbol| Some(symbol) != only_here);
    let (names, incomplete) = best_matches(document, candidates, &unquote(&typed), MOST_NAMES);
    let mut items: Vec<_> =
        names.into_iter().map(|it| name_completion(document, it, &typed)).collect();
    let (written, typed) = (&typed, typed.to_lowercase());
    let words = fixed_words(document, expected).into_iter();
    let fits =
        |word: &str| word.starts_with(&typed) || word.trim_start_matches('@').starts_with(&typed);
    items.extend(words.filter(|item| fits(&item.filter.to_lowercase())));
    match &items[..] {
        // A list with nothing to add would only swallow the Enter or Tab that follows.
        [only] if only.insert == *written => {
            Completions { incomplete: true, ..Completions::default() }
        }
        [] => phrase_completions(document, &span, offset),
        _ => Completions { span, items, incomplete: incomplete || expected == Expected::Operator },
    }
}

/// The names with spaces of which the words before `word` are the first, typed without quotes.
fn phrase_completions(document: &Document, word: &Span, offset: usize) -> Completions {
    let line = document.file().line_at(offset).1;
    let before = document.file().slice(line.start..offset.min(line.end));
    let offer = |start: usize| {
        let phrase = Some(&before[start..]).filter(|it| it.starts_with(char::is_alphanumeric))?;
        let all = symbols(document, &[Sort::Concept, Sort::Role]);
        let (mut names, _) = best_matches(document, all, phrase, MOST_NAMES);
        names.retain(|&name| holds_phrase(name_of(document, name), phrase));
        let items: Vec<_> =
            names.into_iter().map(|it| name_completion(document, it, phrase)).collect();
        (!items.is_empty()).then_some(Completions {
            span: line.start + start..word.end,
            items,
            incomplete: true,
        })
    };
    let mut starts = phrase_starts(&before).filter(|start| line.start + start < word.start);
    starts.find_map(offer).unwrap_or_default()
}

fn name_completion(document: &Document, symbol: Symbol, typed: &str) -> Completion {
    let (name, sort) = (name_of(document, symbol), sort_of(document, symbol));
    let opening_quote = typed.get(..1).filter(|first| matches!(*first, "'" | "\""));
    Completion {
        label: name.into(),
        insert: document.spell(sort, name),
        filter: [opening_quote.unwrap_or(""), name].concat(),
        detail: document.iri(symbol).map(Into::into),
        kind: match sort {
            Sort::Concept => CompletionKind::Concept,
            Sort::Role => CompletionKind::Role,
            Sort::Individual => CompletionKind::Individual,
        },
    }
}

fn fixed_words(document: &Document, expected: Expected) -> Vec<Completion> {
    use CompletionKind as Kind;
    match expected {
        Expected::Statement => {
            Keyword::ALL.map(|it| Completion::word(Kind::Keyword, it.spelling(), None)).into()
        }
        Expected::Tag => TAGS
            .map(|(tag, meaning)| Completion::word(Kind::Tag, tag.spelling(), Some(meaning)))
            .into(),
        // Typing the word gives the operator as the file spells it.
        Expected::Operator => [T::Subsumed, T::Defined, T::And, T::Or, T::Some, T::Only]
            .map(|kind| {
                let word = kind.spelling(Notation::Ascii);
                let spelled = Completion::word(Kind::Operator, document.operator(kind), Some(word));
                Completion { filter: word.into(), ..spelled }
            })
            .into_iter()
            .chain(
                WORDS.into_iter().chain(Verb::ALL.map(T::Verb)).map(|kind| {
                    Completion::word(Kind::Operator, kind.spelling(Notation::Ascii), None)
                }),
            )
            .collect(),
        Expected::Datatype => DATATYPES.map(|it| Completion::word(Kind::Keyword, it, None)).into(),
        Expected::Symbol => (SYMBOLS.iter())
            .flat_map(|&(kind, names, meaning)| {
                names.iter().map(move |name| {
                    let (symbol, filter) = (kind.spelling(Notation::Symbols), format!("\\{name}"));
                    let plain = Completion::word(Kind::Operator, symbol, Some(meaning));
                    Completion { label: format!("{filter} {symbol}"), filter, ..plain }
                })
            })
            .collect(),
        Expected::Concept | Expected::Subject | Expected::Name(_) => Vec::new(),
    }
}
