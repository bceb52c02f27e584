//! What holds of every offered fix, on seeded random ontologies.

use std::collections::{BTreeMap, BTreeSet};

use alc_logic::fixtures::{self, Flavour};
use alc_syntax::apply_edits;
use fastrand::Rng;

use super::{fixes_of, summaries};
use crate::tests::*;
use crate::*;

/// Small pieces that make the rarer kinds of fault likely.
const SPICE: [&str; 6] = [
    "C1 ⊑ ∃r.C2 ⊓ ∃s.C3",
    "C2 ⊑ ∃r.C3",
    "C7 ≐ C0 ⊓ ∃r.C3",
    "C7 ≐ ∀s.C3",
    "C7 ⊑ ∃r.C2 ⊓ ∃s.C3",
    "C1 ⊑ C0",
];

/// Statements, a `@missing`, and perhaps a `@wrong` and a `@correct`, one a line.
fn problem(rng: &mut Rng) -> Vec<String> {
    let flavour = [Flavour::Horn, Flavour::Acyclic, Flavour::General][rng.usize(..3)];
    let statements = fixtures::show(&fixtures::random(rng, flavour));
    let mut lines: Vec<_> = (0..8).map(|n| format!("concept C{n}")).collect();
    lines.extend(statements.lines().filter(|line| line.contains(' ')).map(str::to_owned));
    lines.extend(SPICE.into_iter().filter(|_| rng.u8(..3) == 0).map(str::to_owned));
    let sup = ["C7", "C7", "C6", "C5", "C4", "∃r.C3"][rng.usize(..6)];
    lines.push(format!("# @missing C{} ⊑ {sup}", [1, 1, 2, 3][rng.usize(..4)]));
    for tag in ["wrong", "correct"] {
        lines.extend(rng.bool().then(|| format!("# @{tag} C{} ⊑ C{}", rng.u8(..4), rng.u8(4..8))));
    }
    lines
}

/// Each is-a between two satisfiable concepts, and the unsatisfiable concepts.
fn classified(text: &str) -> (BTreeSet<IsA>, BTreeSet<String>) {
    let view = analyse(text);
    let (taxonomy, document) =
        (view.reasoner().unwrap().taxonomy(), view.project.document().unwrap());
    let above = |sub| {
        let is_a = move |sup| IsA::new(document.name(sub), document.name(sup));
        taxonomy.ancestors(sub).into_iter().map(is_a)
    };
    let empty = taxonomy.unsatisfiable().iter().map(|name| document.name(name).to_owned());
    (taxonomy.placed().iter().flat_map(above).collect(), empty.collect())
}

#[test]
fn each_fix_parses_repairs_is_acceptable_loses_what_it_says_and_revokes() {
    let (cancel, mut seen) = (Cancel::default(), BTreeMap::new());
    for seed in 0..500 {
        let text = problem(&mut Rng::with_seed(seed)).join("\n") + "\n";
        let before = analyse(&text);
        let expert = &before.analysis().unwrap().logic.expert;
        let correct: String =
            expert.correct().iter().map(|&it| before.names.shown(it) + "\n").collect();
        let (held, empty) = classified(&text);
        let wrong = expert.marks().wrong.iter().map(|&it| before.names.named(it));
        let wrong: Vec<_> =
            wrong.filter(|it| !held.contains(it) && !empty.contains(&it.sub)).collect();
        for fix in fixes_of(&before) {
            let made = edits(&before, &Intent::Fix { id: fix.id.clone() }, &cancel).unwrap();
            let fixed = apply_edits(&text, &made);
            let (after, context) =
                (analyse(&fixed), format!("seed {seed}, {}:\n{fixed}", fix.title));
            assert_eq!(syntax_errors(&after), [], "{context}");
            assert_eq!(counts(&after).repaired, 1, "{context}");

            let (validated, emptied) = classified(&format!("{fixed}{correct}"));
            assert!(emptied.is_subset(&empty), "{context}");
            assert!(wrong.iter().all(|wrong| !validated.contains(wrong)), "{context}");

            let (holds, preview) = (classified(&fixed).0, fix.preview.unwrap());
            let lost: Vec<_> = held.difference(&holds).collect();
            assert_eq!(preview.lost_count, lost.len(), "{context}");
            assert_eq!(preview.lost.len(), lost.len().min(10), "{context}");
            assert!(preview.lost.iter().all(|it| lost.contains(&it)), "{context}");
            let is_gain = |it: &&IsA| !empty.contains(&it.sub);
            assert_eq!(
                preview.gained_count,
                holds.difference(&held).filter(is_gain).count(),
                "{context}"
            );

            let which = Records { records: vec![fix.id], relations: Vec::new() };
            let revoke = edits(&after, &Intent::Revoke { which }, &cancel).unwrap();
            assert_eq!(apply_edits(&fixed, &revoke), text, "{context}");
            *seen.entry(fix.kind).or_insert(0) += 1;
        }
    }
    let kinds = "chain close define move relax replace restrict sub-role transitive";
    assert!(kinds.split(' ').all(|kind| seen.get(kind) >= Some(&3)), "{seen:?}");
}

#[test]
fn the_fixes_do_not_depend_on_earlier_versions_of_the_text() {
    let mut compared = 0;
    for seed in 0..200 {
        let rng = &mut Rng::with_seed(seed);
        let mut lines = problem(rng);
        let text = lines.join("\n");
        // Names get their ids in the order in which they are first read.
        rng.shuffle(&mut lines);
        let earlier = analyse(&lines.join("\n"));
        let next = edited(&earlier, 0..earlier.project.file(FileId::OWN).len(), &text);
        let later =
            View::new(next, Some(&earlier), &Settings::default(), &Cancel::default()).unwrap();
        let fresh = analyse(&text);
        assert_eq!(fixes_of(&later), fixes_of(&fresh), "seed {seed}:\n{text}");
        compared += summaries(&fresh).len();
    }
    assert!(compared > 50, "only {compared} fixes were offered");
}
