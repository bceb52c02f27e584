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

pub fn source_target(view: &View, asked: &IsA, cancel: &Cancel) -> Result<SourceTarget, Refusal> {
    let (analysis, relation) = (view.analysis()?, view.names.relation(asked)?);
    let [source, target] = [analysis.logic.source(relation), analysis.logic.target(relation)]
        .map(|set| panel(view, analysis, set));
    Cancelled::check(cancel)?;
    Ok(SourceTarget { relation: asked.clone(), source, target })
}

/// `set` starts with the concept in question. What is drawn of it hangs together.
fn panel(view: &View, analysis: &Analysis, mut set: Vec<Name>) -> ConceptGraph {
    let depth = |name| analysis.logic.reasoner.taxonomy().ancestor_count(name);
    let own = depth(set[0]);
    set.sort_by_key(|&name| depth(name).abs_diff(own));
    let omitted = set.drain(set.len().min(MOST_DRAWN)..).len();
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
    }
}
