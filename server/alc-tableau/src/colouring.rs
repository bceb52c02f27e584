//! List colouring: can each vertex have a value of its own set that none of its rivals has?

use std::collections::{BTreeMap, VecDeque};

use alc_logic::{Budget, Exhausted};

use crate::data::ValueSet;

pub(crate) struct Vertex {
    pub(crate) values: ValueSet,
    /// How many values it needs.
    pub(crate) weight: u64,
    pub(crate) rivals: Vec<usize>,
}

/// In order, the vertices that are left after taking away, again and again, one that has enough
/// values whatever its rivals take.
pub(crate) fn contested(vertices: &[Vertex]) -> Vec<usize> {
    let counts: Vec<_> = vertices.iter().map(|vertex| vertex.values.count()).collect();
    let demand =
        |it: &Vertex| it.weight + it.rivals.iter().map(|&at| vertices[at].weight).sum::<u64>();
    let mut demands: Vec<_> = vertices.iter().map(demand).collect();
    let mut is_left = vec![true; vertices.len()];
    let mut todo: Vec<_> = (0..vertices.len()).collect();
    while let Some(at) = todo.pop() {
        if is_left[at] && counts[at] >= demands[at] {
            is_left[at] = false;
            vertices[at].rivals.iter().for_each(|&rival| demands[rival] -= vertices[at].weight);
            todo.extend(&vertices[at].rivals);
        }
    }
    (0..vertices.len()).filter(|&at| is_left[at]).collect()
}

/// Of the [`contested`] vertices, which must have weight one.
pub(crate) fn colourable(
    vertices: &[Vertex],
    contested: &[usize],
    budget: &Budget,
) -> Result<bool, Exhausted> {
    let mut numbers = BTreeMap::new();
    let mut colours = vec![Vec::new(); vertices.len()];
    for &at in contested {
        budget.check()?;
        for value in vertices[at].values.values(vertices.len()).ok_or(Exhausted)? {
            let next = numbers.len();
            colours[at].push(*numbers.entry(value).or_insert(next));
        }
    }
    let problem = Problem { vertices, colours, colour_count: numbers.len(), budget };
    if problem.can_all_differ(contested)? {
        return Ok(true);
    }
    let mut is_covered = vec![false; vertices.len()];
    for &start in contested {
        if !is_covered[start] {
            let clique = problem.clique(start, contested);
            clique.iter().for_each(|&at| is_covered[at] = true);
            if !problem.can_all_differ(&clique)? {
                return Ok(false);
            }
        }
    }
    problem.backtrack(contested)
}

struct Problem<'a> {
    vertices: &'a [Vertex],
    colours: Vec<Vec<usize>>,
    colour_count: usize,
    budget: &'a Budget,
}

impl Problem<'_> {
    fn clique(&self, start: usize, among: &[usize]) -> Vec<usize> {
        let (mut clique, mut rivals_in_it) = (Vec::new(), vec![0; self.vertices.len()]);
        for &at in [start].iter().chain(among) {
            if rivals_in_it[at] == clique.len() {
                clique.push(at);
                self.vertices[at].rivals.iter().for_each(|&rival| rivals_in_it[rival] += 1);
            }
        }
        clique
    }

    /// Bipartite matching, which sees at once that the pigeons outnumber the holes.
    fn can_all_differ(&self, members: &[usize]) -> Result<bool, Exhausted> {
        let mut holders = vec![None; self.colour_count];
        let mut held = vec![None; self.vertices.len()];
        for &start in members {
            self.budget.check()?;
            let mut wanted_by = vec![None; self.colour_count];
            let (mut todo, mut free) = (VecDeque::from([start]), None);
            while free.is_none() {
                let Some(at) = todo.pop_front() else { return Ok(false) };
                for &colour in &self.colours[at] {
                    if wanted_by[colour].is_none() {
                        wanted_by[colour] = Some(at);
                        todo.extend(holders[colour]);
                        free = free.or(holders[colour].is_none().then_some(colour));
                    }
                }
            }
            while let Some(colour) = free
                && let Some(at) = wanted_by[colour]
            {
                holders[colour] = Some(at);
                free = held[at].replace(colour);
            }
        }
        Ok(true)
    }

    fn backtrack(&self, contested: &[usize]) -> Result<bool, Exhausted> {
        let mut order = contested.to_vec();
        order.sort_by_key(|&at| self.colours[at].len());
        // By vertex, the place of its colour in its list.
        let mut chosen: Vec<Option<usize>> = vec![None; self.vertices.len()];
        let (mut depth, mut steps) = (0, 0);
        while let Some(&at) = order.get(depth) {
            self.budget.poll(&mut steps)?;
            let is_free = |&place: &usize| {
                let colour = |rival: usize| chosen[rival].map(|it| self.colours[rival][it]);
                self.vertices[at]
                    .rivals
                    .iter()
                    .all(|&it| colour(it) != Some(self.colours[at][place]))
            };
            let next = (chosen[at].map_or(0, |it| it + 1)..self.colours[at].len()).find(is_free);
            chosen[at] = next;
            match next {
                Some(_) => depth += 1,
                None if depth == 0 => return Ok(false),
                None => depth -= 1,
            }
        }
        Ok(true)
    }
}
