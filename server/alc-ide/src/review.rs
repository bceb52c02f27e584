//! A change as a reviewer reads it: what was asserted, and what follows from which changed line.

use alc_analysis::causes::Asserted;
use alc_analysis::difference::{Difference, Surplus};
use alc_logic::{Axiom, AxiomId, Name, Symbol};
use alc_reasoner::{Budget, Cancel, Exhausted};
use rayon::prelude::*;
use rustc_hash::FxHashMap;
use serde::Serialize;

use crate::data::{Cited, Refusal};
use crate::prose::shortened;
use crate::view::View;
use crate::words::citing::statements;

#[derive(Serialize)]
pub struct Review {
    pub asserted: Side,
    /// Its places are in the old version.
    pub retracted: Side,
}

/// What one version has, and the other lacks.
#[derive(Serialize)]
pub struct Side {
    pub statements: Vec<Statement>,
    /// Enough is-a relations for the rest to follow, but for those that are among the `statements`.
    pub inferences: Vec<Consequence>,
    pub equivalences: Vec<Consequence>,
    pub unsatisfiable: Vec<Consequence>,
}

#[derive(Serialize)]
pub struct Statement {
    #[serde(flatten)]
    pub cited: Cited,
    /// Its text, with the id of each concept.
    #[serde(skip)]
    pub with_ids: String,
    /// Whether it is an is-a between two concepts that the other version entails too.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub follows_anyway: bool,
}

#[derive(Serialize)]
pub struct Consequence {
    /// The two sides of an is-a, the equivalent concepts, or the empty one.
    pub concepts: Vec<String>,
    /// The changed statements that it rests on; `None` where they were not sought or the time ran out.
    pub because: Option<Vec<Cited>>,
}

/// Seeks the causes of at most `most` entries of each list.
pub fn review(
    old: &View,
    new: &View,
    difference: &Difference,
    most: usize,
    cancel: &Cancel,
) -> Result<Review, Refusal> {
    let (before, after) = (&old.analysis()?.logic, &new.analysis()?.logic);
    let [added, removed] = Asserted::between(before, after);
    let budget = &Budget::new(new.settings.options.timeout).with_cancel(cancel.clone());
    let Difference { gains, losses, new_unsatisfiable, no_longer_unsatisfiable, .. } = difference;
    Ok(Review {
        asserted: Version { view: new, asserted: added, most, budget }
            .side(gains, new_unsatisfiable),
        retracted: Version { view: old, asserted: removed, most, budget }
            .side(losses, no_longer_unsatisfiable),
    })
}

struct Version<'a> {
    view: &'a View,
    asserted: Asserted<'a>,
    most: usize,
    budget: &'a Budget,
}

type Causes = Result<Vec<AxiomId>, Exhausted>;

impl Version<'_> {
    fn side(&self, surplus: &Surplus, empty: &[&str]) -> Side {
        let causing = |sub, sup| self.asserted.causing(sub, sup, self.budget);
        let is_stated = |&(sub, sup): &(&str, &str)| {
            let concept = |name| self.view.project.concept(name);
            concept(sub).zip(concept(sup)).is_some_and(|(sub, sup)| self.asserted.states(sub, sup))
        };
        let inferred = surplus.principal_relations().into_iter().filter(|it| !is_stated(it));
        let mut statements = Vec::from_iter(
            self.asserted.parts.iter().map(|(id, part)| self.statement(*id, part, surplus)),
        );
        statements.sort_by_key(|it| it.cited.place.origin.as_ref().map(|origin| origin.key()));
        Side {
            statements,
            unsatisfiable: self
                .explained(empty.iter().map(|&it| vec![it]).collect(), |it| causing(it[0], None)),
            equivalences: self.explained(surplus.merged(), |it| {
                Ok([causing(it[0], Some(it[1]))?, causing(it[1], Some(it[0]))?].concat())
            }),
            inferences: self.explained(inferred.map(|(sub, sup)| vec![sub, sup]).collect(), |it| {
                causing(it[0], Some(it[1]))
            }),
        }
    }

    fn statement(&self, id: AxiomId, part: &Axiom, surplus: &Surplus) -> Statement {
        let View { project, names, .. } = self.view;
        let (terms, mut ids) = (project.terms(), FxHashMap::default());
        part.for_each_symbol(terms, &mut |symbol| {
            if let Symbol::Name(name) = symbol {
                ids.extend(names.short_id(terms.name(name)).map(|id| (name, id)));
            }
        });
        let is_a = match *part {
            Axiom::SubClass(sub, sup) => terms.as_name(sub).zip(terms.as_name(sup)),
            _ => None,
        };
        let text = shortened(project.printer().axiom(part));
        Statement {
            cited: Cited { place: self.view.place(project.origin(id)), text },
            with_ids: project.printer().with_ids(&ids).axiom(part),
            follows_anyway: is_a.is_some_and(|(sub, sup)| surplus.is_in_other(sub, sup)),
        }
    }

    fn explained(
        &self,
        entries: Vec<Vec<&str>>,
        causes: impl Fn(&[Name]) -> Causes + Sync,
    ) -> Vec<Consequence> {
        let explain = |(index, concepts): (usize, Vec<&str>)| {
            let names: Option<Vec<_>> =
                concepts.iter().take(2).map(|it| self.view.project.concept(it)).collect();
            let axioms = names.filter(|_| index < self.most).and_then(|names| causes(&names).ok());
            let because = axioms.map(|mut axioms| {
                axioms.sort_unstable();
                axioms.dedup();
                statements(self.view, &axioms)
            });
            Consequence { concepts: concepts.into_iter().map(String::from).collect(), because }
        };
        entries.into_par_iter().enumerate().map(explain).collect()
    }
}
