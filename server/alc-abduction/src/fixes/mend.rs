//! The kinds of other fix, and the change of axioms that each stands for.

use alc_logic::{
    Axiom, AxiomId, Change, Characteristic, Concept, Name, Ontology, Role, Statement, Terms,
};

use super::alteration::Alteration;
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
    /// `owner ≐ parts`, as its relatives are defined, in place of `inclusions`: those that say no
    /// more than that, or the definition that breaks the pattern.
    Pattern {
        owner: Name,
        parts: Vec<Need>,
        /// A role whose `∃` among the parts comes with a `∀` of the same filler.
        closed: Option<Role>,
        inclusions: Vec<AxiomId>,
    },
    /// `owner ⊑ need`. The need is a name only as one of several steps.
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
    Domain {
        role: Role,
        domain: Name,
    },
    Range {
        role: Role,
        range: Name,
    },
    /// Two or more classes.
    Disjoint(Vec<Name>),
    /// Two or more individuals.
    Different(Vec<Name>),
    /// `owner ⊑ case ⊔ case ⊔ …`.
    Cover {
        owner: Name,
        cases: Vec<Name>,
    },
    Functional(Role),
    /// Two or three of the other kinds, each for one lacking part.
    Steps(Vec<Mend>),
}

impl Mend {
    /// Several steps are of the kind of the first.
    pub fn kind(&self) -> &'static str {
        match self {
            Self::Retract(remedy) => remedy.kind(),
            Self::Define { .. } => "define",
            Self::Pattern { .. } => "pattern",
            Self::Restrict { .. } | Self::Alter { alteration: Alteration::Gain(..), .. } => {
                "restrict"
            }
            Self::Close { .. } => "close",
            Self::Alter { .. } => "replace",
            Self::Relax { .. } => "relax",
            Self::SubRole { .. } => "sub-role",
            Self::Transitive(_) => "transitive",
            Self::Chain { .. } => "chain",
            Self::Domain { .. } => "domain",
            Self::Range { .. } => "range",
            Self::Disjoint(_) => "disjoint",
            Self::Different(_) => "different",
            Self::Cover { .. } => "cover",
            Self::Functional(_) => "functional",
            Self::Steps(steps) => steps[0].kind(),
        }
    }

    /// The concept whose statements change; of several steps, that of the first.
    pub fn owner(&self) -> Option<Name> {
        match *self {
            Self::Retract(ref remedy) => remedy.owner,
            Self::Define { owner, .. }
            | Self::Pattern { owner, .. }
            | Self::Restrict { owner, .. }
            | Self::Close { owner, .. }
            | Self::Cover { owner, .. } => Some(owner),
            Self::Alter { statement, .. } | Self::Relax { statement, .. } => Some(statement.owner),
            Self::Disjoint(ref names) | Self::Different(ref names) => Some(names[0]),
            Self::Steps(ref steps) => steps[0].owner(),
            _ => None,
        }
    }

    /// Itself, unless it has several.
    pub fn steps(&self) -> &[Self] {
        match self {
            Self::Steps(steps) => steps,
            _ => std::slice::from_ref(self),
        }
    }

    /// The statement that it changes in place. Each other step adds one axiom.
    pub fn restates(&self) -> Option<Statement> {
        match *self {
            Self::Alter { statement, .. } | Self::Relax { statement, .. } => Some(statement),
            _ => None,
        }
    }

    /// The axioms that go for the one that it adds.
    pub(super) fn supersedes(&self) -> &[AxiomId] {
        match self {
            Self::Define { inclusions, .. } | Self::Pattern { inclusions, .. } => inclusions,
            _ => &[],
        }
    }

    /// `terms` is a clone of the ontology's, and takes the new concepts. The axioms that steps add
    /// come first and in order, then the statements that they change.
    pub fn change(&self, ontology: &Ontology, terms: &mut Terms) -> Change {
        if let Self::Retract(remedy) = self {
            return remedy.change(ontology, terms);
        }
        let (mut change, mut moved_out) = (Change::default(), Vec::new());
        let mut bodies: Vec<(Statement, Concept)> = Vec::new();
        for step in self.steps() {
            change.add.extend(step.axiom(terms));
            change.remove.extend(step.supersedes());
            let Some(statement) = step.restates() else { continue };
            let known = bodies.iter().position(|it| it.0 == statement);
            let body = known.map_or(statement.body, |known| bodies.remove(known).1);
            let body = match *step {
                Self::Alter { restriction, alteration, .. } => {
                    alteration.within(body, restriction, terms)
                }
                Self::Relax { conjunct, .. } => {
                    moved_out.push(Axiom::SubClass(terms.named(statement.owner), conjunct));
                    let rest = Vec::from_iter(terms.conjuncts(body).filter(|&it| it != conjunct));
                    terms.and(rest)
                }
                _ => body,
            };
            bodies.push((statement, body));
        }
        for (statement, body) in bodies {
            change.add.push(restated(ontology, statement, body));
            change.remove.push(statement.axiom);
        }
        change.add.extend(moved_out);
        change
    }

    fn axiom(&self, terms: &mut Terms) -> Option<Axiom> {
        let role_axiom = |chain: &[Role], sup| Axiom::SubRole { chain: chain.into(), sup };
        Some(match *self {
            Self::Define { owner, ref parts, .. } => {
                Axiom::Equivalent(terms.named(owner), terms.and(parts.iter().copied()))
            }
            Self::Pattern { owner, ref parts, closed, .. } => {
                let mut all = Vec::new();
                for &part in parts {
                    all.push(part.concept(terms));
                    if let Need::Some(role, filler) = part
                        && closed == Some(role)
                    {
                        all.push(terms.all(role, filler));
                    }
                }
                Axiom::Equivalent(terms.named(owner), terms.and(all))
            }
            Self::Restrict { owner, need } => {
                Axiom::SubClass(terms.named(owner), need.concept(terms))
            }
            Self::Close { owner, role, ref fillers } => {
                let any = terms.or(fillers.iter().copied());
                Axiom::SubClass(terms.named(owner), terms.all(role, any))
            }
            Self::SubRole { sub, sup } => role_axiom(&[sub], sup),
            Self::Transitive(role) => role_axiom(&[role, role], role),
            Self::Chain { first, second, sup } => role_axiom(&[first, second], sup),
            Self::Domain { role, domain } => {
                Axiom::Signature { role, domain: terms.named(domain), range: Concept::TOP }
            }
            Self::Range { role, range } => {
                Axiom::Signature { role, domain: Concept::TOP, range: terms.named(range) }
            }
            Self::Disjoint(ref names) | Self::Different(ref names) => {
                Axiom::Disjoint(names.iter().map(|&name| terms.named(name)).collect())
            }
            Self::Cover { owner, ref cases } => {
                let cases: Vec<_> = cases.iter().map(|&case| terms.named(case)).collect();
                Axiom::SubClass(terms.named(owner), terms.or(cases))
            }
            Self::Functional(role) => Axiom::Characteristic(Characteristic::Functional, role),
            Self::Alter { .. } | Self::Relax { .. } | Self::Retract(_) | Self::Steps(_) => {
                return None;
            }
        })
    }
}

/// `statement` with another body.
fn restated(ontology: &Ontology, statement: Statement, body: Concept) -> Axiom {
    let side = |old| if old == statement.body { body } else { old };
    match *ontology.axiom(statement.axiom) {
        Axiom::SubClass(left, right) => Axiom::SubClass(side(left), side(right)),
        Axiom::Equivalent(left, right) => Axiom::Equivalent(side(left), side(right)),
        ref other => other.clone(),
    }
}
