//! What the edits since an earlier version have changed, in a list that a person can read.

use alc_analysis::difference::Difference;
use alc_logic::{FileId, Origin};

use crate::data::{IsA, Refusal};
use crate::prose::{count, listed};
use crate::view::View;

const MOST_LISTED: usize = 500;

pub struct Inferences {
    pub summary: String,
    pub gained: Listed<IsA>,
    pub lost: Listed<IsA>,
    /// The concepts that have become unsatisfiable.
    pub emptied: Listed<String>,
    pub complete: bool,
}

pub struct Listed<T> {
    /// Each with where its concept stands now.
    pub first: Vec<(T, Option<Origin>)>,
    pub count: usize,
}

/// The relations listed are those from which the other gains or losses follow.
pub fn inferences(old: &View, new: &View, since: &str) -> Result<Inferences, Refusal> {
    let difference = Difference::between(&old.analysis()?.logic, &new.analysis()?.logic);
    let seen = new.seen_from(FileId::OWN);
    let home = |name: &str| seen.site(name);
    let relations = |all: Vec<(&str, &str)>| {
        let first = all.iter().take(MOST_LISTED).map(|&(sub, sup)| (IsA::new(sub, sup), home(sub)));
        Listed { first: first.collect(), count: all.len() }
    };
    let gained = relations(difference.gains.principal_relations());
    let lost = relations(difference.losses.principal_relations());
    let empty = &difference.new_unsatisfiable;
    let first = empty.iter().take(MOST_LISTED).map(|&name| (name.to_owned(), home(name))).collect();
    let emptied = Listed { first, count: empty.len() };

    let counts = [
        (gained.count, "is-a relation", "gained"),
        (lost.count, "is-a relation", "lost"),
        (emptied.count, "concept", "made unsatisfiable"),
    ];
    let parts = counts.iter().filter(|(number, ..)| *number > 0);
    let parts: Vec<_> =
        parts.map(|(it, noun, fate)| format!("{} {fate}", count(*it, noun))).collect();
    let what =
        if parts.is_empty() { "No is-a relation gained or lost".into() } else { listed(parts) };
    let is_broken =
        new.project.flaws().any(|(origin, _)| new.project.format_of(origin.file).is_some())
            || new.project.document().is_some_and(|it| it.file().errors().next().is_some());
    let remark = match difference.undecided.len() {
        0 if is_broken => "; statements with syntax errors are left out".into(),
        0 => String::new(),
        some => format!("; {}", new.out_of_time(&format!("on {}", count(some, "concept")))),
    };
    let (summary, complete) = (format!("{what} since {since}{remark}"), remark.is_empty());
    Ok(Inferences { summary, gained, lost, emptied, complete })
}
