//! Small ontologies for tests: written out in symbols, or drawn from a seed.

use std::iter::Peekable;
use std::str::Chars;

use fastrand::Rng;

mod owl2;

pub use self::owl2::{Constructs, random_owl2};
use crate::{Axiom, Concept, Name, Ontology, Relation, Role, Shape, Terms};

/// Reads one axiom a line, and panics on a mistake. Names are alphanumeric; role axioms are
/// written `role r ∘ s ⊑ t`, and a line with one name declares it.
pub fn ontology(text: &str) -> Ontology {
    let mut ontology = Ontology::default();
    for line in text.lines().filter(|line| !line.trim().is_empty()) {
        let axiom =
            Reader { into: &mut ontology, rest: line.chars().peekable() }.axiom(line.trim());
        ontology.axioms.extend(axiom);
    }
    ontology
}

/// The relation written `A ⊑ B`.
pub fn relation(ontology: &Ontology, text: &str) -> Relation {
    let (sub, sup) = text.split_once('⊑').expect("a relation");
    let [sub, sup] = [sub, sup].map(|name| ontology.terms.find_name(name.trim()).expect("a name"));
    Relation { sub, sup }
}

/// The text that [`ontology`] reads back, for the messages of failed tests.
pub fn show(ontology: &Ontology) -> String {
    let terms = &ontology.terms;
    let concept = |concept: &Concept| show_concept(terms, *concept);
    let line = |axiom: &Axiom| match axiom {
        Axiom::SubClass(sub, sup) => format!("{} ⊑ {}\n", concept(sub), concept(sup)),
        Axiom::Equivalent(left, right) => format!("{} ≐ {}\n", concept(left), concept(right)),
        Axiom::Disjoint(members) => {
            format!("disjoint {}\n", members.iter().map(concept).collect::<Vec<_>>().join(", "))
        }
        Axiom::Signature { role, domain, range } => {
            format!("{} ⊑ {} × {}\n", show_role(terms, *role), concept(domain), concept(range))
        }
        Axiom::SubRole { chain, sup } => {
            let chain: Vec<_> = chain.iter().map(|&role| show_role(terms, role)).collect();
            format!("role {} ⊑ {}\n", chain.join(" ∘ "), show_role(terms, *sup))
        }
        Axiom::Characteristic(kind, role) => format!("{kind:?} {}\n", show_role(terms, *role)),
        other => format!("{other:?}\n"),
    };
    ontology.axioms.iter().map(line).collect()
}

fn show_concept(terms: &Terms, concept: Concept) -> String {
    let show = |concept| show_concept(terms, concept);
    match terms.shape(concept) {
        Shape::Top => "⊤".into(),
        Shape::Bottom => "⊥".into(),
        Shape::Name(name) => terms.name(name).into(),
        Shape::NotName(name) => format!("¬{}", terms.name(name)),
        Shape::And(parts) => format!("({})", parts.map(show).collect::<Vec<_>>().join(" ⊓ ")),
        Shape::Or(parts) => format!("({})", parts.map(show).collect::<Vec<_>>().join(" ⊔ ")),
        Shape::Some(role, filler) => format!("∃{}.{}", show_role(terms, role), show(filler)),
        Shape::All(role, filler) => format!("∀{}.{}", show_role(terms, role), show(filler)),
        Shape::Cardinality(bound, role, filler) => {
            format!("{bound:?} {}.{}", show_role(terms, role), show(filler))
        }
        Shape::HasSelf(role) => format!("∃{}.Self", show_role(terms, role)),
        Shape::NoSelf(role) => format!("¬∃{}.Self", show_role(terms, role)),
        other => format!("{other:?}"),
    }
}

fn show_role(terms: &Terms, role: Role) -> String {
    format!("{}{}", terms.role(role), if role.is_inverse() { "⁻" } else { "" })
}

struct Reader<'a> {
    into: &'a mut Ontology,
    rest: Peekable<Chars<'a>>,
}

