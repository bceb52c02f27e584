//! What the axioms say about each name and where they use it, without reasoning.
//!
//! Every list of statements or uses is in the order of the axioms.

use crate::{
    Axiom, AxiomId, Concept, Grouped, Name, NameKind, NameSet, Ontology, Role, Shape, Terms,
};

/// One axiom, read as being about the name on one of its sides.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Statement {
    pub owner: Name,
    pub axiom: AxiomId,
    /// The other side.
    pub body: Concept,
    pub is_equivalence: bool,
}

/// `filler` stands directly under a restriction on `role` in a statement about the class `owner`.
#[derive(Clone, Copy, Debug)]
pub struct Use {
    pub owner: Name,
    pub role: Role,
    pub filler: Name,
    /// Whether `∃role.filler` is itself a conjunct of the statement.
    is_edge: bool,
}

/// A general inclusion: what is `condition` has `filler` for some role.
#[derive(Clone, Copy, Debug)]
pub struct Grant {
    pub condition: Concept,
    pub filler: Concept,
}

#[derive(Debug)]
pub struct Told {
    necessary: Grouped<Statement>,
    sufficient: Grouped<Statement>,
    conditions: Grouped<Concept>,
    holders: Grouped<Name>,
    uses_of: Grouped<Use>,
    uses_in: Grouped<Use>,
    fillers: Grouped<Name>,
    edge_counts: Vec<usize>,
    grants: Grouped<Grant>,
    domains: Grouped<Role>,
    ranges: Grouped<Concept>,
    lists: Grouped<Name>,
    lists_with: Grouped<u32>,
    defined: NameSet,
    genera: NameSet,
}

impl Told {
    pub fn new(ontology: &Ontology) -> Self {
        let (terms, mut read) = (&ontology.terms, Reading::default());
        ontology.axiom_ids().for_each(|id| read.axiom(terms, id, ontology.axiom(id)));
        let (names, roles) = (terms.name_count(), terms.role_count());
        let by_owner =
            |all: &[Statement]| Grouped::new(names, all.iter().map(|&it| (it.owner.index(), it)));
        let (conditions, uses, members) =
            (read.conditions.iter(), read.uses.iter(), read.members.iter());
        let restrictions = conditions.clone().filter(|(_, part)| terms.as_name(*part).is_none());
        let uses_of = Grouped::new(names, uses.clone().map(|it| (it.filler.index(), *it)));
        let (mut fillers, mut last_filler) = (Vec::new(), vec![None; roles]);
        let mut edge_counts = vec![0; roles];
        for it in (0..names).flat_map(|name| uses_of.get(name)) {
            edge_counts[it.role.index()] += usize::from(it.is_edge);
            if last_filler[it.role.index()].replace(it.filler) != Some(it.filler) {
                fillers.push((it.role.index(), it.filler));
            }
        }
        Self {
            necessary: by_owner(&read.necessary),
            sufficient: by_owner(&read.sufficient),
            conditions: Grouped::new(names, conditions.map(|&(name, part)| (name.index(), part))),
            holders: Grouped::new(
                terms.concept_count(),
                restrictions.map(|&(name, part)| (part.index(), name)),
            ),
            uses_of,
            uses_in: Grouped::new(names, uses.map(|it| (it.owner.index(), *it))),
            fillers: Grouped::new(roles, fillers.iter().copied()),
            edge_counts,
            grants: Grouped::new(roles, read.grants.iter().copied()),
            domains: Grouped::new(names, read.domains.iter().copied()),
            ranges: Grouped::new(roles, read.ranges.iter().copied()),
            lists: Grouped::new(
                read.list_count as usize,
                members.clone().map(|&(list, name)| (list as usize, name)),
            ),
            lists_with: Grouped::new(names, members.map(|&(list, name)| (name.index(), list))),
            defined: read.defined,
            genera: read.genera,
        }
    }

    /// The statements whose body follows from `name`.
    pub fn necessary(&self, name: Name) -> &[Statement] {
        self.necessary.get(name.index())
    }

    /// The statements from whose body `name` follows: definitions, and complex left sides.
    pub fn sufficient(&self, name: Name) -> &[Statement] {
        self.sufficient.get(name.index())
    }

    /// The conjuncts of the [necessary](Self::necessary) statements, without remainders.
    pub fn conditions(&self, name: Name) -> &[Concept] {
        self.conditions.get(name.index())
    }

    /// The names that have this among their conditions, unless it is a name itself.
    pub fn holders(&self, condition: Concept) -> &[Name] {
        self.holders.get(condition.index())
    }

    pub fn uses_of(&self, filler: Name) -> &[Use] {
        self.uses_of.get(filler.index())
    }

    pub fn uses_in(&self, owner: Name) -> &[Use] {
        self.uses_in.get(owner.index())
    }

    /// The uses that say `owner ⊑ ∃role.filler`.
    pub fn edges_to(&self, filler: Name) -> impl Iterator<Item = &Use> + Clone {
        self.uses_of(filler).iter().filter(|it| it.is_edge)
    }

    /// How many such edges `role` has.
    pub fn edge_count(&self, role: Role) -> usize {
        self.edge_counts[role.index()]
    }

    /// The names that are used with `role`, each once, by id.
    pub fn fillers(&self, role: Role) -> &[Name] {
        self.fillers.get(role.index())
    }

    pub fn grants(&self, role: Role) -> &[Grant] {
        self.grants.get(role.index())
    }

