//! A project together with its analysis: what all that is said about it starts from.

use std::sync::{Arc, OnceLock};

use alc_analysis::{Analysis, Failure, judged_marks};
use alc_document::Record;
use alc_logic::{FileId, Name, Origin, Symbol};
use alc_project::{Mark, Project};
use alc_reasoner::{Cancel, IrregularChain, Reasoner};
use alc_syntax::Tag;
use rustc_hash::FxHashMap;

use crate::data::{Cancelled, IsA, Outcome, Place, Progress, Refusal, Settings, Span, touches};
use crate::language::{Typo, likely_typos};
use crate::names::Names;
use crate::owl_files;

/// Immutable, and cheap to clone.
#[derive(Clone)]
pub struct View {
    pub project: Project,
    pub names: Names,
    pub settings: Settings,
    pub(crate) analysis: Result<Analysis, IrregularChain>,
    /// Whether the marks that have no answer count as undecided.
    pub(crate) has_given_up: bool,
    /// The file that an editor shows of an OWL or OBO project. Spans are then in that file, and a
    /// mark stands at its subject too.
    pub(crate) edited: Option<FileId>,
    subjects: Arc<OnceLock<FxHashMap<Name, Vec<Origin>>>>,
    typos: Arc<OnceLock<Vec<Typo>>>,
}

impl View {
    /// Classifies, and takes over from `earlier` whatever the edits in between cannot have changed.
    pub fn new(
        project: Project,
        earlier: Option<&View>,
        settings: &Settings,
        cancel: &Cancel,
    ) -> Result<View, Cancelled> {
        let earlier = earlier.and_then(|earlier| earlier.analysis.as_ref().ok());
        let analysis = match Analysis::new(&project, earlier, &settings.options, cancel) {
            Ok(analysis) => Ok(analysis),
            Err(Failure::Irregular(chain)) => Err(chain),
            Err(Failure::Cancelled) => return Err(Cancelled),
        };
        let (names, settings) = (Names::new(&project), settings.clone());
        let (edited, subjects, typos) = Default::default();
        Ok(View {
            project,
            names,
            settings,
            analysis,
            has_given_up: false,
            edited,
            subjects,
            typos,
        })
    }

    /// With the [next better](Analysis::refined) answers, those nearest to `focus` first.
    pub fn refined(
        &self,
        focus: Option<usize>,
        cancel: &Cancel,
        progress: &(dyn Fn(Progress) + Sync),
    ) -> Result<Option<View>, Cancelled> {
        let Ok(analysis) = &self.analysis else { return Ok(None) };
        let marks = self.nearest_first(focus).into_iter();
        let urgent: Vec<_> = marks.filter_map(|mark| mark.relation).collect();
        Ok(analysis.refined(&urgent, cancel, progress)?.map(|better| self.with(better)))
    }

    /// With an answer to each mark, if only a provisional one.
    pub fn answered(
        &self,
        focus: Option<usize>,
        cancel: &Cancel,
        progress: &(dyn Fn(Progress) + Sync),
    ) -> Result<View, Cancelled> {
        let is_due = self.analysis.as_ref().is_ok_and(|analysis| !analysis.is_answered());
        let better = if is_due { self.refined(focus, cancel, progress)? } else { None };
        Ok(better.unwrap_or_else(|| self.clone()))
    }

    /// With the answers that [`Self::answered`] has found until now.
    pub fn so_far(&self) -> View {
        View { analysis: self.analysis.clone().map(|it| it.so_far()), ..self.clone() }
    }

    /// As [`Self::so_far`], and no more will come.
    pub fn given_up(&self) -> View {
        View { has_given_up: true, ..self.so_far() }
    }

    /// For an editor that shows `file`.
    pub fn seen_from(&self, file: FileId) -> View {
        View { edited: Some(file).filter(|_| self.project.document().is_none()), ..self.clone() }
    }

    /// Where the concept with this plain name is defined.
    pub fn site(&self, name: &str) -> Option<Origin> {
        self.home(self.project.concept(name)?)
    }

