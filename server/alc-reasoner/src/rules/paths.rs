//! Compiles role chains away, so that the solver only ever looks across one edge.
//!
//! `∃t.C` holds where some path that spells `t` leads to `C`. Regular chains give finitely many
//! rules for that, over further restrictions. Detecting `∃t.C` runs them forwards; expanding its
//! complement, a `∀`, runs their contrapositives.

use alc_logic::Role;
use rustc_hash::FxHashMap;

use super::compile::{Compiler, Use};
use super::roles::Roles;
use super::{Across, Atom, Lit};

/// The paths that spell a role `t`: `(prefix* body suffix*)`, repeated if `t` is transitive.
#[derive(Debug, Default)]
struct Grammar {
    transitive: bool,
    /// Each `w` with `w ∘ t ⊑ t`.
    prefixes: Vec<Box<[Role]>>,
    /// Each `w` with `t ∘ w ⊑ t`.
    suffixes: Vec<Box<[Role]>>,
    /// Beside single edges: the other chains for `t`, and its subroles that have chains.
    bodies: Vec<Box<[Role]>>,
}

impl Grammar {
    fn of_each_complex_role(roles: &Roles) -> FxHashMap<Role, Self> {
        let mut grammars = FxHashMap::<Role, Self>::default();
        for chain in &roles.chains {
            let recursive = |link: &Role| roles.equivalent(*link, chain.head);
            for role in roles.superroles(chain.head) {
                let grammar = grammars.entry(role).or_default();
                let is_own = role == chain.head || roles.includes(role, chain.head);
                let (words, word) = match &chain.links[..] {
                    _ if !is_own => (&mut grammar.bodies, std::slice::from_ref(&chain.head)),
                    [first, last] if recursive(first) && recursive(last) => {
                        grammar.transitive = true;
                        continue;
                    }
                    [first, rest @ ..] if recursive(first) => (&mut grammar.suffixes, rest),
                    [rest @ .., last] if recursive(last) => (&mut grammar.prefixes, rest),
                    links => (&mut grammar.bodies, links),
                };
                if !words.iter().any(|known| **known == *word) {
                    words.push(word.into());
                }
            }
        }
        grammars
    }
}

impl Compiler<'_> {
    pub(super) fn compile_paths(&mut self) {
        let heads: Vec<_> = self.roles.chains.iter().map(|chain| chain.head).collect();
        for head in heads {
            let above: Vec<_> = self.roles.superroles(head).collect();
            above.into_iter().for_each(|role| self.roles.close(role));
        }
        let grammars = Grammar::of_each_complex_role(&self.roles);
        while let Some((lit, usage)) = self.paths.pop() {
            Paths { compiler: self, grammars: &grammars, usage }.define(lit);
        }
    }
}

struct Paths<'a, 'terms> {
    compiler: &'a mut Compiler<'terms>,
    grammars: &'a FxHashMap<Role, Grammar>,
    usage: Use,
}

impl Paths<'_, '_> {
    fn define(&mut self, lit: Lit) {
        match *self.compiler.atoms.atom(lit) {
            Atom::Some(role, filler) => self.define_restriction(lit, role, filler),
            Atom::Tail(role, filler) => {
                self.here(filler, lit);
                self.grammars[&role].suffixes.iter().for_each(|word| self.along(word, lit, lit));
            }
            _ => {}
        }
    }

    fn define_restriction(&mut self, lit: Lit, role: Role, filler: Lit) {
        let Some(grammar) = self.grammars.get(&role) else { return self.across(role, filler, lit) };
        let mut ends = vec![filler];
        if !grammar.suffixes.is_empty() {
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
    }

    /// `∃w₁.….∃wₙ.end  ⟹  lit`
    fn along(&mut self, word: &[Role], end: Lit, lit: Lit) {
        let Some((&first, rest)) = word.split_first() else { return };
        let end = rest.iter().rev().fold(end, |end, &role| self.helper(Atom::Some(role, end)));
        if self.grammars.contains_key(&first) {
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

    /// `∃role.end  ⟹  lit`, over a single edge.
    fn across(&mut self, role: Role, end: Lit, lit: Lit) {
        self.compiler.pushes.push((!lit, Across { role, lit: !end }));
        if self.usage == Use::Detect {
            self.compiler.lifts.push((end, Across { role, lit }));
        }
    }
}
