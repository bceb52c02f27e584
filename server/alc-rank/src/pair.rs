//! Measures a pair of concepts as a child and its parent.

use alc_logic::{Name, Relation};

use crate::features::Features;
use crate::index::Index;
use crate::measures::{log, share};
use crate::peers::{Likeness, Votes, few, first};
use crate::profile::{Child, Meeting, Parent};

fn share_of(names: &[Name], holds: impl Fn(Name) -> bool) -> f32 {
    names.iter().filter(|&&name| holds(name)).count() as f32 / (names.len() as f32 + 0.5)
}

fn most(names: &[Name], measure: impl Fn(Name) -> f32) -> f32 {
    names.iter().map(|&name| measure(name)).fold(0.0, f32::max)
}

impl Features {
    pub(crate) fn new(index: &Index, sub: &Child, sup: &Parent) -> Self {
        let mut features = Self::default();
        features.measure_sub(index, sub);
        features.measure_places(index, sub, sup);
        features.measure_names(index, sub, sup);
        features.measure_prose(index, sub, sup);
        features.measure_siblings(index, sub, sup);
        features.measure_conditions(index, sub, sup.name);
        features.count_votes(index, sub, sup);
        features
    }

    fn measure_sub(&mut self, index: &Index, sub: &Child) {
        let (name, told) = (sub.name, index.told());
        let (parents, words) = (index.taxonomy().parents(name), index.vocabulary.words(name));
        let conditions = first(told.conditions(name));
        let told_parents = conditions.iter().filter_map(|&it| index.terms().as_name(it)).count();
        self.sub_is_root = parents.is_empty().into();
        self.sub_is_rare_root = self.sub_is_root / (1.0 + index.root_count as f32 / 100.0);
        self.sub_parents = log(parents.len());
        self.sub_told_parents = log(told_parents);
        self.sub_restrictions = log(conditions.len() - told_parents);
        self.sub_is_defined = told.is_defined(name).into();
        self.sub_descendants = log(sub.descendant_count);
        self.sub_share_of_all =
            (sub.descendant_count as f32 / index.concept_count.clamp(100, 1000) as f32).min(0.4);
        self.sub_uses = log(told.uses_of(name).len());
        self.sub_is_upstream = index.upstream(name).is_some().into();
        self.sub_words = log(words.len());
        self.sub_explained = share(index.total(sub.explained.iter()), index.total(words.iter()));
        self.sub_head_explained = index.label(name).head.is_some_and(|it| sub.inherits(it)).into();
        self.sub_has_namesake = (!sub.namesakes.is_empty()).into();
        self.sub_like_parents = sub.likeness_to_parents;
        self.sub_votes_for_parents = sub.votes_for_parents;
        self.sub_ancestors = log(sub.ancestors.len());
        self.sub_siblings = most(parents, |it| log(index.taxonomy().children(it).len()));
        self.sub_is_new = index.register.novelty(name);
    }

    fn measure_places(&mut self, index: &Index, sub: &Child, sup: &Parent) {
        let (taxonomy, told, register, name) =
            (index.taxonomy(), index.told(), &index.register, sup.name);
        let children = taxonomy.children(name).len();
        self.sup_children = log(children);
        self.sup_is_leaf = (children == 0).into();
        self.sup_has_one_child = (children == 1).into();
        self.sup_leafy_children = share_of(&sup.children, |it| taxonomy.children(it).is_empty());
        self.sup_is_root = taxonomy.parents(name).is_empty().into();
        self.sup_ancestors = log(sup.ancestors.len());
        self.sup_is_defined = told.is_defined(name).into();
        self.sup_is_genus = told.is_genus(name).into();
        self.sup_uses = log(told.uses_of(name).len());
        self.sup_words = log(index.vocabulary.words(name).len());
        self.sup_is_upstream = index.upstream(name).is_some().into();
        self.sup_is_new = register.novelty(name);
        self.sup_is_newer = register.is_later(name, sub.name).into();
        self.other_namespace = (register.namespace(sub.name) != register.namespace(name)).into();
        let closeness = |other| {
            register.distance(sub.name, other).map_or(0.0, |it| 1.0 / (it.max(1) as f32).sqrt())
        };
        self.numbered_close = most(&[name], closeness);
        self.numbered_close_to_child = most(&sup.children, closeness);
        let shared = sup.ancestors.iter().filter(|it| sub.ancestors.contains(it)).count();
        self.new_ancestors = log(sup.ancestors.len() - shared);
        self.one_new_ancestor = (sup.ancestors.len() - shared == 1).into();
        self.shared_ancestors = share(shared as f32, sub.ancestors.len() as f32 - 1.0);
        self.unshared_ancestors = log(sub.ancestors.len().saturating_sub(shared + 1));
        let has_sibling_in =
            |one, other| few(taxonomy.parents(one)).iter().any(|&it| index.are_siblings(it, other));
        self.is_sibling = index.are_siblings(sub.name, name).into();
        self.is_uncle = has_sibling_in(sub.name, name).into();
        self.is_nephew = has_sibling_in(name, sub.name).into();
        self.replaces_a_parent = first(told.conditions(sub.name))
            .iter()
            .filter_map(|&it| index.terms().as_name(it))
            .any(|it| sup.ancestors.contains(&it))
            .into();
        self.children_already_below = share_of(&sub.children, |child| {
            taxonomy
                .parents(child)
                .iter()
                .any(|&other| other != sub.name && taxonomy.is_a(other, name))
        });
    }

