//! Lowering a large file on several cores. Each share of the file gets terms of its own, and
//! those are merged in order, so all ids come out as they would on one core.

use alc_logic::{Concept, Copier, Terms, Translation};
use alc_syntax::Section;
use rayon::prelude::*;

use crate::lower::Lowered;

/// A smaller share is not worth a thread.
const SMALLEST_SHARE: usize = 24;
/// Merging is serial, and with more shares it costs more than they save.
const MOST_SHARES: usize = 4;

/// `terms` tell which roles are data properties.
pub(crate) fn lower_all(sections: &[Section], terms: Terms) -> (Terms, Vec<Lowered>) {
    match sections.len() / SMALLEST_SHARE {
        0 | 1 => lower_share(sections, terms),
        most => lower_in_shares(
            sections,
            &terms,
            most.min(MOST_SHARES).min(rayon::current_num_threads()),
        ),
    }
}

fn lower_share(sections: &[Section], mut terms: Terms) -> (Terms, Vec<Lowered>) {
    let lowered = sections.iter().map(|section| Lowered::new(section, &mut terms)).collect();
    (terms, lowered)
}

fn lower_in_shares(sections: &[Section], terms: &Terms, count: usize) -> (Terms, Vec<Lowered>) {
    let shares: Vec<_> = sections
        .par_chunks(sections.len().div_ceil(count))
        .map(|it| lower_share(it, terms.clone()))
        .collect();
    let merged = shares.into_iter().reduce(|(mut terms, mut all), (own_terms, mut lowered)| {
        let mut copier = copier(&own_terms, &mut terms);
        lowered.iter_mut().for_each(|section| translate(section, &mut copier));
        all.append(&mut lowered);
        (terms, all)
    });
    merged.unwrap_or_default()
}

/// Interns all that `from` has, in its order.
fn copier<'a>(from: &'a Terms, into: &'a mut Terms) -> Copier<'a> {
    let mut copier = Copier::new(from, into);
    from.roles().for_each(|role| _ = copier.role(role));
    (0..from.concept_count()).step_by(2).for_each(|it| _ = copier.concept(Concept::from_index(it)));
    copier
}

fn translate(lowered: &mut Lowered, to: &mut impl Translation) {
    lowered.axioms.iter_mut().for_each(|axiom| axiom.translate(to));
    lowered.occurrences.iter_mut().for_each(|it| it.symbol = to.symbol(it.symbol));
    lowered.hidden.iter_mut().for_each(|name| *name = to.name(*name));
    for goal in &mut lowered.goals {
        (goal.name, goal.concept) = (to.name(goal.name), to.concept(goal.concept));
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
        let (terms, lowered) = lower_share(file.sections(), Terms::default());
        let (merged_terms, merged) = lower_in_shares(file.sections(), &Terms::default(), 3);
        assert!(merged_terms.extends(&terms) && terms.extends(&merged_terms));
        assert_eq!(format!("{merged:?}"), format!("{lowered:?}"));
    }
}
