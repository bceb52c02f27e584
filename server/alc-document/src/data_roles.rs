//! Which roles of a file are data properties. That decides how their fillers are read, anywhere in
//! the file: after one, `xsd:integer` is a datatype, and after any other role it is a concept.

use std::sync::Arc;

use alc_logic::Terms;
use alc_syntax::{Expr, ExprKind, Item, NameRef, RoleRef, Section, SourceFile, Statement};
use rustc_hash::{FxHashMap, FxHashSet};

/// What one section tells.
#[derive(Debug, Default)]
pub(crate) struct Clues {
    /// Declared so, or used with a literal.
    data: Vec<Box<str>>,
    datatypes: Vec<Box<str>>,
    /// Roles that are all of one kind, since a statement relates them.
    alike: Vec<Vec<Box<str>>>,
}

impl Clues {
    pub(crate) fn of(section: &Section) -> Self {
        let mut clues = Self::default();
        for item in section.items() {
            match item.statement() {
                Some(Statement::Declaration { name, is_data: true, .. }) => {
                    clues.data.push(name.text().into());
                }
                Some(Statement::Datatype { name, .. }) => clues.datatypes.push(name.into()),
                Some(Statement::RoleInclusion { chain, sup }) if chain.clone().count() == 1 => {
                    clues.alike.push(names(chain.chain([sup])));
                }
                Some(Statement::RoleEquivalence { left, right, .. }) => {
                    clues.alike.push(names([left, right]));
                }
                Some(Statement::DisjointRoles(roles)) => clues.alike.push(names(roles)),
                _ if item.has_literal() => clues.data.extend(roles_with(item, is_literal)),
                _ => {}
            }
        }
        clues
    }
}

fn names<'a>(roles: impl IntoIterator<Item = RoleRef<'a>>) -> Vec<Box<str>> {
    roles.into_iter().filter_map(RoleRef::name).map(|name| name.text().into()).collect()
}

pub(crate) fn is_literal(atom: Expr) -> bool {
    matches!(atom.kind(), ExprKind::Literal(_) | ExprKind::Faceted(_))
}

/// The roles of the statement with such an atom in their fillers. An annotation only asks.
fn roles_with(item: Item, is_data: impl Fn(Expr) -> bool) -> Vec<Box<str>> {
    let is_asked = |at: usize| item.annotations().any(|it| it.span().contains(&at));
    let fillers = item.fillers().filter(|(_, filler)| filler.atoms().any(&is_data));
    names(fillers.map(|(role, _)| role).filter(|role| !is_asked(role.span().start)))
}

/// Whether the statement by itself makes the role with this plain name a data property.
pub(crate) fn shows_data(item: Item, role: &str) -> bool {
    match item.statement() {
        Some(Statement::Declaration { name, is_data, .. }) => is_data && name.text() == role,
        _ => roles_with(item, is_literal).iter().any(|name| **name == *role),
    }
}

/// Their plain names, sorted.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct DataRoles(Vec<Box<str>>);

impl DataRoles {
    pub(crate) fn of(file: &SourceFile, clues: &[Arc<Clues>]) -> Self {
        let mut waiting = Vec::from_iter(clues.iter().flat_map(|it| &it.data).cloned());
        let datatypes =
            FxHashSet::from_iter(clues.iter().flat_map(|it| &it.datatypes).map(|it| &**it));
        if !datatypes.is_empty() {
            let is_defined =
                |atom: Expr| atom.as_name().is_some_and(|it| datatypes.contains(&*it.text()));
            waiting.extend(file.items().flat_map(|item| roles_with(item, is_defined)));
        }
        let mut groups = FxHashMap::<&str, Vec<&[Box<str>]>>::default();
        for group in clues.iter().flat_map(|it| &it.alike).filter(|_| !waiting.is_empty()) {
            group.iter().for_each(|name| groups.entry(name).or_default().push(group));
        }
        let mut found = Vec::new();
        while let Some(name) = waiting.pop() {
            waiting.extend(groups.remove(&*name).into_iter().flatten().flatten().cloned());
            found.push(name);
        }
        found.sort_unstable();
        found.dedup();
        Self(found)
    }

    pub(crate) fn contains(&self, name: &str) -> bool {
        self.0.binary_search_by(|own| (**own).cmp(name)).is_ok()
    }

    pub(crate) fn set_in(&self, terms: &mut Terms, is_data: bool) {
        for name in &self.0 {
            let role = terms.intern_role(name);
            terms.set_data(role, is_data);
        }
    }

    /// Terms that hold nothing else.
    pub(crate) fn terms(&self) -> Terms {
        let mut terms = Terms::default();
        self.set_in(&mut terms, true);
        terms
    }
}

/// Where the names of `item` start that stand for datatypes, given which roles are data properties.
pub(crate) fn datatype_places(item: Item, is_data: impl Fn(&str) -> bool) -> FxHashSet<usize> {
    let of_data =
        item.fillers().filter(|(role, _)| role.name().is_some_and(|it| is_data(&it.text())));
    let defined = match item.statement() {
        Some(Statement::Datatype { range, .. }) => Some(range),
        _ => None,
    };
    let atoms = of_data.map(|(_, filler)| filler).chain(defined).flat_map(Expr::atoms);
    atoms.filter_map(Expr::as_name).map(|name| name.span().start).collect()
}

impl crate::Document {
    /// The names of `item` without those that stand for datatypes.
    pub fn entity_names<'a>(&self, item: Item<'a>) -> impl Iterator<Item = NameRef<'a>> + use<'a> {
        let datatypes = datatype_places(item, |name| self.0.data_roles.contains(name));
        item.names().filter(move |name| !datatypes.contains(&name.span().start))
    }
}
