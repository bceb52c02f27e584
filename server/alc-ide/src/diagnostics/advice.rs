//! What the diagnostic of a missing relation recommends: the top of its list.

use alc_analysis::Answer;
use alc_analysis::list::{Entry, List};
use alc_logic::{Name, Relation};
use rustc_hash::FxHashSet;

use crate::data::Cited;
use crate::fixes::title_of;
use crate::prose::listed;
use crate::view::View;

const FEW: usize = 3;

#[derive(Default)]
pub(super) struct Advice {
    /// It starts with the full stop of the sentence before it. Empty where nothing is known to help.
    pub(super) sentence: String,
    /// The statements that it would change.
    pub(super) sites: Vec<Cited>,
    cited: FxHashSet<Name>,
    is_adding: bool,
}

impl Advice {
    /// Without a `list`, the is-a repairs stand in for it.
    pub(super) fn new(view: &View, answer: &Answer, list: Option<&List>) -> Self {
        let mut advice = Self::default();
        // A move only repeats the relation that it adds.
        let is_new = |it: &Entry| !matches!(it, Entry::Fix(fix) if fix.mend.kind() == "move");
        for entry in list.iter().flat_map(|it| it.entries()).filter(is_new).take(FEW) {
            match entry {
                Entry::Suggestion(it, _) => advice.add(view, &it.relations),
                Entry::Fix(fix) => advice.change(view, &title_of(view, fix), fix.mend.owner()),
            }
        }
        if advice.sentence.is_empty() {
            answer.ranked().take(FEW).for_each(|action| advice.add(view, action));
        }
        advice
    }

    fn add(&mut self, view: &View, action: &[Relation]) {
        let verb = if self.is_adding { "" } else { "Add " };
        self.say(&format!("{verb}{}", listed(action.iter().map(|&it| view.names.shown(it)))));
        self.is_adding = true;
        for &relation in action {
            self.cite(view, relation.sub, format!("{} would go here", view.names.shown(relation)));
        }
    }

    fn change(&mut self, view: &View, title: &str, owner: Option<Name>) {
        self.is_adding = false;
        self.say(title);
        if let Some(owner) = owner {
            self.cite(view, owner, format!("this would change: {title}"));
        }
    }

    /// `clause` starts with a capital that is no part of a name, unless it goes on adding.
    fn say(&mut self, clause: &str) {
        let is_first = self.sentence.is_empty();
        self.sentence += if is_first { ". " } else { "; or " };
        let start = self.sentence.len();
        self.sentence += clause;
        if let Some(capital) =
            self.sentence.get_mut(start..=start).filter(|_| !is_first && !self.is_adding)
        {
            capital.make_ascii_lowercase();
        }
    }

    fn cite(&mut self, view: &View, name: Name, text: String) {
        let site = view.repair_site(name).filter(|_| self.cited.insert(name));
        self.sites.extend(site.map(|it| Cited { place: view.place(Some(it)), text }));
    }
}
