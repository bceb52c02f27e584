//! Role chains against a parser of paths, and the role boxes that once took exponential work.

use std::collections::BTreeSet;
use std::sync::Arc;

use alc_logic::fixtures::{ontology, relation};
use alc_reasoner::{Budget, Reasoner};
use fastrand::Rng;

use crate::cases::{follows, lines};

const ROLES: usize = 5;

/// A chain and its head. A role depends only on those with lower numbers, so the chains are regular.
fn random_chain(rng: &mut Rng) -> (Vec<usize>, usize) {
    let head = rng.usize(1..ROLES);
    let [one, other] = [(); 2].map(|()| rng.usize(..head));
    let shapes = [vec![one], vec![head, head], vec![head, one], vec![one, head], vec![one, other]];
    (shapes[[0, 0, 0, 1, 1, 2, 3, 4][rng.usize(..8)]].clone(), head)
}

/// The roles that lead from the start of `path` to its end.
fn spelled(path: &[usize], chains: &[(Vec<usize>, usize)]) -> BTreeSet<usize> {
    let mut edges: BTreeSet<_> = (0..).zip(path).map(|(at, &role)| (at, role, at + 1)).collect();
    loop {
        let known = edges.clone();
        for (links, head) in chains {
            for &(from, _, via) in known.iter().filter(|edge| edge.1 == links[0]) {
                let ends = (via..=path.len()).filter(|&to| match links[..] {
                    [_, second] => known.contains(&(via, second, to)),
                    _ => to == via,
                });
                edges.extend(ends.map(|to| (from, *head, to)));
            }
        }
        if edges == known {
            let whole = edges.iter().filter(|edge| (edge.0, edge.2) == (0, path.len()));
            return whole.map(|edge| edge.1).collect();
        }
    }
}

#[test]
fn a_path_gives_just_the_roles_that_it_spells() {
    for seed in 0..crate::seeds(1500) {
        let rng = &mut Rng::with_seed(seed);
        let chains: Vec<_> = (0..rng.usize(3..12)).map(|_| random_chain(rng)).collect();
        let path: Vec<_> = (0..rng.usize(1..6)).map(|_| rng.usize(..ROLES - 1)).collect();
        let mut text = lines(chains.len(), |n| {
            let links: Vec<_> = chains[n].0.iter().map(|link| format!("r{link}")).collect();
            format!("role {} ⊑ r{}", links.join(" ∘ "), chains[n].1)
        });
        let walk: String = path.iter().map(|role| format!("∃r{role}.")).collect();
        text += &format!("A ⊑ {walk}End\n");
        text += &lines(ROLES, |n| format!("Has{n} ≐ ∃r{n}.End\nOnly{n} ⊑ A ⊓ ∀r{n}.¬End"));
        let reasoner = crate::classify(ontology(&text));
        let expected = spelled(&path, &chains);
        for role in 0..ROLES {
            let [has, only] = [format!("A ⊑ Has{role}"), format!("Only{role} ⊑ A")]
                .map(|text| relation(reasoner.ontology(), &text));
            let taxonomy = reasoner.taxonomy();
            let found = [taxonomy.is_a(has.sub, has.sup), taxonomy.is_unsatisfiable(only.sub)];
            assert_eq!(found, [expected.contains(&role); 2], "seed {seed}, r{role}:\n{text}");
        }
    }
}

#[test]
fn nested_recursive_roles_are_decided() {
    let nested = |n| format!("role r{} ⊑ r{n}\nrole r{n} ∘ r{n} ⊑ r{n}", n + 1);
    let diamond = |n| format!("role r{} ⊑ s{n}\nrole s{n} ⊑ r{n}\nrole s{n} ∘ s{n} ⊑ s{n}", n + 1);
    let suffix = |n| format!("role r{n} ∘ p{n} ⊑ r{n}");
    for further in [String::new(), lines(200, diamond), lines(200, suffix)] {
        let text = lines(200, nested) + &further + "X ⊑ ∃r200.∃r199.B\nY ≐ ∃r0.A\nZ ≐ ∃r0.B";
        assert!(follows(&text, "X ⊑ Z") && !follows(&text, "X ⊑ Y"));
    }
}

#[test]
fn chains_that_spell_paths_of_exponential_length_are_undecided() {
    let text = lines(40, |n| format!("role r{0} ∘ r{0} ⊑ r{n}", n + 1));
    let ontology = Arc::new(ontology(&(text + "A ⊑ ∃r40.A\nB ≐ ∃r0.A")));
    let reasoner = Reasoner::new(ontology, &Budget::unlimited()).unwrap();
    assert_eq!(reasoner.taxonomy().undecided().len(), 2);
}
