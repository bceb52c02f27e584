//! What a reader takes for granted and the logic does not: that names differ, that lists are whole.

use alc_logic::{Concept, Name, Role, Shape};

use super::facts::{Conjunct, Edge};
use super::matcher::Matcher;
use super::scene::{Need, Scene};

/// How many of the subject's nearest superconcepts may lack a covering.
const MOST_PARENTS: usize = 4;
/// A concept with more children is not looked at as a list of cases.
const MOST_CASES: usize = 12;

/// If every `parent` were one of the `cases`, the subject would meet its need.
pub(crate) struct Cover {
    pub(crate) parent: Name,
    pub(crate) cases: Vec<Name>,
    /// How many other children the parent has, the subject's own line aside.
    pub(crate) left_out: usize,
    /// Whether the subject is told not to be one of the cases.
    pub(crate) excludes: bool,
}

impl Matcher<'_> {
    /// The subject's fillers for `role` that are `wanted`, each once, but for those that another
    /// one makes more precise.
    pub(crate) fn fillers(&mut self, subject: Concept, role: Role, wanted: Concept) -> Vec<Edge> {
        let (facts, roles) = (self.facts(subject), self.scene.roles);
        let mut found: Vec<Edge> = Vec::new();
        for edge in facts.edges.iter().filter(|it| roles.includes(it.role, role)).take(64) {
            if self.is_as(edge.role, edge.filler, wanted)
                && !found.iter().any(|known| self.is(known.filler, edge.filler))
            {
                found.retain(|known| !self.is(edge.filler, known.filler));
                found.push(*edge);
            }
        }
        found
    }

    /// The subject's `∀` over `role` whose filler is `wanted`.
    pub(crate) fn universal(
        &mut self,
        subject: Concept,
        role: Role,
        wanted: Concept,
    ) -> Option<Conjunct> {
        let (facts, terms) = (self.facts(subject), self.scene.terms);
        facts.others.iter().copied().find(|it| {
            matches!(terms.shape(it.concept), Shape::All(own, filler) if own == role && self.is(filler, wanted))
        })
    }

    /// Two fillers for `role` that would be `wanted` if they were one.
    pub(crate) fn halves(
        &mut self,
        subject: Concept,
        role: Role,
        wanted: Concept,
    ) -> Option<[Edge; 2]> {
        let terms = self.scene.terms;
        let body = terms.as_name(wanted).and_then(|it| self.scene.told.sufficient(it).first());
        let body = body.map_or(wanted, |it| it.body);
        terms.conjuncts(body).nth(1)?;
        let mut fillers = self.fillers(subject, role, Concept::TOP);
        fillers.truncate(MOST_CASES);
        let pairs = (0..fillers.len()).flat_map(|last| (0..last).map(move |first| [first, last]));
        pairs.map(|pair| pair.map(|it| fillers[it])).find(|pair| {
            terms.conjuncts(body).all(|part| pair.iter().any(|edge| self.is(edge.filler, part)))
        })
    }

    /// The superconcepts of the subject whose children each meet `need` or are ruled out for it.
    pub(crate) fn covers(&mut self, subject: Concept, need: Need) -> Vec<Cover> {
        let Scene { terms, taxonomy, told, .. } = self.scene;
        let facts = self.facts(subject);
        let asked: Option<Vec<Name>> = match need {
            Need::Other(it) if matches!(terms.shape(it), Shape::Or(_)) => {
                terms.conjuncts(!it).map(|case| terms.as_name(!case)).collect()
            }
            _ => None,
        };
        let asks_for_cases = asked.is_some();
        let rules_out =
            facts.others.iter().any(|it| !matches!(terms.shape(it.concept), Shape::Or(_)));
        let mut covers = Vec::new();
        for &parent in facts.lineage.iter().take(MOST_PARENTS) {
            let mut children = taxonomy.children(parent).to_vec();
            // A concept that is defined as the union stands between the parent and its cases.
            if let Some(asked) = &asked
                && asked.iter().all(|&case| taxonomy.is_a(case, parent))
            {
                children.retain(|&child| !asked.iter().any(|&case| taxonomy.is_a(case, child)));
                children.extend(asked);
            }
            if children.len() > MOST_CASES {
                continue;
            }
            children.retain(|child| !facts.names.contains(child));
            children.sort_unstable_by_key(|&child| terms.name(child));
            let is_one_list = children.first().is_some_and(|&first| {
                told.lists_with(first).any(|list| children.iter().all(|it| list.contains(it)))
            });
            if !(asks_for_cases || rules_out || is_one_list) {
                continue;
            }
            let (mut cases, mut meeting) = (Vec::new(), 0);
            for &child in &children {
                let case = terms.named(child);
                let meets = self.meets(case, need);
                let is_ruled_out =
                    !meets && facts.others.iter().take(64).any(|it| self.is(case, !it.concept));
                meeting += usize::from(meets);
                cases.extend((meets || is_ruled_out).then_some(child));
            }
            let left_out = children.len() - cases.len();
            // Else the children of most concepts would pass for all of its cases.
            let is_pointed_at =
                meeting < cases.len() || asks_for_cases || is_one_list && left_out == 0;
            if meeting > 0 && cases.len() > 1 && is_pointed_at {
                covers.push(Cover { parent, excludes: meeting < cases.len(), cases, left_out });
            }
        }
        covers
    }
}
