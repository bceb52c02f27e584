//! `pattern`: the definition that a term's relatives have, with the filler that it points at.
//!
//! A relative that is named after one part of its definition gives a *template*: in
//! `'wall repair' ≐ Repair ⊓ ∃mends.Wall`, Wall fills the slot and "repair" is the frame. A term
//! whose name has that frame, and names another concept with the rest, fits the template.

mod proposals;
mod templates;

use std::cmp::Reverse;
use std::rc::Rc;

use alc_logic::{Concept, Name, Role, Shape, Statement};
use alc_reasoner::Reasoner;
use rustc_hash::FxHashMap;

use self::templates::Template;
use super::evidence::{Evidence, Weigher, first_by_name};
use super::hints::{Hints, Words};
use super::mend::Mend;
use crate::matching::{Need, Scene};

/// The most parents and grandparents of a term among whose subconcepts templates are sought.
const MOST_FAMILIES: usize = 6;
const MOST_PATTERNS: usize = 3;

/// A definition that a term lacks, or departs from. No reasoner has confirmed it.
#[derive(Clone, Debug)]
pub struct Pattern {
    pub owner: Name,
    /// What goes into the slot.
    pub filler: Name,
    /// Whether the owner's name points at the filler, and not just its prose.
    pub is_named: bool,
    /// The relatives that are defined so, the nearest first.
    pub followers: Vec<Name>,
    /// The owner's own definition, which differs in one part. `None` where it has none.
    pub breach: Option<Statement>,
    /// A [`Mend::Pattern`], or a [`Mend::Define`] where the owner is told to be just that already.
    pub mend: Mend,
    parts: Vec<Need>,
    closed: Option<Role>,
}

impl Pattern {
    pub fn evidence(&self) -> Vec<Evidence> {
        let Self { owner, filler, .. } = *self;
        vec![
            Evidence::Pattern { count: self.followers.len(), example: self.followers[0] },
            if self.is_named {
                Evidence::NamedAfter { owner, filler }
            } else {
                Evidence::InProse { owner, filler }
            },
        ]
    }
}

/// One definition that some templates give a term.
struct Fitting {
    parts: Vec<Need>,
    closed: Option<Role>,
    filler: Name,
    is_named: bool,
    followers: Vec<Name>,
}

/// Keeps the templates that it has read, so one serves all terms of an ontology.
pub struct Patterns<'a> {
    scene: Scene<'a>,
    hints: &'a Hints,
    weigher: Weigher<'a>,
    templates: FxHashMap<Name, Rc<[Template]>>,
    /// The fillers that each role is used with, by [`Words::key`].
    fillers: FxHashMap<Role, FxHashMap<u64, Name>>,
    /// The last term, and the concepts whose names are part of its own.
    last_namesakes: Option<(Name, Vec<Name>)>,
}

impl<'a> Patterns<'a> {
    pub fn new(reasoner: &'a Reasoner, hints: &'a Hints) -> Self {
        let (scene, (templates, fillers, last_namesakes)) =
            (Scene::new(reasoner), Default::default());
        Self {
            scene,
            hints,
            weigher: Weigher::new(scene, hints, Vec::new()),
            templates,
            fillers,
            last_namesakes,
        }
    }

    /// A few, the best supported first. None for a term that follows a pattern of its relatives.
    pub fn of(&mut self, owner: Name) -> Vec<Pattern> {
        self.among(owner, None)
    }

