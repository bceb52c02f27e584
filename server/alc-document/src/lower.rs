//! One section of a file as axioms. Its offsets are its own, so it is reused wherever it moves.

use alc_logic::{Axiom, Concept, Name, NameKind, Role, Symbol, Terms};
use alc_syntax::{
    Annotation, Expr, ExprKind, Exprs, Item, NameRef, Notation, REMAINDER, Section, Sort,
    Statement, one_line,
};

/// A concept with such an IRI stands for something that the language cannot say.
pub const OPAQUE_IRI_PREFIX: &str = "urn:alc:opaque:";

/// What a name in the place of a concept stands for.
pub fn written_kind(text: &str) -> NameKind {
    if text.ends_with(REMAINDER) { NameKind::Remainder } else { NameKind::Class }
}

/// The part that a name plays in a statement.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Usage {
    Declaration,
    /// The statement is about it: it stands alone on the left.
    Subject,
    Other,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Occurrence {
    pub(crate) symbol: Symbol,
    pub(crate) usage: Usage,
    pub(crate) start: u32,
    pub(crate) end: u32,
}

/// The complex right side of a `@missing`, and the fresh name that it defines.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Goal {
    pub(crate) name: Name,
    pub(crate) concept: Concept,
    pub(crate) item: usize,
}

/// Items are given by their index in the section.
#[derive(Debug, Default)]
pub(crate) struct Lowered {
    pub(crate) axioms: Vec<Axiom>,
    pub(crate) axiom_items: Vec<u16>,
    pub(crate) occurrences: Vec<Occurrence>,
    pub(crate) hidden: Vec<Name>,
    pub(crate) goals: Vec<Goal>,
    pub(crate) marked_items: Vec<u16>,
    /// Items with a note or a broken statement.
    pub(crate) other_items: Vec<u16>,
}

impl Lowered {
    pub(crate) fn new(section: &Section, terms: &mut Terms) -> Self {
        let mut lowered = Self::default();
        let mut lowering = Lowering { offset: section.span().start, ..Lowering::new(terms) };
        lowering.occurrences.reserve(3 * section.items().len());
        lowered.axioms.reserve(section.items().len());
        for (index, item) in section.items().enumerate() {
            let statement = item.statement();
            if let Some(axiom) = statement.as_ref().and_then(|statement| lowering.axiom(statement))
            {
                lowered.axioms.push(axiom);
                lowered.axiom_items.push(index as u16);
            }
            if statement.is_none() && item.code_span().is_some() {
                lowered.other_items.push(index as u16);
            }
            lowered.add_annotations(index, item, lowering.terms);
        }
        lowered.other_items.dedup();
        lowered.marked_items.dedup();
        lowered.axioms.shrink_to_fit();
        lowering.occurrences.shrink_to_fit();
        Self { occurrences: lowering.occurrences, hidden: lowering.hidden, ..lowered }
    }

    fn add_annotations(&mut self, index: usize, item: Item, terms: &mut Terms) {
        for relation in item.annotations().map(Annotation::relation) {
            let Some((_, sup)) = relation else {
                self.other_items.push(index as u16);
                continue;
            };
            self.marked_items.push(index as u16);
            if sup.as_name().is_none() {
                let concept = Lowering::new(terms).concept(sup);
                self.goals.push(Goal {
                    name: terms.intern(NameKind::Goal, &goal_name(sup)),
                    concept,
                    item: index,
                });
            }
        }
    }
}

pub(crate) fn goal_name(goal: Expr) -> String {
    one_line(goal.written(), Some(Notation::Symbols))
}

/// Interns what statements say, and notes where their names stand.
pub(crate) struct Lowering<'a> {
    terms: &'a mut Terms,
    offset: usize,
    occurrences: Vec<Occurrence>,
    hidden: Vec<Name>,
    last_subject: Option<Name>,
}

impl<'a> Lowering<'a> {
    pub(crate) fn new(terms: &'a mut Terms) -> Self {
        Self { terms, offset: 0, occurrences: Vec::new(), hidden: Vec::new(), last_subject: None }
    }

