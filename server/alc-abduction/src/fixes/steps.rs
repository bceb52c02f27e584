//! Fixes of several steps, where two or three parts of a definition are lacking.

use alc_logic::{Concept, Name};

use super::evidence::Support;
use super::mend::Mend;
use super::proposer::{Gap, Proposal, Proposer};
use crate::matching::{Need, Scene};

/// For each step after the first.
const FURTHER_STEP: f32 = 1.0;
/// Two faults of different kinds are rarer than the same one twice.
const MIXED: f32 = 1.0;
/// For one change that supplies all the parts.
pub(super) const WHOLE: f32 = 1.5;
const PARENT: f32 = 0.5;
/// How many of the ways to supply one part are joined with those of the others.
const MOST_WAYS: usize = 2;

/// One of several parts that are lacking together: a position in [`Proposer::shares`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Share {
    group: usize,
    part: usize,
}

impl Proposer<'_> {
    /// Goes on with each of the `parts` of `all` that are lacking.
    pub(super) fn narrow_to_each(&mut self, gap: Gap, all: Concept, parts: &[Concept]) {
        let group = self.shares.len();
        self.shares.push(vec![Vec::new(); parts.len()]);
        let distance = gap.distance + 0.2 * (parts.len() - 1) as f32;
        for (part, &concept) in parts.iter().enumerate() {
            let gap = Gap { share: Some(Share { group, part }), distance, ..gap };
            self.relax(gap, all, concept);
            self.narrow(gap, concept);
        }
    }

    /// Notes that `mend` supplies one part, and tells whether it supplies the others too.
    pub(super) fn supplies_all(&mut self, share: Share, mend: &Mend, support: &Support) -> bool {
        let parts = &mut self.shares[share.group];
        parts[share.part].push(Proposal { mend: mend.clone(), support: support.clone() });
        parts.iter().all(|ways| ways.iter().any(|it| it.mend == *mend))
    }

    /// An is-a relation is no fix by itself, but may be a step of one.
    pub(super) fn add_parent(&mut self, gap: Gap, parent: Name) {
        let Scene { terms, taxonomy, .. } = self.scene;
        let (Some(share), Some(owner)) = (gap.share, terms.as_name(gap.subject)) else { return };
        if self.may_change(owner)
            && self.may_mention(parent)
            && !terms.is_individual(parent)
            && !taxonomy.is_a(parent, owner)
        {
            let naming = self.weigher.naming(owner, terms.named(parent));
            let support = Support::default().plus(PARENT + 0.5 * naming - 0.6 * gap.distance);
            let mend = Mend::Restrict { owner, need: Need::Other(terms.named(parent)) };
            self.shares[share.group][share.part].push(Proposal { mend, support });
        }
    }

    pub(super) fn join_steps(&mut self) {
        for parts in std::mem::take(&mut self.shares) {
            let is_enough =
                |mend: &Mend| parts.iter().all(|ways| ways.iter().any(|it| it.mend == *mend));
            let mut joined: Vec<Vec<&Proposal>> = vec![Vec::new()];
            for ways in &parts {
                let mut ways: Vec<_> = ways.iter().collect();
                ways.sort_by(|one, other| other.support.score.total_cmp(&one.support.score));
                ways.dedup_by(|one, other| one.mend == other.mend);
                let ways = ways.into_iter().filter(|it| !is_enough(&it.mend)).take(MOST_WAYS);
                let longer = |way| joined.iter().map(move |steps| [&steps[..], &[way]].concat());
                joined = ways.flat_map(longer).collect();
            }
            joined.into_iter().for_each(|steps| self.join(steps));
        }
    }

    fn join(&mut self, mut steps: Vec<&Proposal>) {
        let terms = self.scene.terms;
        let is_parent = |mend: &Mend| matches!(*mend, Mend::Restrict { need: Need::Other(it), .. } if terms.as_name(it).is_some());
        // The first step gives the fix its kind.
        steps.sort_by_key(|it| is_parent(&it.mend));
        let (mut mends, mut support) = (Vec::new(), Support::default());
        for Proposal { mend, support: own } in &steps {
            if !mends.contains(mend) {
                mends.push(mend.clone());
                support.evidence.extend(own.evidence.iter().cloned());
            }
        }
        if mends.len() < 2 || is_parent(&mends[0]) || !self.go_together(&mends) {
            return;
        }
        support.evidence.dedup();
        // A fix is little likelier than its least likely step.
        let scores = steps.iter().map(|it| it.support.score);
        let mean = scores.clone().sum::<f32>() / steps.len() as f32;
        let score = (mean + scores.fold(mean, f32::min)) / 2.0;
        let is_mixed = mends.iter().any(|it| it.kind() != mends[0].kind());
        let doubt = FURTHER_STEP * (mends.len() - 1) as f32 + if is_mixed { MIXED } else { 0.0 };
        self.record(Mend::Steps(mends), support.plus(score - doubt));
    }

    /// No step drops what another changes, and what is left of a definition is more than a name.
    fn go_together(&self, steps: &[Mend]) -> bool {
        let terms = self.scene.terms;
        let clash = |one: &Mend, other: &Mend| {
            let drops = |axiom| one.supersedes().contains(&axiom);
            let Some(changed) = other.restates() else {
                return other.supersedes().iter().copied().any(drops);
            };
            drops(changed.axiom)
                || one.restates().is_some_and(|own| own.axiom == changed.axiom && own != changed)
        };
        steps.iter().all(|step| {
            let is_lasting = |&part: &Concept| {
                step.restates().is_none_or(|statement| {
                    !steps.contains(&Mend::Relax { statement, conjunct: part })
                })
            };
            let is_gutted = matches!(step, Mend::Relax { statement, .. } if {
                let rest: Vec<_> = terms.conjuncts(statement.body).filter(is_lasting).collect();
                rest.len() < 2 && rest.iter().all(|&part| terms.as_name(part).is_some())
            });
            !is_gutted && steps.iter().all(|other| other == step || !clash(step, other))
        })
    }
}
