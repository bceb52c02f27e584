//! What speaks against adding some relations.

use alc_logic::{Name, Relation};
use alc_reasoner::{Exhausted, Session};

/// Why an action is not acceptable. The first that applies is given.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Objection {
    /// With the `@correct` relations, it makes this concept unsatisfiable.
    Incoherent(Name),
    /// With the `@correct` relations, it entails this `@wrong` one.
    Wrong(Relation),
    /// It holds this relation, whose converse follows.
    Equivalence(Relation),
    /// It holds this relation, which changes a concept that is to be kept as it is.
    Kept(Relation),
}

pub(crate) fn harm(
    session: &mut Session<'_>,
    relations: &[Relation],
    forbidden: &[Relation],
) -> Result<Option<Objection>, Exhausted> {
    if let Some(name) = session.emptied(relations)? {
        return Ok(Some(Objection::Incoherent(name)));
    }
    Ok(entailed_among(session, relations, forbidden)?.map(Objection::Wrong))
}

pub(crate) fn entailed_among(
    session: &mut Session<'_>,
    assuming: &[Relation],
    goals: &[Relation],
) -> Result<Option<Relation>, Exhausted> {
    for &goal in goals {
        if session.entails(assuming, goal)? {
            return Ok(Some(goal));
        }
    }
    Ok(None)
}
