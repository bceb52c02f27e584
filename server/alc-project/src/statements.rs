//! Changes that are given as statements: by the curator, or by the records of an imported copy.

use alc_document::{Phrase, Recorded};
use alc_logic::{Axiom, Change, Concept, Shape, Terms};
use alc_owl::Error;
use alc_syntax::spell;

use crate::Project;

/// Each in the `.alc` language, with the project's entities given by name or by id.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Statements {
    pub add: Vec<String>,
    pub remove: Vec<String>,
}

impl Project {
    /// The change that states `add` and no longer states `remove`; or the first of `remove` that the
    /// project does not state. To remove `A ⊑ B` from `A ⊑ B ⊓ C` leaves `A ⊑ C`.
    pub fn change<'a>(
        &self,
        add: Vec<Axiom>,
        remove: &'a [Axiom],
        terms: &mut Terms,
    ) -> Result<Change, &'a Axiom> {
        let parts_of = |terms: &Terms, axiom: &Axiom| match *axiom {
            Axiom::SubClass(sub, sup) if sup != Concept::TOP => {
                terms.conjuncts(sup).map(|part| Axiom::SubClass(sub, part)).collect()
            }
            _ => vec![axiom.clone()],
        };
        let mut wanted: Vec<_> = remove
            .iter()
            .flat_map(|whole| {
                parts_of(terms, whole).into_iter().map(move |part| (whole, part, false))
            })
            .collect();
        let mut change = Change { add, remove: Vec::new() };
        for id in self.ontology.axiom_ids().filter(|_| !remove.is_empty()) {
            let mut parts = parts_of(terms, self.ontology.axiom(id));
            let count = parts.len();
            parts.retain(|part| {
                let matching = wanted.iter_mut().filter(|(_, it, _)| same_axiom(terms, it, part));
                matching.map(|(.., is_found)| *is_found = true).count() == 0
            });
            if parts.len() == count {
                continue;
            }
            change.remove.push(id);
            if let Some(&Axiom::SubClass(sub, _)) = parts.first() {
                let rest = terms.and(parts.iter().filter_map(|part| part.concepts().nth(1)));
                change.add.push(Axiom::SubClass(sub, rest));
            }
        }
        wanted.iter().find(|(.., is_found)| !is_found).map_or(Ok(change), |(whole, ..)| Err(whole))
    }

    pub fn states(&self, axiom: &Axiom, terms: &mut Terms) -> bool {
        self.change(Vec::new(), std::slice::from_ref(axiom), terms).is_ok()
    }

    /// What the records of `copy`, an `.alc` file that was imported from this ontology, have changed.
    /// Entities are matched by their IRIs, so either side may have renamed them since.
    pub fn recorded_in(&self, copy: &Project) -> Result<Statements, Error> {
        let path = copy.files[0].path();
        let document = copy
            .document()
            .ok_or_else(|| Error::new("only an .alc file has records").in_file(path))?;
        let mut statements = Statements::default();
        for record in document.records() {
            let line = document.file().line_at(record.spans[0].start).0 as u32 + 1;
            let carry = |texts: Vec<String>| {
                let carried = texts.iter().map(|text| self.carried(text, copy));
                carried
                    .collect::<Result<Vec<_>, _>>()
                    .map_err(|it| Error::on_line(line, it).in_file(path))
            };
            let (removed, added) = match record.what {
                Recorded::Added { sub, sup } => {
                    (Vec::new(), vec![format!("{} ⊑ {}", spell(&sub), spell(&sup))])
                }
                Recorded::Fixed { removed, added, .. } => (removed, added),
            };
            statements.remove.extend(carry(removed)?);
            statements.add.extend(carry(added)?);
        }
        Ok(statements)
    }

    fn carried(&self, statement: &str, copy: &Project) -> Result<String, String> {
        let phrase = copy.sorted(Phrase::statement(statement)?);
        let own_name = |(sort, name): (_, String)| {
            let iri = copy.symbol(sort, &name).and_then(|symbol| copy.glossary().iri(symbol));
            match self.find(sort, iri.unwrap_or(&name))[..] {
                [symbol] => Ok(self.terms().symbol(symbol).to_owned()),
                _ => Err(format!(
                    "the ontology has no term for {}; make this change by hand",
                    spell(&name)
                )),
            }
        };
        Ok(phrase.renamed(&phrase.names().map(own_name).collect::<Result<Vec<_>, _>>()?).text())
    }
}

/// Whether two axioms differ only in the order of what OWL takes for sets.
fn same_axiom(terms: &Terms, one: &Axiom, other: &Axiom) -> bool {
    let [these, those] = [one, other].map(Axiom::concepts);
    match (one, other) {
        (Axiom::Equivalent(..), Axiom::Equivalent(..))
        | (Axiom::Disjoint(_), Axiom::Disjoint(_)) => same_set(terms, these, those),
        (Axiom::Inverse(..), Axiom::Inverse(..))
        | (Axiom::DisjointRoles(_), Axiom::DisjointRoles(_)) => {
            let has_all = |a: &Axiom, b: &Axiom| b.roles().all(|it| a.roles().any(|own| own == it));
            has_all(one, other) && has_all(other, one)
        }
        (Axiom::Characteristic(..) | Axiom::Unread(_), _) => one == other,
        _ => {
            std::mem::discriminant(one) == std::mem::discriminant(other)
                && one.roles().eq(other.roles())
                && these.zip(those).all(|(this, that)| same(terms, this, that))
        }
    }
}

fn same(terms: &Terms, one: Concept, other: Concept) -> bool {
    one == other
        || match (terms.shape(one), terms.shape(other)) {
            (Shape::And(these), Shape::And(those)) | (Shape::Or(these), Shape::Or(those)) => {
                same_set(terms, these, those)
            }
            (Shape::Some(r, c), Shape::Some(s, d)) | (Shape::All(r, c), Shape::All(s, d)) => {
                r == s && same(terms, c, d)
            }
            (Shape::Cardinality(m, r, c), Shape::Cardinality(n, s, d)) => {
                (m, r) == (n, s) && same(terms, c, d)
            }
            _ => false,
        }
}

fn same_set(
    terms: &Terms,
    these: impl Iterator<Item = Concept>,
    those: impl Iterator<Item = Concept>,
) -> bool {
    let mut rest = Vec::from_iter(those);
    let mut take =
        |one| rest.iter().position(|&it| same(terms, one, it)).map(|at| rest.swap_remove(at));
    these.into_iter().all(|one| take(one).is_some()) && rest.is_empty()
}
