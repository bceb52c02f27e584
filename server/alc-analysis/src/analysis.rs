//! One version of a project with the answers that have been found for it, and the step to better ones.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use alc_abduction::{Repairs, Scope};
use alc_logic::Relation;
use alc_project::Project;
use alc_reasoner::{Budget, Cancel, IrregularChain};
use alc_syntax::Tag;
use rayon::prelude::*;
use rustc_hash::FxHashMap;

use crate::answer::{Answer, Status};
use crate::findings::Findings;
use crate::list::List;
use crate::logic::Logic;
use crate::memo::{Cancelled, Memo};
use crate::options::{Aim, Options};
use crate::preview::Consequences;
use crate::problem::{Problem, distinct};
use crate::results::Results;
use crate::reuse::Heritage;
use crate::shared;

/// Of the open relations, this many get their list with their final answer. The others wait for a request.
const MOST_LISTED: usize = 8;

/// Immutable, and cheap to clone.
#[derive(Clone)]
pub struct Analysis {
    pub logic: Arc<Logic>,
    answers: Arc<FxHashMap<Relation, Arc<Answer>>>,
    lists: Arc<FxHashMap<Relation, Arc<List>>>,
    findings: Option<Arc<Findings>>,
    /// How far its searches go.
    pub(crate) scope: Scope,
    heritage: Arc<Heritage>,
    /// Shared with its refinements, so that a request and a refinement do no work twice.
    pub(crate) results: Arc<Results>,
    /// The analysis of the text without its repairs, by the ids of their records.
    pub(crate) unrepaired: Arc<Memo<Vec<String>, Option<Analysis>>>,
}

#[derive(Debug)]
pub enum Failure {
    Cancelled,
    Irregular(IrregularChain),
}

/// How many of the missing relations have their answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Progress {
    pub done: usize,
    pub total: usize,
}

impl Analysis {
    /// Classifies, and takes over from `earlier` whatever the edits in between cannot have changed.
    pub fn new(
        project: &Project,
        earlier: Option<&Analysis>,
        options: &Options,
        cancel: &Cancel,
    ) -> Result<Analysis, Failure> {
        let problem = Problem::new(project, options);
        match earlier {
            Some(same) if same.logic.options == *options && same.logic.problem == problem => {
                Ok(same.clone())
            }
            _ => Analysis::of(problem, earlier, options, cancel),
        }
    }

    fn of(
        problem: Problem,
        earlier: Option<&Analysis>,
        options: &Options,
        cancel: &Cancel,
    ) -> Result<Analysis, Failure> {
        // With more time, what was undecided may not be.
        let earlier = earlier.filter(|it| it.logic.options.timeout == options.timeout);
        let logic = Logic::new(problem, earlier.map(|it| &*it.logic), options, cancel);
        Cancelled::check(cancel).map_err(|Cancelled| Failure::Cancelled)?;
        let logic = logic.map_err(Failure::Irregular)?;
        let is_hurried =
            options.aim == Aim::EarlyAnswers && logic.expert.is_hurried(Scope::FirstLook);
        let heritage = earlier.map(|it| it.heritage.passed_on(&it.logic, &it.results, &logic));
        Ok(Analysis {
            logic: Arc::new(logic),
            answers: Arc::default(),
            lists: Arc::default(),
            findings: None,
            scope: if is_hurried { Scope::FirstLook } else { Scope::Actions },
            heritage: Arc::new(heritage.unwrap_or_default()),
            results: Arc::default(),
            unrepaired: Arc::default(),
        })
    }

    /// The analysis of a variation of its problem, which has no irregular chain either.
    pub(crate) fn varied(&self, problem: Problem, cancel: &Cancel) -> Option<Analysis> {
        let options = Options { aim: Aim::Answers, ..self.logic.options.clone() };
        Analysis::of(problem, Some(self), &options, cancel).ok()
    }

    /// The next better analysis, or `None` if this one [is final](Self::is_final). The first has an
    /// answer to each question. Those that are `urgent` are taken up first, in that order.
    pub fn refined(
        &self,
        urgent: &[Relation],
        cancel: &Cancel,
        progress: &(dyn Fn(Progress) + Sync),
    ) -> Result<Option<Analysis>, Cancelled> {
        if self.is_final() {
            return Ok(None);
        }
        let is_first = !self.is_answered();
        let is_last = !is_first && !self.answers.values().any(|answer| answer.is_standing);
        let next =
            Analysis { scope: if is_last { Scope::Actions } else { self.scope }, ..self.clone() };
        let due = distinct(urgent.iter().copied().chain(self.logic.problem.judged(Tag::Missing)));
        let done = AtomicUsize::new(0);
        let answer = |&missing: &Relation| {
            let answer =
                if is_first { next.glance(missing, cancel) } else { next.search(missing, cancel) }?;
            progress(Progress { done: done.fetch_add(1, Ordering::Relaxed) + 1, total: due.len() });
            Ok((missing, answer))
        };
        // A bridge starts the items in their order, which a plain parallel iterator does not.
        let answers: Result<_, _> = if due.len() > 1 {
            due.iter().par_bridge().map(answer).collect()
        } else {
            due.iter().map(answer).collect()
        };
        let mut answers: FxHashMap<_, _> = answers?;
        let mut others = Vec::new();
        for other in shared::neighbours(&self.logic, &answers) {
            others.push((other, next.search(other, cancel)?));
        }
        shared::promote(&mut answers, &self.logic, &others);
        let answers = Arc::new(answers);
        let findings = Some(self.findings_now(cancel)?);
        let next = Analysis { answers, findings, ..next };
        Ok(Some(Analysis { lists: Arc::new(next.first_lists(cancel)?), ..next }))
    }

