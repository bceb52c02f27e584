//! Which parts of B's definition A meets and which it lacks, nested. The reasoner decides each.

use alc_logic::{Bound, Concept, Name, Relation, Role, Shape, Statement};
use alc_reasoner::{Budget, Exhausted, Reasoner};
use rustc_hash::FxHashSet;

use super::facts::{Conjunct, Edge};
use super::finding::{Finding, Line};
use super::matcher::Matcher;
use super::scene::{Need, Scene};

const STEPS: usize = 1_000_000;
const DEEPEST: usize = 9;
/// Once there are this many lines, nothing more is gone into.
const MOST_LINES: usize = 60;
/// The most parts of one conjunction that are listed as met, and as lacking.
const MOST_PARTS: usize = 12;
/// The most definitions of one name, and restrictions of one concept, that are gone into.
const MOST_CASES: usize = 3;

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
        if let Some(cover) =
            self.matcher.covers(subject, Need::of(wanted, self.scene.terms)).into_iter().next()
        {
            self.say(
                depth,
                subject,
                Finding::Uncovered { parent: cover.parent, cases: cover.cases },
            );
        }
        match self.scene.terms.shape(wanted) {
            Shape::Name(name) => self.lack_name(subject, name, depth),
            Shape::And(parts) | Shape::Or(parts) => self.parts(subject, parts.collect(), depth),
            Shape::Some(role, filler) => self.lack_some(subject, wanted, role, filler, depth),
            Shape::All(role, filler) => self.lack_all(subject, role, filler, depth),
            Shape::Cardinality(Bound::AtLeast(count), role, filler) => {
                self.lack_enough(subject, wanted, (count, role, filler), depth)
            }
            Shape::Cardinality(Bound::AtMost(_), role, _) => {
                self.lack_limit(subject, wanted, role, depth);
                Ok(())
            }
            Shape::NotName(name)
                if !self.scene.told.is_defined(name) && !self.matcher.is(subject, !wanted) =>
            {
                self.say(depth, subject, Finding::MayOverlap(name));
                Ok(())
            }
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
            if lacking.contains(&part) {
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
        let mut said = self.lines.len();
        if let Some(edge) = others.iter().find(|edge| self.matcher.is(edge.filler, wanted)) {
            self.say(depth, subject, Finding::OtherRole { has: edge.told, needed });
        } else if !terms.is_data(role)
            && let Some((first, second)) = self.two_steps(&facts.edges, wanted)
        {
            self.say(depth, subject, Finding::TwoSteps { first, second, needed });
            // That may be chance, and the plain lack of a filler the reason.
            said += 1;
        }
        if let Some(pair) = self.matcher.halves(subject, role, wanted) {
            self.say(depth, subject, Finding::MayDiffer(pair.map(|edge| edge.told)));
        }
        if let Some(has) = self.matcher.universal(subject, role, wanted) {
            self.say(depth, subject, Finding::Vacuous(has));
        }
        let theirs = self.matcher.facts(wanted);
        let leads_back =
            |it: &&Edge| roles.includes(it.role, role.inverse()) && it.filler == subject;
        if let Some(edge) = theirs.edges.iter().find(leads_back) {
            self.say(depth, subject, Finding::Converse { of: wanted, has: edge.told });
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
            self.open(subject, role, depth);
        }
        limits
            .take(MOST_CASES)
            .try_for_each(|(told, filler)| self.other_filler(subject, told, filler, wanted, depth))
    }

    fn open(&mut self, subject: Concept, role: Role, depth: usize) {
        let fillers = self.matcher.fillers(subject, role, Concept::TOP);
        let fillers: Vec<_> = fillers.iter().map(|edge| edge.filler).collect();
        let finding = if fillers.is_empty() {
            Finding::Open(role)
        } else {
            Finding::Unlisted { role, fillers }
        };
        self.say(depth, subject, finding);
    }

    /// `needed` is "at most so many".
    fn lack_limit(&mut self, subject: Concept, needed: Concept, role: Role, depth: usize) {
        let Scene { terms, roles, .. } = self.scene;
        let limit = self.matcher.facts(subject).others.iter().copied().find(|it| {
            matches!(terms.shape(it.concept), Shape::Cardinality(Bound::AtMost(_), own, _) | Shape::All(own, _)
                if roles.includes(role, own))
        });
        match limit {
            Some(has) => self.say(depth, subject, Finding::OtherNumber { has, needed }),
            None => self.open(subject, role, depth),
        }
    }

    /// `needed` is "at least `count`".
    fn lack_enough(
        &mut self,
        subject: Concept,
        needed: Concept,
        (count, role, wanted): (u32, Role, Concept),
        depth: usize,
    ) -> Outcome {
        let Scene { terms, roles, .. } = self.scene;
        let said = self.lines.len();
        let facts = self.matcher.facts(subject);
        for &has in facts
            .others
            .iter()
            .filter(|it| matches!(terms.shape(it.concept), Shape::Cardinality(..)))
            .take(MOST_PARTS)
        {
            match terms.shape(has.concept) {
                Shape::Cardinality(_, own, _) if !roles.includes(own, role) => {}
                Shape::Cardinality(Bound::AtLeast(own), _, filler) if own >= count => {
                    self.other_filler(subject, has, filler, wanted, depth)?;
                }
                _ => self.say(depth, subject, Finding::OtherNumber { has, needed }),
            }
        }
        let edges = self.matcher.fillers(subject, role, wanted);
        let fillers: Vec<_> = edges.iter().map(|edge| edge.filler).collect();
        if fillers.len() >= count as usize && !terms.is_data(role) {
            let together = self.overlapping(&fillers[..fillers.len().min(MOST_PARTS)])?;
            if together.len() > 1 {
                self.say(depth, subject, Finding::MayCoincide(together));
            }
        } else if self.lines.len() == said && fillers.is_empty() {
            return self.lack_some(subject, needed, role, wanted, depth);
        } else if self.lines.len() == said && fillers.len() < count as usize {
            self.say(depth, subject, Finding::TooFew { role, fillers });
        }
        Ok(())
    }

    /// Some of `fillers` of which no two are disjoint.
    fn overlapping(&mut self, mut fillers: &[Concept]) -> Result<Vec<Concept>, Exhausted> {
        let mut together = Vec::new();
        while let [first, rest @ ..] = fillers
            && together.len() < 2
        {
            together = vec![*first];
            for &other in rest {
                let apart: Vec<_> = together.iter().map(|&it| !it).collect();
                let unproven = self.matcher.truly_lacking(other, &apart, self.budget)?;
                together.extend((unproven.len() == apart.len()).then_some(other));
            }
            fillers = rest;
        }
        Ok(together)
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