    /// A declaration gives no axiom.
    pub(crate) fn axiom(&mut self, statement: &Statement) -> Option<Axiom> {
        let first = self.occurrences.len();
        let axiom = match statement.clone() {
            Statement::Inclusion { sub, sup } => {
                Axiom::SubClass(self.concept(sub), self.concept(sup))
            }
            Statement::Definition { left, right } => {
                Axiom::Equivalent(self.concept(left), self.concept(right))
            }
            Statement::Signature { role, domain, range } => Axiom::Signature {
                role: self.role(role),
                domain: self.concept(domain),
                range: self.concept(range),
            },
            Statement::RoleInclusion { chain, sup } => Axiom::SubRole {
                chain: chain.map(|link| self.role(link)).collect(),
                sup: self.role(sup),
            },
            Statement::Transitive(role) => {
                let role = self.role(role);
                Axiom::SubRole { chain: [role, role].into(), sup: role }
            }
            Statement::Disjoint(members) => Axiom::Disjoint(self.concepts(members).into()),
            Statement::Declaration { name, iri } => {
                self.declare(name, iri);
                self.occurrences[first].usage = Usage::Declaration;
                return None;
            }
        };
        let subject = match axiom {
            Axiom::SubRole { ref chain, .. } if chain.len() > 1 => self.occurrences.last_mut(),
            _ => self.occurrences.get_mut(first).filter(|_| statement.subject().is_some()),
        };
        if let Some(subject) = subject {
            subject.usage = Usage::Subject;
            if let Symbol::Name(name) = subject.symbol {
                self.last_subject = Some(name);
            }
        }
        Some(axiom)
    }

    fn declare(&mut self, written: NameRef, iri: Option<&str>) {
        if written.sort() == Sort::Role {
            self.role(written);
        } else {
            let name = self.name(written);
            self.hidden.extend(iri.filter(|iri| iri.starts_with(OPAQUE_IRI_PREFIX)).map(|_| name));
        }
    }

    pub(crate) fn concept(&mut self, expr: Expr) -> Concept {
        match &expr.kind() {
            ExprKind::Name(written) => {
                let name = self.name(*written);
                self.terms.named(name)
            }
            ExprKind::Top => Concept::TOP,
            ExprKind::Bottom => Concept::BOTTOM,
            ExprKind::Not(inner) => !self.concept(*inner),
            ExprKind::Parenthesized(inner) => self.concept(*inner),
            ExprKind::And(parts) => self.list(parts, Terms::and),
            ExprKind::Or(parts) => self.list(parts, Terms::or),
            ExprKind::Some(role, filler) => self.restriction(role, filler, Terms::some),
            ExprKind::Only(role, filler) => self.restriction(role, filler, Terms::all),
        }
    }

    fn list(&mut self, parts: &Exprs, build: fn(&mut Terms, Vec<Concept>) -> Concept) -> Concept {
        let parts = self.concepts(parts.clone());
        build(self.terms, parts)
    }

    fn restriction(
        &mut self,
        role: &NameRef,
        filler: &Expr,
        build: fn(&mut Terms, Role, Concept) -> Concept,
    ) -> Concept {
        let (role, filler) = (self.role(*role), self.concept(*filler));
        build(self.terms, role, filler)
    }

    /// A plain loop, since iterator adapters would multiply the stack of the deepest expression.
    fn concepts(&mut self, exprs: Exprs) -> Vec<Concept> {
        let mut concepts = Vec::new();
        for expr in exprs {
            concepts.push(self.concept(expr));
        }
        concepts
    }

    fn name(&mut self, written: NameRef) -> Name {
        let text = written.text();
        // Statements about one name tend to stand together, and this spares a look-up.
        let repeated = self.last_subject.filter(|&name| self.terms.name(name) == text);
        let name = repeated.unwrap_or_else(|| self.terms.intern(written_kind(&text), &text));
        if self.terms.kind(name) == NameKind::Remainder {
            self.hidden.push(name);
        }
        self.note(Symbol::Name(name), written);
        name
    }

    fn role(&mut self, written: NameRef) -> Role {
        let role = self.terms.intern_role(&written.text());
        self.note(Symbol::Role(role), written);
        role
    }

    fn note(&mut self, symbol: Symbol, written: NameRef) {
        let span = written.span();
        let (start, end) = ((span.start - self.offset) as u32, (span.end - self.offset) as u32);
        self.occurrences.push(Occurrence { symbol, usage: Usage::Other, start, end });
    }
}
