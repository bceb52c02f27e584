//! Random axioms of every kind that OWL 2 has, in functional syntax.

use fastrand::Rng;

/// `%` and a letter stand for one of the choices that [`choices`] gives.
const AXIOMS: &[&str] = &[
    "SubClassOf(%A %A)",
    "SubClassOf(%A ObjectSomeValuesFrom(%r %A))",
    "SubClassOf(%A %C)",
    "SubClassOf(%C %C)",
    "SubClassOf(ObjectIntersectionOf(%A ObjectSomeValuesFrom(%r %A)) %A)",
    "EquivalentClasses(%A ObjectIntersectionOf(%A ObjectSomeValuesFrom(%r %A)))",
    "EquivalentClasses(%A %C)",
    "EquivalentClasses(%C %C %C)",
    "DisjointClasses(%C %C)",
    "DisjointClasses(%A %C %C)",
    "DisjointUnion(%A %C %C)",
    "SubObjectPropertyOf(%R %R)",
    "SubObjectPropertyOf(ObjectPropertyChain(%R %R) %r)",
    "SubObjectPropertyOf(ObjectPropertyChain(%R %R %R) %R)",
    "EquivalentObjectProperties(%r %R)",
    "DisjointObjectProperties(%r %R)",
    "DisjointObjectProperties(%R %R %R)",
    "InverseObjectProperties(%r %r)",
    "ObjectPropertyDomain(%R %C)",
    "ObjectPropertyRange(%R %C)",
    "FunctionalObjectProperty(%R)",
    "InverseFunctionalObjectProperty(%R)",
    "ReflexiveObjectProperty(%R)",
    "IrreflexiveObjectProperty(%R)",
    "SymmetricObjectProperty(%R)",
    "AsymmetricObjectProperty(%R)",
    "TransitiveObjectProperty(%R)",
    "SubDataPropertyOf(%d %d)",
    "EquivalentDataProperties(:d :e)",
    "DisjointDataProperties(:d :e)",
    "DataPropertyDomain(%d %C)",
    "DataPropertyRange(%d %D)",
    "FunctionalDataProperty(%d)",
    "DatatypeDefinition(:U %D)",
    "HasKey(%C (%R) (%d))",
    "SameIndividual(%i %i)",
    "DifferentIndividuals(%i %i)",
    "DifferentIndividuals(:i :j :k)",
    "ClassAssertion(%C %i)",
    "ObjectPropertyAssertion(%r %i %i)",
    "NegativeObjectPropertyAssertion(%R %i %i)",
    "DataPropertyAssertion(%d %i %v)",
    "NegativeDataPropertyAssertion(%d %i %v)",
];

/// The first one nests no deeper.
fn choices(letter: char) -> &'static [&'static str] {
    match letter {
        'A' => &[":A", ":B", ":C", ":D", ":E", ":F"],
        'r' => &[":r", ":s", ":t"],
        'd' => &[":d", ":e"],
        'i' => &[":i", ":j", ":k"],
        'n' => &["0", "1", "2"],
        'R' => &["%r", "%r", "%r", "ObjectInverseOf(%r)"],
        'v' => &[
            r#""1"^^xsd:integer"#,
            r#""-0.5"^^xsd:decimal"#,
            r#""x"^^:U"#,
            r#""é <&> # \" \\ ,'""#,
            r#""oak"@en-gb"#,
        ],
        'D' => &[
            "xsd:integer",
            ":U",
            "DataIntersectionOf(xsd:decimal %D)",
            "DataUnionOf(xsd:boolean %D)",
            "DataComplementOf(%D)",
            "DataOneOf(%v %v)",
            r#"DatatypeRestriction(xsd:int xsd:minInclusive "1"^^xsd:int xsd:maxExclusive %v)"#,
        ],
        _ => &[
            "%A",
            "owl:Thing",
            "owl:Nothing",
            "ObjectIntersectionOf(%C %C)",
            "ObjectUnionOf(%C %C)",
            "ObjectComplementOf(%C)",
            "ObjectOneOf(%i %i)",
            "ObjectSomeValuesFrom(%R %C)",
            "ObjectAllValuesFrom(%R %C)",
            "ObjectHasValue(%R %i)",
            "ObjectHasSelf(%R)",
            "ObjectMinCardinality(%n %R %C)",
            "ObjectMaxCardinality(%n %R)",
            "ObjectExactCardinality(%n %R %C)",
            "DataSomeValuesFrom(%d %D)",
            "DataAllValuesFrom(%d %D)",
            "DataHasValue(%d %v)",
            "DataMinCardinality(%n %d)",
            "DataMaxCardinality(%n %d %D)",
            "DataExactCardinality(%n %d %D)",
        ],
    }
}

pub(super) fn axiom(random: &mut Rng) -> String {
    // Most changes are about classes.
    let kinds = if random.bool() { &AXIOMS[..8] } else { AXIOMS };
    fill(kinds[random.usize(..kinds.len())], 0, random)
}

fn fill(pattern: &str, depth: u8, random: &mut Rng) -> String {
    let mut pieces = pattern.split('%');
    let mut text = String::from_iter(pieces.next());
    for piece in pieces {
        let letter = char::from(piece.as_bytes()[0]);
        let stops = matches!(letter, 'C' | 'D') && random.u8(..3) <= depth;
        let choices = choices(letter);
        let choice = choices[if stops { 0 } else { random.usize(..choices.len()) }];
        text += &(fill(choice, depth + 1, random) + &piece[1..]);
    }
    text
}
