//! The paths that spell a complex role: `prefix* body suffix*`, repeated if the role is transitive.

use std::rc::Rc;

use fixedbitset::FixedBitSet;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::{Chain, Grouped, Recursion, Role, RoleBox};

type Word = Box<[Role]>;

#[derive(Debug, Default)]
pub struct Grammar {
    pub transitive: bool,
    /// Each `w` with `w ∘ t ⊑ t`.
    pub prefixes: Vec<Word>,
    /// Each `w` with `t ∘ w ⊑ t`.
    pub suffixes: Vec<Word>,
    /// Beside single edges: the other chains for `t`, and its subroles with a recursion of their own.
    pub bodies: Vec<Word>,
}

impl Grammar {
    fn add(&mut self, chain: &Chain, roles: &RoleBox) {
        match roles.recursion(chain) {
            (Recursion::Both, _) => self.transitive = true,
            (Recursion::Left, word) => self.suffixes.push(word.into()),
            (Recursion::Right, word) => self.prefixes.push(word.into()),
            (Recursion::None, word) => self.bodies.push(word.into()),
        }
    }

    /// Whether the recursion of a subrole's `chain` spells nothing that this role's own does not.
    /// A transitive role below a transitive one then needs no restrictions of its own.
    fn subsumes(&self, role: Role, chain: &Chain, roles: &RoleBox) -> bool {
        let (recursion, word) = roles.recursion(chain);
        let covers = |own: &Word| {
            own.len() == word.len() && word.iter().zip(own).all(|(&a, &b)| roles.includes(a, b))
        };
        self.transitive && word.iter().all(|&link| roles.includes(link, role))
            || match recursion {
                Recursion::None => true,
                Recursion::Left => self.suffixes.iter().any(covers),
                Recursion::Right => self.prefixes.iter().any(covers),
                Recursion::Both => false,
            }
    }
}

/// Each is worked out when a restriction first needs it.
pub struct Grammars {
    chains: Vec<Chain>,
    /// By the representative of their head, places in `chains`.
    by_head: Grouped<usize>,
    complex: FixedBitSet,
    known: FxHashMap<Role, Rc<Grammar>>,
}

impl Grammars {
    pub fn new(roles: &RoleBox, chains: Vec<Chain>) -> Self {
        let heads = chains.iter().map(|chain| roles.representative(chain.head).index());
        Self {
            by_head: Grouped::new(roles.role_count(), heads.zip(0..)),
            complex: roles.above_any(chains.iter().map(|chain| chain.head)),
            chains,
            known: FxHashMap::default(),
        }
    }

    /// Whether a path of several edges can spell `role`.
    pub fn is_complex(&self, role: Role) -> bool {
        self.complex.contains(role.index())
    }

    pub fn of(&mut self, role: Role, roles: &RoleBox) -> &Rc<Grammar> {
        let Self { chains, by_head, complex, known } = self;
        let chains_for = |head: Role| by_head.get(head.index()).iter().map(|&at| &chains[at]);
        known.entry(roles.representative(role)).or_insert_with_key(|&role| {
            let mut grammar = Grammar::default();
            chains_for(role).for_each(|chain| grammar.add(chain, roles));
            let (mut todo, mut seen) = (vec![role], FxHashSet::from_iter([role]));
            while let Some(above) = todo.pop() {
                for &sub in roles.children(above) {
                    if !complex.contains(sub.index()) || !seen.insert(sub) {
                        continue;
                    }
                    if chains_for(sub).all(|chain| grammar.subsumes(role, chain, roles)) {
                        let is_body = |it: &&Chain| roles.recursion(it).0 == Recursion::None;
                        chains_for(sub).filter(is_body).for_each(|it| grammar.add(it, roles));
                        todo.push(sub);
                    } else {
                        grammar.bodies.push([sub].into());
                    }
                }
            }
            Rc::new(grammar)
        })
    }
}

/// The chains that some path over `edge_roles` can match. Large role ontologies are mostly unused,
/// and each chain costs literals for each filler.
pub fn usable_chains(roles: &RoleBox, edge_roles: &[Role]) -> Vec<Chain> {
    let links = roles.chains().iter().zip(0..).flat_map(|(chain, at)| {
        chain.links.iter().map(move |&link| (roles.representative(link).index(), at))
    });
    let users: Grouped<usize> = Grouped::new(roles.role_count(), links);
    let mut lacking: Vec<_> = roles.chains().iter().map(|chain| chain.links.len()).collect();
    let mut inhabited = FixedBitSet::with_capacity(roles.role_count());
    let mut todo = edge_roles.to_vec();
    while let Some(role) = todo.pop().map(|role| roles.representative(role)) {
        if inhabited.put(role.index()) {
            continue;
        }
        todo.extend(roles.parents(role));
        for &at in users.get(role.index()) {
            lacking[at] -= 1;
            todo.extend((lacking[at] == 0).then_some(roles.chains()[at].head));
        }
    }
    let chains = roles.chains().iter().zip(lacking);
    chains.filter(|(_, lacking)| *lacking == 0).map(|(chain, _)| chain.clone()).collect()
}
