//! Which parts of B's definition A meets and which it lacks, nested. The reasoner decides each.

use alc_logic::{Bound, Concept, Name, Relation, Role, Shape, Statement, Terms};
use alc_reasoner::{Budget, Exhausted, Reasoner};
use rustc_hash::FxHashSet;

use super::facts::{Conjunct, Edge};
use super::matcher::Matcher;
use super::scene::Scene;

const STEPS: usize = 1_000_000;
const DEEPEST: usize = 9;
/// Once there are this many lines, nothing more is gone into.
const MOST_LINES: usize = 60;
/// The most parts of one conjunction that are listed as met, and as lacking.
const MOST_PARTS: usize = 12;
/// The most definitions of one name, and restrictions of one concept, that are gone into.
const MOST_CASES: usize = 3;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Line {
    pub depth: usize,
    /// The concept that is being matched: A, or a filler.
    pub subject: Concept,
    pub finding: Finding,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Finding {
    /// One way to be the wanted name. The lines under it go through its parts.
    Definition(Statement),
    /// No statement gives a sufficient condition for the wanted name.
    Primitive(Name),
    /// The subject meets all that this primitive name is said to be.
    MeetsAllOf(Name),
    Meets(Concept),
    Lacks(Concept),
    /// It was not shown to meet this part, which counts, compares values or goes against a role.
    Undecided(Concept),
    /// This many further parts are not listed.
    More(usize),
    /// It has a restriction on the right role, whose `filler` is not the `wanted` one.
    OtherFiller {
        has: Conjunct,
        filler: Concept,
        wanted: Concept,
    },
    /// It has the right filler under another role.
    OtherRole {
        has: Conjunct,
        needed: Concept,
    },
    /// It has the right filler only one step further on, and no role axiom joins the two steps.
    TwoSteps {
        first: Conjunct,
        second: Conjunct,
        needed: Concept,
    },
    /// It is not told to have any filler for this role.
    NoFiller(Role),
    /// Nothing limits its fillers for this role.
    Open(Role),
}

/// For a relation that does not follow. If the budget ends, the lines up to there.
pub fn account(reasoner: &Reasoner, missing: Relation, budget: &Budget) -> Vec<Line> {
    let scene = Scene::new(reasoner);
    let matcher = Matcher::new(scene, STEPS);
    let mut account =
        Account { scene, matcher, budget, lines: Vec::new(), seen: FxHashSet::default() };
    let [sub, sup] = [missing.sub, missing.sup].map(|name| scene.terms.named(name));
    let _ = account.lack(sub, sup, 0);
    account.lines
}

struct Account<'a> {
    scene: Scene<'a>,
    matcher: Matcher<'a>,
    budget: &'a Budget,
    lines: Vec<Line>,
    seen: FxHashSet<(Concept, Concept)>,
}

type Outcome = Result<(), Exhausted>;

