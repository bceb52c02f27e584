//! A small model in which something is an A and no B.

use alc_analysis::Analysis;
use alc_analysis::counterexample::{small_model, specific_names};
use alc_logic::Relation;
use alc_reasoner::{Budget, Model};

use crate::data::Step;
use crate::prose::{count, some_of};
use crate::view::View;

const MOST_STEPS: usize = 12;
const MOST_NAMES: usize = 5;

/// A tree of individuals, each with its most specific names. Empty where the time ran out.
pub(super) fn counterexample(
    view: &View,
    analysis: &Analysis,
    relation: Relation,
    budget: &Budget,
) -> Vec<Step> {
    let Some(model) = small_model(&analysis.logic, relation, budget) else { return Vec::new() };

    // Breadth first, so that the nearest individuals are the ones that fit; each is listed under its parent.
    let root = format!(
        "x1, {}, that is not {}",
        kinds(view, analysis, &model, 0),
        view.names.spelled(relation.sup)
    );
    let mut steps = vec![(vec![], root)];
    let mut shown = vec![(0, Vec::new())];
    let mut next = 0;
    let mut left_out = 0;
    while let Some((individual, path)) = shown.get(next).cloned() {
        next += 1;
        let mut edges: Vec<_> = (model.individuals[individual].edges.iter())
            .map(|&(role, target)| {
                (view.project.printer().role(role), kinds(view, analysis, &model, target), target)
            })
            .collect();
        edges.sort();
        for (role, kinds, target) in edges {
            if steps.len() == MOST_STEPS {
                left_out += 1;
                continue;
            }
            let path = [&path[..], &[steps.len()]].concat();
            match shown.iter().position(|&(known, _)| known == target) {
                Some(number) => steps.push((path, format!("{role} x{}", number + 1))),
                None => {
                    shown.push((target, path.clone()));
                    steps.push((path, format!("{role} x{}, {kinds}", shown.len())));
                }
            }
        }
    }
    steps.sort();
    let mut steps: Vec<_> =
        steps.into_iter().map(|(path, text)| Step::new(path.len(), text)).collect();
    steps.extend(
        (left_out > 0)
            .then(|| Step::new(1, format!("and at least {}", count(left_out, "more link")))),
    );
    steps
}

/// `some A and B`.
fn kinds(view: &View, analysis: &Analysis, model: &Model, individual: usize) -> String {
    match &specific_names(&analysis.logic, model, individual)[..] {
        [] => "of no named concept".to_owned(),
        names => format!(
            "some {}",
            some_of(
                names.iter().take(MOST_NAMES).map(|&name| view.names.spelled(name)),
                names.len()
            )
        ),
    }
}