    pub fn analysis(&self) -> Result<&Analysis, Refusal> {
        self.analysis.as_ref().map_err(|chain| {
            let [role, link] = [chain.role, chain.link].map(|it| self.project.printer().role(it));
            let message = format!(
                "the role chains are not regular, so no reasoner can work with them: this one defines {role} by {link}, which depends on {role}"
            );
            Refusal::new(Outcome::BadInput, message)
        })
    }

    /// `None` where the role chains are irregular.
    pub fn reasoner(&self) -> Option<&Reasoner> {
        self.analysis.as_ref().ok().map(|analysis| &*analysis.logic.reasoner)
    }

    pub fn missing_relations(&self) -> Vec<IsA> {
        self.missing_marks().map(|mark| self.names.of_mark(mark)).collect()
    }

    pub fn wrong_relations(&self) -> Vec<IsA> {
        self.marks().filter(|it| it.tag == Tag::Wrong).map(|it| self.names.of_mark(it)).collect()
    }

    /// What every result that was cut short says. `when` completes "the time ran out".
    pub fn out_of_time(&self, when: &str) -> String {
        format!("the time ran out {when}; raise {}", self.settings.timeout_name)
    }

    fn with(&self, analysis: Analysis) -> View {
        View { analysis: Ok(analysis), ..self.clone() }
    }

    /// The marks that are judged.
    pub(crate) fn marks(&self) -> impl Iterator<Item = &Mark> {
        judged_marks(&self.project, &self.settings.options)
    }

    pub(crate) fn missing_marks(&self) -> impl Iterator<Item = &Mark> {
        self.marks().filter(|mark| mark.tag == Tag::Missing)
    }

    /// The file that spans are in.
    pub(crate) fn file(&self) -> FileId {
        self.edited.unwrap_or(FileId::OWN)
    }

    pub(crate) fn subject_sites(&self, mark: &Mark) -> &[Origin] {
        let sites = |sub| self.subjects.get_or_init(|| owl_files::subject_sites(self)).get(&sub);
        let sites = mark.relation.filter(|_| self.edited.is_some()).and_then(|it| sites(it.sub));
        sites.map_or(&[], Vec::as_slice)
    }

    /// Where `mark` stands in [`Self::file`].
    pub(crate) fn span_of<'a>(&'a self, mark: &'a Mark) -> Option<&'a Span> {
        let mut places = mark.origin.iter().chain(self.subject_sites(mark));
        places.find(|place| place.file == self.file()).map(|place| &place.span)
    }

    /// Those that `span` touches, with their spans.
    pub(crate) fn marks_at(&self, span: &Span) -> impl Iterator<Item = (&Mark, &Span)> + use<'_> {
        let (span, placed) =
            (span.clone(), self.marks().filter_map(|it| Some((it, self.span_of(it)?))));
        placed.filter(move |(_, own)| touches(own, &span))
    }

    pub(crate) fn nearest_first(&self, focus: Option<usize>) -> Vec<&Mark> {
        let mut marks: Vec<_> = self.missing_marks().collect();
        marks.sort_by_key(|mark| {
            let (focus, span) = focus.zip(self.span_of(mark))?;
            Some(focus.abs_diff(focus.clamp(span.start, span.end)))
        });
        marks
    }

    pub(crate) fn records(&self) -> Vec<Record> {
        self.project.document().map(|document| document.records()).unwrap_or_default()
    }

    pub(crate) fn typos(&self) -> &[Typo] {
        self.typos.get_or_init(|| self.project.document().map(likely_typos).unwrap_or_default())
    }

    pub(crate) fn place(&self, origin: Option<Origin>) -> Place {
        Place::new(&self.project, origin)
    }

    /// Where a concept is defined, or else first named.
    pub(crate) fn home(&self, name: Name) -> Option<Origin> {
        match self.edited {
            Some(_) => owl_files::site(self, Symbol::Name(name)),
            None => self.project.home(Symbol::Name(name)),
        }
    }

    /// The place that adding a parent to `name` changes.
    pub(crate) fn repair_site(&self, name: Name) -> Option<Origin> {
        if self.edited.is_some() { self.home(name) } else { self.project.repair_site(name) }
    }
}
