//! Whether a concept meets a need, by its told statements and the hierarchy.

use std::rc::Rc;

use alc_logic::{Bound, Change, Concept, Name, Role, Shape};
use alc_reasoner::{Budget, Exhausted};
use rustc_hash::FxHashMap;

use super::facts::Facts;
use super::scene::{Need, Scene};

/// How far the match follows fillers and definitions.
const DEEPEST: usize = 40;

pub(crate) struct Matcher<'a> {
    pub(super) scene: Scene<'a>,
    facts: FxHashMap<Concept, Rc<Facts>>,
    known: FxHashMap<(Concept, Need), bool>,
    /// Work is counted, not timed, so that the same input gives the same result.
    steps_left: usize,
}

impl<'a> Matcher<'a> {
    pub(crate) fn new(scene: Scene<'a>, steps: usize) -> Self {
        Self { scene, facts: FxHashMap::default(), known: FxHashMap::default(), steps_left: steps }
    }

    pub(crate) fn spend(&mut self, steps: usize) {
        self.steps_left = self.steps_left.saturating_sub(steps);
    }

    pub(crate) fn is_spent(&self) -> bool {
        self.steps_left == 0
    }

    pub(crate) fn facts(&mut self, concept: Concept) -> Rc<Facts> {
        if let Some(known) = self.facts.get(&concept) {
            return Rc::clone(known);
        }
        let facts = Rc::new(Facts::of(concept, self.scene.reasoner));
        self.spend(2 * facts.size());
        self.facts.insert(concept, Rc::clone(&facts));
        facts
    }

    pub(crate) fn meets(&mut self, subject: Concept, need: Need) -> bool {
        self.meets_at(subject, need, 0)
    }

    pub(crate) fn is(&mut self, subject: Concept, concept: Concept) -> bool {
        self.is_at(subject, concept, 0)
    }

    /// Whether `filler` is `concept` where it fills `role`, whose ranges may make it one.
    pub(crate) fn is_as(&mut self, role: Role, filler: Concept, concept: Concept) -> bool {
        let scene = self.scene;
        self.is(filler, concept) || scene.ranges(role).any(|range| self.is(range, concept))
    }

    /// Those of `parts` that `subject` is not, as the reasoner decides it.
    pub(crate) fn truly_lacking(
        &mut self,
        subject: Concept,
        parts: &[Concept],
        budget: &Budget,
    ) -> Result<Vec<Concept>, Exhausted> {
        let Scene { reasoner, terms, .. } = self.scene;
        let about = [parts, &[subject]].concat();
        let mut prover =
            reasoner.prover(terms, &Change::default(), &about, budget).map_err(|_| Exhausted)?;
        let mut lacking = Vec::new();
        for &part in parts {
            let holds = prover.entails(subject, part, budget)?;
            self.known.insert((subject, Need::of(part, terms)), holds);
            lacking.extend((!holds).then_some(part));
        }
        Ok(lacking)
    }

    fn is_at(&mut self, subject: Concept, concept: Concept, depth: usize) -> bool {
        subject == concept || self.meets_at(subject, Need::of(concept, self.scene.terms), depth)
    }

    fn meets_at(&mut self, subject: Concept, need: Need, depth: usize) -> bool {
        if self.is_spent() || depth > DEEPEST {
            return false;
        }
        self.spend(1);
        if let Need::Other(concept) = need
            && let (Some(_), Some(name)) = (self.classified(subject), self.classified(concept))
        {
            return self.facts(subject).names.contains(&name);
        }
        // A cycle proves nothing.
        if let Some(known) = self.known.insert((subject, need), false) {
            self.known.insert((subject, need), known);
            return known;
        }
        let holds = self.decide(subject, need, depth + 1);
        self.known.insert((subject, need), holds);
        holds
    }

    fn classified(&self, concept: Concept) -> Option<Name> {
        let Scene { terms, taxonomy, .. } = self.scene;
        terms.as_name(concept).filter(|&name| taxonomy.placed().contains(name))
    }

    fn decide(&mut self, subject: Concept, need: Need, depth: usize) -> bool {
        let scene @ Scene { terms, roles, told, .. } = self.scene;
        if let Shape::Or(mut cases) = terms.shape(subject) {
            return cases.all(|case| self.meets_at(case, need, depth));
        }
        let facts = self.facts(subject);
        self.spend((facts.edges.len() + facts.others.len()) / 8);
        let concept = match need {
            Need::Some(role, filler) => {
                return scene.ways(role, filler).any(|(step, rest)| {
                    let mut edges = facts.edges.iter().filter(|it| roles.includes(it.role, step));
                    edges.any(|edge| {
                        self.meets_at(edge.filler, rest, depth)
                            || scene.ranges(edge.role).any(|it| self.meets_at(it, rest, depth))
                    })
                });
            }
            Need::Other(concept) => concept,
        };
        facts.others.iter().any(|it| it.concept == concept)
            || match terms.shape(concept) {
                Shape::Top => true,
                Shape::Name(name) => {
                    let mut definitions = told.sufficient(name).iter();
                    facts.names.contains(&name)
                        || definitions.any(|it| self.is_at(subject, it.body, depth))
                }
                Shape::And(mut parts) => parts.all(|part| self.is_at(subject, part, depth)),
                Shape::Or(mut parts) => parts.any(|part| self.is_at(subject, part, depth)),
                Shape::All(role, wanted) => facts.others.iter().any(|it| {
                    matches!(terms.shape(it.concept), Shape::All(wider, filler)
                        if roles.includes(role, wider) && self.is_at(filler, wanted, depth))
                }),
                Shape::Cardinality(bound, role, wanted) => facts.others.iter().any(|it| {
                    let Shape::Cardinality(own, other, filler) = terms.shape(it.concept) else {
                        return false;
                    };
                    match (own, bound) {
                        (Bound::AtLeast(own), Bound::AtLeast(asked)) if own >= asked => {
                            roles.includes(other, role) && self.is_at(filler, wanted, depth)
                        }
                        (Bound::AtMost(own), Bound::AtMost(asked)) if own <= asked => {
                            roles.includes(role, other) && self.is_at(wanted, filler, depth)
                        }
                        _ => false,
                    }
                }),
                _ => false,
            }
    }
}