    fn measure_names(&mut self, index: &Index, sub: &Child, sup: &Parent) {
        let vocabulary = &index.vocabulary;
        let [own, other] = [sub.name, sup.name].map(|name| vocabulary.words(name));
        let [own_head, other_head] = [sub.name, sup.name].map(|name| index.label(name).head);
        let (shared, alien) = (
            other.iter().filter(|it| own.contains(it)),
            other.iter().filter(|it| !own.contains(it)),
        );
        let by_synonym =
            sub.ballot.get(&sup.name).is_some_and(|votes| votes.ends_synonym.is_some());
        self.similarity = index.similarity(sub.name, sup.name);
        self.spelled_alike = index.spelled_alike(sub.name, sup.name);
        self.same_head = (by_synonym || own_head.is_some() && own_head == other_head).into();
        self.head_in_name = (by_synonym || other_head.is_some_and(|it| own.contains(&it))).into();
        self.ends_with = (by_synonym || !other.is_empty() && own.ends_with(other)).into();
        self.contains = (by_synonym || !other.is_empty() && alien.clone().next().is_none()).into();
        self.is_contained = (!own.is_empty() && own.iter().all(|it| other.contains(it))).into();
        let [own_ending, other_ending] =
            [own_head, other_head].map(|it| it.map(|it| vocabulary.spelling(it).ending));
        self.same_ending = (own_head != other_head && own_ending == other_ending).into();
        self.compound_head = sub.ballot.get(&sup.name).is_some_and(|it| it.ends_head).into();
        self.likeness_gain = self.similarity - sub.likeness_to_parents;
        let in_synonyms = other.iter().filter(|it| sub.synonym_words.contains(it));
        self.in_synonyms = share(index.total(in_synonyms), index.total(other.iter()));
        let stem = |&word| vocabulary.spelling(word).start;
        let akin = alien.clone().filter(|it| own.iter().any(|word| stem(word) == stem(it)));
        self.same_stem = share(index.total(akin), index.total(other.iter()));
        self.sup_covered =
            share(index.total(shared.clone()), index.total(other.iter())).max(by_synonym.into());
        self.sup_alien =
            share(index.total(alien.filter(|&&it| !sub.inherits(it))), index.total(other.iter()))
                .min((!by_synonym).into());
        self.newly_explained = share(
            index.total(shared.filter(|it| !sub.explained.contains(it))),
            index.total(own.iter()),
        );
        let is_above = |word| sup.ancestors.iter().any(|&it| vocabulary.words(it).contains(word));
        let above = own
            .iter()
            .filter(|it| !other.contains(it) && !sub.explained.contains(it) && is_above(*it));
        self.explained_above = share(index.total(above), index.total(own.iter()));
        self.above_namesake = sub
            .namesakes
            .iter()
            .any(|&it| it != sup.name && index.taxonomy().is_a(it, sup.name))
            .into();
        self.contrasts = index.contrasts(sub.name, sup.name).into();
        self.longer_by = (own.len() as f32 - other.len() as f32).clamp(-2.0, 2.0);
        let pattern = index.pattern(Relation::new(sub.name, sup.name));
        self.pattern = log(pattern.map_or(0, |it| it.count as usize));
        self.has_pattern = pattern.is_some().into();
    }

    fn measure_prose(&mut self, index: &Index, sub: &Child, sup: &Parent) {
        self.in_prose_of_sup = sup.prose.has(index, sub.name);
        if sub.prose.is_empty() {
            return;
        }
        let taxonomy = index.taxonomy();
        self.sub_has_prose = 1.0;
        self.sub_prose_has_parent = sub.parents_in_prose;
        self.in_prose = sub.prose.has(index, sup.name);
        self.named_in_prose = sub.ballot.get(&sup.name).map_or(0.0, |it| it.in_prose);
        self.prose_alike = sub.prose.likeness(index, &sup.prose);
        if let Some(genus) = sub.genus {
            let is_stranger = !sub.ancestors.contains(&genus);
            self.sub_genus_is_parent = taxonomy.parents(sub.name).contains(&genus).into();
            self.sub_genus_is_stranger = is_stranger.into();
            self.above_genus = (genus != sup.name && taxonomy.is_a(genus, sup.name)).into();
            self.below_genus = (is_stranger && sup.ancestors[1..].contains(&genus)).into();
        }
    }