    /// As [`Self::of`], with the subconcepts of `further` as relatives too.
    fn among(&mut self, owner: Name, further: Option<Name>) -> Vec<Pattern> {
        let scene @ Scene { taxonomy, .. } = self.scene;
        if !taxonomy.placed().contains(owner) || self.hints.is_obsolete(owner) {
            return Vec::new();
        }
        let mut families = first_by_name(scene, taxonomy.parents(owner));
        let above = families.iter().flat_map(|&it| first_by_name(scene, taxonomy.parents(it)));
        families = families.iter().copied().chain(above).take(MOST_FAMILIES).collect();
        let mut fitting: Vec<Fitting> = Vec::new();
        for family in families.into_iter().chain(further) {
            for template @ &Template { peer, closed, .. } in
                self.templates(family).iter().filter(|it| it.peer != owner)
            {
                for (filler, is_named) in self.pointed_at(owner, template) {
                    let parts = template.with(filler, scene.terms);
                    match fitting
                        .iter_mut()
                        .find(|it| it.closed == closed && differences(&it.parts, &parts) == [0, 0])
                    {
                        Some(known) => {
                            known.is_named |= is_named;
                            known
                                .followers
                                .extend(Some(peer).filter(|it| !known.followers.contains(it)));
                        }
                        None => fitting.push(Fitting {
                            parts,
                            closed,
                            filler,
                            is_named,
                            followers: vec![peer],
                        }),
                    }
                }
            }
        }
        let breach = self.definition(owner);
        let own = breach.map(|it| self.parts(it.body).0);
        if own
            .as_ref()
            .is_some_and(|own| fitting.iter().any(|it| differences(own, &it.parts) == [0, 0]))
        {
            return Vec::new();
        }
        // One relative may be an accident, unless the name agrees and nothing is overruled.
        fitting.retain(|Fitting { parts, is_named, followers, .. }| match &own {
            Some(own) => *is_named && followers.len() > 1 && differences(own, parts) == [1, 1],
            None => *is_named || followers.len() > 1,
        });
        fitting.sort_by_key(|it| Reverse((it.is_named, it.followers.len())));
        let pattern = |Fitting { parts, closed, filler, is_named, followers }| {
            let mend = self.mend(owner, &parts, closed, breach);
            Pattern { owner, filler, is_named, followers, breach, mend, parts, closed }
        };
        fitting.into_iter().take(MOST_PATTERNS).map(pattern).collect()
    }

    /// What `owner` would put into the slot, and whether its name says so.
    fn pointed_at(&mut self, owner: Name, template: &Template) -> Vec<(Name, bool)> {
        let Scene { terms, taxonomy, .. } = self.scene;
        let words = self.weigher.words(owner);
        let is_of_its_kind = |weigher: &mut Weigher, genus: Name| {
            taxonomy.is_a(owner, genus) || weigher.words(genus).found_in(&words) == 1.0
        };
        let has_frame = template.frame.is_some_and(|frame| frame.found_in(&words) == 1.0);
        if !(has_frame || template.is_in_prose)
            || !template
                .genera(terms)
                .all(|it| it != owner && is_of_its_kind(&mut self.weigher, it))
        {
            return Vec::new();
        }
        let rest = template.frame.filter(|_| has_frame).map(|frame| words.without(&frame));
        let mut rests = rest
            .into_iter()
            .filter(|it| !it.is_empty())
            .flat_map(|it| [it.with(&template.surplus), it])
            .take(if template.surplus.is_empty() { 1 } else { 2 });
        if let Some(named) = rests.find_map(|rest| self.named(owner, template, rest)) {
            return vec![(named, true)];
        }
        let Some(role) = template.role.filter(|_| template.is_in_prose) else { return Vec::new() };
        let mentioned = self.weigher.mentions(owner);
        let suits =
            |&it: &Name| self.may_fill(owner, it) && self.is_akin(it, role, template.filler);
        mentioned.iter().copied().filter(suits).map(|it| (it, false)).collect()
    }

    /// The concept that `rest` names, of those that could fill the slot.
    fn named(&mut self, owner: Name, template: &Template, rest: Words) -> Option<Name> {
        let scene @ Scene { terms, taxonomy, .. } = self.scene;
        let Some(role) = template.role else {
            let parents = first_by_name(scene, taxonomy.parents(owner)).into_iter();
            let mut parents = parents.filter(|&it| template.genera(terms).all(|genus| genus != it));
            return parents.find(|&it| self.weigher.words(it).likeness(&rest) >= 0.6);
        };
        let stated = self.weigher.stated(owner).filter(|it| it.0 == role);
        let mut near: Vec<_> = stated.filter_map(|it| terms.as_name(it.1)).collect();
        near.extend(self.namesakes(owner));
        near.extend(self.weigher.siblings(template.filler));
        near.extend(self.used_with(role, rest));
        near.into_iter().find(|&it| {
            self.weigher.words(it).likeness(&rest) == 1.0
                && self.may_fill(owner, it)
                && self.is_related(it, template.filler)
        })
    }

    fn namesakes(&mut self, owner: Name) -> &[Name] {
        let (terms, tokeniser) = (self.scene.terms, self.hints.tokeniser);
        if self.last_namesakes.as_ref().is_some_and(|it| it.0 != owner) {
            self.last_namesakes = None;
        }
        let named = |it: &str| terms.find_name(it).or_else(|| terms.find_name(&capitalised(it)));
        let find = || tokeniser.phrases(terms.name(owner)).into_iter().filter_map(named).collect();
        &self.last_namesakes.get_or_insert_with(|| (owner, find())).1
    }