    fn first_lists(&self, cancel: &Cancel) -> Result<FxHashMap<Relation, Arc<List>>, Cancelled> {
        let is_due = |missing: &Relation| {
            self.known(*missing).is_some_and(|it| it.status == Status::Missing && !it.is_cut_short)
        };
        let open = self.logic.problem.judged(Tag::Missing).filter(is_due);
        let most = if self.is_final() { MOST_LISTED } else { 0 };
        let (due, list) = (Vec::from_iter(open.take(most)), |&missing| {
            Ok((missing, self.list(missing, cancel)?))
        });
        if due.len() > 1 {
            due.iter().par_bridge().map(list).collect()
        } else {
            due.iter().map(list).collect()
        }
    }

    /// With the answers that its first refinement has found until now, or found until it was cancelled.
    pub fn so_far(&self) -> Analysis {
        if self.is_answered() {
            return self.clone();
        }
        let standing = |missing| Option::clone(&*self.results.standing.get(&missing)?);
        let known = |it| Some((it, standing(it).or_else(|| self.results.searched(it))?));
        let answers = self.logic.problem.judged(Tag::Missing).filter_map(known).collect();
        Analysis { answers: Arc::new(answers), ..self.clone() }
    }

    /// Whether each question has an answer, if only a provisional one.
    pub fn is_answered(&self) -> bool {
        self.findings.is_some()
    }

    pub fn is_final(&self) -> bool {
        self.is_answered() && !self.answers.values().any(|answer| answer.repairs.is_provisional)
    }

    /// Does no reasoning.
    pub fn known(&self, missing: Relation) -> Option<&Answer> {
        self.answers.get(&missing).map(|answer| &**answer)
    }

    /// Does no reasoning.
    pub fn known_list(&self, missing: Relation) -> Option<&List> {
        self.lists.get(&missing).map(|list| &**list)
    }

    /// The one list, for any relation.
    pub fn list(&self, missing: Relation, cancel: &Cancel) -> Result<Arc<List>, Cancelled> {
        match self.lists.get(&missing) {
            Some(known) => Ok(Arc::clone(known)),
            None => List::new(self, missing, cancel).map(Arc::new),
        }
    }

    pub fn findings(&self) -> Option<&Findings> {
        self.findings.as_deref()
    }

    /// Does the reasoning, unless a refinement has.
    pub fn findings_now(&self, cancel: &Cancel) -> Result<Arc<Findings>, Cancelled> {
        self.results.findings.get_or_compute((), cancel, || Findings::new(&self.logic, cancel))
    }

    /// The quickest answer: enough for a diagnostic and its quick fixes.
    pub fn glance(&self, missing: Relation, cancel: &Cancel) -> Result<Arc<Answer>, Cancelled> {
        if let Some(known) = self.answers.get(&missing) {
            return Ok(Arc::clone(known));
        }
        if let Some(actions) = self.heritage.suggestions.get(&missing)
            && self.scope == Scope::FirstLook
            && !self.is_answered()
        {
            let confirm = || Answer::standing(&self.logic, missing, actions, cancel).map(Arc::new);
            if let Some(answer) =
                &*self.results.standing.get_or_compute(missing, cancel, confirm)?
            {
                return Ok(Arc::clone(answer));
            }
        }
        self.answer(missing, cancel)
    }

    /// The answer of a search, for any relation.
    pub fn answer(&self, missing: Relation, cancel: &Cancel) -> Result<Arc<Answer>, Cancelled> {
        match self.answers.get(&missing).filter(|known| !known.is_standing) {
            Some(known) => Ok(Arc::clone(known)),
            None => self.search(missing, cancel),
        }
    }

    /// As if no other relation were open.
    fn search(&self, missing: Relation, cancel: &Cancel) -> Result<Arc<Answer>, Cancelled> {
        let Results { first_looks, answers, .. } = &*self.results;
        if let Some(whole) = first_looks.get(&missing).filter(|it| !it.repairs.is_provisional) {
            return Ok(whole);
        }
        let memo = if self.scope == Scope::FirstLook { first_looks } else { answers };
        memo.get_or_compute(missing, cancel, || {
            Answer::new(&self.logic, missing, self.scope, &self.heritage, cancel)
        })
    }

    /// A search that also gives the repairs that are not acceptable.
    pub fn rejections(
        &self,
        missing: Relation,
        budget: &Budget,
        cancel: &Cancel,
    ) -> Result<Arc<Repairs>, Cancelled> {
        let search = || self.logic.expert.repair(missing, Scope::WithRejected, &budget.share(0.5));
        self.results.rejections.get_or_compute(missing, cancel, search)
    }

    /// Of an acceptable action.
    pub fn consequences(
        &self,
        action: &[Relation],
        cancel: &Cancel,
    ) -> Result<Arc<Consequences>, Cancelled> {
        let find =
            || Consequences::of_action(&self.logic, action, None, None, &self.logic.budget(cancel));
        self.results.consequences.get_or_compute(action.to_vec(), cancel, find)
    }
}