    /// With the inverses of those that have it as their range.
    pub fn roles_with_domain(&self, name: Name) -> &[Role] {
        self.domains.get(name.index())
    }

    /// The conjuncts of its ranges.
    pub fn ranges(&self, role: Role) -> &[Concept] {
        self.ranges.get(role.index())
    }

    /// The names in each disjointness and each union that `name` is in.
    pub fn lists_with(&self, name: Name) -> impl ExactSizeIterator<Item = &[Name]> {
        self.lists_with.get(name.index()).iter().map(|&list| self.lists.get(list as usize))
    }

    /// Whether it has a definition without a remainder: `A ≐ C ⊓ A‾` is a primitive one.
    pub fn is_defined(&self, name: Name) -> bool {
        self.defined.contains(name)
    }

    /// Whether it is a conjunct of such a definition.
    pub fn is_genus(&self, name: Name) -> bool {
        self.genera.contains(name)
    }
}

/// The flat lists that a [`Told`] is grouped from.
#[derive(Default)]
struct Reading {
    necessary: Vec<Statement>,
    sufficient: Vec<Statement>,
    conditions: Vec<(Name, Concept)>,
    uses: Vec<Use>,
    grants: Vec<(usize, Grant)>,
    domains: Vec<(usize, Role)>,
    ranges: Vec<(usize, Concept)>,
    members: Vec<(u32, Name)>,
    list_count: u32,
    defined: NameSet,
    genera: NameSet,
}

impl Reading {
    fn axiom(&mut self, terms: &Terms, id: AxiomId, axiom: &Axiom) {
        let is_equivalence = matches!(axiom, Axiom::Equivalent(..));
        let about = |side, body| {
            Some(Statement { owner: terms.as_name(side)?, axiom: id, body, is_equivalence })
        };
        match *axiom {
            Axiom::SubClass(left, right) => {
                if let Some(statement) = about(left, right) {
                    return self.statement(terms, statement);
                }
                for part in terms.conjuncts(right) {
                    self.sufficient.extend(about(part, left));
                    if let Shape::Some(role, filler) = terms.shape(part) {
                        self.grants.push((role.index(), Grant { condition: left, filler }));
                    }
                }
            }
            Axiom::Equivalent(left, right) => {
                for statement in about(left, right).into_iter().chain(about(right, left)) {
                    self.statement(terms, statement);
                    self.sufficient.push(statement);
                }
            }
            Axiom::Disjoint(ref members) => self.list(terms, members.iter().copied()),
            Axiom::Signature { role, domain, range } => {
                for (role, domain, range) in
                    [(role, domain, range), (role.inverse(), range, domain)]
                {
                    if role.is_inverse() && terms.is_data(role) {
                        continue;
                    }
                    let names = terms.conjuncts(domain).filter_map(|part| terms.as_name(part));
                    self.domains.extend(names.map(|name| (name.index(), role)));
                    self.ranges.extend(terms.conjuncts(range).map(|part| (role.index(), part)));
                }
            }
            _ => {}
        }
    }

    fn statement(&mut self, terms: &Terms, statement: Statement) {
        let Statement { owner, body, .. } = statement;
        self.necessary.push(statement);
        // Facts about an individual say nothing of how classes are modelled.
        if terms.is_individual(owner) {
            return;
        }
        if statement.is_equivalence && !terms.conjuncts(body).any(|it| terms.is_remainder(it)) {
            self.defined.insert(owner);
            self.genera.extend(terms.conjuncts(body).filter_map(|part| terms.as_name(part)));
        }
        for part in terms.conjuncts(body).filter(|&part| !terms.is_remainder(part)) {
            self.conditions.push((owner, part));
            if let Shape::Some(role, filler) = terms.shape(part)
                && let Some(filler) = terms.as_name(filler)
            {
                self.uses.push(Use { owner, role, filler, is_edge: true });
            } else {
                self.concept(terms, owner, None, part);
            }
        }
    }

    /// `role` is that of the innermost restriction around `concept`.
    fn concept(&mut self, terms: &Terms, owner: Name, role: Option<Role>, concept: Concept) {
        match terms.shape(concept) {
            Shape::Name(filler) => {
                self.uses.extend(role.map(|role| Use { owner, role, filler, is_edge: false }));
            }
            Shape::NotName(other) if role.is_none() => {
                self.list(terms, [owner, other].into_iter().map(|name| terms.named(name)));
            }
            Shape::Some(role, filler)
            | Shape::All(role, filler)
            | Shape::Cardinality(_, role, filler) => self.concept(terms, owner, Some(role), filler),
            Shape::And(parts) => parts.for_each(|part| self.concept(terms, owner, role, part)),
            Shape::Or(parts) => {
                self.list(terms, parts.clone());
                parts.for_each(|part| self.concept(terms, owner, role, part));
            }
            _ => {}
        }
    }

    fn list(&mut self, terms: &Terms, members: impl Iterator<Item = Concept>) {
        let list = self.list_count;
        self.members.extend(members.filter_map(|it| Some((list, terms.as_name(it)?))));
        self.list_count += 1;
    }
}

impl Terms {
    /// Whether `concept` is the unnamed rest of a concept, which nothing can be shown to be.
    pub fn is_remainder(&self, concept: Concept) -> bool {
        self.as_name(concept).is_some_and(|name| self.kind(name) == NameKind::Remainder)
    }
}
