//! Reads OBO 1.2 and 1.4, a stanza at a time.

mod axioms;
mod ids;
pub(crate) mod stanza;

use alc_logic::Origin;
use alc_syntax::Span;

use self::axioms::Sourced;
pub(crate) use self::axioms::Translator;
pub(crate) use self::ids::Ids;
use self::ids::ontology_iri;
use self::stanza::{Clause, Stanza, Stanzas, unescape};
use super::{Document, Stated, functional};
use crate::error::{Error, Result, excerpt};
use crate::owl::{EntityKind, FileId, Iri, Kind, Vocabulary, iri};

pub(super) fn read(text: &str, document: &mut Document, vocabulary: &mut Vocabulary) -> Result<()> {
    let ids = Ids::of_file(text)?;
    document.iri.clone_from(&ids.ontology);
    read_stanzas(text, &ids, document, vocabulary)?;
    document.spelling.obo = ids;
    Ok(())
}

pub(super) fn read_stanzas(
    text: &str,
    ids: &Ids,
    document: &mut Document,
    vocabulary: &mut Vocabulary,
) -> Result<()> {
    let file = document.file;
    let mut last = None;
    let mut translator = Translator::new(ids, vocabulary);
    let stated = |(term, clauses): Sourced<'_>| Stated {
        term,
        origin: Origin { file, span: span(&clauses, text) },
    };
    for stanza in Stanzas::new(text) {
        let (stanza, vocabulary) = (stanza?, &mut *translator.vocabulary);
        let kind = match stanza.kind {
            "" => {
                header(&stanza, document, vocabulary)?;
                continue;
            }
            "Term" => Some(EntityKind::Class),
            "Typedef" if ids.is_metadata(stanza.id()?) => Some(EntityKind::AnnotationProperty),
            "Typedef" => Some(EntityKind::Role),
            "Instance" => None,
            other => {
                let cause = format!(
                    "`[{}]` is no `[Term]`, `[Typedef]` or `[Instance]`, and was skipped",
                    excerpt(other, 40)
                );
                document.warnings.push(Error::on_line(stanza.line, cause));
                continue;
            }
        };
        let subject = ids.iri(stanza.id()?, vocabulary);
        if let Some(kind) = kind {
            let id = stanza.clauses.iter().find(|clause| clause.tag == "id");
            let span = id.map(|id| id.id_span(text)).unwrap_or_default();
            vocabulary.declare(subject, kind, Origin { file, span });
        }
        annotate(&stanza, subject, ids, file, vocabulary)?;
        document.axioms.extend(translator.axioms(&stanza, subject)?.into_iter().map(stated));
        last = stanza.clauses.into_iter().next_back();
    }
    for (term, clauses) in translator.definitions()? {
        if let (Some((Kind::EquivalentClasses, _)), [lone]) = (term.parts(), &clauses[..]) {
            let cause = format!(
                "a single `{}` makes the term equivalent to it: is a second one lacking?",
                lone.tag
            );
            document.warnings.push(Error::on_line(lone.line, cause));
        }
        document.axioms.push(stated((term, clauses)));
    }
    document.axioms.sort_by_key(|axiom| axiom.origin.key());
    // OBO has no closing bracket. What gives a cut away is half an id at the very end.
    if let Some(clause) = last.filter(|last| last.span.end == text.len())
        && matches!(
            clause.tag,
            "is_a" | "relationship" | "intersection_of" | "union_of" | "disjoint_from"
        )
        && let Some(id) = clause.words().last().filter(|id| text.ends_with(id))
    {
        let target = ids.iri(id, vocabulary);
        if !vocabulary.entity(target).is_declared() {
            let cause = format!(
                "the file ends in `{}`, which it does not define: is it cut short?",
                excerpt(id, 40)
            );
            document.warnings.push(Error::on_line(clause.line, cause));
        }
    }
    Ok(())
}

/// The first clause, and those that follow it line by line.
fn span(clauses: &[Clause<'_>], text: &str) -> Span {
    let together = clauses.iter().zip(clauses[0].line..).take_while(|(it, line)| it.line == *line);
    let end = together.last().map_or(0, |(last, _)| last.span.end);
    end - text[clauses[0].span.start..end].trim_start().len()..end
}

fn header(header: &Stanza<'_>, document: &mut Document, vocabulary: &mut Vocabulary) -> Result<()> {
    for clause in &header.clauses {
        match clause.tag {
            "import" => {
                let name = unescape(clause.id()?);
                let iri = if name.contains('.') { name.into() } else { ontology_iri(&name) };
                document.imports.push(iri::escaped(&iri).into());
            }
            "owl-axioms" => {
                functional::read_embedded(
                    &unescape(clause.value),
                    (clause.line, clause.span.clone()),
                    document,
                    vocabulary,
                )?;
            }
            "id" | "is_a" => return Err(clause.lacks("a `[Term]` line before it")),
            _ => {}
        }
    }
    Ok(())
}

fn annotate(
    stanza: &Stanza<'_>,
    subject: Iri,
    ids: &Ids,
    file: FileId,
    vocabulary: &mut Vocabulary,
) -> Result<()> {
    for clause in &stanza.clauses {
        match clause.tag {
            "name" => vocabulary.word(subject, iri::LABEL, &clause.text(), "", file),
            "synonym" | "exact_synonym" | "related_synonym" => {
                if let Some((text, rest)) = clause.quoted()?
                    && !matches!(rest.split_whitespace().next(), Some("BROAD" | "NARROW"))
                {
                    vocabulary.word(subject, iri::EXACT_SYNONYM, &text, "", file);
                }
            }
            "def" => match clause.quoted() {
                Ok(Some((text, _))) => vocabulary.word(subject, iri::DEFINITION, &text, "", file),
                // A quote that is never closed is how a file that is cut short mostly ends.
                Err(error) if !clause.value.ends_with(']') => return Err(error),
                _ => {}
            },
            "is_obsolete" if clause.is_true() => vocabulary.retire(subject, file),
            "replaced_by" if clause.id().is_ok() => {
                let replacement = ids.iri(clause.id()?, vocabulary).into();
                vocabulary.annotate(subject, iri::REPLACED_BY, &replacement, file);
            }
            _ => {}
        }
    }
    Ok(())
}
