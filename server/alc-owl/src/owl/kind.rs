//! The constructors of OWL 2, each with what it takes.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Sort {
    Class,
    /// An axiom with a logical meaning.
    Axiom,
    Other,
}

macro_rules! kinds {
    ($($sort:ident { $($(#[$doc:meta])* $name:ident $signature:literal,)* })*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
        pub(crate) enum Kind { $($($(#[$doc])* $name,)*)* }

        impl Kind {
            pub(crate) fn named(keyword: &str) -> Option<Self> {
                match keyword { $($(stringify!($name) => Some(Self::$name),)*)* _ => None }
            }

            pub(crate) fn keyword(self) -> &'static str {
                match self { $($(Self::$name => stringify!($name),)*)* }
            }

            pub(crate) fn sort(self) -> Sort {
                match self { $($(Self::$name => Sort::$sort,)*)* }
            }

            /// A letter for each operand: `C`lass, `R`ole, role or `P`ath, `N`umber, `I`RI, or `X`
            /// for anything. The last may be optional (`?`), repeated (`*`) or a set of one or more
            /// (`+`).
            pub(super) fn signature(self) -> &'static str {
                match self { $($(Self::$name => $signature,)*)* }
            }
        }
    };
}

kinds! {
    Class {
        ObjectIntersectionOf "C+",
        ObjectUnionOf "C+",
        ObjectComplementOf "C",
        ObjectOneOf "I+",
        ObjectSomeValuesFrom "RC",
        ObjectAllValuesFrom "RC",
        ObjectHasValue "RI",
        ObjectHasSelf "R",
        ObjectMinCardinality "NRC?",
        ObjectMaxCardinality "NRC?",
        ObjectExactCardinality "NRC?",
        DataSomeValuesFrom "IXX*",
        DataAllValuesFrom "IXX*",
        DataHasValue "IX",
        DataMinCardinality "NIX?",
        DataMaxCardinality "NIX?",
        DataExactCardinality "NIX?",
        /// Triples that stand where a class should, and spell none: why, and what they mention.
        Unreadable "X*",
    }
    Axiom {
        SubClassOf "CC",
        EquivalentClasses "C+",
        DisjointClasses "C+",
        DisjointUnion "IC+",
        SubObjectPropertyOf "PR",
        EquivalentObjectProperties "R+",
        DisjointObjectProperties "R+",
        InverseObjectProperties "R+",
        ObjectPropertyDomain "RC",
        ObjectPropertyRange "RC",
        FunctionalObjectProperty "R",
        InverseFunctionalObjectProperty "R",
        ReflexiveObjectProperty "R",
        IrreflexiveObjectProperty "R",
        SymmetricObjectProperty "R",
        AsymmetricObjectProperty "R",
        TransitiveObjectProperty "R",
        SubDataPropertyOf "XX",
        EquivalentDataProperties "X+",
        DisjointDataProperties "X+",
        DataPropertyDomain "XC",
        DataPropertyRange "XX",
        FunctionalDataProperty "X",
        DatatypeDefinition "XX",
        HasKey "CX+",
        SameIndividual "X+",
        DifferentIndividuals "X+",
        ClassAssertion "CX",
        ObjectPropertyAssertion "RXX",
        NegativeObjectPropertyAssertion "RXX",
        DataPropertyAssertion "XXX",
        NegativeDataPropertyAssertion "XXX",
        DLSafeRule "X*",
        /// Triples or clauses that look like an axiom, and spell none.
        MalformedAxiom "X*",
    }
    Other {
        ObjectInverseOf "R",
        ObjectPropertyChain "RR*",
        DataIntersectionOf "X+",
        DataUnionOf "X+",
        DataComplementOf "X",
        DataOneOf "X+",
        DatatypeRestriction "XX*",
        Declaration "X",
        Class "C",
        ObjectProperty "R",
        DataProperty "I",
        AnnotationProperty "I",
        NamedIndividual "I",
        Datatype "I",
        Import "I",
        Annotation "XX",
        AnnotationAssertion "IXX",
        SubAnnotationPropertyOf "XX",
        AnnotationPropertyDomain "XX",
        AnnotationPropertyRange "XX",
        /// The bare parentheses of `HasKey`.
        Keys "X*",
        Body "X*",
        Head "X*",
        Variable "X",
        ClassAtom "CX",
        ObjectPropertyAtom "RXX",
        DataPropertyAtom "X*",
        DataRangeAtom "X*",
        BuiltInAtom "X*",
        SameIndividualAtom "X*",
        DifferentIndividualsAtom "X*",
    }
}

impl Kind {
    /// The letter of [`Self::signature`] for an operand.
    pub(crate) fn operand(self, index: usize) -> u8 {
        let letters = match self.signature().as_bytes() {
            [letters @ .., b'?' | b'*' | b'+'] | letters => letters,
        };
        letters[index.min(letters.len() - 1)]
    }

    /// From which operand on their order means nothing.
    pub(crate) fn set_start(self) -> Option<usize> {
        self.signature().as_bytes().strip_suffix(b"+").map(|letters| letters.len() - 1)
    }
}
