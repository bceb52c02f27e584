//! Any axiom, printed in any style, reads back as itself, whatever its entities are called.

use alc_document::{Document, Printer};
use alc_logic::{
    Axiom, Bound, Characteristic, Concept, Copier, DataRange, Facet, Literal, NameKind, Role, Terms,
};
use alc_syntax::{Notation, datatype_iri, format};
use fastrand::Rng;

use crate::edited;

const NAMES: [&str; 20] = [
    "A",
    "b c",
    "min",
    "value",
    "inverse",
    "Self",
    "that",
    "o",
    "Type",
    "Range",
    "HasKey",
    "role",
    "data",
    "disjoint",
    "functional",
    "2",
    "1e5",
    "true",
    "and",
    "xsd:int",
];

struct Draw {
    rng: Rng,
    terms: Terms,
}

impl Draw {
    fn pick<T: Copy>(&mut self, options: &[T]) -> T {
        options[self.rng.usize(..options.len())]
    }

    fn several<T>(&mut self, mut one: impl FnMut(&mut Self) -> T) -> Vec<T> {
        (0..self.rng.usize(1..4)).map(|_| one(self)).collect()
    }

    fn name(&mut self, kind: NameKind) -> Concept {
        let text = self.pick(&NAMES);
        let name = self.terms.intern(kind, text);
        self.terms.named(name)
    }

    fn role(&mut self) -> Role {
        let text = self.pick(&NAMES);
        let role = self.terms.intern_role(text);
        self.pick(&[role, role, role, role.inverse(), role.inverse(), Role::TOP, Role::BOTTOM])
    }

    fn data_role(&mut self) -> Role {
        let text = self.pick(&["p", "max"]);
        let role = self.terms.intern_role(text);
        self.terms.set_data(role, true);
        role
    }

    fn datatype(&mut self) -> Box<str> {
        let names =
            ["integer", "decimal", "double", "float", "string", "boolean", "urn:a/b", "value"];
        datatype_iri(self.pick(&names)).into()
    }

    fn literal(&mut self) -> Literal {
        let text =
            self.pick(&["1", "-2.50", "1.5", "1e+3", "true", "", "a \"b\"\\n\n", "e\u{301}"]);
        let (language, string) = (self.pick(&["", "", "", "en-gb"]), datatype_iri("string"));
        let datatype = if language.is_empty() { self.datatype() } else { string.into() };
        Literal { text: text.into(), datatype, language: language.into() }
    }

    fn range(&mut self, depth: u8) -> Concept {
        let range = match self.rng.u8(..if depth == 0 { 5 } else { 8 }) {
            0 => return Concept::TOP,
            1 | 2 => DataRange::Value(self.literal()),
            3 => DataRange::Datatype { iri: self.datatype(), facets: [].into() },
            4 => {
                let names = ["xsd:minInclusive", "xsd:maxExclusive", "xsd:pattern", "xsd:other"];
                let mut facets = self.several(|it| Facet {
                    iri: datatype_iri(it.pick(&names)).into(),
                    value: it.literal(),
                });
                facets.sort();
                DataRange::Datatype { iri: self.datatype(), facets: facets.into() }
            }
            _ => return self.combined(|it| it.range(depth - 1)),
        };
        self.terms.data(range)
    }

    fn combined(&mut self, part: impl FnMut(&mut Self) -> Concept) -> Concept {
        let parts = self.several(part);
        match self.rng.u8(..3) {
            0 => self.terms.and(parts),
            1 => self.terms.or(parts),
            _ => !parts[0],
        }
    }

    fn role_and_filler(&mut self, depth: u8) -> (Role, Concept) {
        match self.rng.u8(..3) {
            0 => (self.data_role(), self.range(depth)),
            _ => (self.role(), self.concept(depth)),
        }
    }

    fn concept(&mut self, depth: u8) -> Concept {
        let choice = self.rng.u8(..if depth == 0 { 6 } else { 14 });
        let (role, filler) = match choice {
            0 => return self.pick(&[Concept::TOP, Concept::TOP, Concept::BOTTOM]),
            1 | 2 => return self.name(NameKind::Class),
            3 | 4 => return self.name(NameKind::Individual),
            5 => (self.role(), Concept::TOP),
            6..9 => return self.combined(|it| it.concept(depth - 1)),
            _ => self.role_and_filler(depth - 1),
        };
        let count = self.pick(&[1, 2, Bound::LIMIT]);
        match choice {
            5 => self.terms.has_self(role),
            9 => self.terms.some(role, filler),
            10 => self.terms.all(role, filler),
            11 => self.terms.cardinality(Bound::AtLeast(count), role, filler),
            12 => self.terms.cardinality(Bound::AtMost(count), role, filler),
            _ => self.terms.exactly(count, role, filler),
        }
    }

    fn axiom(&mut self) -> Axiom {
        use Characteristic::{Asymmetric, Functional, Irreflexive, Reflexive, Symmetric};
        let depth = self.rng.u8(..3);
        match self.rng.u8(..14) {
            0 => Axiom::Equivalent(self.concept(depth), self.concept(depth)),
            1 | 2 => Axiom::Disjoint(self.several(|it| it.concept(depth)).into()),
            3 => {
                let (role, range) = self.role_and_filler(depth);
                Axiom::Signature { role, domain: self.concept(depth), range }
            }
            4 => Axiom::SubRole { chain: self.several(Self::role).into(), sup: self.role() },
            5 => Axiom::Inverse(self.role(), self.role()),
            6 => Axiom::DisjointRoles(self.several(Self::role).into()),
            7 => {
                let kinds = [Functional, Reflexive, Irreflexive, Symmetric, Asymmetric];
                Axiom::Characteristic(self.pick(&kinds), self.role())
            }
            8 => Axiom::Key(self.concept(depth), [self.role(), self.data_role()].into()),
            9 => {
                let name = DataRange::Datatype { iri: "urn:own".into(), facets: [].into() };
                Axiom::Datatype { name: self.terms.data(name), range: self.range(depth) }
            }
            _ => Axiom::SubClass(self.concept(depth), self.concept(2)),
        }
    }
}

#[test]
fn any_axiom_reads_back_as_itself_and_does_so_after_formatting() {
    let in_words = Document::parse("X SubClassOf s some Y and Z");
    for seed in 0..3000 {
        let mut draw = Draw { rng: Rng::with_seed(seed), terms: Terms::default() };
        let axiom = draw.axiom();
        let plain = Printer::plain(&draw.terms);
        let texts = [plain, plain.in_manchester(), in_words.printer_for(&draw.terms)];
        for text in texts.map(|printer| printer.axiom(&axiom)) {
            let read = Document::parse(&format!("data p\n{text}\ndata max"));
            let formatted = [Notation::Symbols, Notation::Ascii]
                .map(|notation| edited(&read, &format(read.file(), Some(notation))));
            for document in formatted.iter().chain([&read]) {
                let shown = format!("{text}\n{}", document.file().text());
                assert_eq!(document.file().errors().next(), None, "{shown}");
                let mut axioms = document.ontology().axioms.clone();
                let mut copier = Copier::new(document.terms(), &mut draw.terms);
                axioms.iter_mut().for_each(|it| it.translate(&mut copier));
                assert_eq!(axioms, std::slice::from_ref(&axiom), "{shown}");
            }
        }
    }
}
