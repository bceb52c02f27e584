//! Which diagnostics stop a build.

use alc_analysis::difference::Difference;
use alc_logic::FileId;
use rustc_hash::{FxHashMap, FxHashSet};

use super::{all_diagnostics, capped, verdicts, weight};
use crate::data::{Code, Diagnostic, Outcome};
use crate::unwanted::faults;
use crate::view::View;

#[derive(Clone, Debug, Default)]
pub struct Policy {
    /// The warnings that count as findings.
    pub deny: Vec<String>,
    /// The warnings that are left out.
    pub allow: Vec<String>,
}

impl Policy {
    pub fn denies(&self, code: Code) -> bool {
        names(&self.deny, code) && !names(&self.allow, code)
    }

    /// The diagnostics of `view`, without those that an `earlier` version has too; and what they come to.
    pub fn judge(&self, view: &View, earlier: Option<&View>) -> (Vec<Diagnostic>, Outcome) {
        let mut known = FxHashMap::<_, usize>::default();
        for (view, found) in earlier
            .into_iter()
            .flat_map(|it| all_diagnostics(it).into_iter().map(move |found| (it, found)))
        {
            *known.entry(identity(view, &found)).or_default() += 1;
        }
        let faults = earlier.map(|it| faults_by_novelty(view, it)).unwrap_or_default();
        let mut found = all_diagnostics(view);
        found.retain(|it| {
            if let Some(&is_new) = faults.get(&it.message) {
                return is_new;
            }
            // What is unreadable or undecided may hide something new.
            let may_be_old =
                earlier.is_some() && matches!(weight(it.code), Outcome::Clean | Outcome::Findings);
            let count = may_be_old.then(|| known.get_mut(&identity(view, it))).flatten();
            !names(&self.allow, it.code) && count.filter(|it| **it > 0).map(|it| *it -= 1).is_none()
        });
        // A likely typo has the code of a mark's unknown name, but is only a guess.
        let verdicts = verdicts(view, &Vec::from_iter(view.marks()));
        let weigh = |it: &Diagnostic| match it.code {
            code if self.denies(code) => Outcome::Findings,
            Code::UnknownName if !verdicts.contains(it) => Outcome::Clean,
            Code::UnresolvedImport => Outcome::Undecided,
            code => weight(code),
        };
        let outcome = found.iter().map(weigh).max().unwrap_or(Outcome::Clean);
        (capped(view, found), outcome)
    }
}

/// By its message, whether each fault empties a concept that was not empty `earlier`. An old root
/// can take new concepts with it.
fn faults_by_novelty(view: &View, earlier: &View) -> FxHashMap<String, bool> {
    let (Ok(old), Ok(new)) = (earlier.analysis(), view.analysis()) else {
        return Default::default();
    };
    let Some(found) = new.findings().filter(|it| !it.faults.is_empty()) else {
        return Default::default();
    };
    let Difference { new_unsatisfiable, undecided, .. } =
        Difference::between(&old.logic, &new.logic);
    let emptied = FxHashSet::from_iter(new_unsatisfiable.into_iter().chain(undecided));
    let judged = found.faults.iter().map(|fault| {
        let mut empty = fault.roots.iter().flat_map(|it| it.derived.iter().chain([&it.name]));
        (
            faults::diagnostic(view, fault).message,
            empty.any(|&it| emptied.contains(view.names.plain(it))),
        )
    });
    judged.collect()
}

fn names(list: &[String], code: Code) -> bool {
    list.iter().any(|it| it == code.as_str())
}

/// What stays the same when lines move or end otherwise, and the advice on a finding changes.
fn identity(view: &View, found: &Diagnostic) -> (Code, String) {
    let is_about_its_line = matches!(
        found.code,
        Code::MissingIsA
            | Code::Conflict
            | Code::WrongIsA
            | Code::Unsatisfiable
            | Code::RedundantIsA
    );
    let Some(origin) = found.origin.as_ref().filter(|_| is_about_its_line) else {
        return (found.code, found.message.clone());
    };
    let file = view.project.file(origin.file);
    let name =
        (origin.file != FileId::OWN).then(|| file.path().file_name()).flatten().unwrap_or_default();
    // Many terms have the line `is_a: X`.
    let subject = found.message.split(": ").next().filter(|_| found.code == Code::RedundantIsA);
    (
        found.code,
        format!(
            "{}\n{}\n{}",
            name.display(),
            Vec::from_iter(file.slice(origin.span.clone()).split_whitespace()).join(" "),
            subject.unwrap_or_default()
        ),
    )
}
