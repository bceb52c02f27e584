//! Compiles role chains away, so that the solver only ever looks across one edge.
//!
//! `∃t.C` holds where some path that spells `t` leads to `C`. Regular chains give finitely many
//! rules for that, over further restrictions. Detecting `∃t.C` runs them forwards; expanding its
//! complement, a `∀`, runs their contrapositives.

use std::rc::Rc;

use alc_logic::grammar::Grammars;
use alc_logic::{Chain, Role};

use super::compile::{Compiler, Use};
use super::{Across, Atom, Lit};
use crate::{Budget, Exhausted};

impl Compiler<'_> {
    pub(super) fn compile_paths(
        &mut self,
        chains: Vec<Chain>,
        budget: &Budget,
    ) -> Result<(), Exhausted> {
        let mut grammars = Grammars::new(&self.roles, chains);
        // `r₁ ∘ r₁ ⊑ r₀`, `r₂ ∘ r₂ ⊑ r₁`, … would use up the memory.
        let most = self.thresholds.chain_rules
            + self.thresholds.chain_rules_per_literal * self.atoms.lit_count();
        while let Some((lit, usage)) = self.paths.pop() {
            if self.forall_rules.len() + self.implies.len() > most {
                return Err(Exhausted);
            }
            Paths { compiler: self, grammars: &mut grammars, usage, budget }.define(lit)?;
        }
        Ok(())
    }
}

struct Paths<'a, 'terms> {
    compiler: &'a mut Compiler<'terms>,
    grammars: &'a mut Grammars,
    usage: Use,
    budget: &'a Budget,
}

impl Paths<'_, '_> {
    fn define(&mut self, lit: Lit) -> Result<(), Exhausted> {
        let atom = self.compiler.atoms.atom(lit).clone();
        if let Atom::Edge(role) = atom {
            self.downwards(role, Lit::TOP, lit);
        }
        let (Atom::Some(role, filler) | Atom::Tail(role, filler)) = atom else { return Ok(()) };
        if !self.grammars.is_complex(role) {
            self.across(role, filler, lit);
            return Ok(());
        }
        self.budget.check()?;
        let grammar = Rc::clone(self.grammars.of(role, &self.compiler.roles));
        if matches!(atom, Atom::Tail(..)) {
            self.here(filler, lit);
            grammar.suffixes.iter().for_each(|word| self.along(word, lit, lit));
            return Ok(());
        }
        // With two ends, each level of nested roles would double the restrictions.
        let nests = grammar.bodies.iter().flatten().any(|&link| self.grammars.is_complex(link));
        let mut ends = vec![filler];
        if !grammar.suffixes.is_empty() || grammar.transitive && nests {
            ends[0] = self.helper(Atom::Tail(role, filler));
            if grammar.transitive {
                self.here(lit, ends[0]);
            }
        } else if grammar.transitive {
            ends.push(lit);
        }
        for end in ends {
            self.across(role, end, lit);
            grammar.bodies.iter().for_each(|word| self.along(word, end, lit));
        }
        grammar.prefixes.iter().for_each(|word| self.along(word, lit, lit));
        Ok(())
    }

    /// `∃w₁.….∃wₙ.end  ⟹  lit`
    fn along(&mut self, word: &[Role], end: Lit, lit: Lit) {
        let Some((&first, rest)) = word.split_first() else { return };
        let end = rest.iter().rev().fold(end, |end, &role| self.helper(Atom::Some(role, end)));
        if self.grammars.is_complex(first) {
            let whole = self.helper(Atom::Some(first, end));
            self.here(whole, lit);
        } else {
            self.across(first, end, lit);
        }
    }

    fn helper(&mut self, atom: Atom) -> Lit {
        let lit = self.compiler.atoms.intern(atom);
        let used = if self.usage == Use::Detect { lit } else { !lit };
        if self.compiler.begin(used, self.usage) {
            self.compiler.paths.push((lit, self.usage));
        }
        lit
    }

    /// `from  ⟹  lit`
    fn here(&mut self, from: Lit, lit: Lit) {
        match self.usage {
            Use::Detect => self.compiler.derive(from, lit),
            Use::Expand => self.compiler.implies.push((!lit, !from)),
        }
    }

    /// `∃role.end  ⟹  lit`, over a single step.
    fn across(&mut self, role: Role, end: Lit, lit: Lit) {
        self.downwards(role, end, lit);
        self.compiler.mirror(self.usage, role, end, lit);
        if self.compiler.traffic.has_loops(role) && end != lit {
            self.here(end, lit);
        }
    }

    fn downwards(&mut self, role: Role, end: Lit, lit: Lit) {
        self.compiler.forall_rules.push((!lit, Across { role, lit: !end }));
        if self.usage == Use::Detect {
            self.compiler.exists_rules.push((end, Across { role, lit }));
        }
    }
}
