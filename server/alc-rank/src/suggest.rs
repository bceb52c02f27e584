//! The short list of repairs that a person sees first.

use alc_abduction::{Expert, Judge, RepairingAction};
use alc_logic::Relation;
use alc_reasoner::{Budget, Exhausted};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::candidates::{Candidate, Pool};
use crate::effects::Effects;
use crate::evidence::Evidence;
use crate::features::log;
use crate::index::Index;
use crate::model::Model;
use crate::question::Question;

// Removing relations from an ontology cannot show what these are worth, so they are set by hand,
// on the scale of the model's log-probabilities.
const CORRECT: f32 = 2.0;
const UPSTREAM: f32 = -0.5;
const ALSO_REPAIRS: f32 = 0.5;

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

#[derive(Clone)]
struct Contender {
    relations: Vec<Relation>,
    score: f32,
}

impl Index {
    /// The best `count` repairs. Where the budget ends, those that were confirmed until then.
    pub fn suggest(
        &self,
        model: &Model,
        expert: &Expert,
        question: &Question<'_>,
        count: usize,
        budget: &Budget,
    ) -> Vec<Suggestion> {
        if count == 0 || question.actions.is_empty() {
            return Vec::new();
        }
        let mut pool = Pool::new(self, expert, question.missing);
        let mut contenders = self.contenders(model, expert, question, &mut pool);
        let is_vouched =
            |it: &Contender| it.relations.iter().all(|it| expert.correct().contains(it));
        let spelled = |it: &Contender| {
            it.relations.iter().map(|it| it.spelled(self.terms())).collect::<Vec<_>>()
        };
        contenders.sort_by(|one, other| {
            other.score.total_cmp(&one.score).then_with(|| spelled(one).cmp(&spelled(other)))
        });
        contenders.sort_by_cached_key(|it| !is_vouched(it));

        let mut judge = expert.judge(budget);
        let (mut seen, mut sound, mut merging) = (FxHashSet::default(), Vec::new(), Vec::new());
        let distinct = contenders.into_iter().filter(|it| seen.insert(it.relations.clone()));
        for (tried, contender) in distinct.enumerate() {
            // Actions are known to be acceptable, so they can still fill the list.
            if tried >= count.saturating_add(PATIENCE) && !question.lists(&contender.relations) {
                continue;
            }
            if sound.len() >= count.max(SHORTLIST) {
                break;
            }
            match self.confirm(&mut judge, expert, question, &contender.relations) {
                Ok(Some(found)) if found.effects.merges.is_some() => {
                    merging.push((contender, found))
                }
                Ok(Some(found)) => sound.push((contender, found)),
                Ok(None) | Err(Exhausted) => {}
            }
        }
        let merit = |(contender, found): &(Contender, Suggestion)| {
            contender.score + ALSO_REPAIRS * log(found.effects.also_repairs)
        };
        let shortlist = sound.len().min(SHORTLIST);
        sound[..shortlist].sort_by(|one, other| {
            is_vouched(&other.0).cmp(&is_vouched(&one.0)).then(merit(other).total_cmp(&merit(one)))
        });

        let mut suggestions: Vec<_> =
            sound.into_iter().chain(merging).take(count).map(|it| it.1).collect();
        for (relation, evidence) in suggestions.iter_mut().flat_map(|it| &mut it.relations) {
            let (child, parent) = (pool.child(relation.sub), pool.parent(relation.sup));
            evidence.extend(expert.correct().contains(relation).then_some(Evidence::Correct));
            evidence.extend(self.evidence(&child, &parent, &pool.measure(*relation).features));
        }
        suggestions
    }

    /// Scores are log-probabilities over all relations measured, so that those of an action add up.
    fn contenders(
        &self,
        model: &Model,
        expert: &Expert,
        question: &Question<'_>,
        pool: &mut Pool<'_>,
    ) -> Vec<Contender> {
        let (singles, several): (Vec<_>, Vec<_>) =
            question.actions.iter().map(|it| &it.relations[..]).partition(|it| it.len() == 1);
        let mut scores = FxHashMap::default();
        let mut ordered = Vec::new();
        let mut weigh = |Candidate { relation, features, fit }: Candidate| {
            let score = *scores.entry(relation).or_insert_with(|| {
                ordered.push(model.score(&features, &fit) + UPSTREAM * features.sub_is_upstream);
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
        contenders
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
