//! The kinds of other fix, and the change of axioms that each stands for.

use alc_logic::{Axiom, AxiomId, Change, Concept, Name, Ontology, Role, Shape, Statement, Terms};

use crate::matching::Need;
use crate::unwanted::Remedy;

/// Refers only to concepts that the ontology has interned; [`Mend::change`] builds the new ones.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Mend {
    /// Parts of statements go, or give way to others.
    Retract(Remedy),
    /// `owner ≐ parts`, in place of the `inclusions` that said the same one way.
    Define {
        owner: Name,
        parts: Vec<Concept>,
        inclusions: Vec<AxiomId>,
    },
    /// `owner ⊑ need`.
    Restrict {
        owner: Name,
        need: Need,
    },
    /// `owner ⊑ ∀role.(fillers)`.
    Close {
        owner: Name,
        role: Role,
        fillers: Vec<Concept>,
    },
    /// One `restriction` in a statement becomes another.
    Alter {
        statement: Statement,
        restriction: Concept,
        alteration: Alteration,
    },
    /// One conjunct moves from a definition to an inclusion of its own.
    Relax {
        statement: Statement,
        conjunct: Concept,
    },
    SubRole {
        sub: Role,
        sup: Role,
    },
    Transitive(Role),
    Chain {
        first: Role,
        second: Role,
        sup: Role,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Alteration {
    Role {
        old: Role,
        new: Role,
    },
    /// The name is the filler, or one of its parts.
    Filler {
        old: Name,
        new: Name,
    },
    /// A complex filler gains the conjunct `∃role.filler`.
    Gain(Role, Concept),
}

impl Mend {
    pub fn kind(&self) -> &'static str {
        match self {
            Self::Retract(remedy) => remedy.kind(),
            Self::Define { .. } => "define",
            Self::Restrict { .. } | Self::Alter { alteration: Alteration::Gain(..), .. } => {
                "restrict"
            }
            Self::Close { .. } => "close",
            Self::Alter { .. } => "replace",
            Self::Relax { .. } => "relax",
            Self::SubRole { .. } => "sub-role",
            Self::Transitive(_) => "transitive",
            Self::Chain { .. } => "chain",
        }
    }

    /// The concept whose statements change.
    pub fn owner(&self) -> Option<Name> {
        match *self {
            Self::Retract(ref remedy) => remedy.owner,
            Self::Define { owner, .. }
            | Self::Restrict { owner, .. }
            | Self::Close { owner, .. } => Some(owner),
            Self::Alter { statement, .. } | Self::Relax { statement, .. } => Some(statement.owner),
            Self::SubRole { .. } | Self::Transitive(_) | Self::Chain { .. } => None,
        }
    }

    /// `terms` is a clone of the ontology's, and takes the new concepts.
    pub fn change(&self, ontology: &Ontology, terms: &mut Terms) -> Change {
        let adding = |axiom| Change { add: vec![axiom], remove: Vec::new() };
        let role_axiom = |chain: &[Role], sup| adding(Axiom::SubRole { chain: chain.into(), sup });
        match *self {
            Self::Retract(ref remedy) => remedy.change(ontology, terms),
            Self::Define { owner, ref parts, ref inclusions } => {
                let body = terms.and(parts.iter().copied());
                let add = vec![Axiom::Equivalent(terms.named(owner), body)];
                Change { add, remove: inclusions.clone() }
            }
            Self::Restrict { owner, need } => {
                let concept = match need {
                    Need::Some(role, filler) => terms.some(role, filler),
                    Need::Other(concept) => concept,
                };
                adding(Axiom::SubClass(terms.named(owner), concept))
            }
            Self::Close { owner, role, ref fillers } => {
                let any = terms.or(fillers.iter().copied());
                adding(Axiom::SubClass(terms.named(owner), terms.all(role, any)))
            }
            Self::Alter { statement, restriction, alteration } => {
                let altered = alteration.of(restriction, terms);
                let body = substitute(statement.body, restriction, altered, terms);
                restated(ontology, statement, body)
            }
            Self::Relax { statement, conjunct } => {
                let rest: Vec<_> =
                    terms.conjuncts(statement.body).filter(|&part| part != conjunct).collect();
                let mut change = restated(ontology, statement, terms.and(rest));
                change.add.push(Axiom::SubClass(terms.named(statement.owner), conjunct));
                change
            }
            Self::SubRole { sub, sup } => role_axiom(&[sub], sup),
            Self::Transitive(role) => role_axiom(&[role, role], role),
            Self::Chain { first, second, sup } => role_axiom(&[first, second], sup),
        }
    }
}

impl Alteration {
    /// What `restriction` becomes.
    pub fn of(self, restriction: Concept, terms: &mut Terms) -> Concept {
        let (mut role, mut filler, is_universal) = match terms.shape(restriction) {
            Shape::Some(role, filler) => (role, filler, false),
            Shape::All(role, filler) => (role, filler, true),
            _ => return restriction,
        };
        match self {
            Self::Role { new, .. } => role = new,
            Self::Filler { old, new } => {
                filler = substitute_part(filler, terms.named(old), terms.named(new), terms);
            }
            Self::Gain(role, further) => {
                let gained = terms.some(role, further);
                filler = terms.and([filler, gained]);
            }
        }
        if is_universal { terms.all(role, filler) } else { terms.some(role, filler) }
    }
}

/// The change that gives `statement` another body.
fn restated(ontology: &Ontology, statement: Statement, body: Concept) -> Change {
    let side = |old| if old == statement.body { body } else { old };
    let new = match *ontology.axiom(statement.axiom) {
        Axiom::SubClass(left, right) => Axiom::SubClass(side(left), side(right)),
        Axiom::Equivalent(left, right) => Axiom::Equivalent(side(left), side(right)),
        ref other => other.clone(),
    };
    Change { add: vec![new], remove: vec![statement.axiom] }
}

/// Replaces `old` at any depth.
fn substitute(concept: Concept, old: Concept, new: Concept, terms: &mut Terms) -> Concept {
    rebuild(concept, terms, &mut |part, terms| match terms.shape(part) {
        _ if part == old => new,
        Shape::Some(role, filler) => {
            let filler = substitute(filler, old, new, terms);
            terms.some(role, filler)
        }
        Shape::All(role, filler) => {
            let filler = substitute(filler, old, new, terms);
            terms.all(role, filler)
        }
        Shape::Cardinality(bound, role, filler) => {
            let filler = substitute(filler, old, new, terms);
            terms.cardinality(bound, role, filler)
        }
        _ => part,
    })
}

/// Replaces `old` outside of restrictions.
fn substitute_part(concept: Concept, old: Concept, new: Concept, terms: &mut Terms) -> Concept {
    rebuild(concept, terms, &mut |part, _| if part == old { new } else { part })
}

/// Maps the operands under the outermost `⊓` and `⊔`.
fn rebuild(
    concept: Concept,
    terms: &mut Terms,
    map: &mut dyn FnMut(Concept, &mut Terms) -> Concept,
) -> Concept {
    let (parts, is_conjunction): (Vec<_>, _) = match terms.shape(concept) {
        Shape::And(parts) => (parts.collect(), true),
        Shape::Or(parts) => (parts.collect(), false),
        _ => return map(concept, terms),
    };
    let parts: Vec<_> = parts.into_iter().map(|part| rebuild(part, terms, map)).collect();
    if is_conjunction { terms.and(parts) } else { terms.or(parts) }
}
