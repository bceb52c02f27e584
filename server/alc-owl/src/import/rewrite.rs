//! Carries an edit of the imported text back into the source file.

use std::collections::BTreeSet;

use rustc_hash::FxHashSet;

use super::Import;
use crate::error::{Error, Result};
use crate::export::lower::Reader;
use crate::export::model::{Changes, atoms};
use crate::owl::{Kind, Term, Vocabulary};
use crate::read::Stated;
use crate::{Edit, Request};

pub struct Rewritten {
    pub old: String,
    pub new: String,
    pub bytes: Vec<u8>,
    pub upstream: Vec<Request>,
}

impl Import {
    /// Changes the unpacked file `bytes` as the imported `text` was changed to `edited`.
    pub fn rewrite(
        &self,
        bytes: &[u8],
        text: &str,
        edited: &str,
        annotations: &[(String, String)],
    ) -> Result<Rewritten> {
        let mut vocabulary = self.closure.vocabulary.clone();
        let (removed, added) = self.changes(text, edited, &mut vocabulary)?;
        let Edit { edits, upstream } =
            self.closure.edit_terms(&removed, added, annotations, vocabulary)?;
        let file = &self.closure.files[0];
        let new = alc_syntax::apply_edits(file.text(), &edits);
        let bytes = if edits.is_empty() { bytes.to_vec() } else { file.encode(&new, bytes)? };
        Ok(Rewritten { old: file.text().into(), new, bytes, upstream })
    }

    /// The source axioms to remove, and the axioms to add.
    fn changes(
        &self,
        text: &str,
        edited: &str,
        vocabulary: &mut Vocabulary,
    ) -> Result<(Vec<&Stated>, Vec<Term>)> {
        let mut reader = Reader { vocabulary, base: "urn:alc:new:" };
        let (old, new) = (reader.read(text)?, reader.read(edited)?);
        if let Some((_, entry)) =
            new.entries.iter().find(|(key, _)| !old.entries.contains_key(*key))
        {
            return Err(Error::new(format!("the ontology has no term `{}`", entry.name)));
        }
        let Changes { mut added, removed } = Changes::between(&old.axioms, &new.axioms);
        let removed: FxHashSet<_> = removed.into_iter().collect();
        let statements = || {
            old.axioms
                .iter()
                .zip(&old.lines)
                .map(|(statement, &line)| (statement, self.origins[line].axiom))
        };
        let touched = statements()
            .filter(|(statement, _)| atoms(statement).iter().any(|atom| removed.contains(atom)));
        let sources = touched.map(|(_, source)| source).collect::<Option<BTreeSet<_>>>();
        let sources = sources
            .ok_or_else(|| Error::new("what an opaque concept implies is no axiom of the file"))?;
        // An axiom is removed whole, so what else it said is said again.
        for (statement, _) in statements()
            .filter(|(_, source)| source.is_some_and(|source| sources.contains(&source)))
        {
            let rest = atoms(statement).into_iter().filter(|atom| !removed.contains(atom));
            let Some((Kind::SubClassOf, [sub, Term::Apply(Kind::ObjectIntersectionOf, _)])) =
                statement.parts()
            else {
                added.extend(rest);
                continue;
            };
            // Parents that stood in one axiom stay in one, with those that take the place of
            // others.
            let parent = |atom: &Term| match atom.parts() {
                Some((Kind::SubClassOf, [own, sup])) if own == sub => Some(sup.clone()),
                _ => None,
            };
            let parts = rest.chain(added.extract_if(.., |atom| parent(atom).is_some()));
            let parents = Vec::from_iter(parts.filter_map(|atom| parent(&atom)));
            if !parents.is_empty() {
                added.push(
                    Kind::SubClassOf.of([sub.clone(), Kind::ObjectIntersectionOf.of(parents)]),
                );
            }
        }
        let removed =
            sources.into_iter().map(|index| &self.closure.axioms[index as usize]).collect();
        Ok((removed, added.iter().map(|axiom| self.restored(axiom)).collect()))
    }

    /// The term with each opaque concept's expression in its place.
    fn restored(&self, term: &Term) -> Term {
        let Term::Apply(kind, operands) = term else {
            return term.iri().and_then(|iri| self.opaque.get(&iri)).unwrap_or(term).clone();
        };
        let operands = Vec::from_iter(operands.iter().map(|operand| self.restored(operand)));
        match (kind, operands.as_slice()) {
            (Kind::ObjectSomeValuesFrom, [role, Term::Apply(Kind::ObjectOneOf, value)])
                if value.len() == 1 =>
            {
                Kind::ObjectHasValue.of([role.clone(), value[0].clone()])
            }
            _ => kind.of(operands),
        }
    }
}