    fn used_with(&mut self, role: Role, words: Words) -> Option<Name> {
        let (Scene { terms, told, .. }, weigher) = (self.scene, &mut self.weigher);
        let index = || {
            let mut fillers = told.fillers(role).to_vec();
            fillers.sort_unstable_by_key(|&it| Reverse(terms.name(it)));
            fillers.into_iter().map(|it| (weigher.words(it).key(), it)).collect()
        };
        self.fillers.entry(role).or_insert_with(index).get(&words.key()).copied()
    }

    fn may_fill(&self, owner: Name, filler: Name) -> bool {
        let Scene { terms, taxonomy, .. } = self.scene;
        (taxonomy.placed().contains(filler) || terms.is_individual(filler))
            && !self.hints.is_obsolete(filler)
            && !taxonomy.is_a(owner, filler)
    }

    /// They have a common superconcept, or one has none that could tell them apart.
    fn is_related(&self, one: Name, other: Name) -> bool {
        let taxonomy = self.scene.taxonomy;
        [one, other].iter().any(|&it| taxonomy.parents(it).is_empty())
            || taxonomy.ancestors(one).into_iter().any(|above| taxonomy.is_a(other, above))
    }

    /// Prose mentions much, so a filler that it points at must be like the template's.
    fn is_akin(&self, filler: Name, role: Role, other: Name) -> bool {
        let is_used = self.scene.told.edges_to(filler).any(|it| it.role == role);
        filler != other
            && (self.weigher.are_siblings(filler, other)
                || is_used && self.is_related(filler, other))
    }

    fn definition(&self, name: Name) -> Option<Statement> {
        let Scene { terms, told, .. } = self.scene;
        let is_real = |it: &Statement| !terms.conjuncts(it.body).any(|it| terms.is_remainder(it));
        told.necessary(name).iter().copied().find(|it| it.is_equivalence && is_real(it))
    }

    /// Without a `∀` that repeats the only `∃` of its role, which is given beside them.
    fn parts(&self, body: Concept) -> (Vec<Need>, Option<Role>) {
        let terms = self.scene.terms;
        let mut parts: Vec<_> = terms.conjuncts(body).map(|it| Need::of(it, terms)).collect();
        let closure = terms.conjuncts(body).enumerate().find_map(|(at, part)| {
            let Shape::All(role, filler) = terms.shape(part) else { return None };
            let same_role =
                parts.iter().filter(|it| matches!(it, Need::Some(own, _) if *own == role));
            same_role.eq([&Need::Some(role, filler)]).then_some((at, role))
        });
        if let Some((at, _)) = closure {
            parts.remove(at);
        }
        (parts, closure.map(|(_, role)| role))
    }

    fn mend(
        &self,
        owner: Name,
        parts: &[Need],
        closed: Option<Role>,
        breach: Option<Statement>,
    ) -> Mend {
        let Scene { terms, told, .. } = self.scene;
        let is_part = |it: &Concept| parts.contains(&Need::of(*it, terms));
        let superseded = |it: &&Statement| match breach {
            Some(breach) => **it == breach,
            None => !it.is_equivalence && terms.conjuncts(it.body).all(|it| is_part(&it)),
        };
        let statements = told.necessary(owner).iter().filter(superseded);
        let inclusions = statements.clone().map(|it| it.axiom).collect();
        let said: Vec<_> = statements.flat_map(|it| terms.conjuncts(it.body)).collect();
        let is_said = |part: &Need| said.iter().any(|&it| Need::of(it, terms) == *part);
        if closed.is_none() && parts.iter().all(is_said) {
            Mend::Define { owner, parts: said, inclusions }
        } else {
            Mend::Pattern { owner, parts: parts.to_vec(), closed, inclusions }
        }
    }
}

fn capitalised(text: &str) -> String {
    let mut chars = text.chars();
    chars.next().into_iter().flat_map(char::to_uppercase).chain(chars).collect()
}

/// How many parts each has that the other has not.
fn differences(one: &[Need], other: &[Need]) -> [usize; 2] {
    [(one, other), (other, one)]
        .map(|(own, rest)| own.iter().filter(|it| !rest.contains(it)).count())
}
