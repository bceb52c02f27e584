//! Detection against another ontology: from mappings by IRI to relations in words.

use alc_analysis::detection::borrowed;
use alc_logic::{Name, NameSet, Symbol};
use alc_project::Project;
use alc_rank::{Borrowed, Detections, Link};
use alc_reasoner::Cancel;
use rustc_hash::FxHashMap;

use crate::data::{Cancelled, Outcome, Refusal};
use crate::detection::{Likely, likely};
use crate::view::View;
use crate::words::reasons::harm;

/// Either side may be the concept of this file.
#[derive(Clone, Debug)]
pub struct Mapping {
    pub subject: Counterpart,
    pub object: Counterpart,
    /// The subject is-a object. An equivalence has both this and the next.
    pub is_narrower: bool,
    pub is_broader: bool,
    /// The chance that it is right.
    pub confidence: f32,
}

#[derive(Clone, Debug)]
pub struct Counterpart {
    /// As the mappings have it.
    pub id: String,
    pub iri: String,
    pub label: Option<String>,
}

struct Finder<'a> {
    project: &'a Project,
    by_iri: FxHashMap<&'a str, Name>,
    with_iri: NameSet,
}

impl<'a> Finder<'a> {
    fn new(project: &'a Project) -> Self {
        let concepts = project.ontology().concepts.iter();
        let with_iri = |name| Some((project.glossary().iri(Symbol::Name(name))?, name));
        let by_iri: FxHashMap<_, _> = concepts.filter_map(with_iri).collect();
        Finder { project, with_iri: by_iri.values().copied().collect(), by_iri }
    }

    /// By IRI. Only a concept that has none is found by its name.
    fn find(&self, Counterpart { id, iri, label }: &Counterpart) -> Option<Name> {
        let names = [Some(id.as_str()), iri.rsplit(['#', '/']).next(), label.as_deref()];
        let mut named = names.into_iter().flatten().filter_map(|name| self.project.concept(name));
        self.by_iri
            .get(iri.as_str())
            .copied()
            .or_else(|| named.find(|&name| !self.with_iri.contains(name)))
    }
}

/// What `other` has between mapped concepts and this file lacks, how many mappings link the two,
/// and whether the time sufficed.
pub fn detect_against(
    view: &View,
    other: &View,
    mappings: &[Mapping],
    cancel: &Cancel,
) -> Result<(Vec<Likely>, usize, bool), Refusal> {
    let (ours, theirs) = (&view.analysis()?.logic, &other.analysis()?.logic);
    let links = links(&Finder::new(&view.project), &Finder::new(&other.project), mappings)?;
    let Detections { found, complete } = borrowed(ours, theirs, &links, cancel);
    Cancelled::check(cancel)?;
    let worded = |Borrowed { detection, theirs, confidence, objection }: &Borrowed| {
        let mut likely = likely(view, detection);
        likely.evidence.insert(0, format!("the other ontology has {}", other.names.shown(*theirs)));
        if *confidence < 1.0 {
            let doubt = format!("its two mappings have a joint confidence of {confidence:.2}");
            likely.evidence.insert(1, doubt);
        }
        Likely { objection: objection.map(|it| format!("it would {}", harm(view, it))), ..likely }
    };
    Ok((found.iter().map(worded).collect(), links.len(), complete))
}

fn links(
    ours: &Finder<'_>,
    theirs: &Finder<'_>,
    mappings: &[Mapping],
) -> Result<Vec<Link>, Refusal> {
    let forward = |it: &Mapping| {
        Some(Link {
            ours: ours.find(&it.subject)?,
            theirs: theirs.find(&it.object)?,
            upward: it.is_narrower,
            downward: it.is_broader,
            confidence: it.confidence,
        })
    };
    let backward = |it: &Mapping| {
        Some(Link {
            ours: ours.find(&it.object)?,
            theirs: theirs.find(&it.subject)?,
            upward: it.is_broader,
            downward: it.is_narrower,
            confidence: it.confidence,
        })
    };
    // Where names are all there is to go by, a mapping may fit both ways round. Most others then decide.
    let is_forward =
        mappings.iter().filter_map(forward).count() >= mappings.iter().filter_map(backward).count();
    let link = |it| {
        if is_forward {
            forward(it).or_else(|| backward(it))
        } else {
            backward(it).or_else(|| forward(it))
        }
    };
    let links: Vec<_> = mappings.iter().filter_map(link).collect();
    if !links.is_empty() {
        return Ok(links);
    }
    let is_named = |finder: &Finder<'_>| {
        mappings.iter().flat_map(|it| [&it.subject, &it.object]).any(|it| finder.find(it).is_some())
    };
    let cause = match (is_named(ours), is_named(theirs)) {
        (false, false) => "no mapping names a concept of either ontology",
        (false, true) => "no mapping names a concept of the ontology to check",
        (true, false) => "no mapping names a concept of the ontology to check against",
        (true, true) => "no mapping has one side in each of the two ontologies",
    };
    let example = mappings
        .first()
        .map(|it| format!("; the first is between <{}> and <{}>", it.subject.iri, it.object.iri));
    Err(Refusal::new(Outcome::BadInput, format!("{cause}{}", example.unwrap_or_default())))
}
