//! Every size at which the engine changes its ways.

macro_rules! thresholds {
    ($($(#[$doc:meta])* $name:ident: $usual:expr $(, drawn $range:expr)?;)*) => {
        /// Those that are drawn change no answer. The others are limits: past one, the answer is
        /// undecided or says that it is incomplete.
        #[derive(Clone, Copy, Debug)]
        pub struct Thresholds {
            $($(#[$doc])* pub $name: usize,)*
        }

        impl Thresholds {
            pub const USUAL: Self = Self { $($name: $usual,)* };

            /// For tests: mostly so low that ten names take the paths of large ontologies.
            pub fn drawn(mut draw: impl FnMut(std::ops::Range<usize>) -> usize) -> Self {
                let mut drawn = Self::USUAL;
                $($(if draw(0..4) > 0 {
                    drawn.$name = draw($range);
                })?)*
                drawn
            }
        }
    };
}

thresholds! {
    /// Longer conjunctions are detected in stages, since each part that arrives checks all others.
    widest_conjunction: 8, drawn 2..4;
    /// A part of more conjunctions than this does not check them when it arrives.
    popular_above: 12, drawn 0..2;
    /// Below this many concepts in a round of classification, a second thread does not pay.
    first_round: 512, drawn 1..3;
    /// Up to this many axioms, the individuals get no thread of their own.
    unshared_axioms: 800, drawn 0..20;
    /// The most concepts that a thread classifies in one round.
    largest_round: 32 * 1024, drawn 1..6;
    /// After this many failed choices a concept is put off until the easy ones are done.
    first_patience: 4096, drawn 1..3;
    /// Mirrors can multiply keys. Past this many new nodes for one question, and as many again for
    /// each 16,384 literals, the open ones are left to the tableau.
    mirrored_nodes: 4096, drawn 2..60;
    /// How many told parents are considered as a node's base.
    base_candidates: 8, drawn 0..2;
    /// How many open disjunctions are searched for one that leaves no choice.
    lookahead: 32, drawn 1..3;
    /// Up to this many facts, loading a label again costs too little to look for a way around it.
    cheap_to_load: 1024, drawn 0..3;
    /// An edge is compared with this many others at most, so that a node with many stays linear.
    compared_edges: 16, drawn 0..2;
    /// The most bits that remember in which models each literal occurs.
    remembered_bits: 256 << 20, drawn 0..64;
    /// The most facts in an extension, which repeats those of all bases: quadratic down a chain.
    extension_facts: 4 << 20, drawn 0..400;
    /// Up to this many assumed left sides, what each reaches is remembered on its own.
    separate_subs: 128, drawn 0..2;
    /// Up to this many concepts times relations, checking each beats the coherence filter.
    unfiltered_checks: 400, drawn 0..3;
    /// A coherence filter that would take more bits is not built.
    filter_bits: 64 << 20, drawn 0..1000;
    /// Up to this many concepts, a first look is the whole search.
    small_ontology: 2000, drawn 0..8;
    /// The same where some models are beyond EL.
    small_beyond_el: 200, drawn 0..8;
    /// Up to this many right sides beyond EL, trying each beats working out an envelope.
    unnarrowed_sups: 32, drawn 0..2;
    /// After a search with up to this many right sides on EL models, the next needs no first look.
    unhurried_sups: 2000, drawn 0..8;
    /// The most actions that are checked for harm together.
    largest_batch: 256, drawn 1..4;
    /// The most unlikely candidates that are ruled out together.
    largest_group: 256, drawn 1..9;
    /// The most unlikely candidates that one thread takes at a time.
    sieve_share: 4096, drawn 1..5;
    /// No try of candidates is put off sooner.
    shortest_try_ms: 5, drawn 0..2;

    /// The most memory that one solver's nodes may take.
    solver_bytes: 384 << 20;
    /// The most rules for role chains, which can spell paths of exponential length.
    chain_rules: 1 << 20;
    /// How many more such rules each literal of the ontology allows.
    chain_rules_per_literal: 64;
    /// The most steps in expanding the paper's completion graph.
    branch_steps: 200_000;
    /// The most sets of relations that are kept for closing one individual.
    closing_sets: 4000;
    /// The same, in the search for examples of rejected actions.
    rejected_sets: 64;
    /// The most partial unions in the search for joint repairs.
    widest_beam: 2000;
}
