//! From `.alc` text to OWL's axioms.

use std::borrow::Cow;

use alc_document::{Document, Recorded};
use alc_syntax::{
    Annotation, Expr, ExprKind, Exprs, NameRef, Sort, SourceFile, Statement, Tag, spell,
};
use indexmap::IndexSet;
use percent_encoding::percent_encode_byte;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use super::model::{Entry, Model};
use crate::error::{Error, Result};
use crate::owl::Kind::*;
use crate::owl::{EntityKind, Iri, Term, Vocabulary, iri};

pub(crate) struct Reader<'a> {
    pub(crate) vocabulary: &'a mut Vocabulary,
    pub(crate) base: &'a str,
}

/// The IRI of each name in a file's statements.
#[derive(Default)]
struct Iris<'a>(FxHashMap<(Cow<'a, str>, Sort), Iri>);

impl Reader<'_> {
    pub(crate) fn read(&mut self, text: &str) -> Result<Model> {
        let file = SourceFile::parse(text);
        if let Some(error) = file.errors().next() {
            return Err(Error::at(text, error.span.start, error.message));
        }
        let mut model = Model::default();
        let iris = self.name_all(&file, &mut model)?;
        let mut has_fixes = false;
        for item in file.items() {
            for axiom in
                item.statement().map(|statement| iris.axioms(statement)).unwrap_or_default()
            {
                model.axioms.push(axiom);
                model.lines.push(item.line());
            }
            for annotation in item.annotations() {
                match annotation.tag() {
                    Tag::Synonym | Tag::Definition | Tag::Obsolete => {
                        self.describe(annotation, &iris, &mut model)
                    }
                    Tag::Added => {
                        let sides = annotation
                            .names()
                            .map(|name| iris.recorded(name))
                            .collect::<Result<Vec<_>>>();
                        let sides = sides
                            .map_err(|error| Error::on_line(item.line() as u32 + 1, error.cause))?;
                        model.recorded.push(SubClassOf.of(sides));
                    }
                    Tag::Fixed => has_fixes = true,
                    Tag::Unread | Tag::UnreadImport => model.unread += 1,
                    _ => {}
                }
            }
        }
        for record in if has_fixes { Document::new(file.clone()).records() } else { Vec::new() } {
            if let Recorded::Fixed { removed, added, .. } = record.what {
                model.replaced.extend(iris.recorded_axioms(&removed)?);
                model.recorded.extend(iris.recorded_axioms(&added)?);
            }
        }
        Ok(model)
    }

    /// Gives each name its declared IRI, or a new one.
    fn name_all<'f>(&mut self, file: &'f SourceFile, model: &mut Model) -> Result<Iris<'f>> {
        let mut iris = Iris::default();
        let mut names = IndexSet::<_, FxBuildHasher>::default();
        let mut taken = FxHashSet::default();
        for item in file.items() {
            if let Some(Statement::Declaration { name, iri: Some(text) }) = item.statement() {
                let text = if text.contains(':') {
                    Cow::from(text)
                } else {
                    [self.base, text].concat().into()
                };
                taken.insert(
                    *iris
                        .0
                        .entry((name.text(), name.sort()))
                        .or_insert_with(|| self.vocabulary.intern(&text)),
                );
                names.insert((name.text(), name.sort()));
            }
        }
        names.extend(
            file.items().flat_map(|item| item.code_names()).map(|name| (name.text(), name.sort())),
        );
        for (name, sort) in names {
            let iri =
                *iris.0.entry((name.clone(), sort)).or_insert_with(|| self.mint(&name, &mut taken));
            let kind = if sort == Sort::Role { EntityKind::Role } else { EntityKind::Class };
            let entry = Entry { name: name.to_string(), ..Entry::default() };
            if let Some(other) = model.entries.insert((iri, kind), entry) {
                let (other, name, iri) =
                    (spell(&other.name), spell(&name), self.vocabulary.text(iri));
                return Err(Error::new(format!(
                    "{other} and {name} have the same IRI <{iri}>, so OWL would make them one"
                )));
            }
        }
        Ok(iris)
    }

    fn mint(&mut self, name: &str, taken: &mut FxHashSet<Iri>) -> Iri {
        let mut local = String::new();
        for c in name.chars() {
            if c.is_alphanumeric() || matches!(c, '_' | '-' | alc_syntax::REMAINDER) {
                local.push(c);
            } else {
                local.extend(c.to_string().bytes().map(percent_encode_byte));
            }
        }
        loop {
            let iri = self.vocabulary.intern(&[self.base, &local].concat());
            if taken.insert(iri) {
                return iri;
            }
            local.insert(0, '_');
        }
    }

    fn describe(&mut self, note: Annotation<'_>, iris: &Iris<'_>, model: &mut Model) {
        let mut names = note.names();
        let Some(concept) = names.next().and_then(|name| iris.get(name)) else { return };
        let entry = &mut model.entries[&(concept, EntityKind::Class)];
        let texts = if note.tag() == Tag::Definition {
            &mut entry.definitions
        } else {
            &mut entry.synonyms
        };
        texts.extend(note.texts().map(String::from));
        entry.obsolete |= note.tag() == Tag::Obsolete;
        // A replacement from another ontology goes by its id.
        let mut by_id = |id: &str| {
            id.split_once(':')
                .map(|(space, local)| self.vocabulary.intern(&iri::of_obo_id(space, local)))
        };
        entry
            .replaced_by
            .extend(names.filter_map(|name| iris.get(name).or_else(|| by_id(&name.text()))));
    }
}

