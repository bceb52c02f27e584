//! Names that were probably meant: for one that the file lacks, and for one that looks mistyped.

use alc_document::{Document, Usage};
use alc_logic::{Entity, Grouped, Symbol};
use alc_project::Project;
use alc_syntax::{Fix, Sort, Span, Statement, TextEdit};

use super::matching::{name_of, sort_of, symbols};

/// Nobody types a longer name, and comparing two takes the square of their length.
const LONGEST_NAME: usize = 1000;

/// Up to three plain names of the file that `name` may stand for, the likeliest first.
pub fn did_you_mean(project: &Project, sort: Sort, name: &str) -> Vec<String> {
    if name.len() > LONGEST_NAME {
        return Vec::new();
    }
    let wanted = fold(name);
    let tolerance = (wanted.chars().count() / 3).min(3);
    let mut found: Vec<(usize, &str)> = Vec::new();
    let wanted_counts = letter_counts(name);
    let terms = project.terms();
    let is_offered = |symbol: &Symbol| match *symbol {
        _ if alc_document::sort_of(terms, *symbol) != sort => false,
        Symbol::Name(name) if sort == Sort::Concept => project.ontology().concepts.contains(name),
        // The terms of a text also hold the roles of its earlier versions.
        _ => project.symbol(sort, terms.symbol(*symbol)).is_some(),
    };
    let all = terms.names().map(Symbol::Name).chain(terms.roles().map(Symbol::Role));
    for candidate in all.filter(is_offered).map(|symbol| terms.symbol(symbol)) {
        // Counting letters rules out nearly all names at a fraction of the cost of a distance.
        if candidate.len().abs_diff(name.len()) <= 4 * tolerance + 2 {
            let counts = letter_counts(candidate);
            let apart: u32 = counts.iter().zip(wanted_counts).map(|(a, b)| a.abs_diff(b)).sum();
            if apart as usize <= 2 * tolerance {
                found.push((strsim::osa_distance(&fold(candidate), &wanted), candidate));
            }
        }
    }
    let is_called_so = |it: &Entity| it.synonyms.iter().any(|it| it.eq_ignore_ascii_case(name));
    let owners =
        project.glossary().iter().filter(|(it, entity)| is_called_so(entity) && is_offered(it));
    found.extend(owners.map(|(symbol, _)| (0, terms.symbol(symbol))));
    found.sort_unstable();
    found.dedup_by_key(|(_, name)| *name);
    let best = found.first().map_or(0, |&(distance, _)| distance.min(tolerance));
    let closest = found.into_iter().take_while(|&(distance, _)| distance <= best);
    closest.take(3).map(|(_, name)| name.into()).collect()
}

/// Without letter case and what stands between words.
fn fold(name: &str) -> String {
    name.chars().filter(|c| !matches!(c, ' ' | '_' | '-')).flat_map(char::to_lowercase).collect()
}

