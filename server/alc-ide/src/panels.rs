//! The paper's Source and Target panels as graphs.

use alc_analysis::Analysis;
use alc_logic::{Name, NameSet, Relation};
use alc_reasoner::Cancel;
use alc_syntax::Tag;
use rustc_hash::FxHashMap;

use crate::data::{Cancelled, ConceptGraph, Edge, EdgeKind, IsA, Refusal, SourceTarget};
use crate::view::View;

/// More concepts cannot be read in one picture.
const MOST_DRAWN: usize = 500;

/// With `find`, each graph has just the concepts whose names hold its words, and the ways to them.
pub fn source_target(
    view: &View,
    asked: &IsA,
    find: Option<&str>,
    cancel: &Cancel,
) -> Result<SourceTarget, Refusal> {
    let (analysis, relation) = (view.analysis()?, view.names.relation(asked)?);
    let [source, target] = [analysis.logic.source(relation), analysis.logic.target(relation)]
        .map(|set| panel(view, analysis, set, find));
    Cancelled::check(cancel)?;
    Ok(SourceTarget { relation: asked.clone(), source, target })
}

/// `set` starts with the concept in question. What is drawn of it hangs together.
fn panel(view: &View, analysis: &Analysis, mut set: Vec<Name>, find: Option<&str>) -> ConceptGraph {
    let depth = |name| analysis.logic.reasoner.taxonomy().ancestor_count(name);
    let own = depth(set[0]);
    set.sort_by_key(|&name| depth(name).abs_diff(own));
    let total = set.len();
    let found = find.map(|words| keep_matches(view, analysis, &mut set, words));
    set.truncate(MOST_DRAWN);
    let omitted = total - set.len();
    let (drawn, taxonomy): (NameSet, _) =
        (set.iter().copied().collect(), analysis.logic.reasoner.taxonomy());
    let existing = set.iter().flat_map(|&sub| {
        taxonomy
            .parents(sub)
            .iter()
            .copied()
            .chain(taxonomy.equivalents(sub))
            .map(move |sup| Relation { sub, sup })
    });
    let missing = view
        .project
        .marked(Tag::Missing)
        .filter(|relation| !taxonomy.is_a(relation.sub, relation.sup));
    let kinds: FxHashMap<_, _> = (existing.map(|relation| (relation, EdgeKind::Existing)))
        .chain(missing.map(|relation| (relation, EdgeKind::Missing)))
        .chain(view.project.marked(Tag::Added).map(|relation| (relation, EdgeKind::Added)))
        .filter(|(relation, _)| drawn.contains(relation.sub) && drawn.contains(relation.sup))
        .collect();
    let mut edges: Vec<_> = kinds
        .into_iter()
        .map(|(relation, kind)| Edge { relation: view.names.named(relation), kind })
        .collect();
    edges.sort_by(|a, b| a.relation.cmp(&b.relation));
    ConceptGraph {
        concepts: set.into_iter().map(|name| view.names.plain(name).to_owned()).collect(),
        edges,
        omitted,
        found,
    }
}

/// Leaves the concept in question, the nearest matches and what lies between. Counts all matches.
fn keep_matches(view: &View, analysis: &Analysis, set: &mut Vec<Name>, words: &str) -> usize {
    let (words, taxonomy, root) =
        (words.to_lowercase(), analysis.logic.reasoner.taxonomy(), set[0]);
    let matches: Vec<Name> = (set.iter().copied())
        .filter(|&name| {
            let name = view.names.plain(name).to_lowercase();
            words.split_whitespace().all(|word| name.contains(word))
        })
        .collect();
    let mut kept: NameSet = [root].into_iter().collect();
    let mut count = 1;
    for &found in &matches {
        let (below, above) = if taxonomy.is_a(found, root) { (found, root) } else { (root, found) };
        let way: Vec<Name> = (set.iter().copied())
            .filter(|&name| !kept.contains(name))
            .filter(|&name| taxonomy.is_a(below, name) && taxonomy.is_a(name, above))
            .collect();
        count += way.len();
        if count > MOST_DRAWN {
            break;
        }
        for name in way {
            kept.insert(name);
        }
    }
    set.retain(|&name| kept.contains(name));
    matches.len()
}
