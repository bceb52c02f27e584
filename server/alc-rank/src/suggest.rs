//! The short list of repairs that a person sees first.

use alc_abduction::{Expert, Judge, RepairingAction};
use alc_logic::Relation;
use alc_reasoner::{Budget, Exhausted};
use rayon::prelude::*;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::candidates::{Candidate, Pool};
use crate::change::Scales;
use crate::effects::Effects;
use crate::evidence::Evidence;
use crate::index::Index;
use crate::model::Models;
use crate::question::{Complaint, Odds, Proposal, Question};

/// What a relation that is marked correct counts for, on the scale of log-probabilities.
const CORRECT: f32 = 2.0;

/// So many of the repairs with the best odds are measured as changes, beside the missing relation.
const MOST_WEIGHED: usize = 12;
/// Where other relations are open, so many with the best odds are checked too: they may mend those.
const MOST_HOPEFUL: usize = 3;
/// This many suggestions are checked, and put in order by what the check finds, however few are asked for.
const SHORTLIST: usize = 5;
/// How many may be turned down or put last before no more variants are tried.
const PATIENCE: usize = 100;
/// Of the actions of several relations, how many are weighed, and for how many relations in them
/// a better variant is sought.
const MOST_ACTIONS: usize = 200;
const MOST_VARIED: usize = 6;

/// An acceptable action or variant of one, no part of which repairs.
#[derive(Clone, Debug, PartialEq)]
pub struct Suggestion {
    /// In the order of their names, each with what speaks for it.
    pub relations: Vec<(Relation, Vec<Evidence>)>,
    pub effects: Effects,
}

impl Suggestion {
    pub fn has_grounds(&self) -> bool {
        self.relations.iter().flat_map(|it| &it.1).any(Evidence::is_ground)
    }

    /// Whether all its relations are marked correct.
    pub fn is_vouched(&self) -> bool {
        self.relations.iter().all(|it| it.1.contains(&Evidence::Correct))
    }
}

#[derive(Clone, Debug, Default)]
pub struct Suggestions {
    /// The best first.
    pub best: Vec<Suggestion>,
    /// The missing relation, where it may be added and is not among the best.
    pub itself: Option<Suggestion>,
    pub odds: Odds,
}

#[derive(Clone)]
struct Contender {
    relations: Vec<Relation>,
    score: f32,
}

impl Index {
    /// The best `count` repairs. Where the budget ends, those that were confirmed until then.
    pub fn suggest(
        &self,
        expert: &Expert,
        question: &Question<'_>,
        count: usize,
        budget: &Budget,
    ) -> Suggestions {
        if question.actions.is_empty() {
            return Suggestions::default();
        }
        let (missing, terms) = (question.missing, self.terms());
        let mut pool = Pool::new(self, expert, missing);
        let (mut contenders, odds) = self.contenders(expert, question, &mut pool);
        let spelled =
            |it: &Contender| it.relations.iter().map(|it| it.spelled(terms)).collect::<Vec<_>>();
        contenders.sort_by(|one, other| {
            other.score.total_cmp(&one.score).then_with(|| spelled(one).cmp(&spelled(other)))
        });
        let mut seen = FxHashSet::default();
        contenders.retain(|it| seen.insert(it.relations.clone()));

        let scales =
            Scales { index: self, complaint: Complaint::Missing(missing), odds: &odds, terms };
        let mut stand = |relations: &[Relation]| {
            scales.standing(&mut pool.profiles, expert, &Proposal::adding(relations, terms))
        };
        let (mut weighed, mut spare) = (Vec::new(), Vec::new());
        for (place, Contender { relations, .. }) in contenders.iter().enumerate() {
            if place < MOST_WEIGHED.max(count) || relations[..] == [missing] {
                weighed.push((place, stand(relations)));
            } else {
                spare.push(place);
            }
        }
        weighed.sort_by(|one, other| one.1.order(&other.1));

        let confirm = |judge: &mut Judge<'_>, place: usize| {
            self.confirm(judge, expert, question, &contenders[place].relations)
        };
        // These are checked in any case. Beyond EL that takes long enough to share out.
        let ahead = if expert.reasoner().models().is_all_el() { 0 } else { count.max(SHORTLIST) };
        let first = weighed[..ahead.min(weighed.len())].par_iter().map(|it| it.0);
        let mut early: FxHashMap<_, _> =
            first.map_init(|| expert.judge(budget), |judge, it| (it, confirm(judge, it))).collect();
        let mut judge = expert.judge(budget);
        let (mut found, mut sound) = (Vec::new(), 0);
        let weighed = weighed.into_iter().map(|(place, standing)| (place, Some(standing)));
        let due = weighed.chain(spare.into_iter().map(|place| (place, None)));
        for (tried, (place, standing)) in due.enumerate() {
            let relations = &contenders[place].relations;
            // Actions are known to be acceptable, so they can still fill the list.
            let has_room = sound < count.max(SHORTLIST)
                && (tried < count.saturating_add(PATIENCE) || question.lists(relations));
            if !has_room && (place >= MOST_HOPEFUL || question.marked.len() < 2) {
                continue;
            }
            if let Ok(Some(confirmed)) =
                early.remove(&place).unwrap_or_else(|| confirm(&mut judge, place))
            {
                let Effects { merges, also_repairs, .. } = confirmed.effects;
                let mut standing = standing.unwrap_or_else(|| stand(relations));
                standing.confirm(merges.is_some(), also_repairs);
                sound += usize::from(merges.is_none());
                found.push((standing, confirmed));
            }
        }
        found.sort_by(|one, other| one.0.order(&other.0));
        let mut best: Vec<_> = found.into_iter().take(count).map(|it| it.1).collect();

