//! Where `P ⊑ N` goes when the file has only `P ≐ C`: into that definition, or beside it.
//!
//! The paper's rewrite to `P ≐ N ⊓ C` says less than the separate statement does. So it is
//! acceptable wherever that is, but it may fail to repair, and may lose what followed before.

use alc_abduction::Preview;
use alc_document::Placement;
use alc_logic::{Name, Relation, Symbol};
use alc_reasoner::{Cancel, Exhausted};
use alc_syntax::Tag;

use crate::analysis::Logic;
use crate::words::some_of;
use crate::{Analysis, Cancelled, CodeAction, Effect, IsA, TextEdit};

/// Each check classifies again. A long joint action gets separate statements instead.
const MOST_CHECKED_ALONE: usize = 4;

/// One way to put some relations into the text.
#[derive(Clone, Default)]
pub(crate) struct Way {
    /// The concepts whose definitions it rewrites.
    rewritten: Vec<Name>,
    /// The most general few of the relations that no longer follow, and how many there are.
    lost: (Vec<IsA>, usize),
}

impl Analysis {
    /// The quick fixes that add `relations`: the first choice and, if `most` allows, the second.
    pub(crate) fn additions(
        &self,
        relations: &[Relation],
        most: usize,
        cancel: &Cancel,
    ) -> Result<Vec<CodeAction>, Cancelled> {
        let Ok(logic) = self.logic() else { return Ok(Vec::new()) };
        let defined = self.rewritable(relations);
        let first = self.first_choice(logic, relations, cancel)?;
        let second = match (most > 1 && !defined.is_empty(), first.rewritten.is_empty()) {
            (false, _) => None,
            (true, false) => Some(Way::default()),
            (true, true) => self.rewrite(logic, relations, defined.clone(), cancel)?,
        };
        let merges = self.merges(logic, relations, cancel);
        let entry = |way: Way| {
            let how = match way.rewritten.len() {
                _ if defined.is_empty() => "",
                0 if relations.len() == 1 => " as a separate statement",
                0 => " beside the definitions",
                1 => " by rewriting the definition",
                _ => " by rewriting the definitions",
            };
            let (lost, lost_count) = &way.lost;
            let loses = (*lost_count > 0).then(|| {
                format!(
                    "loses {}",
                    some_of(lost.iter().take(2).map(|lost| self.show(lost)), *lost_count)
                )
            });
            let remarks: String = self
                .validated(relations)
                .into_iter()
                .chain(merges.clone())
                .chain(loses)
                .map(|remark| format!(" ({remark})"))
                .collect();
            let title = format!("Add {}{how}{remarks}", self.action_title(relations));
            CodeAction::quick_fix(title, Effect::Edit(self.edits_of(relations, &way)))
        };
        Ok([first].into_iter().chain(second).map(entry).collect())
    }

    /// Says which of `relations` the expert has marked correct.
    pub(crate) fn validated(&self, relations: &[Relation]) -> Option<String> {
        let correct: Vec<_> =
            relations.iter().copied().filter(|&relation| self.is_correct(relation)).collect();
        match correct.len() {
            0 => None,
            all if all == relations.len() => Some("marked correct".to_owned()),
            _ => Some(format!("{} marked correct", self.action_title(&correct))),
        }
    }

    pub(super) fn edits_of(&self, relations: &[Relation], way: &Way) -> Vec<TextEdit> {
        let placement = |name| {
            if way.rewritten.contains(&name) { Placement::Rewrite } else { Placement::Separate }
        };
        self.own_document().add(relations, placement)
    }

    /// Rewrites what loses nothing and has no IRI: a published definition also classifies terms yet to come.
    pub(super) fn first_choice(
        &self,
        logic: &Logic,
        relations: &[Relation],
        cancel: &Cancel,
    ) -> Result<Way, Cancelled> {
        let mut unpublished = self.rewritable(relations);
        unpublished.retain(|&name| self.document().iri(Symbol::Name(name)).is_none());
        let lossless = |names: Vec<Name>| {
            Ok(self.rewrite(logic, relations, names, cancel)?.filter(|way| way.lost.1 == 0))
        };
        let mut best = Way::default();
        if unpublished.is_empty() {
            return Ok(best);
        }
        if let Some(all) = lossless(unpublished.clone())? {
            return Ok(all);
        }
        for name in unpublished.into_iter().take(MOST_CHECKED_ALONE) {
            best = lossless([&best.rewritten[..], &[name]].concat())?.unwrap_or(best);
        }
        Ok(best)
    }

    fn rewritable(&self, relations: &[Relation]) -> Vec<Name> {
        let mut names: Vec<_> = relations.iter().map(|relation| relation.sub).collect();
        names.sort_by_key(|&name| self.document().name(name));
        names.dedup();
        names.retain(|&name| self.document().rewritable(name).is_some());
        names
    }

    /// `None` where it repairs less than the separate statements do, or that could not be decided.
    fn rewrite(
        &self,
        logic: &Logic,
        relations: &[Relation],
        rewritten: Vec<Name>,
        cancel: &Cancel,
    ) -> Result<Option<Way>, Cancelled> {
        let checked =
            logic.rewrites.get_or_compute((relations.to_vec(), rewritten.clone()), cancel, || {
                self.check_rewrite(logic, relations, Way { rewritten, ..Way::default() }, cancel)
                    .unwrap_or(None)
            });
        Ok(Option::clone(&*checked?))
    }

    fn check_rewrite(
        &self,
        logic: &Logic,
        relations: &[Relation],
        way: Way,
        cancel: &Cancel,
    ) -> Result<Option<Way>, Exhausted> {
        let (budget, effect) =
            (self.budget(cancel), self.document().effect(&self.edits_of(relations, &way)));
        let terms = effect.after.terms();
        let mut wanted = Vec::new();
        for goal in self.document().marked(Tag::Missing).chain(self.document().marked(Tag::Correct))
        {
            wanted.extend(
                logic
                    .entails(relations, goal, &budget)?
                    .then(|| [terms.named(goal.sub), terms.named(goal.sup)]),
            );
        }
        let Ok(mut prover) =
            logic.reasoner.prover(terms, &effect.change, wanted.as_flattened(), &budget)
        else {
            return Ok(None);
        };
        for [sub, sup] in wanted {
            if !prover.entails(sub, sup, &budget)? {
                return Ok(None);
            }
        }
        let preview = Preview::new(
            &logic.reasoner,
            logic.reasoner.difference(terms, &effect.change, &budget)?,
        );
        let lost = preview.principal_losses.iter().map(|&lost| self.named(lost)).collect();
        Ok(Some(Way { lost: (lost, preview.difference.lost.len()), ..way }))
    }
}
