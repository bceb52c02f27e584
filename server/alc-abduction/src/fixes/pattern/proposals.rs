//! The patterns that close a gap, on either side of the match.

use alc_logic::{Name, Role, Shape};

use super::Pattern;
use crate::fixes::evidence::Support;
use crate::fixes::proposer::{Gap, Proposer};
use crate::matching::{Need, Scene};

const PATTERN: f32 = 3.0;
/// For a filler that the name points at.
const NAMED: f32 = 2.0;
/// The subject needs only one part of its new definition, so the gap says less for all of it.
const ON_THE_SUBJECT: f32 = 1.5;
const FARTHEST: f32 = 2.0;

impl Proposer<'_> {
    /// The subject would be `wanted`, if that were defined like its relatives.
    pub(in crate::fixes) fn define_wanted(&mut self, gap: Gap, wanted: Name) {
        if gap.distance > FARTHEST || !self.may_change(wanted) {
            return;
        }
        for pattern in self.patterns.of(wanted) {
            if pattern.parts.iter().all(|&part| self.matcher.meets(gap.subject, part)) {
                self.propose_pattern(gap, pattern, 0.0);
            }
        }
    }

    /// The subject would meet the need, if it were defined like its relatives or like those that do.
    pub(in crate::fixes) fn define_subject(&mut self, gap: Gap) {
        let subject = self.scene.terms.as_name(gap.subject);
        let Some(subject) = subject.filter(|&it| {
            gap.distance < if it == self.missing.sub { FARTHEST } else { 1.0 }
                && self.may_change(it)
        }) else {
            return;
        };
        let asker = gap.asker.map_or(self.missing.sup, |it| it.owner);
        for pattern in self.patterns.among(subject, Some(asker)) {
            if pattern.parts.iter().any(|&part| self.brings(part, pattern.closed, gap.need)) {
                self.propose_pattern(gap, pattern, ON_THE_SUBJECT);
            }
        }
    }

    fn brings(&mut self, part: Need, closed: Option<Role>, need: Need) -> bool {
        let scene @ Scene { terms, roles, .. } = self.scene;
        match (part, need) {
            (Need::Other(concept), _) => self.matcher.meets(concept, need),
            (Need::Some(own, filler), Need::Some(role, wanted)) => (scene.ways(role, wanted))
                .any(|(step, rest)| roles.includes(own, step) && self.matcher.meets(filler, rest)),
            (Need::Some(own, filler), Need::Other(concept)) => {
                closed == Some(own)
                    && matches!(terms.shape(concept), Shape::All(role, wanted) if roles.includes(role, own) && self.matcher.is(filler, wanted))
            }
        }
    }

    fn propose_pattern(&mut self, gap: Gap, pattern: Pattern, doubt: f32) {
        let named = if pattern.is_named { NAMED } else { 0.0 };
        let score = PATTERN + named + (pattern.followers.len().min(8) as f32).ln() - doubt;
        let support = Support { score, evidence: pattern.evidence() };
        self.propose(gap, pattern.mend, support);
    }
}
