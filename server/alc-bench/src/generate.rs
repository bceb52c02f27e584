//! Ontologies of any size, made from a seed.

use fastrand::Rng;

const ROLES: &str = "\
transitive partOf
role hasPart ≐ partOf⁻
role findingSite ∘ partOf ⊑ findingSite
role directSite ⊑ procedureSite
role indirectSite ⊑ procedureSite
role procedureSite ∘ partOf ⊑ procedureSite
role causativeAgent ⊑ associatedWith
role dueTo ⊑ associatedWith
role activeIngredient ∘ modificationOf ⊑ activeIngredient
";

/// A random tree: concept 0 is the root, and each other has an earlier one as its parent.
struct Hierarchy {
    name: &'static str,
    parents: Vec<usize>,
    children: Vec<Vec<usize>>,
}

/// A role and the hierarchy of its fillers.
type Attribute<'a> = (&'a [&'a str], &'a Hierarchy);

impl Hierarchy {
    fn new(name: &'static str, size: usize, rng: &mut Rng) -> Hierarchy {
        let parents: Vec<_> = (0..size).map(|index| rng.usize(..index.max(1))).collect();
        let mut children = vec![Vec::new(); size];
        (1..size).for_each(|index| children[parents[index]].push(index));
        Hierarchy { name, parents, children }
    }

    fn concept(&self, index: usize) -> String {
        format!("{}{index}", self.name)
    }

    /// Every concept is primitive; a quarter have an uncle as second parent, and with `role` a
    /// quarter are so related to an earlier concept.
    fn primitive(&self, role: Option<&str>, rng: &mut Rng, text: &mut String) {
        for (index, &parent) in self.parents.iter().enumerate().skip(1) {
            let concept = self.concept(index);
            *text += &format!("{concept} ⊑ {}\n", self.concept(parent));
            let uncle = rng.choice(&self.children[self.parents[parent]]);
            if let Some(&uncle) = uncle.filter(|&&uncle| uncle < parent && rng.bool()) {
                *text += &format!("{concept} ⊑ {}\n", self.concept(uncle));
            }
            if let Some(role) = role.filter(|_| rng.u8(..4) == 0) {
                *text += &format!("{concept} ⊑ ∃{role}.{}\n", self.concept(rng.usize(..index)));
            }
        }
    }

    /// One leaf in twenty has a later concept as a part, and a further concept is defined as that part of it.
    fn wholes(&self, rng: &mut Rng, text: &mut String) {
        for index in (1..self.parents.len()).filter(|&it| self.children[it].is_empty()).step_by(20)
        {
            let part = rng.usize(index..self.parents.len());
            let [whole, part] = [index, part].map(|it| self.concept(it));
            *text +=
                &format!("{whole} ⊑ ∃hasPart.{part}\n{part}Of{whole} ≐ {part} ⊓ ∃partOf.{whole}\n");
        }
    }

    /// Each concept narrows its parent's role group, or opens a new one. Five in nine are defined,
    /// and name only their nearest primitive ancestor, so that their parents must be inferred.
    fn described(&self, attributes: [Attribute; 2], rng: &mut Rng, text: &mut String) {
        let mut groups = vec![[(0, 0); 2]];
        let mut nearest_primitive = vec![0];
        for (index, &parent) in self.parents.iter().enumerate().skip(1) {
            let mut group = groups[parent];
            let narrowed = rng.usize(..2);
            match rng.choice(&attributes[narrowed].1.children[group[narrowed].1]) {
                Some(&child) if rng.u8(..3) > 0 => group[narrowed].1 = child,
                _ => {
                    group = attributes.map(|(roles, fillers)| {
                        (
                            rng.usize(..roles.len()),
                            fillers.parents[rng.usize(..fillers.parents.len())],
                        )
                    });
                }
            }
            let [first, second] = [0, 1].map(|at| {
                let ((roles, fillers), (role, filler)) = (attributes[at], group[at]);
                format!("∃{}.{}", roles[role], fillers.concept(filler))
            });
            let defined = rng.u8(..9) < 5;
            let (operator, above) =
                if defined { ('≐', nearest_primitive[parent]) } else { ('⊑', parent) };
            let (concept, named) = (self.concept(index), self.concept(above));
            *text += &format!("{concept} {operator} {named} ⊓ ∃roleGroup.({first} ⊓ {second})\n");
            groups.push(group);
            nearest_primitive.push(if defined { above } else { index });
        }
    }
}

/// Shaped like SNOMED CT: two fifths are primitive values, the rest describe themselves by role
/// groups over those, and a third of all concepts are defined.
pub(crate) fn snomed_shaped(concepts: usize, seed: u64) -> String {
    let rng = &mut Rng::with_seed(seed);
    let mut hierarchy = |name, percent| Hierarchy::new(name, concepts * percent / 100, rng);
    let (body, morphology) = (hierarchy("Body", 12), hierarchy("Morphology", 3));
    let (substance, organism) = (hierarchy("Substance", 9), hierarchy("Organism", 11));
    let qualifier = hierarchy("Qualifier", 5);
    let (finding, disorder) = (hierarchy("Finding", 14), hierarchy("Disorder", 22));
    let (procedure, product) = (hierarchy("Procedure", 17), hierarchy("Product", 7));

    let mut text = format!("{ROLES}Disorder0 ⊑ Finding0\n");
    body.primitive(Some("partOf"), rng, &mut text);
    body.wholes(rng, &mut text);
    substance.primitive(Some("modificationOf"), rng, &mut text);
    for values in [&morphology, &organism, &qualifier] {
        values.primitive(None, rng, &mut text);
    }
    let site: Attribute = (&["findingSite"], &body);
    let cause: Attribute = (&["associatedWith", "causativeAgent", "dueTo"], &organism);
    let operated: Attribute = (&["procedureSite", "directSite", "indirectSite"], &body);
    finding.described([site, cause], rng, &mut text);
    disorder.described([site, (&["morphology"], &morphology)], rng, &mut text);
    procedure.described([operated, (&["method"], &qualifier)], rng, &mut text);
    product.described(
        [(&["activeIngredient"], &substance), (&["form"], &qualifier)],
        rng,
        &mut text,
    );
    text
}
