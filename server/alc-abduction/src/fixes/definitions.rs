//! The gap where a name is needed: its definitions, those of the names below it, `define`, `relax`.

use std::cmp::Reverse;

use alc_logic::{Concept, Name, Role, Shape, Statement};

use super::alteration::Alteration;
use super::evidence::{Evidence, Support};
use super::hints::Words;
use super::mend::Mend;
use super::proposer::{Gap, Proposer};
use super::restrictions::MOST_OWNERS;
use crate::matching::{Need, Scene};

const DEFINE: f32 = 4.0;
const RELAX: f32 = 2.0;
/// For going through a subconcept of the name that is needed.
const DETOUR: f32 = 1.0;
const MOST_DETOURS: usize = 8;
/// Of more definitions below a name, only those named most like the subject are matched.
const MOST_MATCHED: usize = 600;
const FARTHEST_DETOUR: f32 = 3.0;

impl Proposer<'_> {
    pub(super) fn lack_name(&mut self, gap: Gap, name: Name) {
        let Scene { told, taxonomy, .. } = self.scene;
        self.define(gap, name);
        self.define_wanted(gap, name);
        told.sufficient(name).iter().for_each(|&definition| self.enter(gap, definition));
        if gap.distance > FARTHEST_DETOUR {
            return;
        }
        // What the subject nearly is may lie far below the name, and be told to be one.
        let below = taxonomy.descendants(name);
        self.matcher.spend(below.len() / 4);
        self.enter_domains(gap, &below);
        let mut definitions: Vec<_> =
            below[1..].iter().flat_map(|&name| told.sufficient(name)).collect();
        definitions.sort_unstable_by_key(|it| (it.axiom, self.scene.terms.name(it.owner)));
        if definitions.len() > MOST_MATCHED {
            self.matcher.spend(definitions.len());
            let words = self.weigher.concept_words(gap.subject);
            definitions.sort_by_cached_key(|it| {
                Reverse((self.weigher.words(it.owner).likeness(&words) * 1000.0) as u32)
            });
            definitions.truncate(MOST_MATCHED);
        }
        let mut detours: Vec<_> = (definitions.into_iter())
            .filter_map(|&definition| {
                Some((self.nearness(gap, definition.owner, definition.body)?, definition))
            })
            .collect();
        detours.sort_by(|one, other| other.0.total_cmp(&one.0));
        for (rank, &(_, definition)) in detours.iter().take(MOST_DETOURS).enumerate() {
            let distance = gap.distance + DETOUR + 0.15 * rank as f32;
            self.enter(Gap { distance, ..gap }, definition);
        }
        let facts = self.matcher.facts(gap.subject);
        let terms = self.scene.terms;
        // Most fail at a parent, which takes no matching to see.
        let may_fit = |it: &&Statement| {
            let mut names = terms.conjuncts(it.body).filter_map(|part| terms.as_name(part));
            terms.as_name(it.body).is_none()
                && names.all(|it| facts.names.contains(&it) || !taxonomy.placed().contains(it))
        };
        let primitive = below[1..].iter().filter(|&&name| told.sufficient(name).is_empty());
        let mut fitting: Vec<_> =
            primitive.filter_map(|&name| told.necessary(name).iter().find(may_fit)).collect();
        fitting.sort_unstable_by_key(|it| it.axiom);
        for statement in fitting {
            self.define(Gap { distance: gap.distance + DETOUR, ..gap }, statement.owner);
        }
    }

    /// The subject is no `name` if it has a filler that `name` rules out. Only one that its own
    /// closure lists is more than a guess.
    pub(super) fn lack_complement(&mut self, gap: Gap, name: Name) {
        let Scene { terms, told, .. } = self.scene;
        let Some(subject) = terms.as_name(gap.subject) else { return };
        let parts = told.necessary(name).iter().flat_map(|it| terms.conjuncts(it.body));
        for part in parts.take(MOST_MATCHED) {
            let Shape::All(role, allowed) = terms.shape(part) else { continue };
            for filler in self.weigher.listed(subject, role).map(|it| terms.named(it)) {
                if self.matcher.is(filler, !allowed) {
                    self.detour(gap, Need::Some(role, filler), 0);
                }
            }
        }
    }

    /// The subject is one of `names` if it has a role with that domain.
    fn enter_domains(&mut self, gap: Gap, names: &[Name]) {
        let told = self.scene.told;
        let roles = names.iter().flat_map(|&name| told.roles_with_domain(name));
        let mut roles: Vec<_> = roles.map(|&role| self.scene.spelled(role)).collect();
        roles.retain(|role| !role.is_inverse());
        roles.sort_by_key(|&it| (Reverse(told.edge_count(it)), self.scene.terms.role(it)));
        roles.dedup();
        for (rank, &role) in roles.iter().take(MOST_DETOURS).enumerate() {
            self.detour(
                Gap { distance: gap.distance + DETOUR, ..gap },
                Need::Some(role, Concept::TOP),
                rank,
            );
        }
    }

    /// Goes on with a need that no definition asks for.
    fn detour(&mut self, gap: Gap, need: Need, rank: usize) {
        let distance = gap.distance + DETOUR / 2.0 + 0.15 * rank as f32;
        self.follow(Gap { need, asker: None, asked: None, is_on_path: false, distance, ..gap });
    }

    /// Goes on with the general inclusions that would give the subject `∃role.filler`.
    pub(super) fn enter_general(&mut self, gap: Gap, role: Role, filler: Concept) {
        let Scene { told, roles, .. } = self.scene;
        let mut detours = Vec::new();
        for grant in roles.downward(role).iter().flat_map(|&role| told.grants(role)) {
            if gap.distance <= FARTHEST_DETOUR && self.matcher.is(grant.filler, filler) {
                let nearness = self.nearness(gap, self.missing.sup, grant.condition);
                detours.extend(nearness.map(|nearness| (nearness, grant.condition)));
            }
        }
        detours.sort_by(|one, other| other.0.total_cmp(&one.0));
        for (rank, &(_, condition)) in detours.iter().take(MOST_DETOURS).enumerate() {
            self.detour(gap, Need::of(condition, self.scene.terms), rank);
        }
    }

    fn enter(&mut self, gap: Gap, definition: Statement) {
        self.narrow(Gap { asker: Some(definition), asked: None, ..gap }, definition.body);
    }

    /// How promising a definition is, if the subject lacks just one part of it.
    fn nearness(&mut self, gap: Gap, owner: Name, body: Concept) -> Option<f32> {
        let Scene { terms, .. } = self.scene;
        let [lacking] = self.lacking(gap, body, 2)[..] else { return None };
        if terms.is_remainder(lacking) || terms.as_name(gap.subject) == Some(owner) {
            return None;
        }
        let words = self.weigher.concept_words(gap.subject);
        let met = terms.conjuncts(body).take(5).count() - 1;
        let mut nearness = 4.0 * self.weigher.words(owner).likeness(&words) + met as f32;
        let named = self.weigher.naming(owner, lacking);
        if let Shape::Some(role, wanted) = terms.shape(lacking) {
            let facts = self.matcher.facts(gap.subject);
            self.matcher.spend(facts.edges.len());
            let mut best = 0.0f32;
            for edge in &facts.edges {
                if self.matcher.is(edge.filler, wanted) {
                    best = best.max(2.0);
                } else if self.scene.roles.includes(edge.role, role) {
                    best = best.max(self.weigher.naming(owner, edge.filler) - named);
                }
            }
            nearness += best;
        }
        Some(nearness - 0.3 * named)
    }

    /// Each inclusion about `owner` that the subject meets may have been a definition, and so may
    /// all of them together.
    fn define(&mut self, gap: Gap, owner: Name) {
        let Scene { terms, told, .. } = self.scene;
        let has_remainder =
            |it: &Statement| terms.conjuncts(it.body).any(|part| terms.is_remainder(part));
        let said = told.necessary(owner);
        let parts =
            |it: Statement| terms.conjuncts(it.body).filter(move |&it| !terms.is_remainder(it));
        let met: Vec<Statement> = (said.iter().copied())
            .filter(|it| !it.is_equivalence || has_remainder(it))
            .filter(|&it| parts(it).all(|part| self.may_meet(gap.subject, part)))
            .collect();
        let is_compound =
            |it: Statement| matches!(terms.shape(it.body), Shape::And(_) | Shape::Or(_));
        let alone = met.iter().filter(|&&it| is_compound(it) || said.len() == 1);
        let mut choices: Vec<_> = alone.map(|it| (std::slice::from_ref(it), 0.0)).collect();
        if met.len() > 1 || choices.is_empty() {
            // Leaving out some of what is said is a guess at which part defines.
            let doubt = if met.len() == said.len() { 1.5 } else { 4.0 };
            choices.push((&met, doubt));
        }
        for (inclusions, doubt) in choices {
            let parts: Vec<_> = inclusions.iter().flat_map(|&it| parts(it)).collect();
            // `B ⊑ C` for a name C is just what it says.
            if parts.len() < 2 && parts.iter().all(|&part| terms.as_name(part).is_some()) {
                continue;
            }
            let mut support = self.definability(owner, &parts).plus(DEFINE - doubt);
            support.score -= if told.is_defined(owner) { 2.0 } else { 0.0 };
            // The statement with the remainder stays, since no fix mentions one.
            let inclusions = inclusions.iter().filter(|it| !has_remainder(it)).map(|it| it.axiom);
            let mend = Mend::Define { owner, parts, inclusions: inclusions.collect() };
            self.propose(gap, mend, support);
        }
    }

    /// The match knows nothing of disjointness, so a complement is left to the verification,
    /// and so is a `∀` where the subject has one.
    fn may_meet(&mut self, subject: Concept, part: Concept) -> bool {
        match self.scene.terms.shape(part) {
            Shape::NotName(_) => !self.matcher.is(subject, !part),
            Shape::All(role, _) if self.is_closed(subject, role) => true,
            _ => self.matcher.is(subject, part),
        }
    }

    fn is_closed(&mut self, subject: Concept, role: Role) -> bool {
        let (Scene { terms, roles, .. }, facts) = (self.scene, self.matcher.facts(subject));
        facts.others.iter().any(
            |it| matches!(terms.shape(it.concept), Shape::All(own, _) if roles.includes(role, own)),
        )
    }

    /// A term that is named after its parts is mostly defined by them.
    fn definability(&mut self, owner: Name, parts: &[Concept]) -> Support {
        let terms = self.scene.terms;
        let mut words = Words::default();
        for &part in parts.iter().take(16) {
            words = words.with(&self.weigher.concept_words(part));
        }
        let has_restriction = parts.iter().any(|&part| terms.as_name(part).is_none());
        let is_union = parts.iter().any(|&part| matches!(terms.shape(part), Shape::Or(_)));
        let shape = if has_restriction && parts.len() > 1 || is_union { 0.0 } else { -2.0 };
        Support::default().plus(3.0 * self.weigher.words(owner).found_in(&words) + shape)
    }

    /// On B's side: the definition is of the kind `old`, and a kind that the subject is was meant.
    pub(super) fn replace_genus(&mut self, gap: Gap, old: Name) {
        let Scene { terms, taxonomy, told, .. } = self.scene;
        let restriction = terms.named(old);
        let Some(statement) = gap.asker.filter(|it| it.is_equivalence && it.body != restriction)
        else {
            return;
        };
        if gap.asked.is_some() || !terms.conjuncts(statement.body).any(|it| it == restriction) {
            return;
        }
        let (owner, facts) = (statement.owner, self.matcher.facts(gap.subject));
        let before = self.weigher.naming(owner, restriction);
        for &new in facts.lineage.iter().skip(1).take(MOST_OWNERS) {
            // The new kind is one that the concept is told to be anyway, or is named after.
            let is_told = told.conditions(owner).contains(&terms.named(new));
            let gain = self.weigher.naming(owner, terms.named(new)) - before;
            let is_there = terms.conjuncts(statement.body).any(|it| it == terms.named(new));
            if (is_told || gain > 0.0)
                && !is_there
                && !taxonomy.is_a(new, owner)
                && self.may_mention(new)
            {
                let support =
                    Support::default().plus(0.5 * gain + if is_told { 0.5 } else { -1.0 });
                let alteration = Alteration::Genus { old, new };
                self.propose(gap, Mend::Alter { statement, restriction, alteration }, support);
            }
        }
    }

    /// `conjunct` is all that the subject lacks of `all`.
    pub(super) fn relax(&mut self, gap: Gap, all: Concept, conjunct: Concept) {
        let terms = self.scene.terms;
        let Some(statement) = gap.asker.filter(|it| it.body == all) else { return };
        let rest: Vec<_> = terms.conjuncts(all).filter(|&part| part != conjunct).collect();
        // With only a name left, the two would be the same concept.
        if !statement.is_equivalence
            || terms.is_remainder(conjunct)
            || matches!(rest[..], [only] if terms.as_name(only).is_some())
        {
            return;
        }
        let owner = statement.owner;
        let named = self.weigher.naming(owner, conjunct);
        let mut support = self.definability(owner, &rest).plus(RELAX - 0.8 * named);
        let is_named = |part: &Concept| self.weigher.naming(owner, *part) > 0.0;
        if named == 0.0 && rest.iter().take(16).all(is_named) {
            support.add(1.0, Some(Evidence::Unnamed(owner)));
        }
        self.propose(gap, Mend::Relax { statement, conjunct }, support);
    }
}
