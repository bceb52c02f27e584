//! Damage of one statement, an inference that it loses, and the statement that would undo it.

use std::sync::Arc;

use alc_document::Document;
use alc_logic::{Axiom, AxiomId, Change, Concept, Name, Ontology, Relation, Role, Shape, Terms};
use alc_reasoner::{Budget, Reasoner};
use anyhow::Result;
use fastrand::Rng;

/// Most statements can be damaged without losing an inference, so many are tried for each case.
const TRIES_PER_CASE: usize = 40;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Filler,
    Role,
    Conjunct,
    Weakening,
    Restriction,
    Closure,
    RoleAxiom,
    Disjointness,
    Definition,
    Parent,
    WrongParent,
}

impl Kind {
    pub const ALL: [(Kind, &str); 11] = [
        (Kind::Filler, "Swap a filler"),
        (Kind::Role, "Swap a role"),
        (Kind::Conjunct, "Add a conjunct to a definition"),
        (Kind::Weakening, "Weaken ≐ to ⊑"),
        (Kind::Restriction, "Drop an ∃ restriction"),
        (Kind::Closure, "Drop a ∀ closure"),
        (Kind::RoleAxiom, "Drop a role axiom"),
        (Kind::Disjointness, "Drop a disjointness"),
        (Kind::Definition, "Keep only the genus of a definition"),
        (Kind::Parent, "Drop a parent"),
        (Kind::WrongParent, "Swap a parent for one near it"),
    ];
}

pub struct Case {
    /// The damaged ontology, with the lost inference as its one `@missing`.
    pub text: String,
    /// What the undoing fix adds.
    pub undo: String,
    pub question: String,
    /// The statement as it was, and what stands in its place, if anything.
    pub original: String,
    pub damaged: Option<String>,
}

pub struct Vandal {
    document: Document,
    reasoner: Reasoner,
    terms: Terms,
    /// Every `∃role.name` in the statements, with repeats.
    restrictions: Vec<(Role, Name)>,
    rng: Rng,
}

impl Vandal {
    pub fn new(text: &str, seed: u64) -> Result<Vandal> {
        let document = without_derived(&Document::parse(text))?;
        let reasoner = Reasoner::new(Arc::clone(document.ontology()), &Budget::unlimited())?;
        let (ontology, mut restrictions) = (document.ontology(), Vec::new());
        for (_, body) in ontology.axiom_ids().filter_map(|id| sides(ontology, id)) {
            collect_restrictions(&ontology.terms, body, &mut restrictions);
        }
        let terms = ontology.terms.clone();
        Ok(Vandal { document, reasoner, terms, restrictions, rng: Rng::with_seed(seed) })
    }

    /// Up to `wanted` cases, each from another statement.
    pub fn cases(&mut self, kind: Kind, wanted: usize) -> Vec<Case> {
        let mut axioms: Vec<_> = self.document.ontology().axiom_ids().collect();
        self.rng.shuffle(&mut axioms);
        let (mut cases, mut tries) = (Vec::new(), 0);
        for id in axioms {
            if cases.len() == wanted || tries == TRIES_PER_CASE * wanted {
                break;
            }
            if let Some((add, undo)) = self.damage(kind, id) {
                tries += 1;
                cases.extend(
                    self.case(&Change { add: Vec::from_iter(add), remove: vec![id] }, &undo),
                );
            }
        }
        cases
    }

    /// The text with many statements damaged at once; and each as it was, with what stands in its place.
    pub fn round(&mut self, kind: Kind) -> (String, Vec<(String, Option<String>)>) {
        let ontology = Arc::clone(self.document.ontology());
        let mut axioms: Vec<_> = ontology.axiom_ids().collect();
        self.rng.shuffle(&mut axioms);
        let count = (axioms.len() / 40).clamp(4, 20).max(axioms.len() / 1000);
        let damaged = axioms.into_iter().filter_map(|id| Some((id, self.damage(kind, id)?.0)));
        let damaged: Vec<_> = damaged.take(count).collect();
        let printer = self.document.printer_for(&self.terms);
        let (mut edits, mut damages) = (Vec::new(), Vec::new());
        for (id, instead) in damaged {
            let instead = instead.map(|axiom| printer.axiom(&axiom));
            let text = instead.clone().unwrap_or_default();
            edits.push(alc_syntax::TextEdit::replace(self.document.axiom_span(id), text));
            damages.push((printer.axiom(ontology.axiom(id)), instead));
        }
        (alc_syntax::apply_edits(&self.document.file().text(), &edits), damages)
    }

