//! What has been worked out for one [`Logic`](crate::Logic). An entry never changes once it is made.

use std::sync::Arc;

use alc_abduction::fixes::{Evidence, Mend};
use alc_abduction::unwanted::Unwanted;
use alc_abduction::{Joint, Repairs};
use alc_logic::{Name, Relation};

use crate::answer::Answer;
use crate::findings::Findings;
use crate::memo::Memo;
use crate::preview::Consequences;
use crate::unwanted::Rebuttal;

#[derive(Default)]
pub(crate) struct Results {
    /// `None` where one of the earlier suggestions no longer holds.
    pub(crate) standing: Memo<Relation, Option<Arc<Answer>>>,
    pub(crate) first_looks: Memo<Relation, Answer>,
    pub(crate) answers: Memo<Relation, Answer>,
    pub(crate) findings: Memo<(), Findings>,
    /// By whether it rests on first looks.
    pub(crate) joint: Memo<bool, Joint>,
    /// The searches that also went for the actions that are not acceptable.
    pub(crate) rejections: Memo<Relation, Repairs>,
    pub(crate) fixes: Memo<Relation, Shortlist>,
    pub(crate) rebuttals: Memo<Unwanted, Rebuttal>,
    pub(crate) consequences: Memo<Vec<Relation>, Consequences>,
    /// By the relations to add and the concepts whose definitions take them.
    pub(crate) rewrites: Memo<(Vec<Relation>, Vec<Name>), Option<Losses>>,
}

impl Results {
    /// The best that a search has given.
    pub(crate) fn searched(&self, missing: Relation) -> Option<Arc<Answer>> {
        self.answers.get(&missing).or_else(|| self.first_looks.get(&missing))
    }
}

#[derive(Default)]
pub struct Shortlist {
    pub fixes: Vec<Fix>,
    pub is_cut_short: bool,
}

pub struct Fix {
    pub mend: Mend,
    pub evidence: Vec<Evidence>,
    pub promise: f32,
    pub consequences: Consequences,
    /// It adds the missing relation itself, whose right side is complex.
    pub is_itself: bool,
}

/// The relations that no longer follow after a change.
#[derive(Clone, Debug, Default)]
pub struct Losses {
    /// The most general few.
    pub principal: Vec<Relation>,
    pub count: usize,
}