impl Reader<'_> {
    fn axiom(&mut self, line: &str) -> Option<Axiom> {
        if line.starts_with("role ") {
            self.word();
            let chain = self.several('∘', Self::role).into();
            self.eat('⊑');
            return Some(Axiom::SubRole { chain, sup: self.role() });
        }
        if line.starts_with("disjoint ") {
            self.word();
            return Some(Axiom::Disjoint(self.several(',', Self::concept).into()));
        }
        if line.contains('×') {
            let role = self.role();
            self.eat('⊑');
            let sides = self.several('×', Self::concept);
            return Some(Axiom::Signature { role, domain: sides[0], range: sides[1] });
        }
        let left = self.concept();
        if self.eat('≐') {
            return Some(Axiom::Equivalent(left, self.concept()));
        }
        self.eat('⊑').then(|| Axiom::SubClass(left, self.concept()))
    }

    fn concept(&mut self) -> Concept {
        let disjuncts = self.several('⊔', |reader| {
            let conjuncts = reader.several('⊓', Self::unary);
            reader.into.terms.and(conjuncts)
        });
        self.into.terms.or(disjuncts)
    }

    fn unary(&mut self) -> Concept {
        self.eat(' ');
        match self.rest.next_if(|next| !next.is_alphanumeric()) {
            Some('⊤') => Concept::TOP,
            Some('⊥') => Concept::BOTTOM,
            Some('¬') => !self.unary(),
            Some('(') => (self.concept(), self.eat(')')).0,
            Some(sign @ ('∃' | '∀')) => {
                let (role, _, filler) = (self.role(), self.eat('.'), self.unary());
                let restriction = if sign == '∃' { Terms::some } else { Terms::all };
                restriction(&mut self.into.terms, role, filler)
            }
            Some(other) => panic!("unexpected {other}"),
            None => {
                let word = self.word();
                let name = self.into.terms.intern_name(&word);
                self.into.concepts.insert(name);
                self.into.terms.named(name)
            }
        }
    }

    fn role(&mut self) -> Role {
        let word = self.word();
        self.into.terms.intern_role(&word)
    }

    fn several<T>(&mut self, separator: char, item: fn(&mut Self) -> T) -> Vec<T> {
        let mut items = vec![item(self)];
        while self.eat(separator) {
            items.push(item(self));
        }
        items
    }

    fn word(&mut self) -> String {
        self.eat(' ');
        std::iter::from_fn(|| self.rest.next_if(|next| next.is_alphanumeric())).collect()
    }

    fn eat(&mut self, sign: char) -> bool {
        while self.rest.next_if_eq(&' ').is_some() {}
        self.rest.next_if_eq(&sign).is_some()
    }
}

/// Which constructors a random ontology may use.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Flavour {
    /// `⊓`, `∃` and disjointness, with cycles, general inclusions and role axioms.
    Horn,
    /// All of ALC, one statement a name, no cycles.
    Acyclic,
    /// Everything.
    General,
}

/// About ten names over three roles. Its role chains are regular.
pub fn random(rng: &mut Rng, flavour: Flavour) -> Ontology {
    let mut terms = Terms::default();
    let names: Vec<_> =
        (0..rng.usize(7..12)).map(|n| terms.intern_name(&format!("C{n}"))).collect();
    let [r, s, t] = ["r", "s", "t"].map(|role| terms.intern_role(role));
    let mut draw = Draw { rng, terms, flavour, roles: [r, r, s, t] };
    let mut axioms = Vec::new();
    for (position, &name) in names.iter().enumerate().skip(2) {
        let cyclic = flavour != Flavour::Acyclic && draw.rng.u8(..4) == 0;
        let usable = if cyclic { &names[..] } else { &names[..position] };
        let mut parts: Vec<_> = (0..draw.rng.u8(..3)).map(|_| draw.concept(usable, 2)).collect();
        if draw.rng.u8(..4) > 0 {
            parts.insert(0, draw.concept(&names[..position], 0));
        }
        let (name, body) = (draw.terms.named(name), draw.terms.and(parts));
        let defined = body != Concept::TOP && draw.rng.u8(..5) < 2;
        axioms.push(if defined { Axiom::Equivalent } else { Axiom::SubClass }(name, body));
    }
    if flavour != Flavour::Acyclic {
        let [a, b, c, d] = [2, 2, 0, 0].map(|depth| draw.concept(&names, depth));
        let [domain, range] = [1, 1].map(|depth| draw.concept(&names, depth));
        let role = draw.role();
        let chains: [(&[Role], Role); 7] = [
            (&[r], s),
            (&[r, r], r),
            (&[s, s], s),
            (&[s, r], s),
            (&[r, t], t),
            (&[t, s], t),
            (&[r, s], t),
        ];
        let chains = chains.map(|(chain, sup)| Axiom::SubRole { chain: chain.into(), sup });
        axioms.extend(chains.into_iter().filter(|_| draw.rng.u8(..5) == 0));
        let others = [
            Axiom::SubClass(a, b),
            Axiom::Disjoint([c, d].into()),
            Axiom::Signature { role, domain, range },
        ];
        axioms.extend(others.into_iter().filter(|_| draw.rng.u8(..3) == 0));
    }
    Ontology { terms: draw.terms, axioms, concepts: names.into_iter().collect() }
}

struct Draw<'a> {
    rng: &'a mut Rng,
    terms: Terms,
    flavour: Flavour,
    roles: [Role; 4],
}

impl Draw<'_> {
    fn role(&mut self) -> Role {
        self.roles[self.rng.usize(..self.roles.len())]
    }

    fn concept(&mut self, names: &[Name], depth: u8) -> Concept {
        let kinds = if self.flavour == Flavour::Horn { 15 } else { 21 };
        let kind = self.rng.u8(..kinds);
        if depth == 0 || kind < 7 {
            return self.terms.named(names[self.rng.usize(..names.len())]);
        }
        let (role, one, other) =
            (self.role(), self.concept(names, depth - 1), self.concept(names, depth - 1));
        match kind {
            7..14 => self.terms.some(role, one),
            14 => self.terms.and([one, other]),
            15..17 => self.terms.all(role, one),
            17..19 => self.terms.or([one, other]),
            _ => !one,
        }
    }
}