    fn case(&mut self, change: &Change, undo: &Axiom) -> Option<Case> {
        let difference =
            self.reasoner.difference(&self.terms, change, &Budget::unlimited()).ok()?;
        let mut lost = Some(difference.lost).filter(|_| difference.emptied.is_empty())?;
        lost.sort_unstable_by_key(|relation| relation.spelled(&self.terms));
        let missing = self.rng.choice(lost)?;
        let printer = self.document.printer_for(&self.terms);
        let statement = change.add.first().map_or(String::new(), |axiom| printer.axiom(axiom));
        let mut text = self.document.file().text().to_string();
        text.replace_range(self.document.axiom_span(change.remove[0]), &statement);
        text += &format!("\n# @missing {}\n", printer.relation(missing));
        Some(Case {
            text,
            undo: printer.axiom(undo),
            question: printer.relation(missing),
            original: printer.axiom(self.document.ontology().axiom(change.remove[0])),
            damaged: change.add.first().map(|_| statement),
        })
    }

    /// What takes the axiom's place, if anything, and the axiom that undoes that.
    fn damage(&mut self, kind: Kind, id: AxiomId) -> Option<(Option<Axiom>, Axiom)> {
        let ontology = Arc::clone(self.document.ontology());
        let axiom = ontology.axiom(id).clone();
        if kind == Kind::RoleAxiom {
            return matches!(axiom, Axiom::SubRole { .. }).then_some((None, axiom));
        }
        if kind == Kind::Disjointness {
            return matches!(axiom, Axiom::Disjoint(_)).then_some((None, axiom));
        }
        let (owner, body) = sides(&ontology, id)?;
        let is_definition = matches!(axiom, Axiom::Equivalent(..));
        let restated = if is_definition { Axiom::Equivalent } else { Axiom::SubClass };
        let body = match kind {
            Kind::Filler | Kind::Role => self.swapped(kind, body)?,
            Kind::Conjunct if is_definition => {
                let (role, filler) = *self.rng.choice(&self.restrictions)?;
                let conjunct = self.terms.some(role, self.terms.named(filler));
                self.terms.and([body, conjunct])
            }
            Kind::Weakening if is_definition => {
                return Some((Some(Axiom::SubClass(owner, body)), axiom));
            }
            Kind::Definition if is_definition => {
                let (genus, rest): (Vec<_>, Vec<_>) =
                    self.terms.conjuncts(body).partition(|&it| self.terms.as_name(it).is_some());
                let is_classic = !genus.is_empty() && !rest.is_empty();
                let primitive = Axiom::SubClass(owner, self.terms.and(genus));
                return is_classic.then_some((Some(primitive), axiom));
            }
            Kind::Parent | Kind::WrongParent if !is_definition => {
                let mut parts: Vec<_> = self.terms.conjuncts(body).collect();
                let parents = parts.iter().filter_map(|&it| self.terms.as_name(it));
                let parent = self.rng.choice(Vec::from_iter(parents))?;
                let lost = self.terms.named(parent);
                parts.retain(|&part| part != lost);
                if kind == Kind::WrongParent {
                    let near = self.near(parent)?;
                    parts.push(Some(self.terms.named(near)).filter(|&it| it != owner)?);
                }
                let rest = (!parts.is_empty()).then(|| restated(owner, self.terms.and(parts)));
                return Some((rest, Axiom::SubClass(owner, lost)));
            }
            Kind::Restriction | Kind::Closure => {
                let mut parts: Vec<_> = self.terms.conjuncts(body).collect();
                let fits = |part: &&Concept| match self.terms.shape(**part) {
                    Shape::Some(..) => kind == Kind::Restriction,
                    Shape::All(..) => kind == Kind::Closure && !is_definition,
                    _ => false,
                };
                let dropped = *self.rng.choice(parts.iter().filter(fits).collect::<Vec<_>>())?;
                parts.retain(|&part| part != dropped);
                // A definition by one name would merge two concepts, which nobody overlooks.
                if is_definition && parts.len() < 2 {
                    return None;
                }
                let rest = (!parts.is_empty()).then(|| restated(owner, self.terms.and(parts)));
                return Some((rest, Axiom::SubClass(owner, dropped)));
            }
            _ => return None,
        };
        Some((Some(restated(owner, body)), axiom))
    }