impl Account<'_> {
    fn say(&mut self, depth: usize, subject: Concept, finding: Finding) {
        self.lines.push(Line { depth, subject, finding });
    }

    /// Says what can be said of why `subject` is not `wanted`.
    fn lack(&mut self, subject: Concept, wanted: Concept, depth: usize) -> Outcome {
        if depth > DEEPEST || self.lines.len() > MOST_LINES || !self.seen.insert((subject, wanted))
        {
            return Ok(());
        }
        match self.scene.terms.shape(wanted) {
            Shape::Name(name) => self.lack_name(subject, name, depth),
            Shape::And(parts) | Shape::Or(parts) => self.parts(subject, parts.collect(), depth),
            Shape::Some(role, filler) => self.lack_some(subject, wanted, role, filler, depth),
            Shape::All(role, filler) => self.lack_all(subject, role, filler, depth),
            _ => Ok(()),
        }
    }

    fn lack_name(&mut self, subject: Concept, name: Name, depth: usize) -> Outcome {
        let Scene { terms, told, ontology, .. } = self.scene;
        let is_real = |it: &&Statement| !terms.conjuncts(it.body).any(|it| terms.is_remainder(it));
        let definitions: Vec<_> = told.sufficient(name).iter().filter(is_real).collect();
        if definitions.is_empty() && ontology.concepts.contains(name) {
            let said = told.conditions(name);
            let would_be = said.iter().any(|&part| terms.as_name(part).is_none())
                && said.iter().all(|&part| self.matcher.is(subject, part));
            let finding = if would_be { Finding::MeetsAllOf } else { Finding::Primitive };
            self.say(depth, subject, finding(name));
        }
        for &definition in definitions.into_iter().take(MOST_CASES) {
            // The fresh name of a complex goal is no news.
            let is_told = ontology.concepts.contains(name);
            if is_told {
                self.say(depth, subject, Finding::Definition(definition));
            }
            let parts = terms.conjuncts(definition.body).collect();
            self.parts(subject, parts, depth + usize::from(is_told))?;
        }
        Ok(())
    }

    fn parts(&mut self, subject: Concept, parts: Vec<Concept>, depth: usize) -> Outcome {
        let (mut met, mut doubted): (Vec<_>, Vec<_>) =
            parts.iter().partition(|&&part| self.matcher.is(subject, part));
        met.truncate(MOST_PARTS);
        doubted.truncate(MOST_PARTS);
        let lacking = self.matcher.truly_lacking(subject, &doubted, self.budget)?;
        let unlisted = parts.len() - met.len() - doubted.len();
        for part in parts {
            if lacking.contains(&part) && !is_decidable(self.scene.terms, part) {
                self.say(depth, subject, Finding::Undecided(part));
            } else if lacking.contains(&part) {
                self.say(depth, subject, Finding::Lacks(part));
                self.lack(subject, part, depth + 1)?;
            } else if met.contains(&part) || doubted.contains(&part) {
                self.say(depth, subject, Finding::Meets(part));
            }
        }
        if unlisted > 0 {
            self.say(depth, subject, Finding::More(unlisted));
        }
        Ok(())
    }

    fn lack_some(
        &mut self,
        subject: Concept,
        needed: Concept,
        role: Role,
        wanted: Concept,
        depth: usize,
    ) -> Outcome {
        let Scene { terms, roles, .. } = self.scene;
        let facts = self.matcher.facts(subject);
        let alike = facts.edges.iter().filter(|it| terms.is_data(it.role) == terms.is_data(role));
        let (fitting, others): (Vec<&Edge>, Vec<_>) =
            alike.partition(|edge| roles.includes(edge.role, role));
        let said = self.lines.len();
        if let Some(edge) = others.iter().find(|edge| self.matcher.is(edge.filler, wanted)) {
            self.say(depth, subject, Finding::OtherRole { has: edge.told, needed });
        } else if !terms.is_data(role)
            && let Some((first, second)) = self.two_steps(&facts.edges, wanted)
        {
            self.say(depth, subject, Finding::TwoSteps { first, second, needed });
        }
        let mut fillers = FxHashSet::default();
        for edge in fitting.into_iter().filter(|it| fillers.insert(it.filler)).take(MOST_CASES) {
            self.other_filler(subject, edge.told, edge.filler, wanted, depth)?;
        }
        let is_loop = |it: &Conjunct| matches!(terms.shape(it.concept), Shape::HasSelf(own) if roles.includes(own, role));
        if self.lines.len() == said && !facts.others.iter().any(is_loop) {
            self.say(depth, subject, Finding::NoFiller(role));
        }
        Ok(())
    }

    fn two_steps(&mut self, edges: &[Edge], wanted: Concept) -> Option<(Conjunct, Conjunct)> {
        edges.iter().take(MOST_LINES).find_map(|first| {
            let beyond = self.matcher.facts(first.filler);
            let mut links = beyond.edges.iter().filter(|it| !self.scene.terms.is_data(it.role));
            let second = links.find(|edge| self.matcher.is(edge.filler, wanted))?;
            Some((first.told, second.told))
        })
    }

    fn lack_all(&mut self, subject: Concept, role: Role, wanted: Concept, depth: usize) -> Outcome {
        let Scene { terms, roles, .. } = self.scene;
        let facts = self.matcher.facts(subject);
        let limits = facts.others.iter().filter_map(|&told| match terms.shape(told.concept) {
            Shape::All(wider, filler) if roles.includes(role, wider) => Some((told, filler)),
            _ => None,
        });
        let is_bound = |it: &Conjunct| {
            matches!(terms.shape(it.concept), Shape::Cardinality(Bound::AtMost(_), wider, _)
                if roles.includes(role, wider))
        };
        if limits.clone().next().is_none() && !facts.others.iter().any(is_bound) {
            self.say(depth, subject, Finding::Open(role));
        }
        limits
            .take(MOST_CASES)
            .try_for_each(|(told, filler)| self.other_filler(subject, told, filler, wanted, depth))
    }

    /// The filler is not the wanted one, or else the subject would not lack the restriction.
    fn other_filler(
        &mut self,
        subject: Concept,
        has: Conjunct,
        filler: Concept,
        wanted: Concept,
        depth: usize,
    ) -> Outcome {
        self.say(depth, subject, Finding::OtherFiller { has, filler, wanted });
        match self.scene.terms.shape(filler) {
            Shape::Or(cases) => cases
                .take(MOST_PARTS)
                .try_for_each(|case| self.parts(case, vec![wanted], depth + 1)),
            _ => self.lack(filler, wanted, depth + 1),
        }
    }
}

/// Whether the reasoner reads all of `concept`, so that its "no" counts.
fn is_decidable(terms: &Terms, concept: Concept) -> bool {
    match terms.shape(concept) {
        Shape::Top | Shape::Bottom | Shape::Name(_) | Shape::NotName(_) => true,
        Shape::And(mut parts) | Shape::Or(mut parts) => parts.all(|it| is_decidable(terms, it)),
        Shape::Some(role, filler) | Shape::All(role, filler) => {
            !role.is_inverse() && !role.is_built_in() && is_decidable(terms, filler)
        }
        _ => false,
    }
}