impl Iris<'_> {
    fn get(&self, name: NameRef<'_>) -> Option<Iri> {
        self.0.get(&(name.text(), name.sort())).copied()
    }

    fn recorded(&self, name: NameRef<'_>) -> Result<Term> {
        let lacking = || {
            Error::new(format!(
                "the record of a repair names {}, which no statement has",
                name.written()
            ))
        };
        self.get(name).map(Term::Iri).ok_or_else(lacking)
    }

    fn recorded_axioms(&self, statements: &[String]) -> Result<Vec<Term>> {
        let mut axioms = Vec::new();
        for item in SourceFile::parse(&statements.join("\n")).items() {
            item.code_names().try_for_each(|name| self.recorded(name).map(drop))?;
            axioms
                .extend(item.statement().into_iter().flat_map(|statement| self.axioms(statement)));
        }
        Ok(axioms)
    }

    /// A name of a statement, all of which have an IRI.
    fn named(&self, name: NameRef<'_>) -> Term {
        self.0[&(name.text(), name.sort())].into()
    }

    fn axioms(&self, statement: Statement<'_>) -> Vec<Term> {
        match statement {
            Statement::Inclusion { sub, sup } => {
                vec![SubClassOf.of([self.class(sub), self.class(sup)])]
            }
            Statement::Definition { left, right } => {
                let sides = [self.class(left), self.class(right)];
                Vec::from_iter((sides[0] != sides[1]).then(|| EquivalentClasses.of(sides)))
            }
            Statement::Signature { role, domain, range } => {
                let sides = [
                    (ObjectPropertyDomain, self.class(domain)),
                    (ObjectPropertyRange, self.class(range)),
                ];
                let said = sides.into_iter().filter(|(_, class)| class.iri() != Some(iri::THING));
                said.map(|(kind, class)| kind.of([self.named(role), class])).collect()
            }
            Statement::RoleInclusion { chain, sup } => {
                let mut links: Vec<_> = chain.map(|role| self.named(role)).collect();
                let path =
                    if links.len() == 1 { links.remove(0) } else { ObjectPropertyChain.of(links) };
                vec![SubObjectPropertyOf.of([path, self.named(sup)])]
            }
            Statement::Transitive(role) => vec![TransitiveObjectProperty.of([self.named(role)])],
            Statement::Disjoint(parts) => {
                // OWL lists a set, so a concept that is disjoint with itself must be called empty.
                let mut parts = self.classes(parts);
                parts.sort_unstable();
                let repeated = parts.chunk_by(Term::eq).filter(|same| same.len() > 1);
                let mut axioms: Vec<_> = repeated
                    .map(|same| SubClassOf.of([same[0].clone(), iri::NOTHING.into()]))
                    .collect();
                axioms.extend((parts.first() != parts.last()).then(|| DisjointClasses.of(parts)));
                axioms
            }
            Statement::Declaration { .. } => Vec::new(),
        }
    }

    fn classes(&self, concepts: Exprs<'_>) -> Vec<Term> {
        concepts.map(|concept| self.class(concept)).collect()
    }

    fn class(&self, concept: Expr<'_>) -> Term {
        match concept.kind() {
            ExprKind::Name(name) => self.named(name),
            ExprKind::Top => iri::THING.into(),
            ExprKind::Bottom => iri::NOTHING.into(),
            ExprKind::Not(inner) => ObjectComplementOf.of([self.class(inner)]),
            ExprKind::And(parts) => ObjectIntersectionOf.of(self.classes(parts)),
            ExprKind::Or(parts) => ObjectUnionOf.of(self.classes(parts)),
            ExprKind::Some(role, filler) => {
                ObjectSomeValuesFrom.of([self.named(role), self.class(filler)])
            }
            ExprKind::Only(role, filler) => {
                ObjectAllValuesFrom.of([self.named(role), self.class(filler)])
            }
            ExprKind::Parenthesized(inner) => self.class(inner),
        }
    }
}