    /// The likeness of `sub` to its would-be siblings.
    fn measure_siblings(&mut self, index: &Index, sub: &Child, sup: &Parent) {
        let (name, siblings, words) =
            (sub.name, &sup.children, |name| index.vocabulary.words(name));
        for &sibling in siblings {
            let similarity = index.similarity(name, sibling);
            self.like_a_child = self.like_a_child.max(similarity);
            self.like_children += similarity / (siblings.len() as f32 + 0.5);
        }
        self.spelled_like_a_child = most(siblings, |it| index.spelled_alike(name, it));
        self.children_with_head =
            share_of(siblings, |it| index.label(it).head == index.label(name).head);
        self.children_with_first_word =
            share_of(siblings, |it| words(it).first() == words(name).first());
        self.children_as_long = share_of(siblings, |it| words(it).len() == words(name).len());
        self.children_with_roles = share_of(siblings, |it| {
            first(index.told().uses_in(it)).iter().any(|it| sub.roles.contains(&it.role))
        });
        self.children_like_sup = most(&sub.children, |it| index.similarity(it, sup.name));
        let telling = || words(sup.name).iter().filter(|&&it| !sub.inherits(it));
        self.children_fit_sup =
            share_of(&sub.children, |child| telling().any(|it| words(child).contains(it)));
    }

    fn measure_conditions(&mut self, index: &Index, sub: &Child, sup: Name) {
        let mut counts = [0; 5];
        let mut meets_all = true;
        for &condition in first(index.told().conditions(sup)) {
            let meeting = sub.meeting(index, condition);
            meets_all &= !matches!(meeting, Meeting::Differs | Meeting::Lacks);
            counts[meeting as usize] += usize::from(index.terms().as_name(condition).is_none());
        }
        let [repeats, narrows, _, differs, lacks] = counts.map(log);
        (self.repeats, self.narrows, self.differs, self.lacks) = (repeats, narrows, differs, lacks);
        self.meets_all = (meets_all && repeats + narrows > 0.0).into();
    }

    fn count_votes(&mut self, index: &Index, sub: &Child, sup: &Parent) {
        let total = |name| sub.ballot.get(&name).map_or(0.0, |it| it.total + it.nearest).sqrt();
        let is_new = |name| f32::from(!sub.ancestors.contains(&name));
        self.votes_above = most(index.taxonomy().parents(sup.name), |it| is_new(it) * total(it));
        self.votes_below = most(&sup.children, total);
        let none = Votes::default();
        let votes = sub.ballot.get(&sup.name).unwrap_or(&none);
        self.mirrors = log(votes.mirrors as usize);
        self.nearest = votes.nearest.sqrt();
        self.nearest_below = votes.nearest_below.sqrt();
        self.votes = votes.total.sqrt();
        let as_parent: [f32; Likeness::KINDS] = votes.as_parent.map(f32::sqrt);
        [
            self.by_word,
            self.by_head,
            self.by_stem,
            self.by_ending,
            self.by_restriction,
            self.by_filler,
            self.by_list,
            self.by_sibling,
            self.by_next_number,
            self.by_near_number,
            self.by_co_parent,
            self.by_link,
            self.by_co_filler,
        ] = as_parent;
        let [word, head, stem, ending, _, filler, list, _, _, _, co_parent, link, co_filler] =
            votes.as_peer.map(f32::sqrt);
        (self.peer_by_word, self.peer_by_affix) = (word.max(head), stem.max(ending));
        (self.peer_by_filler, self.peer_by_list) = (filler.max(co_filler), list);
        (self.peer_by_co_parent, self.peer_by_link) = (co_parent, link);
    }
}

impl Index {
    /// Whether trading a word of `sub` for one of `sup` gives the name of a child of `sup`, and
    /// the opposite trade gives a name too.
    fn contrasts(&self, sub: Name, sup: Name) -> bool {
        let only_in = |one, other| {
            let words = self.vocabulary.words(one).iter();
            let only = words.filter(move |it| !self.vocabulary.words(other).contains(it));
            only.take(3).map(|&it| self.vocabulary.spelling(it).bag)
        };
        let mut trades =
            only_in(sub, sup).flat_map(|own| only_in(sup, sub).map(move |other| other - own));
        trades.any(|trade| {
            let twin = self.called(self.label(sub).bag + trade).filter(|&twin| twin != sup);
            twin.is_some_and(|twin| self.taxonomy().parents(twin).contains(&sup))
                && self.called(self.label(sup).bag - trade).is_some()
        })
    }

    /// The runs of three letters that two names share, beyond what chance gives.
    fn spelled_alike(&self, one: Name, other: Name) -> f32 {
        let [one, other] = [one, other].map(|name| self.label(name).trigrams);
        let [shared, one, other] = [one & other, one, other].map(|bits| bits.count_ones() as f32);
        let by_chance = one * other / u128::BITS as f32;
        share(shared - by_chance, (one + other) / 2.0 - by_chance).max(0.0)
    }
}
