//! A fix that takes parts of statements back, and the change of axioms that it stands for.

use alc_logic::{Axiom, AxiomId, Change, Concept, Name, Ontology, Part, Relation, Shape, Terms};

/// Refers only to concepts that the ontology has interned; [`Remedy::change`] builds the new ones.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Remedy {
    pub purpose: Purpose,
    pub retractions: Vec<Retraction>,
    /// The concept that the first retraction is about.
    pub owner: Option<Name>,
    /// The marked relations that would be lost, and so are stated anew.
    pub restated: Vec<(Name, Concept)>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Purpose {
    /// Something is no longer to follow.
    Prevent,
    /// The only retraction gives this relation's subconcept its new parent.
    Move(Relation),
    /// The only retraction is the converse of this relation, which is added.
    Reverse(Relation),
    /// The retractions clear the way for this, which is added.
    MakeWay(Name, Concept),
    /// Once a definition has lost this conjunct, the missing relation follows by itself.
    Unblock,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Retraction {
    pub part: Part,
    pub instead: Instead,
}

/// What takes the place of a part. With any but `Nothing`, a definition stays a definition.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Instead {
    Nothing,
    /// The conjunct leaves both directions of its definition.
    Dropped,
    /// A more general parent, filler, domain or range.
    Wider(Name),
    /// A parent or filler that may be the one that was meant.
    Other(Name),
    /// The left side gains this conjunct.
    Narrowed(Concept),
}

impl Remedy {
    pub(super) fn new(purpose: Purpose, retractions: Vec<Retraction>, terms: &Terms) -> Self {
        let owner = retractions.first().and_then(|it| match it.part.says {
            Axiom::SubClass(left, right) => terms.as_name(left).or(terms.as_name(right)),
            _ => None,
        });
        Self { purpose, retractions, owner, restated: Vec::new() }
    }

    pub fn kind(&self) -> &'static str {
        let kind = |it: &Retraction| match it.instead {
            Instead::Nothing | Instead::Dropped => None,
            Instead::Wider(_) => Some("weaken"),
            Instead::Other(_) => Some("replace"),
            Instead::Narrowed(_) => Some("narrow"),
        };
        match self.purpose {
            Purpose::Move(_) => "move",
            Purpose::Reverse(_) => "reverse",
            _ => self.retractions.iter().find_map(kind).unwrap_or("remove"),
        }
    }

    /// `terms` is a clone of the ontology's, and takes the new concepts.
    pub fn change(&self, ontology: &Ontology, terms: &mut Terms) -> Change {
        let mut remove: Vec<AxiomId> = self.retractions.iter().map(|it| it.part.axiom).collect();
        remove.sort_unstable();
        remove.dedup();
        let mut add = Vec::new();
        for &id in &remove {
            let own: Vec<_> = self.retractions.iter().filter(|it| it.part.axiom == id).collect();
            add.extend(what_stays(ontology.axiom(id), &own, terms));
        }
        let stated = match self.purpose {
            Purpose::Reverse(Relation { sub, sup }) => Some((sub, terms.named(sup))),
            Purpose::MakeWay(sub, sup) => Some((sub, sup)),
            Purpose::Prevent | Purpose::Move(_) | Purpose::Unblock => None,
        };
        let stated = stated.iter().chain(&self.restated);
        add.extend(stated.map(|&(sub, sup)| Axiom::SubClass(terms.named(sub), sup)));
        Change { add, remove }
    }
}

impl Instead {
    /// What the right side of a part, or a domain or range, becomes.
    pub fn of(self, old: Concept, terms: &mut Terms) -> Concept {
        let new = match self {
            Self::Nothing | Self::Dropped => return Concept::TOP,
            Self::Narrowed(_) => return old,
            Self::Wider(name) | Self::Other(name) => terms.named(name),
        };
        match terms.shape(old) {
            Shape::Some(role, _) => terms.some(role, new),
            Shape::All(role, _) => terms.all(role, new),
            _ => new,
        }
    }
}

/// The axioms that say the rest of `axiom`.
fn what_stays(axiom: &Axiom, retractions: &[&Retraction], terms: &mut Terms) -> Vec<Axiom> {
    // The conjunction `all`, each of whose conjuncts is the part that `says` makes of it.
    let rest = |all, says: &dyn Fn(Concept) -> Axiom, terms: &mut Terms| {
        let mut conjuncts: Vec<_> = terms.conjuncts(all).collect();
        for conjunct in &mut conjuncts {
            if let Some(it) = retractions.iter().find(|it| it.part.says == says(*conjunct)) {
                *conjunct = it.instead.of(*conjunct, terms);
            }
        }
        terms.and(conjuncts)
    };
    let implied = |sub, sup, terms: &mut Terms| rest(sup, &|it| Axiom::SubClass(sub, it), terms);
    let narrowed = |side, now, terms: &mut Terms| {
        let gained = retractions.iter().filter_map(|it| match (&it.part.says, it.instead) {
            (&Axiom::SubClass(left, _), Instead::Narrowed(gained)) if left == side => Some(gained),
            _ => None,
        });
        terms.and([now].into_iter().chain(gained))
    };
    let inclusion = |sub, sup, terms: &mut Terms| {
        let sup = Some(implied(sub, sup, terms)).filter(|&it| it != Concept::TOP)?;
        Some(Axiom::SubClass(narrowed(sub, sub, terms), sup))
    };
    match *axiom {
        Axiom::SubClass(sub, sup) => Vec::from_iter(inclusion(sub, sup, terms)),
        Axiom::Equivalent(left, right) => {
            if retractions.iter().any(|it| it.instead == Instead::Nothing) {
                let both = [inclusion(left, right, terms), inclusion(right, left, terms)];
                return both.into_iter().flatten().collect();
            }
            let [left, right] = [(left, right), (right, left)].map(|(side, other)| {
                let now = implied(other, side, terms);
                narrowed(side, now, terms)
            });
            vec![Axiom::Equivalent(left, right)]
        }
        Axiom::Signature { role, domain, range } => {
            let top = Concept::TOP;
            let domain =
                rest(domain, &|domain| Axiom::Signature { role, domain, range: top }, terms);
            let range = rest(range, &|range| Axiom::Signature { role, domain: top, range }, terms);
            let says_something = domain != top || range != top;
            Vec::from_iter(says_something.then_some(Axiom::Signature { role, domain, range }))
        }
        Axiom::Disjoint(ref members) => without_pairs(members, retractions),
        _ => Vec::new(),
    }
}

/// A list that has both members of a pair becomes two lists, each without one of them.
fn without_pairs(members: &[Concept], pairs: &[&Retraction]) -> Vec<Axiom> {
    let (mut due, mut lists) = (vec![members.to_vec()], Vec::new());
    while let Some(list) = due.pop() {
        let places = |pair: &&Retraction| {
            let Axiom::Disjoint(pair) = &pair.part.says else { return None };
            let first = list.iter().position(|&it| it == pair[0])?;
            let second = list.iter().rposition(|&it| it == pair[1]).filter(|&at| at > first)?;
            Some([first, second])
        };
        if let Some(places) = pairs.iter().find_map(places) {
            due.extend(places.map(|at| [&list[..at], &list[at + 1..]].concat()));
        } else if list.len() > 1 && !lists.contains(&list) {
            lists.push(list);
        }
    }
    lists.into_iter().map(|list| Axiom::Disjoint(list.into())).collect()
}
