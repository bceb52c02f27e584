//! The told statements of an ontology, looked up by the names that they are about.

use alc_logic::{Axiom, AxiomId, Concept, Grouped, Name, Ontology, Role, Shape};

use super::roles::RoleBox;

/// One statement about one name.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Statement {
    pub owner: Name,
    pub axiom: AxiomId,
    /// The side that is not the name.
    pub body: Concept,
}

/// A restriction `∃role.filler` with a named filler, at the top of a statement about `owner`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Use {
    pub(crate) owner: Name,
    pub(crate) role: Role,
}

/// A general inclusion: what is `condition` has `filler` for some role.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Grant {
    pub(crate) condition: Concept,
    pub(crate) filler: Concept,
}

/// Every list is in the order of the file.
#[derive(Debug)]
pub struct Statements {
    necessary: Grouped<Statement>,
    sufficient: Grouped<Statement>,
    uses: Grouped<Use>,
    role_uses: Vec<usize>,
    grants: Grouped<Grant>,
    domains: Grouped<Role>,
    ranges: Grouped<Concept>,
    pub(crate) roles: RoleBox,
}

impl Statements {
    pub fn new(ontology: &Ontology) -> Self {
        let terms = &ontology.terms;
        let (mut necessary, mut sufficient, mut uses) = (Vec::new(), Vec::new(), Vec::new());
        let (mut grants, mut domains, mut ranges) = (Vec::new(), Vec::new(), Vec::new());
        for axiom in ontology.axiom_ids() {
            let about = |side, body| Some(Statement { owner: terms.as_name(side)?, axiom, body });
            match *ontology.axiom(axiom) {
                Axiom::SubClass(left, right) => match about(left, right) {
                    Some(statement) => necessary.push(statement),
                    None => {
                        for part in terms.conjuncts(right) {
                            sufficient.extend(about(part, left));
                            if let Shape::Some(role, filler) = terms.shape(part) {
                                grants.push((role.index(), Grant { condition: left, filler }));
                            }
                        }
                    }
                },
                Axiom::Equivalent(left, right) => {
                    for statement in about(left, right).into_iter().chain(about(right, left)) {
                        necessary.push(statement);
                        sufficient.push(statement);
                    }
                }
                Axiom::Signature { role, domain, range } => {
                    let names = terms.conjuncts(domain).filter_map(|part| terms.as_name(part));
                    domains.extend(names.map(|name| (name.index(), role)));
                    ranges.extend(terms.conjuncts(range).map(|part| (role.index(), part)));
                }
                _ => {}
            }
        }
        for &Statement { owner, body, .. } in &necessary {
            for part in terms.conjuncts(body) {
                if let Shape::Some(role, filler) = terms.shape(part) {
                    uses.extend(terms.as_name(filler).map(|it| (it.index(), Use { owner, role })));
                }
            }
        }
        let mut role_uses = vec![0; terms.role_count()];
        uses.iter().for_each(|(_, it)| role_uses[it.role.index()] += 1);
        let by_owner = |all: &[Statement]| {
            Grouped::new(terms.name_count(), all.iter().map(|&it| (it.owner.index(), it)))
        };
        Self {
            necessary: by_owner(&necessary),
            sufficient: by_owner(&sufficient),
            uses: Grouped::new(terms.name_count(), uses.iter().copied()),
            role_uses,
            grants: Grouped::new(terms.role_count(), grants.iter().copied()),
            domains: Grouped::new(terms.name_count(), domains.iter().copied()),
            ranges: Grouped::new(terms.role_count(), ranges.iter().copied()),
            roles: RoleBox::new(ontology),
        }
    }

    /// The statements whose body follows from `name`.
    pub(crate) fn necessary(&self, name: Name) -> &[Statement] {
        self.necessary.get(name.index())
    }

    /// The statements from whose body `name` follows: definitions, and complex left sides.
    pub(crate) fn sufficient(&self, name: Name) -> &[Statement] {
        self.sufficient.get(name.index())
    }

    pub(crate) fn uses(&self, filler: Name) -> &[Use] {
        self.uses.get(filler.index())
    }

    pub(crate) fn grants(&self, role: Role) -> &[Grant] {
        self.grants.get(role.index())
    }

    pub(crate) fn roles_with_domain(&self, name: Name) -> &[Role] {
        self.domains.get(name.index())
    }

    pub(crate) fn ranges(&self, role: Role) -> &[Concept] {
        self.ranges.get(role.index())
    }

    pub(crate) fn role_uses(&self, role: Role) -> usize {
        self.role_uses[role.index()]
    }
}
