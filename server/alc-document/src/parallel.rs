//! Lowering a large file on several cores. Each share of the file gets terms of its own, and
//! those are merged in order, so all ids come out as they would on one core.

use alc_logic::{Axiom, Concept, Name, Role, Shape, Symbol, Terms};
use alc_syntax::Section;
use rayon::prelude::*;

use crate::lower::Lowered;

/// A smaller share is not worth a thread.
const SMALLEST_SHARE: usize = 64;
/// Merging is serial, and with more shares it costs more than they save.
const MOST_SHARES: usize = 4;

pub(crate) fn lower_all(sections: &[Section]) -> (Terms, Vec<Lowered>) {
    match sections.len() / SMALLEST_SHARE {
        0 | 1 => lower_share(sections),
        most => lower_in_shares(sections, most.min(MOST_SHARES).min(rayon::current_num_threads())),
    }
}

fn lower_share(sections: &[Section]) -> (Terms, Vec<Lowered>) {
    let mut terms = Terms::default();
    let lowered = sections.iter().map(|section| Lowered::new(section, &mut terms)).collect();
    (terms, lowered)
}

fn lower_in_shares(sections: &[Section], count: usize) -> (Terms, Vec<Lowered>) {
    let shares: Vec<_> =
        sections.par_chunks(sections.len().div_ceil(count)).map(lower_share).collect();
    let merged = shares.into_iter().reduce(|(mut terms, mut all), (own_terms, mut lowered)| {
        let translation = Translation::new(&own_terms, &mut terms);
        lowered.iter_mut().for_each(|section| translation.apply(section));
        all.append(&mut lowered);
        (terms, all)
    });
    merged.unwrap_or_default()
}

/// What the ids of one share become.
#[derive(Default)]
struct Translation {
    names: Vec<Name>,
    roles: Vec<Role>,
    concepts: Vec<Concept>,
}

impl Translation {
    fn new(from: &Terms, into: &mut Terms) -> Self {
        let roles =
            (0..from.role_count()).map(|it| into.intern_role(from.role(Role::from_index(it))));
        let mut map = Self { roles: roles.collect(), ..Self::default() };
        // A concept comes after its parts, and right before its complement.
        for concept in (0..from.concept_count()).step_by(2).map(Concept::from_index) {
            let translated = match from.shape(concept) {
                Shape::Name(name) => {
                    let name = into.intern_name(from.name(name));
                    map.names.push(name);
                    into.named(name)
                }
                Shape::And(parts) => into.and(parts.map(|part| map.concepts[part.index()])),
                Shape::Some(role, filler) => {
                    into.some(map.roles[role.index()], map.concepts[filler.index()])
                }
                _ => Concept::TOP,
            };
            map.concepts.extend([translated, !translated]);
        }
        map
    }

    fn apply(&self, lowered: &mut Lowered) {
        let name = |it: &mut Name| *it = self.names[it.index()];
        let role = |it: &mut Role| *it = self.roles[it.index()];
        let concept = |it: &mut Concept| *it = self.concepts[it.index()];
        for axiom in &mut lowered.axioms {
            match axiom {
                Axiom::SubClass(left, right) | Axiom::Equivalent(left, right) => {
                    [left, right].into_iter().for_each(concept);
                }
                Axiom::Disjoint(members) => members.iter_mut().for_each(concept),
                Axiom::Signature { role: own, domain, range } => {
                    role(own);
                    [domain, range].into_iter().for_each(concept);
                }
                Axiom::SubRole { chain, sup } => chain.iter_mut().chain([sup]).for_each(role),
            }
        }
        for occurrence in &mut lowered.occurrences {
            match &mut occurrence.symbol {
                Symbol::Name(it) => name(it),
                Symbol::Role(it) => role(it),
            }
        }
        lowered.hidden.iter_mut().for_each(name);
        for goal in &mut lowered.goals {
            name(&mut goal.name);
            concept(&mut goal.concept);
        }
    }
}

#[cfg(test)]
mod tests {
    use alc_syntax::SourceFile;

    use super::*;

    #[test]
    fn shares_give_the_same_ids_as_one_pass() {
        let statements = |n: usize| {
            let [a, b, r] = [n % 97, n * n % 211, n / 40];
            format!(
                "A{a} ≐ ∀r{r}.(B{b} ⊔ ¬A{n}) ⊓ A{a}‾\ndisjoint A{b}, ⊥\nr{a} ⊑ A{n} × B{a}\n\
                 role r{r} ∘ r{b} ⊑ r{a}\n# @missing A{a} ⊑ ∃r{b}.B{n}\n"
            )
        };
        let file = SourceFile::parse(&(0..200).map(statements).collect::<String>());
        let (terms, lowered) = lower_share(file.sections());
        let (merged_terms, merged) = lower_in_shares(file.sections(), 3);
        assert!(merged_terms.extends(&terms) && terms.extends(&merged_terms));
        assert_eq!(format!("{merged:?}"), format!("{lowered:?}"));
    }
}
