//! The expert's verdicts on the links of a chain: which removals they leave, and which to ask for next.
//!
//! All of it is decided on the parts of the known justifications, which are few.

use alc_logic::{Axiom, Name, Part, Relation, Symbol};
use alc_reasoner::{Budget, Exhausted, Prover, Reasons};
use rustc_hash::FxHashSet;

use super::Unwanted;
use super::confirm::Search;

const MOST_LINKS: usize = 120;

impl Search<'_> {
    /// The removals that the marks leave, and the link that best halves them.
    ///
    /// One is ruled out if the `@correct` relations bring back what it is against, or if it keeps a
    /// `@wrong` relation that another ends.
    pub(super) fn weigh<'r>(
        &self,
        unwanted: Unwanted,
        reasons: &'r Reasons,
        budget: &Budget,
    ) -> Result<(Vec<&'r [Part]>, Option<Relation>), Exhausted> {
        let (terms, marks) = (&self.terms, self.expert.marks());
        let mut seen = FxHashSet::default();
        let parts: Vec<_> =
            reasons.justifications.iter().flatten().filter(|&it| seen.insert(it)).collect();
        let taxonomy = self.reasoner.taxonomy();
        let follows = |it: &&Relation| taxonomy.is_a(it.sub, it.sup);
        let granted = self.expert.granted(self.hints);
        let granted: Vec<_> = granted.iter().map(|it| it.axiom(terms)).collect();
        let wrong: Vec<_> = marks.wrong.iter().filter(follows).copied().collect();
        let mut open = self.links(unwanted, &parts);
        open.retain(|it| !wrong.contains(it) && !granted.contains(&it.axiom(terms)));
        let links = [&wrong[..], &open].concat();

        let [sub, sup] = unwanted.sides(terms);
        let sides = |link: &Relation| [link.sub, link.sup].map(|name| terms.named(name));
        let about: Vec<_> = links.iter().flat_map(sides).chain([sub, sup]).collect();
        // Each with the links that hold after it.
        let mut left: Vec<(&[Part], Vec<bool>)> = Vec::new();
        for removal in &reasons.removals {
            let rest = parts.iter().filter(|it| !removal.contains(it)).map(|it| &it.says);
            let prover = Prover::new(terms, rest.chain(&granted), &about, budget);
            let mut prover = prover.map_err(|_| Exhausted)?;
            if !prover.entails(sub, sup, budget)? {
                let holds =
                    links.iter().map(sides).map(|[sub, sup]| prover.entails(sub, sup, budget));
                left.push((removal, holds.collect::<Result<_, _>>()?));
            }
        }
        for at in 0..wrong.len() {
            if left.iter().any(|(_, holds)| !holds[at]) {
                left.retain(|(_, holds)| !holds[at]);
            }
        }
        let smaller_half = |at: usize| {
            let keeping = left.iter().filter(|(_, holds)| holds[at]).count();
            keeping.min(left.len() - keeping)
        };
        let best = (wrong.len()..links.len()).rev().max_by_key(|&at| smaller_half(at));
        let question = best.filter(|&at| smaller_half(at) > 0).map(|at| links[at]);
        Ok((left.into_iter().map(|(removal, _)| removal).collect(), question))
    }

    /// What could be asked: the told links, and those between either end and a name on the way.
    fn links(&self, unwanted: Unwanted, parts: &[&Part]) -> Vec<Relation> {
        let (terms, taxonomy) = (&self.terms, self.reasoner.taxonomy());
        let [first, last] = unwanted.sides(terms).map(|side| terms.as_name(side));
        let mut names: Vec<Name> = Vec::new();
        let mut note = |symbol| {
            if let Symbol::Name(name) = symbol {
                names.push(name);
            }
        };
        let axioms = parts.iter().map(|it| &it.says);
        axioms.for_each(|axiom: &Axiom| axiom.for_each_symbol(terms, &mut note));
        let through = |&name: &Name| {
            [first.map(|it| Relation::new(it, name)), last.map(|it| Relation::new(name, it))]
        };
        let told = parts.iter().filter_map(|it| it.link(terms));
        let concepts = &self.reasoner.ontology().concepts;
        let mut seen = FxHashSet::default();
        let is_fit = |it: &Relation| {
            it.sub != it.sup
                && concepts.contains(it.sub)
                && concepts.contains(it.sup)
                && taxonomy.is_a(it.sub, it.sup)
                && seen.insert(*it)
        };
        told.chain(names.iter().flat_map(through).flatten())
            .filter(is_fit)
            .take(MOST_LINKS)
            .collect()
    }
}
