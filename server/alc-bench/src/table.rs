//! Markdown tables, and the figures in their cells.

use crate::process::Cost;

/// Rows are printed as they are measured, so a table needs no more than its head.
pub(crate) fn head(title: &str, columns: &[&str]) {
    println!("\n### {title}\n\n| {} |", columns.join(" | "));
    println!("|---|{}", "--:|".repeat(columns.len() - 1));
}

pub(crate) fn row(name: &str, cells: &[String]) {
    println!("| {} | {} |", name.replace('|', r"\|"), cells.join(" | "));
}

/// The nearest-rank quantile; not a number if there are no values.
pub(crate) fn quantile(values: impl IntoIterator<Item = f64>, share: f64) -> f64 {
    let mut values: Vec<f64> = values.into_iter().collect();
    values.sort_by(f64::total_cmp);
    let rank = (values.len() as f64 * share).ceil() as usize;
    values.get(rank.saturating_sub(1)).copied().unwrap_or(f64::NAN)
}

pub(crate) fn time(seconds: f64) -> String {
    match seconds {
        ..0.1 => format!("{:.1} ms", seconds * 1e3),
        ..1.0 => format!("{:.0} ms", seconds * 1e3),
        _ => format!("{seconds:.2} s"),
    }
}

pub(crate) fn cost(cost: Cost) -> String {
    format!("{}, {:.0} MiB", time(cost.seconds), cost.mib)
}

/// A cell that needs Konclude's figures.
pub(crate) fn beside(konclude: Option<Cost>, cell: impl FnOnce(Cost) -> String) -> String {
    konclude.map_or("–".into(), cell)
}

/// A time as a fraction of Konclude's.
pub(crate) fn in_k(seconds: f64, konclude: Option<Cost>) -> String {
    beside(konclude, |konclude| match konclude.seconds / seconds {
        ratio @ 20.0.. => format!("K/{:.0}", ratio.floor()),
        ratio @ 1.0.. => format!("K/{ratio:.1}"),
        ratio => format!("{:.1} K", 1.0 / ratio),
    })
}
