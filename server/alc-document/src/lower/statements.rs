//! Statements as axioms.

use alc_logic::{Axiom, Characteristic, Concept, Name, Role, Symbol, Terms, Unread};
use alc_syntax::{Expr, Item, Keyword, NameRef, RoleRef, Sort, Statement, one_line};

use super::{OPAQUE_IRI_PREFIX, Occurrence, Usage};

/// Interns what statements say, and notes where their names stand. Its terms tell it which roles
/// are data properties.
pub(crate) struct Lowering<'a> {
    pub(super) terms: &'a mut Terms,
    pub(super) offset: usize,
    pub(super) occurrences: Vec<Occurrence>,
    pub(super) hidden: Vec<Name>,
    pub(super) last_subject: Option<Name>,
    /// Whether it is reading a data range.
    pub(super) in_data: bool,
    /// Whether data and individuals were mixed, as OWL 2 DL forbids.
    pub(super) is_mixed: bool,
}

impl<'a> Lowering<'a> {
    pub(crate) fn new(terms: &'a mut Terms) -> Self {
        let (offset, occurrences, hidden, last_subject, in_data, is_mixed) = Default::default();
        Self { terms, offset, occurrences, hidden, last_subject, in_data, is_mixed }
    }

    /// The right side of a question, unless it mixes data and individuals.
    pub(crate) fn goal(mut self, expr: Expr) -> Option<Concept> {
        Some(self.concept(expr)).filter(|_| !self.is_mixed)
    }

    /// A declaration gives no axiom.
    pub(crate) fn axiom(&mut self, item: Item) -> Option<Axiom> {
        let (statement, first) = (item.statement()?, self.occurrences.len());
        self.is_mixed = false;
        let axiom = self.read(statement.clone());
        let start = statement.subject().map(|name| name.span().start - self.offset);
        let own = &mut self.occurrences[first..];
        if let Some(subject) = own.iter_mut().find(|it| Some(it.start as usize) == start) {
            subject.usage = if axiom.is_some() { Usage::Subject } else { Usage::Declaration };
            if let Symbol::Name(name) = subject.symbol {
                self.last_subject = Some(name);
            }
        }
        if !self.is_mixed {
            return axiom;
        }
        let text = one_line(item.slice(item.code_span()?), None).into();
        let mentions = own.iter().map(|it| it.symbol).collect();
        Some(Axiom::Unread(Box::new(Unread { text, mentions, premises: None })))
    }

    fn read(&mut self, statement: Statement) -> Option<Axiom> {
        Some(match statement {
            Statement::Inclusion { sub, sup } => {
                Axiom::SubClass(self.concept(sub), self.concept(sup))
            }
            Statement::Definition { left, right } => {
                Axiom::Equivalent(self.concept(left), self.concept(right))
            }
            Statement::Signature { role, domain, range } => {
                let role = self.role(role);
                let domain = domain.map_or(Concept::TOP, |domain| self.concept(domain));
                Axiom::Signature { role, domain, range: self.filler(role, range) }
            }
            Statement::RoleInclusion { chain, sup } => {
                let is_long = chain.clone().count() > 1;
                let read = if is_long { Self::object_role } else { Self::role };
                let chain = chain.map(|link| read(self, link)).collect();
                Axiom::SubRole { chain, sup: read(self, sup) }
            }
            Statement::RoleEquivalence { left, right, inverted: true } => {
                Axiom::Inverse(self.object_role(left), self.object_role(right))
            }
            Statement::RoleEquivalence { left, right, inverted: false } => {
                Axiom::Inverse(self.role(left), self.role(right).inverse())
            }
            Statement::Characteristic(keyword, role) => self.characteristic(keyword, role),
            Statement::Disjoint(members) => Axiom::Disjoint(self.concepts(members).into()),
            Statement::DisjointRoles(roles) => {
                Axiom::DisjointRoles(roles.map(|role| self.role(role)).collect())
            }
            Statement::Key(concept, roles) => {
                Axiom::Key(self.concept(concept), roles.map(|role| self.role(role)).collect())
            }
            Statement::Datatype { name, range } => {
                Axiom::Datatype { name: self.datatype(&name), range: self.data_range(range) }
            }
            Statement::Declaration { name, iri, .. } => {
                self.declare(name, iri);
                return None;
            }
        })
    }

    fn characteristic(&mut self, keyword: Keyword, written: RoleRef) -> Axiom {
        let is_functional = keyword == Keyword::Functional;
        let role: Role = if is_functional { self.role(written) } else { self.object_role(written) };
        let (characteristic, role) = match keyword {
            Keyword::Functional => (Characteristic::Functional, role),
            Keyword::InverseFunctional => (Characteristic::Functional, role.inverse()),
            Keyword::Symmetric => (Characteristic::Symmetric, role),
            Keyword::Asymmetric => (Characteristic::Asymmetric, role),
            Keyword::Reflexive => (Characteristic::Reflexive, role),
            Keyword::Irreflexive => (Characteristic::Irreflexive, role),
            _ => return Axiom::SubRole { chain: [role, role].into(), sup: role },
        };
        Axiom::Characteristic(characteristic, role)
    }

    fn declare(&mut self, written: NameRef, iri: Option<&str>) {
        if written.sort() == Sort::Role {
            self.named_role(written);
        } else {
            let name = self.name(written);
            self.hidden.extend(iri.filter(|iri| iri.starts_with(OPAQUE_IRI_PREFIX)).map(|_| name));
        }
    }
}