    /// With even odds, a parent of `name` or a sibling that has children.
    fn near(&mut self, name: Name) -> Option<Name> {
        let taxonomy = self.reasoner.taxonomy();
        let mut near = taxonomy.parents(name).to_vec();
        if self.rng.bool() {
            near = near.iter().flat_map(|&it| taxonomy.children(it)).copied().collect();
            near.retain(|&it| it != name && !taxonomy.children(it).is_empty());
        }
        near.sort_unstable_by_key(|&it| self.terms.name(it));
        self.rng.choice(near)
    }

    /// One restriction gets the role of any other; or as its filler, with even odds, a sibling of
    /// the old one or the filler of any other restriction.
    fn swapped(&mut self, kind: Kind, body: Concept) -> Option<Concept> {
        let mut own = Vec::new();
        collect_restrictions(&self.terms, body, &mut own);
        let old @ (role, filler) = self.rng.choice(own)?;
        let other = *self.rng.choice(&self.restrictions)?;
        let new = if kind == Kind::Role {
            (other.0, filler)
        } else if self.rng.bool() {
            (role, other.1)
        } else {
            let taxonomy = self.reasoner.taxonomy();
            let parents = taxonomy.parents(filler).iter();
            let mut siblings: Vec<_> = parents.flat_map(|&it| taxonomy.children(it)).collect();
            siblings.sort_unstable_by_key(|&&name| self.terms.name(name));
            (role, *self.rng.choice(siblings)?)
        };
        let [old, new] =
            [old, new].map(|(role, filler)| self.terms.some(role, self.terms.named(filler)));
        (old != new).then(|| replaced(&mut self.terms, body, old, new))
    }
}

/// The two sides of a statement about one name.
fn sides(ontology: &Ontology, id: AxiomId) -> Option<(Concept, Concept)> {
    let (Axiom::SubClass(left, right) | Axiom::Equivalent(left, right)) = *ontology.axiom(id)
    else {
        return None;
    };
    ontology.terms.as_name(left).map(|_| (left, right))
}

fn collect_restrictions(terms: &Terms, concept: Concept, into: &mut Vec<(Role, Name)>) {
    for part in terms.conjuncts(concept) {
        if let Shape::Some(role, filler) = terms.shape(part) {
            into.extend(terms.as_name(filler).map(|name| (role, name)));
            collect_restrictions(terms, filler, into);
        }
    }
}

fn replaced(terms: &mut Terms, concept: Concept, old: Concept, new: Concept) -> Concept {
    let mut parts: Vec<_> = terms.conjuncts(concept).collect();
    for part in &mut parts {
        if *part == old {
            *part = new;
        } else if let Shape::Some(role, filler) = terms.shape(*part) {
            let filler = replaced(terms, filler, old, new);
            *part = terms.some(role, filler);
        }
    }
    terms.and(parts)
}

/// Released ontologies often assert what their definitions entail, which would hide each loss.
/// Those statements go; no entailment changes.
fn without_derived(document: &Document) -> Result<Document> {
    let (ontology, terms) = (document.ontology(), document.terms());
    let is_definition = |&id: &AxiomId| matches!(ontology.axiom(id), Axiom::Equivalent(..));
    let definitions = ontology.axiom_ids().filter(is_definition);
    let defined: alc_logic::NameSet =
        definitions.filter_map(|id| terms.as_name(sides(ontology, id)?.0)).collect();
    let into_defined = |axiom: &Axiom| {
        let &Axiom::SubClass(sub, sup) = axiom else { return None };
        let relation = Relation::new(terms.as_name(sub)?, terms.as_name(sup)?);
        defined.contains(relation.sup).then_some(relation)
    };
    let mut bare = Ontology::clone(ontology);
    bare.axioms.retain(|axiom| into_defined(axiom).is_none());
    let bare = Reasoner::new(Arc::new(bare), &Budget::unlimited())?;
    let is_derived = |&id: &AxiomId| {
        into_defined(ontology.axiom(id)).is_some_and(|it| bare.taxonomy().is_a(it.sub, it.sup))
    };
    let drop = |id| alc_syntax::TextEdit::replace(document.axiom_span(id), "");
    let edits: Vec<_> = ontology.axiom_ids().filter(is_derived).map(drop).collect();
    Ok(Document::parse(&alc_syntax::apply_edits(&document.file().text(), &edits)))
}