        // That the relation is missing, and no conflict, shows it to be acceptable.
        let is_listed =
            best.iter().any(|it| matches!(it.relations[..], [(it, _)] if it == missing));
        let is_due = !is_listed
            && [missing.sub, missing.sup].iter().all(|&it| self.ontology().concepts.contains(it))
            && expert.is_eligible(missing, Some(missing));
        let mut itself = is_due.then(|| Suggestion {
            relations: vec![(missing, Vec::new())],
            effects: self.effects(judge.session(), question, &[missing]).unwrap_or_default(),
        });
        for (relation, evidence) in
            best.iter_mut().chain(&mut itself).flat_map(|it| &mut it.relations)
        {
            let (child, parent) =
                (pool.profiles.child(relation.sub), pool.profiles.parent(relation.sup));
            evidence.extend(expert.correct().contains(relation).then_some(Evidence::Correct));
            evidence.extend(self.evidence(&child, &parent, &pool.measure(*relation).features));
        }
        Suggestions { best, itself, odds }
    }

    /// Scores are log-probabilities over all relations measured and "none of them", so
    /// that those of an action add up.
    fn contenders(
        &self,
        expert: &Expert,
        question: &Question<'_>,
        pool: &mut Pool<'_>,
    ) -> (Vec<Contender>, Odds) {
        let (singles, several): (Vec<_>, Vec<_>) =
            question.actions.iter().map(|it| &it.relations[..]).partition(|it| it.len() == 1);
        let mut scores = FxHashMap::<Relation, f32>::default();
        let (model, mut ordered) = (&Models::get().repair, vec![0.0]);
        let mut weigh = |Candidate { relation, features, fit }: Candidate| {
            let score = *scores.entry(relation).or_insert_with(|| {
                ordered.push(model.score(features.values().into_iter().chain(fit.values())));
                ordered[ordered.len() - 1]
            });
            (relation, score)
        };
        let mut weighed: Vec<_> = pool
            .variants(&singles.concat(), Pool::ROOM)
            .into_iter()
            .map(|it| vec![weigh(it)])
            .collect();

        let is_correct = |relation: &Relation| expert.correct().contains(relation);
        let mut several = several;
        several.sort_by_cached_key(|action| action.iter().filter(|it| !is_correct(it)).count());
        let (mut parts, mut best_variants) = (FxHashMap::default(), FxHashMap::default());
        for action in several.into_iter().take(MOST_ACTIONS) {
            let part = |&it: &Relation| *parts.entry(it).or_insert_with(|| weigh(pool.measure(it)));
            let plain: Vec<_> = action.iter().map(part).collect();
            let mut varied = plain.clone();
            for part in &mut varied {
                if best_variants.len() < MOST_VARIED && !best_variants.contains_key(&part.0) {
                    let variants =
                        pool.variants(&[part.0], Pool::ROOM / 16).into_iter().map(&mut weigh);
                    let best = variants.chain([*part]).max_by(|one, other| {
                        is_correct(&one.0)
                            .cmp(&is_correct(&other.0))
                            .then(one.1.total_cmp(&other.1))
                    });
                    best_variants.insert(part.0, best.unwrap_or(*part));
                }
                *part = best_variants.get(&part.0).copied().unwrap_or(*part);
            }
            weighed.extend([plain, varied]);
        }

        let highest = ordered.iter().copied().fold(f32::MIN, f32::max);
        let total = highest + ordered.iter().map(|score| (score - highest).exp()).sum::<f32>().ln();
        let contender = |parts: Vec<(Relation, f32)>| Contender {
            score: parts
                .iter()
                .map(|(relation, score)| if is_correct(relation) { CORRECT } else { score - total })
                .sum(),
            relations: RepairingAction::new(parts.iter().map(|part| part.0), self.terms())
                .relations,
        };
        let mut contenders: Vec<_> = weighed.into_iter().map(contender).collect();
        // So that the list is never short while an action is left.
        contenders.extend(
            question
                .actions
                .iter()
                .take(MOST_ACTIONS)
                .map(|it| Contender { relations: it.relations.clone(), score: f32::MIN }),
        );
        contenders.retain(|it| it.relations.iter().all(|it| !self.register.is_obsolete(it.sup)));
        scores.values_mut().for_each(|score| *score -= total);
        (contenders, Odds { relations: scores, none: -total })
    }

    /// `None` if the relations are not acceptable, or some of them are needless. They repair, since
    /// an action is a weakening of them.
    fn confirm(
        &self,
        judge: &mut Judge<'_>,
        expert: &Expert,
        question: &Question<'_>,
        relations: &[Relation],
    ) -> Result<Option<Suggestion>, Exhausted> {
        let missing = question.missing;
        if !question.lists(relations) {
            let is_eligible = relations.iter().all(|&it| expert.is_eligible(it, Some(missing)));
            if !is_eligible
                || judge.has_needless(relations, missing)?
                || !judge.is_harmless(relations)?
            {
                return Ok(None);
            }
        }
        Ok(Some(Suggestion {
            relations: relations.iter().map(|&relation| (relation, Vec::new())).collect(),
            effects: self.effects(judge.session(), question, relations).unwrap_or_default(),
        }))
    }
}
