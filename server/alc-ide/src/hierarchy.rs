//! The inferred hierarchy by name, and the difference between two.

use alc_logic::{Name, Symbol};
use alc_reasoner::Taxonomy;
use rayon::prelude::*;
use rustc_hash::FxHashMap;

use crate::{Analysis, Difference, Hierarchy, IsA, Placement, Refusal};

const SMALL_ONTOLOGY: usize = 10_000;

impl Analysis {
    pub fn hierarchy(&self) -> Result<Hierarchy<'_>, Refusal> {
        let taxonomy = self.logic()?.reasoner.taxonomy();
        let mut names: Vec<_> = self
            .document()
            .ontology()
            .concepts
            .iter()
            .map(|name| (self.document().terms().name(name), name))
            .collect();
        names.retain(|&(_, name)| !taxonomy.is_unsatisfiable(name));
        // Threads cost a small ontology more than they save.
        let is_large = names.len() > SMALL_ONTOLOGY;
        if is_large {
            names.par_sort_unstable()
        } else {
            names.sort_unstable()
        }
        let placement = |name| Placement {
            parents: self.sorted(taxonomy.parents(name).iter().copied()),
            equivalents: self.sorted(taxonomy.equivalents(name)),
        };
        let entry = |(text, name)| (text, placement(name));
        Ok(Hierarchy {
            unsatisfiable: self.sorted(taxonomy.unsatisfiable().iter()),
            undecided: self.sorted(taxonomy.undecided().iter()),
            concepts: if is_large {
                names.into_par_iter().map(entry).collect()
            } else {
                names.into_iter().map(entry).collect()
            },
        })
    }

    fn sorted(&self, names: impl Iterator<Item = Name>) -> Vec<&str> {
        let mut names: Vec<_> = names.map(|name| self.document().terms().name(name)).collect();
        names.sort_unstable();
        names
    }

    /// Two concepts are the same where their IRIs are, and otherwise where their names are.
    pub fn difference_from(&self, old: &Analysis) -> Result<Difference, Refusal> {
        let (gains, losses) = (Surplus::of(self, old)?, Surplus::of(old, self)?);
        let mut undecided = [gains.undecided, losses.undecided].concat();
        undecided.sort();
        undecided.dedup();
        Ok(Difference {
            gained: gains.relations,
            lost: losses.relations,
            new_equivalences: gains.equivalences,
            lost_equivalences: losses.equivalences,
            new_unsatisfiable: gains.unsatisfiable,
            no_longer_unsatisfiable: losses
                .unsatisfiable
                .into_iter()
                .filter(|name| losses.concepts.binary_search(name).is_err())
                .collect(),
            added_concepts: gains.concepts,
            removed_concepts: losses.concepts,
            renamed: losses.renamed,
            undecided,
        })
    }
}

/// What one version has and the other lacks, sorted.
#[derive(Default)]
struct Surplus {
    relations: Vec<IsA>,
    equivalences: Vec<(String, String)>,
    unsatisfiable: Vec<String>,
    concepts: Vec<String>,
    renamed: Vec<(String, String)>,
    undecided: Vec<String>,
}

impl Surplus {
    fn of(this: &Analysis, other: &Analysis) -> Result<Surplus, Refusal> {
        let (ours, theirs): (&Taxonomy, &Taxonomy) =
            (this.logic()?.reasoner.taxonomy(), other.logic()?.reasoner.taxonomy());
        let twins = twins(this, other);
        let twin = |name: Name| twins.get(&name).copied();
        let text = |name| this.document().name(name).to_owned();
        let they_say =
            |sub, sup| twin(sub).zip(twin(sup)).is_some_and(|(sub, sup)| theirs.is_a(sub, sup));
        let mut surplus = Surplus {
            undecided: ours.undecided().iter().map(text).collect(),
            ..Surplus::default()
        };
        for name in this.document().ontology().concepts.iter() {
            match twin(name).map(|twin| (twin, other.document().name(twin))) {
                None => surplus.concepts.push(text(name)),
                Some((_, theirs)) if theirs != this.document().name(name) => {
                    surplus.renamed.push((text(name), theirs.to_owned()))
                }
                Some(_) => {}
            }
            if twin(name).is_some_and(|twin| {
                theirs.undecided().contains(twin) || theirs.is_unsatisfiable(twin)
            }) {
                continue;
            }
            if ours.is_unsatisfiable(name) {
                surplus.unsatisfiable.push(text(name));
                continue;
            }
            let new = ours
                .parents(name)
                .iter()
                .copied()
                .chain(ours.equivalents(name))
                .filter(|&sup| !they_say(name, sup));
            surplus.relations.extend(new.map(|sup| IsA::new(text(name), text(sup))));
            let merged = ours
                .equivalents(name)
                .filter(|&same| !(they_say(name, same) && they_say(same, name)));
            surplus
                .equivalences
                .extend(merged.map(|same| (text(name), text(same))).filter(|(a, b)| a < b));
        }
        surplus.relations.sort();
        [&mut surplus.equivalences, &mut surplus.renamed]
            .into_iter()
            .for_each(|pairs| pairs.sort());
        [&mut surplus.unsatisfiable, &mut surplus.concepts]
            .into_iter()
            .for_each(|names| names.sort());
        Ok(surplus)
    }
}

/// For each concept of `this`, the same one in `other`.
fn twins(this: &Analysis, other: &Analysis) -> FxHashMap<Name, Name> {
    let (ours, theirs) = (this.document(), other.document());
    let with_iri = |name| Some((theirs.iri(Symbol::Name(name))?, name));
    let by_iri: FxHashMap<&str, Name> =
        theirs.ontology().concepts.iter().filter_map(with_iri).collect();
    let twin = |name| {
        let iri = ours.iri(Symbol::Name(name));
        let namesake = || {
            theirs
                .concept(ours.name(name))
                .filter(|&twin| iri.is_none() || theirs.iri(Symbol::Name(twin)).is_none())
        };
        Some((name, iri.and_then(|iri| by_iri.get(iri).copied()).or_else(namesake)?))
    };
    ours.ontology().concepts.iter().filter_map(twin).collect()
}
