//! The lines of an account of what is met and what is lacking.

use alc_logic::{Concept, Name, Role, Statement};

use super::facts::Conjunct;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Line {
    pub depth: usize,
    /// The concept that is being matched: A, or a filler.
    pub subject: Concept,
    pub finding: Finding,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Finding {
    /// One way to be the wanted name. The lines under it go through its parts.
    Definition(Statement),
    /// No statement gives a sufficient condition for the wanted name.
    Primitive(Name),
    /// The subject meets all that this primitive name is said to be.
    MeetsAllOf(Name),
    Meets(Concept),
    Lacks(Concept),
    /// This many further parts are not listed.
    More(usize),
    /// It has a restriction on the right role, whose `filler` is not the `wanted` one.
    OtherFiller {
        has: Conjunct,
        filler: Concept,
        wanted: Concept,
    },
    /// It has the right filler under another role.
    OtherRole {
        has: Conjunct,
        needed: Concept,
    },
    /// It has the right filler only one step further on, and no role axiom joins the two steps.
    TwoSteps {
        first: Conjunct,
        second: Conjunct,
        needed: Concept,
    },
    /// It is not told to have any filler for this role.
    NoFiller(Role),
    /// Nothing limits its fillers for this role.
    Open(Role),
    /// It is told to have these fillers for the role, and nothing rules out another.
    Unlisted {
        role: Role,
        fillers: Vec<Concept>,
    },
    /// Several of its fillers count as fewer, since nothing keeps them apart.
    MayCoincide(Vec<Concept>),
    /// It is told to have fewer fillers of the wanted kind than are needed.
    TooFew {
        role: Role,
        fillers: Vec<Concept>,
    },
    /// It has a number restriction that says too little.
    OtherNumber {
        has: Conjunct,
        needed: Concept,
    },
    /// Two of its fillers would do if they were one.
    MayDiffer([Conjunct; 2]),
    /// It has a `∀`, which does not say that there is a filler.
    Vacuous(Conjunct),
    /// What it should be related to is told to be related to some of it, the other way round.
    Converse {
        of: Concept,
        has: Conjunct,
    },
    /// Nothing keeps it apart from a name that it should not be.
    MayOverlap(Name),
    /// Nothing says that each of `parent` is one of the `cases`.
    Uncovered {
        parent: Name,
        cases: Vec<Name>,
    },
}
