//! Tests of the whole crate. They run with tiny sections and pieces, so that short texts cross them.

mod grammar;
mod limits;
mod owl;
mod plain_words;
mod properties;
mod saved;

use crate::{
    Expr, ExprKind, Item, Literal, RoleKind, RoleRef, Roles, Sort, SourceFile, Statement,
    spell_datatype,
};

/// Each statement, annotation and error on a line, with the structure made plain.
fn outline(text: &str) -> String {
    let file = SourceFile::parse(text);
    let lines = |item: Item| {
        let mut lines: Vec<String> = item.statement().map(statement).into_iter().collect();
        for annotation in item.annotations() {
            let names: Vec<_> = annotation.names().map(|it| it.text()).collect();
            let texts: Vec<_> = annotation.texts().collect();
            lines.push(format!("{} {names:?} {texts:?}", annotation.tag().spelling()));
        }
        for error in item.errors() {
            let at = file.position(error.span.start);
            let fix = error.fix.map_or(String::new(), |fix| format!(" → {}", fix.edit.text));
            lines.push(format!("{}:{} {}{fix}", at.line + 1, at.column + 1, error.message));
        }
        lines
    };
    file.items().flat_map(lines).map(|line| line + "\n").collect()
}

fn statement(statement: Statement) -> String {
    match statement {
        Statement::Inclusion { sub, sup } => format!("{} ⊑ {}", expr(sub), expr(sup)),
        Statement::Definition { left, right } => format!("{} ≐ {}", expr(left), expr(right)),
        Statement::Signature { role: of, domain, range } => {
            let [domain, range] = [domain, range].map(|side| side.map_or("⊤".into(), expr));
            format!("{}: {domain} → {range}", role(of))
        }
        Statement::RoleInclusion { chain, sup } => format!("{:?} ⊑ {}", roles(chain), role(sup)),
        Statement::RoleEquivalence { left, right, inverted } => {
            format!("role {} ≐ {}{}", role(left), role(right), if inverted { "⁻" } else { "" })
        }
        Statement::Characteristic(keyword, of) => format!("{}({})", keyword.spelling(), role(of)),
        Statement::Disjoint(members) => list("disjoint", members),
        Statement::DisjointRoles(members) => format!("disjoint {:?}", roles(members)),
        Statement::Key(concept, keys) => format!("key {:?} of {}", roles(keys), expr(concept)),
        Statement::Datatype { name, range } => format!("datatype {name} ≐ {}", expr(range)),
        Statement::Declaration { name, iri, .. } => {
            format!("{:?}({}, {iri:?})", name.sort(), name.text())
        }
    }
}

fn role(role: RoleRef) -> String {
    match role.kind() {
        RoleKind::Name(name) => name.text().into(),
        RoleKind::Top => "⊤".into(),
        RoleKind::Bottom => "⊥".into(),
        RoleKind::Inverse(inner) => self::role(inner) + "⁻",
    }
}

fn roles(roles: Roles) -> Vec<String> {
    roles.map(role).collect()
}

fn expr(expr: Expr) -> String {
    match expr.kind() {
        ExprKind::Name(name) if name.sort() == Sort::Individual => format!("{{{}}}", name.text()),
        ExprKind::Name(name) => name.text().into(),
        ExprKind::Top => "⊤".into(),
        ExprKind::Bottom => "⊥".into(),
        ExprKind::Not(inner) => list("not", [inner]),
        ExprKind::And(parts) => list("and", parts),
        ExprKind::Or(parts) => list("or", parts),
        ExprKind::Some(of, filler) | ExprKind::Value(of, filler) => {
            list(&format!("∃{}", role(of)), [filler])
        }
        ExprKind::Only(of, filler) => list(&format!("∀{}", role(of)), [filler]),
        ExprKind::Cardinality(quantity, count, of, filler) => {
            list(&format!("{quantity:?} {count} {}", role(of)), filler)
        }
        ExprKind::HasSelf(of) => format!("self({})", role(of)),
        ExprKind::OneOf(members) => Vec::from_iter(members.map(self::expr)).join(" | "),
        ExprKind::Literal(literal) => format!("<{}>", literal.spell(None)),
        ExprKind::Faceted(faceted) => {
            let (datatype, facets) = faceted.read();
            let show = |(iri, value): &(String, Literal)| {
                format!(" {} {}", spell_datatype(iri), value.spell(None))
            };
            spell_datatype(&datatype) + &String::from_iter(facets.iter().map(show))
        }
        ExprKind::Parenthesized(inner) => self::expr(inner),
    }
}

fn list<'a>(head: &str, parts: impl IntoIterator<Item = Expr<'a>>) -> String {
    format!("{head}({})", parts.into_iter().map(expr).collect::<Vec<_>>().join(", "))
}
