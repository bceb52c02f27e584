//! A small model in which something is an A and no B.

use alc_logic::{Change, Name, NameSet, Relation, Terms};
use alc_reasoner::{Budget, Model};

use crate::analysis::Logic;
use crate::words::{count, some_of};
use crate::{Analysis, Step};

const MOST_STEPS: usize = 12;
const MOST_NAMES: usize = 5;
const MOST_RETRIES: usize = 3;

impl Analysis {
    /// A tree of individuals, each with its most specific names. Empty where the time ran out.
    pub(super) fn counterexample(
        &self,
        logic: &Logic,
        relation: Relation,
        budget: &Budget,
    ) -> Vec<Step> {
        let Some(model) = self.small_model(logic, relation, budget) else { return Vec::new() };

        // Breadth first, so that the nearest individuals are the ones that fit; each is listed under its parent.
        let root = format!(
            "x1, {}, that is not {}",
            self.kinds(logic, &model, 0),
            self.spelled(relation.sup)
        );
        let mut steps = vec![(vec![], root)];
        let mut shown = vec![(0, Vec::new())];
        let mut next = 0;
        let mut left_out = 0;
        while let Some((individual, path)) = shown.get(next).cloned() {
            next += 1;
            let mut edges: Vec<_> = (model.individuals[individual].edges.iter())
                .map(|&(role, target)| {
                    (
                        self.document().printer().role(role),
                        self.kinds(logic, &model, target),
                        target,
                    )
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

    /// The reasoner decides open cases as it likes, and may invent individuals for them. So the other
    /// case is tried for a few of the names that the first individual need not have.
    fn small_model(&self, logic: &Logic, relation: Relation, budget: &Budget) -> Option<Model> {
        let mut terms = self.document().terms().clone();
        let find = |terms: &Terms, sub| {
            let sup = terms.named(relation.sup);
            logic
                .reasoner
                .prover(terms, &Change::default(), &[sub, sup], budget)
                .ok()?
                .counterexample(sub, sup, budget)
                .ok()?
        };
        let mut sub = terms.named(relation.sub);
        let mut model = find(&terms, sub)?;
        let mut chosen = self.specific_names(logic, &model, 0);
        chosen.retain(|&name| !logic.reasoner.taxonomy().is_a(relation.sub, name));
        for name in chosen.into_iter().take(MOST_RETRIES) {
            let narrower = terms.and([sub, !terms.named(name)]);
            if let Some(smaller) = find(&terms, narrower)
                .filter(|other| other.individuals.len() < model.individuals.len())
            {
                (sub, model) = (narrower, smaller);
            }
        }
        Some(model)
    }

    /// `some A and B`.
    fn kinds(&self, logic: &Logic, model: &Model, individual: usize) -> String {
        match &self.specific_names(logic, model, individual)[..] {
            [] => "of no named concept".to_owned(),
            names => format!(
                "some {}",
                some_of(names.iter().take(MOST_NAMES).map(|&name| self.spelled(name)), names.len())
            ),
        }
    }

    fn specific_names(&self, logic: &Logic, model: &Model, individual: usize) -> Vec<Name> {
        let (taxonomy, visible) = (logic.reasoner.taxonomy(), &self.document().ontology().concepts);
        let names = || {
            model.individuals[individual]
                .names
                .iter()
                .copied()
                .filter(|&name| visible.contains(name))
        };
        let implied: NameSet = names().flat_map(|name| taxonomy.parents(name)).copied().collect();
        let mut specific: Vec<Name> = names().filter(|&name| !implied.contains(name)).collect();
        specific.sort_by_key(|&name| self.document().name(name));
        specific
    }
}
