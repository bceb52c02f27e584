//! The definitions in a family, each with one part left open.

use std::rc::Rc;

use alc_logic::{Name, Role, Terms};

use super::Patterns;
use crate::fixes::hints::Words;
use crate::matching::{Need, Scene};

/// The most defined children of one concept, and grandchildren, that are read.
const MOST_PEERS: usize = 64;
/// A longer definition is no pattern.
const MOST_PARTS: usize = 5;

pub(super) struct Template {
    pub(super) peer: Name,
    parts: Vec<Need>,
    /// The position of the open part.
    slot: usize,
    /// `None` where the open part is a name.
    pub(super) role: Option<Role>,
    /// What the peer has in the slot.
    pub(super) filler: Name,
    /// The rest of the peer's name, if it is named after the filler.
    pub(super) frame: Option<Words>,
    /// The rest of the filler's name: `Topping` where `CheesePizza` has a `CheeseTopping`.
    pub(super) surplus: Words,
    /// The role of the open part, if the peer has a `∀` with that filler too.
    pub(super) closed: Option<Role>,
    /// Whether the peer's prose mentions the filler.
    pub(super) is_in_prose: bool,
}

impl Template {
    pub(super) fn with(&self, filler: Name, terms: &Terms) -> Vec<Need> {
        let (mut parts, filler) = (self.parts.clone(), terms.named(filler));
        parts[self.slot] = self.role.map_or(Need::Other(filler), |role| Need::Some(role, filler));
        parts
    }

    /// The names among the parts that stay.
    pub(super) fn genera(&self, terms: &Terms) -> impl Iterator<Item = Name> {
        self.parts.iter().enumerate().filter_map(|(position, part)| match *part {
            Need::Other(concept) if position != self.slot => terms.as_name(concept),
            _ => None,
        })
    }
}

impl Patterns<'_> {
    /// Of the children and grandchildren of `family`.
    pub(super) fn templates(&mut self, family: Name) -> Rc<[Template]> {
        if let Some(known) = self.templates.get(&family) {
            return Rc::clone(known);
        }
        let Scene { terms, taxonomy, told, .. } = self.scene;
        let children = taxonomy.children(family);
        let below = children.iter().flat_map(|&child| taxonomy.children(child)).copied();
        let mut templates = Vec::new();
        for mut peers in [children.to_vec(), below.collect()] {
            peers.retain(|&it| told.is_defined(it) && !self.hints.is_obsolete(it));
            peers.sort_unstable_by_key(|&it| terms.name(it));
            peers.dedup();
            // Evenly, since names that start alike often share a pattern that the others lack.
            let stride = peers.len().div_ceil(MOST_PEERS).max(1);
            peers.into_iter().step_by(stride).for_each(|peer| self.read(peer, &mut templates));
        }
        Rc::clone(self.templates.entry(family).or_insert(templates.into()))
    }

    fn read(&mut self, peer: Name, templates: &mut Vec<Template>) {
        let terms = self.scene.terms;
        let parts = self.definition(peer).map(|it| self.parts(it.body));
        let Some((parts, closed)) = parts.filter(|it| (2..=MOST_PARTS).contains(&it.0.len()))
        else {
            return;
        };
        let words = self.weigher.words(peer);
        for (slot, &part) in parts.iter().enumerate() {
            let (role, filler) = match part {
                Need::Some(role, filler) => (Some(role), filler),
                Need::Other(concept) => (None, concept),
            };
            let Some(filler) = terms.as_name(filler) else { continue };
            let own = self.weigher.words(filler);
            let least = if role.is_some() { 0.5 } else { 1.0 };
            let frame = Some(words.without(&own))
                .filter(|it| !it.is_empty() && own.found_in(&words) >= least);
            let is_in_prose = role.is_some() && self.weigher.mentions(peer).contains(&filler);
            if (frame.is_some() || is_in_prose) && closed.is_none_or(|it| Some(it) == role) {
                let (parts, surplus) = (parts.clone(), own.without(&words));
                templates.push(Template {
                    peer,
                    parts,
                    slot,
                    role,
                    filler,
                    frame,
                    surplus,
                    closed,
                    is_in_prose,
                });
            }
        }
    }
}
