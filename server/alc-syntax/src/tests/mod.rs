//! Tests of the whole crate. They run with tiny sections and pieces, so that short texts cross them.

mod grammar;
mod limits;
mod properties;
mod saved;

use crate::{Expr, ExprKind, Item, SourceFile, Statement};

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
        Statement::Signature { role, domain, range } => {
            format!("{}: {} → {}", role.text(), expr(domain), expr(range))
        }
        Statement::RoleInclusion { chain, sup } => {
            format!("{:?} ⊑ {}", chain.map(|it| it.text()).collect::<Vec<_>>(), sup.text())
        }
        Statement::Transitive(role) => format!("transitive({})", role.text()),
        Statement::Disjoint(members) => list("disjoint", members),
        Statement::Declaration { name, iri } => {
            format!("{:?}({}, {iri:?})", name.sort(), name.text())
        }
    }
}

fn expr(expr: Expr) -> String {
    match expr.kind() {
        ExprKind::Name(name) => name.text().into(),
        ExprKind::Top => "⊤".into(),
        ExprKind::Bottom => "⊥".into(),
        ExprKind::Not(inner) => list("not", [inner]),
        ExprKind::And(parts) => list("and", parts),
        ExprKind::Or(parts) => list("or", parts),
        ExprKind::Some(role, filler) => list(&format!("∃{}", role.text()), [filler]),
        ExprKind::Only(role, filler) => list(&format!("∀{}", role.text()), [filler]),
        ExprKind::Parenthesized(inner) => self::expr(inner),
    }
}

fn list<'a>(head: &str, parts: impl IntoIterator<Item = Expr<'a>>) -> String {
    format!("{head}({})", parts.into_iter().map(expr).collect::<Vec<_>>().join(", "))
}
