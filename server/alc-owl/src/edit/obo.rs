//! Adds and removes clauses in the stanzas of an OBO file, in the order that OBO prescribes.

use alc_syntax::TextEdit;

use super::statements::Succession;
use super::{Plan, gap, line_removal};
use crate::ImportsClosure;
use crate::clauses::{Line, clauses, is_logical, is_single, qualifier, tag_order};
use crate::error::{Error, Result};
use crate::owl::{Kind, Term, Vocabulary};
use crate::read::obo::stanza::{Clause, Stanza, Stanzas, written_pairs};
use crate::read::obo::{Ids, Translator};

pub(super) fn edits(
    closure: &ImportsClosure,
    text: &str,
    plan: &Plan<'_>,
    vocabulary: &mut Vocabulary,
) -> Result<Vec<TextEdit>> {
    let is_name = |name: &str| {
        !name.is_empty() && name.chars().all(|c| c.is_alphanumeric() || "_-:/#.".contains(c))
    };
    if let Some((name, _)) = plan.annotations.iter().find(|(name, _)| !is_name(name)) {
        return Err(Error::new(format!("`{name}` cannot be the name of a qualifier in OBO")));
    }
    let ids = Ids::of_file(text)?;
    let stanzas = Stanzas::new(text).collect::<Result<Vec<_>>>()?;
    let mut keys = Vec::new();
    let mut stated = Vec::new();
    let mut translator = Translator::new(&ids, vocabulary);
    for stanza in &stanzas {
        let kind = match stanza.kind {
            "Term" => Kind::Class,
            "Typedef" => Kind::ObjectProperty,
            "Instance" => Kind::NamedIndividual,
            _ => continue,
        };
        let subject = ids.iri(stanza.id()?, translator.vocabulary);
        keys.push(((subject, kind), stanza));
        if !plan.remove.is_empty() {
            stated.extend(translator.axioms(stanza, subject)?);
        }
    }
    stated.extend(translator.definitions()?);
    stated.retain(|(axiom, _)| plan.remove.contains(axiom));
    if let Some(axiom) = plan.remove.iter().find(|old| stated.iter().all(|(it, _)| it != *old)) {
        let axiom = closure.quote(axiom, vocabulary);
        return Err(Error::new(format!(
            "`{axiom}` stands in the `owl-axioms` header, which is not edited"
        )));
    }
    let refuse = |axiom: &Term, why: &str| {
        Error::new(format!("OBO cannot say `{}`{why}", closure.quote(axiom, vocabulary)))
    };
    let succession = Succession::of(plan);
    let mut removed = Vec::from_iter(stated.iter().flat_map(|(_, clauses)| clauses));
    let mut links = stanzas.iter().flat_map(|stanza| stanza.all("is_a")).peekable();
    let commented = links.peek().is_none() || links.any(|clause| clause.value.contains('!'));
    let name = |iri| closure.namer.label(iri, vocabulary).filter(|_| commented).map(String::from);
    let mut insertions = Vec::new();
    for axiom in &plan.add {
        let ways = clauses(axiom);
        let way = ways.iter().find(|(key, _)| keys.iter().any(|(own, _)| own == key));
        let (key, new) = way.or(ways.first()).ok_or_else(|| refuse(axiom, " in a stanza"))?;
        let own = Vec::from_iter(keys.iter().filter(|(own, _)| own == key).map(|(_, it)| *it));
        let tag = new[0].tag;
        // Stanzas with one id count as one, and a new clause joins those of its tag.
        let siblings = || own.iter().flat_map(|stanza| stanza.all(tag));
        let stanza = own.iter().find(|stanza| stanza.all(tag).next().is_some()).or(own.first());
        let stanza = stanza.ok_or_else(|| {
            refuse(axiom, &format!(": the file has no stanza for {}", closure.cite(key.0)))
        })?;
        let is_removed = |clause: &Clause<'_>| removed.iter().any(|old| old.span == clause.span);
        if is_single(tag) && !siblings().all(is_removed) {
            return Err(refuse(axiom, &format!(" beside the `{tag}` that the stanza has")));
        }
        let replaced = stated.iter().filter(|(old, _)| succession.heir(old) == Some(axiom));
        let mut qualifiers = shared_annotations(replaced.map(|(_, clauses)| &clauses[..]));
        qualifiers.extend(plan.annotations.iter().map(|(name, value)| qualifier(name, value)));
        for line in new {
            let words = line.words(&ids, vocabulary);
            // A clause that the old and the new axiom share stays as it is.
            let mut same = siblings().filter(|old| {
                old.words().eq(words.iter().map(String::as_str))
                    && qualifiers_of(old, true) == line.qualifiers(&ids, vocabulary)
            });
            if let Some(index) =
                same.find_map(|old| removed.iter().position(|other| other.span == old.span))
            {
                removed.remove(index);
                continue;
            }
            let order = order(words.iter().map(String::as_str));
            let before = &place(stanza, line, &order).span;
            let edit = TextEdit::insert(
                before.end,
                gap(text, before) + &line.text(&ids, vocabulary, &qualifiers, name),
            );
            insertions.push(((tag_order(line.tag), order), edit));
        }
    }
    insertions.sort_by(|(a, _), (b, _)| a.cmp(b));
    let removals = removed.iter().map(|clause| line_removal(text, &clause.span));
    Ok(insertions.into_iter().map(|(_, edit)| edit).chain(removals).collect())
}

/// As written: those that are `logical`, or the others.
fn qualifiers_of(clause: &Clause<'_>, logical: bool) -> Vec<String> {
    let pairs = written_pairs(clause.qualifiers().unwrap_or_default());
    let wanted = pairs.filter(|(name, _)| is_logical(name) == logical);
    wanted.map(|(name, value)| format!("{name}={value}")).collect()
}

/// The annotations of each of the statements: the qualifiers that all its clauses have.
fn shared_annotations<'c>(statements: impl Iterator<Item = &'c [Clause<'c>]>) -> Vec<String> {
    let mut all = Vec::new();
    for clauses in statements {
        let mut own = qualifiers_of(&clauses[0], false);
        own.retain(|it| {
            !all.contains(it)
                && clauses.iter().all(|other| qualifiers_of(other, false).contains(it))
        });
        all.append(&mut own);
    }
    all
}

type Order = (usize, Vec<(String, String)>);

/// Among the clauses of one tag the OWL API writes a genus first, and sorts the ids without regard
/// to letter case unless nothing else tells them apart.
fn order<'a>(words: impl Iterator<Item = &'a str>) -> Order {
    let words = Vec::from_iter(words.map(|word| (word.to_lowercase(), word.to_owned())));
    (words.len(), words)
}

/// The clause after which a new one belongs.
fn place<'s, 'a>(stanza: &'s Stanza<'a>, line: &Line, own: &Order) -> &'s Clause<'a> {
    let clauses = &stanza.clauses;
    let precedes = |clause: &Clause<'_>| clause.tag == line.tag && order(clause.words()) <= *own;
    // Newer writers put `property_value` at the end, so it marks no place.
    let is_earlier = |clause: &Clause<'_>| {
        clause.tag != "property_value"
            && tag_order(clause.tag).is_some_and(|order| Some(order) < tag_order(line.tag))
    };
    let before_first = clauses
        .iter()
        .position(|clause| clause.tag == line.tag)
        .and_then(|first| first.checked_sub(1));
    let index = clauses
        .iter()
        .rposition(precedes)
        .or(before_first)
        .or_else(|| clauses.iter().rposition(is_earlier));
    &clauses[index.unwrap_or(0)]
}
