//! What the statements say about each concept and where they use it, without reasoning.

use alc_logic::{Axiom, Concept, Grouped, Name, NameSet, Ontology, Role, Shape, Terms};

/// `filler` stands directly under a restriction on `role` in a statement about `holder`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Use {
    pub(crate) holder: Name,
    pub(crate) role: Role,
    pub(crate) filler: Name,
}

/// The statements about each concept, in the order of the text.
pub(crate) struct Told {
    /// The conjuncts on the right of a name.
    pub(crate) conditions: Grouped<Concept>,
    /// By restriction, the names that have it as a condition.
    pub(crate) holders: Grouped<Name>,
    pub(crate) uses_of: Grouped<Use>,
    pub(crate) uses_in: Grouped<Use>,
    pub(crate) fillers: Grouped<Name>,
    /// The members of each `disjoint` statement and each union.
    pub(crate) lists: Grouped<Name>,
    pub(crate) lists_with: Grouped<u32>,
    pub(crate) defined: NameSet,
    /// The names that are a conjunct of some definition.
    pub(crate) genera: NameSet,
}

/// The flat lists that a [`Told`] is grouped from.
#[derive(Default)]
struct Reading {
    conditions: Vec<(Name, Concept)>,
    uses: Vec<Use>,
    members: Vec<(u32, Name)>,
    list_count: u32,
}

impl Reading {
    fn list(&mut self, terms: &Terms, members: impl Iterator<Item = Concept>) {
        let list = self.list_count;
        self.members.extend(members.filter_map(|it| Some((list, terms.as_name(it)?))));
        self.list_count += 1;
    }

    fn read(&mut self, terms: &Terms, holder: Name, role: Option<Role>, concept: Concept) {
        match terms.shape(concept) {
            Shape::Name(filler) => self.uses.extend(role.map(|role| Use { holder, role, filler })),
            Shape::NotName(other) if role.is_none() => {
                self.list(terms, [holder, other].into_iter().map(|name| terms.named(name)));
            }
            Shape::Some(role, filler)
            | Shape::All(role, filler)
            | Shape::Cardinality(_, role, filler) => {
                self.read(terms, holder, Some(role), filler);
            }
            Shape::And(parts) => parts.for_each(|part| self.read(terms, holder, role, part)),
            Shape::Or(parts) => {
                self.list(terms, parts.clone());
                parts.for_each(|part| self.read(terms, holder, role, part));
            }
            _ => {}
        }
    }
}

impl Told {
    pub(crate) fn new(ontology: &Ontology) -> Self {
        let (terms, mut reading) = (&ontology.terms, Reading::default());
        let (mut defined, mut genera) = (NameSet::default(), NameSet::default());
        for axiom in &ontology.axioms {
            let (left, right) = match *axiom {
                Axiom::SubClass(left, right) => (left, right),
                Axiom::Equivalent(left, right) if terms.as_name(left).is_none() => (right, left),
                Axiom::Equivalent(left, right) => (left, right),
                Axiom::Disjoint(ref members) => {
                    reading.list(terms, members.iter().copied());
                    continue;
                }
                _ => continue,
            };
            let Some(name) = terms.as_name(left) else { continue };
            let is_hidden =
                |part| terms.as_name(part).is_some_and(|it| !ontology.concepts.contains(it));
            // With its remainder, `A ≐ C ⊓ A‾` is a primitive definition.
            if matches!(axiom, Axiom::Equivalent(..)) && !terms.conjuncts(right).any(is_hidden) {
                defined.insert(name);
                genera.extend(terms.conjuncts(right).filter_map(|part| terms.as_name(part)));
            }
            let parts = terms.conjuncts(right).filter(|&part| !is_hidden(part));
            reading.conditions.extend(parts.map(|part| (name, part)));
            reading.read(terms, name, None, right);
        }
        let names = terms.name_count();
        let (conditions, uses, members) =
            (reading.conditions.iter(), reading.uses.iter(), reading.members.iter());
        let restrictions = conditions.clone().filter(|(_, part)| terms.as_name(*part).is_none());
        let uses_of = Grouped::new(names, uses.clone().map(|it| (it.filler.index(), *it)));
        let mut fillers: Vec<(usize, Name)> = Vec::new();
        let mut last_filler = vec![None; terms.role_count()];
        for it in (0..names).flat_map(|name| uses_of.get(name)) {
            if last_filler[it.role.index()].replace(it.filler) != Some(it.filler) {
                fillers.push((it.role.index(), it.filler));
            }
        }
        Self {
            conditions: Grouped::new(names, conditions.map(|&(name, part)| (name.index(), part))),
            holders: Grouped::new(
                terms.concept_count(),
                restrictions.map(|&(name, part)| (part.index(), name)),
            ),
            uses_of,
            uses_in: Grouped::new(names, uses.map(|it| (it.holder.index(), *it))),
            fillers: Grouped::new(terms.role_count(), fillers.iter().copied()),
            lists: Grouped::new(
                reading.list_count as usize,
                members.clone().map(|&(list, name)| (list as usize, name)),
            ),
            lists_with: Grouped::new(names, members.map(|&(list, name)| (name.index(), list))),
            defined,
            genera,
        }
    }
}
