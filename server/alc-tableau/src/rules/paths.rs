//! Compiles role chains and the top role away, so that the search only ever looks across one edge.
//!
//! `∀t.C` sends `C` along every path that spells `t`. Regular chains give finitely many rules for
//! that, over further `∀`. The top role leads to a hub that every node has an edge to, and back.

use std::rc::Rc;

use alc_logic::grammar::{Grammars, usable_chains};
use alc_logic::{Budget, Exhausted, Role};
use rustc_hash::FxHashSet;

use super::compile::{Atom, Compiler};
use super::{Demand, Lit, Restriction};

/// `r₁ ∘ r₁ ⊑ r₀`, `r₂ ∘ r₂ ⊑ r₁`, … would use up the memory.
const MOST_RULES: usize = 4_000_000;

impl Compiler<'_> {
    pub(super) fn compile_paths(&mut self, budget: &Budget) -> Result<(), Exhausted> {
        let edge_role = |demand: &Demand| match *demand {
            Demand::AtLeast(Restriction { role, .. }) | Demand::Loop(role) => Some(role),
            _ => None,
        };
        let edge_roles = self.rules.demands.iter().filter_map(edge_role).chain([Role::TOP]);
        let edge_roles: Vec<_> = edge_roles.flat_map(|role| [role, role.inverse()]).collect();
        let roles = &self.rules.roles;
        let irregular: FxHashSet<_> = roles.irregular_chains().map(|it| it.axiom).collect();
        let mut chains = usable_chains(roles, &edge_roles);
        chains.retain(|chain| !irregular.contains(&chain.axiom));
        let grammars = Grammars::new(roles, chains);
        let (mut paths, mut steps) = (Paths { compiler: self, grammars }, 0);
        while let Some((lit, role, filler)) = paths.compiler.paths.pop() {
            budget.poll(&mut steps)?;
            if paths.compiler.across.len() + paths.compiler.implies.len() > MOST_RULES {
                return Err(Exhausted);
            }
            paths.define(lit, role, filler);
        }
        Ok(())
    }
}

struct Paths<'a, 'terms> {
    compiler: &'a mut Compiler<'terms>,
    grammars: Grammars,
}

impl Paths<'_, '_> {
    fn is_complex(&self, role: Role) -> bool {
        self.grammars.is_complex(role) || self.compiler.rules.roles.is_universal(role)
    }

    /// `lit` is `∀role.filler`.
    fn define(&mut self, lit: Lit, role: Role, filler: Lit) {
        if filler == Lit::TOP {
            return;
        }
        if self.compiler.rules.roles.is_universal(role) {
            let to_hub = self.role_to_hub();
            return self.along(lit, &[to_hub, to_hub.inverse()], filler);
        }
        if !self.is_complex(role) {
            return self.compiler.across.push((lit, role, filler));
        }
        let grammar = Rc::clone(self.grammars.of(role, &self.compiler.rules.roles));
        // With two ends, each level of nested roles would double the restrictions.
        let nests = grammar.bodies.iter().flatten().any(|&link| self.is_complex(link));
        let mut ends = vec![filler];
        if !grammar.suffixes.is_empty() || grammar.transitive && nests {
            let (tail, _) = self.compiler.intern(Atom::Tail(role, filler));
            self.compiler.imply(tail, filler);
            grammar.suffixes.iter().for_each(|word| self.along(tail, word, tail));
            if grammar.transitive {
                self.compiler.imply(tail, lit);
            }
            ends[0] = tail;
        } else if grammar.transitive {
            ends.push(lit);
        }
        for end in ends {
            self.compiler.across.push((lit, role, end));
            grammar.bodies.iter().for_each(|word| self.along(lit, word, end));
        }
        grammar.prefixes.iter().for_each(|word| self.along(lit, word, lit));
    }

    /// `from  ⟹  ∀w₁.….∀wₙ.end`
    fn along(&mut self, from: Lit, word: &[Role], end: Lit) {
        let Some((&first, rest)) = word.split_first() else { return };
        let end = rest.iter().rev().fold(end, |end, &role| self.compiler.all(role, end));
        if self.is_complex(first) {
            let whole = self.compiler.all(first, end);
            self.compiler.imply(from, whole);
        } else {
            self.compiler.across.push((from, first, end));
        }
    }

    fn role_to_hub(&mut self) -> Role {
        let role = Role::from_index(self.compiler.terms.role_count());
        if let (filler, true) = self.compiler.intern(Atom::Hub) {
            let edge = Atom::AtLeast(Restriction { count: 1, role, filler });
            let (edge, _) = self.compiler.intern(edge);
            self.compiler.imply(Lit::TOP, edge);
        }
        role
    }
}
