//! The hover on a name: its statements, IRI and parents. Names only ever stand in code spans and
//! blocks, where Markdown leaves them alone.

use alc_document::Document;
use alc_logic::{Axiom, Symbol};
use alc_reasoner::Reasoner;
use alc_syntax::{Sort, Span, Tag, one_line};

use super::{
    inferred::{classified, neighbours},
    matching::{name_of, sort_of},
    navigation::Target,
};

const MOST_STATEMENTS: usize = 12;
const MOST_NAMES: usize = 20;
const LONGEST_STATEMENT: usize = 600;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Hover {
    pub span: Span,
    pub markdown: String,
    /// The same for editors without Markdown.
    pub plain: String,
}

/// The `reasoner`, which may be that of an earlier version, adds what is inferred.
pub fn hover(document: &Document, reasoner: Option<&Reasoner>, offset: usize) -> Option<Hover> {
    let Target { span, sort, name, symbol } = Target::at(document, offset)?;
    let symbol = symbol?;
    let mut hover = Hover { span, markdown: String::new(), plain: String::new() };
    hover.code(&statements(document, symbol));
    hover.list("IRI", document.iri(symbol).into_iter().collect());
    let notes_on = |tag| document.notes_on(symbol, tag);
    let synonyms: Vec<String> = notes_on(Tag::Synonym).flat_map(|note| note.texts).collect();
    hover.list("Also called", synonyms.iter().map(String::as_str).collect());
    for note in notes_on(Tag::Obsolete) {
        hover.line("Obsolete.", "**Obsolete.**");
        let replacements = note.symbols.into_iter().skip(1).flatten();
        hover.list("Replaced by", replacements.map(|it| name_of(document, it)).collect());
    }
    let title = if sort == Sort::Individual { "Told types" } else { "Told parents" };
    hover.list(title, told_parents(document, symbol));
    if let Some(reasoner) = reasoner.filter(|_| sort == Sort::Concept) {
        hover.inferred(reasoner, &name);
    }
    Some(hover)
}

fn statements(document: &Document, symbol: Symbol) -> String {
    let mut items = document.statements_about(symbol);
    let codes =
        items.by_ref().take(MOST_STATEMENTS).filter_map(|it| Some(it.slice(it.code_span()?)));
    let mut lines: Vec<String> = codes.map(|code| shortened(&one_line(code, None))).collect();
    match items.count() {
        0 if lines.is_empty() => {
            let sort = sort_of(document, symbol);
            let keyword = match symbol {
                Symbol::Role(role) if document.terms().is_data(role) => "data",
                _ => sort.word(),
            };
            lines.push(shortened(&format!(
                "{keyword} {}",
                document.spell(sort, name_of(document, symbol))
            )));
        }
        0 => {}
        more => lines.push(format!("# and {more} more")),
    }
    lines.join("\n")
}

fn told_parents(document: &Document, symbol: Symbol) -> Vec<&str> {
    let terms = document.terms();
    let axioms =
        document.statements_about(symbol).filter_map(|it| document.axiom_at(it.span().start));
    let mut parents = Vec::new();
    for axiom in axioms {
        match document.ontology().axiom(axiom) {
            Axiom::SubClass(_, right) | Axiom::Equivalent(_, right) => {
                let names = terms.conjuncts(*right).filter_map(|part| terms.as_name(part));
                let visible = names.filter(|&name| document.ontology().concepts.contains(name));
                parents.extend(visible.map(|name| document.name(name)));
            }
            Axiom::SubRole { chain, sup } if chain.len() == 1 => parents.push(terms.role(*sup)),
            _ => {}
        }
    }
    parents.sort_unstable();
    parents.dedup();
    parents
}

fn shortened(text: &str) -> String {
    let visible = |c: char| if c.is_control() { char::REPLACEMENT_CHARACTER } else { c };
    let cut = text.chars().nth(LONGEST_STATEMENT).map(|_| '…');
    text.chars().take(LONGEST_STATEMENT).map(visible).chain(cut).collect()
}

/// More backticks than `text` has in a row, and at least `least`.
fn fence(text: &str, least: usize) -> String {
    let longest = text.split(|c| c != '`').map(str::len).max().unwrap_or(0);
    "`".repeat(least.max(longest + 1))
}

fn code_span(text: &str) -> String {
    let (fence, gap) = (fence(text, 1), if text.contains('`') { " " } else { "" });
    format!("{fence}{gap}{text}{gap}{fence}")
}

impl Hover {
    pub(crate) fn inferred(&mut self, reasoner: &Reasoner, name: &str) {
        let Some(concept) = classified(reasoner, name) else { return };
        if reasoner.taxonomy().is_unsatisfiable(concept) {
            self.line(
                "Unsatisfiable: nothing can be one.",
                "**Unsatisfiable**: nothing can be one.",
            );
        } else if reasoner.taxonomy().undecided().contains(concept) {
            let undecided =
                "Inferred parents: undecided, since the time ran out; raise alc.timeout";
            self.line(undecided, undecided);
        } else {
            self.list(
                "Inferred parents",
                neighbours(reasoner, name, |all, it| all.parents(it).into()),
            );
            self.list(
                "Equivalent to",
                neighbours(reasoner, name, |all, it| all.equivalents(it).collect()),
            );
        }
    }

    fn code(&mut self, code: &str) {
        let fence = fence(code, 3);
        self.markdown = format!("{fence}alc\n{code}\n{fence}");
        self.plain = code.into();
    }

    pub(crate) fn line(&mut self, plain: &str, markdown: &str) {
        self.plain.extend(["\n", plain]);
        self.markdown.extend(["\n\n", markdown]);
    }

    pub(crate) fn list(&mut self, title: &str, names: Vec<&str>) {
        let more = names.len().saturating_sub(MOST_NAMES);
        let text = |show: fn(&str) -> String| {
            let shown = names.iter().take(MOST_NAMES).map(|name| show(&shortened(name)));
            let rest = (more > 0).then(|| format!("and {more} more"));
            format!("{title}: {}", shown.chain(rest).collect::<Vec<_>>().join(", "))
        };
        if !names.is_empty() {
            self.line(&text(str::to_owned), &text(code_span));
        }
    }
}
