//! Terms for a person to pick from, in any format: by label or synonym, or above another.

use alc_logic::{Name, Symbol};
use alc_project::Project;
use alc_reasoner::Reasoner;
use alc_syntax::Sort;
use rustc_hash::FxHashSet;
use serde::Serialize;

use crate::language::best_texts;
use crate::view::View;

const MOST_TERMS: usize = 100;
const MOST_ANCESTORS: usize = 200;

#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct Term {
    pub name: String,
    pub id: Option<String>,
    /// The one that a query matched.
    pub synonym: Option<String>,
    pub definition: Option<String>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct Ancestor {
    #[serde(flatten)]
    pub term: Term,
    pub told: bool,
    pub direct: bool,
}

impl Term {
    fn new(project: &Project, symbol: Symbol, synonym: Option<&str>) -> Term {
        let entity = project.glossary().get(symbol);
        Term {
            name: project.terms().symbol(symbol).to_owned(),
            id: project.id(symbol),
            synonym: synonym.map(String::from),
            definition: entity.and_then(|it| it.definition.as_deref()).map(String::from),
        }
    }
}

/// The concepts that fit `query` best, and whether more do.
pub fn search_terms(view: &View, query: &str) -> (Vec<Term>, bool) {
    let (found, more) = matching(&view.project, query.trim(), false, MOST_TERMS);
    (found.into_iter().map(|(it, synonym)| Term::new(&view.project, it, synonym)).collect(), more)
}

/// The concept with this plain name, and its ancestors, nearest first.
pub fn term(view: &View, name: &str) -> Option<(Term, Vec<Ancestor>)> {
    let (project, name) = (&view.project, view.project.concept(name)?);
    let own = Term::new(project, Symbol::Name(name), None);
    let Some(reasoner) = view.reasoner() else { return Some((own, Vec::new())) };
    let (taxonomy, told) = (reasoner.taxonomy(), Vec::from_iter(told_parents(reasoner, name)));
    let is_direct = |other: &Name| taxonomy.parents(name).contains(other);
    let mut above = [taxonomy.ancestors(name), told.clone()].concat();
    above.retain(|&other| other != name);
    above.sort_by_cached_key(|&it| {
        let depth = std::cmp::Reverse(taxonomy.ancestor_count(it));
        (!is_direct(&it), !told.contains(&it), depth, project.terms().name(it))
    });
    above.dedup();
    let ancestors = above.into_iter().take(MOST_ANCESTORS).map(|it| Ancestor {
        term: Term::new(project, Symbol::Name(it), None),
        told: told.contains(&it),
        direct: is_direct(&it),
    });
    Some((own, ancestors.collect()))
}

pub(crate) fn told_parents(reasoner: &Reasoner, name: Name) -> impl Iterator<Item = Name> {
    let ontology = reasoner.ontology();
    let parts = reasoner
        .told()
        .necessary(name)
        .iter()
        .flat_map(move |it| ontology.terms.conjuncts(it.body));
    parts
        .filter_map(move |it| ontology.terms.as_name(it))
        .filter(move |&it| ontology.concepts.contains(it))
}

/// The concepts, and perhaps `roles`, whose id is `query` or whose name or synonym fits it best;
/// and whether more do. Retired ones are found only by their whole name or id.
pub(crate) fn matching<'a>(
    project: &'a Project,
    query: &str,
    roles: bool,
    most: usize,
) -> (Vec<(Symbol, Option<&'a str>)>, bool) {
    let (terms, glossary) = (project.terms(), project.glossary());
    let is_there = |&it: &Symbol| roles && project.symbol(Sort::Role, terms.symbol(it)) == Some(it);
    let concepts = project.ontology().concepts.iter().map(Symbol::Name);
    let symbols = concepts.chain(terms.roles().map(Symbol::Role).filter(is_there));
    let texts = symbols.flat_map(|symbol| {
        let entity = glossary.get(symbol);
        let synonyms =
            entity.into_iter().flat_map(|it| &it.synonyms).map(move |it| (&**it, (true, symbol)));
        let is_used = entity.is_none_or(|entity| !entity.is_obsolete);
        [(terms.symbol(symbol), (false, symbol))]
            .into_iter()
            .chain(synonyms)
            .filter(move |_| is_used)
    });
    let (fitting, more) = best_texts(texts, query, most);
    let is_concept = |it: &Symbol| project.concept(terms.symbol(*it)).is_some();
    let exact = project.find(Sort::Concept, query).into_iter().filter(is_concept);
    let fitting =
        fitting.into_iter().map(|(text, (is_synonym, it))| (it, is_synonym.then_some(text)));
    let mut seen = FxHashSet::default();
    let found = exact.map(|it| (it, None)).chain(fitting).filter(|(it, _)| seen.insert(*it));
    (found.take(most).collect(), more)
}
