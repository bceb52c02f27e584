//! The gaps about how many fillers there are: `functional`, and `replace` for a number or a quantifier.

use alc_logic::{Bound, Concept, Role, Shape};

use super::alteration::{Alteration, Restriction};
use super::evidence::{Evidence, Support, first_by_name};
use super::mend::Mend;
use super::proposer::{Gap, Place, Proposer};
use super::restrictions::{MOST_EDGES, STEP};
use super::roles::REPLACE;
use crate::matching::{Conjunct, Edge, Need, Scene};

const FUNCTIONAL: f32 = 3.0;

impl Proposer<'_> {
    pub(super) fn lack_count(&mut self, gap: Gap, bound: Bound, role: Role, wanted: Concept) {
        let Scene { terms, roles, .. } = self.scene;
        let facts = self.matcher.facts(gap.subject);
        let stated = facts.others.iter().copied().chain(facts.edges.iter().map(|it| it.told));
        for told in stated.take(MOST_EDGES) {
            let Some(Restriction { bound: Some(own), role: used, filler }) =
                Restriction::of(told.concept, terms)
            else {
                continue;
            };
            match (own, bound) {
                (Bound::AtLeast(own), Bound::AtLeast(asked)) if roles.includes(used, role) => {
                    if own >= asked {
                        let (told, distance) = (gap.place_of(told), gap.distance + STEP);
                        self.narrow(
                            Gap { subject: filler, told, host: None, distance, ..gap },
                            wanted,
                        );
                    } else if self.matcher.is_as(used, filler, wanted) {
                        self.renumber(gap, told, own, asked);
                    }
                }
                (Bound::AtMost(own), Bound::AtMost(asked))
                    if roles.includes(role, used)
                        && own > asked
                        && self.matcher.is(wanted, filler) =>
                {
                    self.renumber(gap, told, own, asked);
                }
                (Bound::AtLeast(own), Bound::AtMost(asked))
                | (Bound::AtMost(own), Bound::AtLeast(asked))
                    if own == asked && own > 1 && (used, filler) == (role, wanted) =>
                {
                    self.alter_either(gap, told, [Alteration::Quantifier; 2], 0.0);
                }
                _ => {}
            }
        }
        match bound {
            Bound::AtLeast(asked) => {
                let fillers = self.matcher.fillers(gap.subject, role, wanted);
                let names: Vec<_> =
                    fillers.iter().filter_map(|it| terms.as_name(it.filler)).collect();
                if names.len() >= asked as usize {
                    self.keep_apart(gap, &names);
                }
            }
            Bound::AtMost(_) => self.make_functional(gap, role),
        }
        if let Need::Other(concept) = gap.need {
            self.state(gap, concept);
        }
    }

    fn renumber(&mut self, gap: Gap, told: Conjunct, own: u32, asked: u32) {
        let alterations = [
            Alteration::Number { old: own, new: asked },
            Alteration::Number { old: asked, new: own },
        ];
        // An `∃` is no number that someone chose.
        let is_written = matches!(self.scene.terms.shape(told.concept), Shape::Cardinality(..));
        self.alter_either(gap, told, alterations, if is_written { -1.0 } else { 1.5 });
    }

    /// Alters what the subject is `told` to be, or else what the definition asks.
    fn alter_either(&mut self, gap: Gap, told: Conjunct, alterations: [Alteration; 2], doubt: f32) {
        let is_asked = |it: &Concept| Need::of(*it, self.scene.terms) == gap.need;
        let asked = gap.asker.zip(gap.asked.filter(is_asked));
        let asked = asked.map(|(statement, restriction)| Place { statement, restriction });
        // More hangs on a definition, so its faults are noticed sooner.
        let sides = [(gap.place_of(told), doubt), (asked, doubt + 0.3)];
        for ((place, doubt), alteration) in sides.into_iter().zip(alterations) {
            if let Some(Place { statement, restriction }) = place {
                let support = Support::default().plus(REPLACE - doubt);
                self.propose(gap, Mend::Alter { statement, restriction, alteration }, support);
            }
        }
    }

    /// `∃role.wanted` is needed, and the subject has it with `∀`.
    pub(super) fn replace_universal(&mut self, gap: Gap, role: Role, wanted: Concept) {
        if let Some(told) = self.matcher.universal(gap.subject, role, wanted) {
            self.alter_either(gap, told, [Alteration::Quantifier; 2], 0.0);
        }
    }

    /// `∀role.wanted` is needed, and the subject's only filler is one.
    pub(super) fn lack_limit(&mut self, gap: Gap, role: Role, wanted: Concept) {
        if let [only] = self.matcher.fillers(gap.subject, role, Concept::TOP)[..]
            && self.matcher.is(only.filler, wanted)
            && matches!(self.scene.terms.shape(only.told.concept), Shape::Some(own, _) if own == role)
        {
            self.alter_either(gap, only.told, [Alteration::Quantifier; 2], 0.5);
            self.make_functional(gap, role);
        }
    }

    /// Two fillers would be `wanted`, if they were one.
    pub(super) fn merge_fillers(&mut self, gap: Gap, edges: &[Edge], role: Role, wanted: Concept) {
        if edges.len() > 1 && self.matcher.halves(gap.subject, role, wanted).is_some() {
            self.make_functional(gap, role);
        }
    }

    /// Unless another concept is told to have two fillers for it.
    fn make_functional(&mut self, gap: Gap, role: Role) {
        let terms = self.scene.terms;
        let mut users: Vec<_> = self.uses(role).map(|it| it.owner).collect();
        users.retain(|&it| terms.named(it) != gap.subject);
        users.sort_unstable();
        users.dedup();
        let users = first_by_name(self.scene, &users);
        if users.iter().all(|&it| self.weigher.stated(it).filter(|it| it.0 == role).count() < 2) {
            let (mut support, of) = (Support::default().plus(FUNCTIONAL), users.len());
            let usage = (of > 1).then_some(Evidence::Usage { role, agreeing: of, of });
            support.add(0.4 * (of.min(12) as f32).ln_1p(), usage);
            self.propose(gap, Mend::Functional(role), support);
        }
    }
}
