//! Where the open world is in the way: `disjoint`, `different` and `cover`.

use alc_logic::Name;

use super::evidence::{Evidence, Support};
use super::mend::Mend;
use super::proposer::{Gap, Proposer};
use crate::matching::Scene;

const APART: f32 = 3.5;
const COVER: f32 = 4.0;
/// Who rules out one case mostly means to leave the others.
const BY_EXCLUSION: f32 = 4.0;
/// How far above a concept a disjointness is sought.
const MOST_ABOVE: usize = 16;

impl Proposer<'_> {
    /// The subject is to be no `name`.
    pub(super) fn separate(&mut self, gap: Gap, name: Name) {
        let terms = self.scene.terms;
        for own in terms.conjuncts(gap.subject).filter_map(|it| terms.as_name(it)).take(2) {
            self.keep_apart(gap, &[name, own]);
        }
    }

    /// Proposes that `names` share nothing, or that the branches in which they lie do not.
    pub(super) fn keep_apart(&mut self, gap: Gap, names: &[Name]) {
        let Scene { terms, taxonomy, .. } = self.scene;
        if !names.iter().all(|&it| self.may_mention(it)) {
            return;
        }
        if names.iter().all(|&it| terms.is_individual(it)) {
            if let Some(names) = self.led_by_a_changeable(names.to_vec()) {
                self.propose(gap, Mend::Different(names), Support::default().plus(APART + 1.5));
            }
            return;
        }
        let is_nested =
            |&one: &Name| names.iter().filter(|&&it| taxonomy.is_a(one, it)).count() > 1;
        if names.iter().any(|it| terms.is_individual(*it) || is_nested(it)) {
            return;
        }
        let branches = self.branches(names).map(|(parent, branches)| (branches, Some(parent)));
        for (names, parent) in branches.into_iter().chain([(names.to_vec(), None)]) {
            // What a defined concept excludes is meant to follow from its definition.
            if names.iter().any(|&it| self.scene.told.is_defined(it)) {
                continue;
            }
            let mut support = Support::default().plus(APART);
            // Curators state it between siblings.
            support.add(if parent.is_some() { 1.5 } else { -1.0 }, parent.map(Evidence::Family));
            if let Some(names) = self.led_by_a_changeable(names) {
                self.propose(gap, Mend::Disjoint(names), support);
            }
        }
    }

    /// In the order of their names, but that the statement is about one that may change.
    fn led_by_a_changeable(&self, mut names: Vec<Name>) -> Option<Vec<Name>> {
        names.sort_unstable_by_key(|&it| (!self.may_change(it), self.scene.terms.name(it)));
        self.may_change(names[0]).then_some(names)
    }

    /// The nearest common superconcept under which each of `names` has a branch of its own.
    fn branches(&mut self, names: &[Name]) -> Option<(Name, Vec<Name>)> {
        let Scene { terms, taxonomy, .. } = self.scene;
        let lines: Vec<_> = names.iter().map(|&it| self.matcher.facts(terms.named(it))).collect();
        let is_own = |name: &Name| lines.iter().filter(|it| it.names.contains(name)).count() == 1;
        lines[0].lineage.iter().take(MOST_ABOVE).find_map(|&parent| {
            let is_branch = |it: &&Name| taxonomy.parents(**it).contains(&parent) && is_own(it);
            let branches = lines.iter().map(|line| line.lineage.iter().find(is_branch).copied());
            Some((parent, branches.collect::<Option<_>>()?))
        })
    }

    pub(super) fn cover(&mut self, gap: Gap) {
        if gap.distance > 1.5 {
            return;
        }
        for cover in self.matcher.covers(gap.subject, gap.need) {
            let mut support =
                Support::default().plus(if cover.excludes { BY_EXCLUSION } else { 0.0 });
            support
                .add(COVER - (cover.left_out as f32).ln_1p(), Some(Evidence::Family(cover.parent)));
            self.propose(gap, Mend::Cover { owner: cover.parent, cases: cover.cases }, support);
        }
    }
}