fn letter_counts(name: &str) -> [u32; 32] {
    let mut counts = [0; 32];
    name.bytes().filter(u8::is_ascii_alphanumeric).for_each(|it| counts[usize::from(it % 32)] += 1);
    counts
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Typo {
    pub span: Span,
    pub message: String,
    pub fix: Fix,
}

/// The most pairs of names to compare after an edit. It takes a large file where names that stand
/// only once are the habit to pass it, and there that tells nothing.
const MOST_PAIRS: usize = 5_000_000;

/// Names that stand in a single statement, undeclared, and are one slip away from a name that the
/// file knows better. In the order of the text.
pub fn likely_typos(document: &Document) -> Vec<Typo> {
    let mut typos = Vec::new();
    for sort in Sort::ALL {
        let (mut suspects, mut known, mut declared) = (Vec::new(), Vec::new(), 0);
        for symbol in symbols(document, &[sort]) {
            let mut mentions = document.mentions(symbol);
            match (mentions.len(), mentions.next()) {
                (1, Some(only)) if only.usage != Usage::Declaration => {
                    suspects.push((symbol, only))
                }
                (_, first) => {
                    declared += usize::from(first.is_some_and(|it| it.usage == Usage::Declaration));
                    known.push(name_of(document, symbol));
                }
            }
        }
        // Where names are declared as a rule, an undeclared one needs less to be doubted.
        let strict = declared > 9 * (known.len() + suspects.len() - declared);
        let subjects = suspects.iter().filter(|(_, only)| only.usage == Usage::Subject);
        known.extend(subjects.map(|&(symbol, _)| name_of(document, symbol)));
        suspects.retain(|(_, only)| strict || only.usage == Usage::Other);
        if suspects.is_empty() || suspects.len() * known.len() > MOST_PAIRS {
            continue;
        }
        known.retain(|name| name.len() <= LONGEST_NAME);
        let by_length =
            Grouped::new(LONGEST_NAME + 1, known.iter().map(|&name| (name.len(), name)));
        for (symbol, only) in suspects {
            let name = name_of(document, symbol);
            let lengths = name.len().saturating_sub(2)..=LONGEST_NAME.min(name.len() + 2);
            let near = lengths.flat_map(|length| by_length.get(length));
            let meant = near.filter(|meant| is_slip(name, meant, strict)).min();
            typos.extend(meant.map(|meant| misspelt(document, symbol, only.span, meant)));
        }
    }
    typos.extend(roles_taken_for_concepts(document));
    typos.sort_by_key(|typo| typo.span.start);
    typos
}

/// Whether `name` is `meant` with one letter added, lost, changed or swapped, or in another case.
fn is_slip(name: &str, meant: &str, strict: bool) -> bool {
    if name.len() >= 3 && name != meant && name.eq_ignore_ascii_case(meant) {
        return true;
    }
    let same_start = name.bytes().zip(meant.bytes()).take_while(|(a, b)| a == b).count();
    let same_end = name.bytes().rev().zip(meant.bytes().rev()).take_while(|(a, b)| a == b).count();
    if same_start + same_end + 2 * char::MAX_LEN_UTF8 < name.len() {
        return false;
    }
    let Some(TextEdit { span, text }) = TextEdit::between(0, meant, name) else { return false };
    let lost = &meant[span.clone()];
    let is_letter = |it: &str| it.chars().count() <= 1 && it.chars().all(char::is_lowercase);
    let swapped = lost.chars().count() == 2 && lost.chars().rev().eq(text.chars());
    if strict {
        return swapped || lost.chars().count() <= 1 && text.chars().count() <= 1;
    }
    // `VitaminA`, `Level2`, `Methane` and `Alkene` differ from their like on purpose.
    let before = meant[..span.start].chars().rev().take_while(|c| c.is_alphabetic()).count();
    let after = meant[span.end..].chars().take_while(|c| c.is_lowercase()).count();
    let one_letter = is_letter(lost)
        && is_letter(&text)
        && (lost.is_empty() || text.is_empty() || before + after >= 7);
    before > 0
        && before + after + lost.len() >= 4
        && (one_letter || swapped && lost.chars().all(char::is_lowercase))
}

fn misspelt(document: &Document, symbol: Symbol, span: Span, meant: &str) -> Typo {
    let [name, meant] =
        [name_of(document, symbol), meant].map(|it| document.spell(sort_of(document, symbol), it));
    Typo {
        message: format!("{name} stands only here; did you mean {meant}?"),
        fix: Fix {
            title: format!("Replace with {meant}"),
            edit: TextEdit::replace(span.clone(), meant),
        },
        span,
    }
}

/// `r ⊑ s` without `role` before it is a statement about two concepts.
fn roles_taken_for_concepts(document: &Document) -> impl Iterator<Item = Typo> {
    let namesakes =
        document.roles().filter_map(|role| document.concept(document.terms().role(role)));
    let namesakes =
        namesakes.map(Symbol::Name).filter(|&it| document.declarations(it).next().is_none());
    namesakes.flat_map(|symbol| document.statements_about(symbol)).filter_map(|item| {
        let Statement::Inclusion { sub, sup } = item.statement()? else { return None };
        document.symbol(Sort::Role, &sup.as_name()?.text())?;
        let edit = TextEdit::insert(sub.span().start, "role ");
        Some(Typo {
            span: sub.span(),
            message: format!(
                "{} is a role, but without `role` before it this relates two concepts",
                sub.as_name()?.written()
            ),
            fix: Fix { title: "Make it a statement about roles".into(), edit },
        })
    })
}
