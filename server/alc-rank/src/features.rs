//! The measures of a pair of concepts that the models weigh. Counts are taken as logarithms.

use alc_logic::{Name, Relation};

use crate::index::Index;
use crate::peers::{Likeness, Votes, first};
use crate::profile::{Child, Meeting, Parent};

/// A struct of numbers that also knows their names, for the files of weights. Each needs a comment.
macro_rules! measures {
    ($(#[$doc:meta])* $name:ident { $($(#[$field_doc:meta])+ $field:ident,)* }) => {
        $(#[$doc])*
        #[derive(Clone, Debug, Default)]
        pub struct $name {
            $($(#[$field_doc])* pub(crate) $field: f32,)*
        }

        impl $name {
            pub const NAMES: &[&str] = &[$(stringify!($field)),*];

            pub fn values(&self) -> [f32; Self::NAMES.len()] {
                [$(self.$field),*]
            }
        }
    };
}

pub(crate) use measures;

measures! {
    /// Of `sub ⊑ sup` by itself.
    Features {
        /// `sub` has no parent.
        sub_is_root,
        /// As `sub_is_root`, but less where the ontology has many roots.
        sub_is_rare_root,
        /// Its direct parents.
        sub_parents,
        /// The parents that its statements name.
        sub_told_parents,
        /// The other conjuncts of its statements.
        sub_restrictions,
        /// It has a definition.
        sub_is_defined,
        /// The concepts below it.
        sub_descendants,
        /// Their share of the ontology.
        sub_share_of_all,
        /// The restrictions that have it as a filler.
        sub_uses,
        /// It is a term of another ontology.
        sub_is_upstream,
        /// The words of its name.
        sub_words,
        /// How much of its name the names of its ancestors have.
        sub_explained,
        /// One of those has its head word.
        sub_head_explained,
        /// Its name holds that of a concept with its head word, which is no ancestor.
        sub_has_namesake,
        /// The most words that it shares with a parent.
        sub_like_parents,
        /// The share of the names most like its own that have one of its parents.
        sub_votes_for_parents,
        /// The children of `sup`.
        sup_children,
        /// It has none.
        sup_is_leaf,
        /// It has just one.
        sup_has_one_child,
        /// The share of its children that have none.
        sup_leafy_children,
        /// It has no parent.
        sup_is_root,
        /// The concepts above it.
        sup_ancestors,
        /// It has a definition.
        sup_is_defined,
        /// It is a conjunct of a definition.
        sup_is_genus,
        /// The restrictions that have it as a filler.
        sup_uses,
        /// The words of its name.
        sup_words,
        /// The IRIs of the two have different prefixes.
        other_namespace,
        /// How close the numbers in their IRIs are.
        numbered_close,
        /// The same for the closest child of `sup`.
        numbered_close_to_child,
        /// The ancestors that `sub` gains.
        new_ancestors,
        /// It gains only `sup`.
        one_new_ancestor,
        /// The share of its ancestors that `sup` has too.
        shared_ancestors,
        /// `sup` is below a told parent of `sub`.
        replaces_a_parent,
        /// The share of the children of `sub` that are below `sup` by another parent.
        children_already_below,
        /// The words that the two names share, rare ones counting more.
        similarity,
        /// The runs of three letters that they share.
        spelled_alike,
        /// They have the same head word.
        same_head,
        /// The name of `sub` has the head word of `sup`.
        head_in_name,
        /// It ends in the name of `sup`.
        ends_with,
        /// It has every word of that name.
        contains,
        /// That name has every word of it.
        is_contained,
        /// Their head words differ, and end alike.
        same_ending,
        /// How much of the name of `sup` only starts like a word of `sub`.
        same_stem,
        /// How much of it the name of `sub` has.
        sup_covered,
        /// How much of it neither `sub` nor an ancestor has.
        sup_alien,
        /// How much of the name of `sub` is in that of `sup`, and in no ancestor's.
        newly_explained,
        /// The same for the ancestors of `sup`.
        explained_above,
        /// How many more words the name of `sub` has.
        longer_by,
        /// `sup` is above a concept whose name that of `sub` holds.
        above_namesake,
        /// A word of each name is what tells it from a third: `increased` and `decreased`.
        contrasts,
        /// The direct relations between names that differ in the same words.
        pattern,
        /// There is one.
        has_pattern,
        /// The most words that `sub` shares with a child of `sup`.
        like_a_child,
        /// The mean of that over the children.
        like_children,
        /// The most runs of three letters that it shares with one.
        spelled_like_a_child,
        /// The share of those children that have its head word.
        children_with_head,
        /// The share that have its first word.
        children_with_first_word,
        /// The share that have as many words.
        children_as_long,
        /// The share that restrict one of its roles.
        children_with_roles,
        /// The most words that a child of `sub` shares with `sup`.
        children_like_sup,
        /// The restrictions of `sup` that `sub` states too.
        repeats,
        /// Those that it states with a narrower filler.
        narrows,
        /// Those whose role it restricts otherwise.
        differs,
        /// Those whose role it does not restrict.
        lacks,
        /// It meets all that is said of `sup`, and states some of it.
        meets_all,
        /// The concepts that restrict a role to `sub`, while a parent restricts it to `sup`.
        mirrors,
        /// The share of the names most like that of `sub` that are children of `sup`.
        nearest,
        /// The share that are its grandchildren.
        nearest_below,
        /// The sum, over all groups of peers of `sub`, of the share that are children of `sup`.
        votes,
        /// The most votes for a parent of `sup` that `sub` lacks.
        votes_above,
        /// The most votes for a child of `sup`.
        votes_below,
        /// The best such share among the peers that have a word of `sub`.
        by_word,
        /// Among those with its head word.
        by_head,
        /// Among those with a word that starts like one of its own.
        by_stem,
        /// Among those whose head word ends like its own.
        by_ending,
        /// Among those with one of its restrictions.
        by_restriction,
        /// Among the fillers of a role that it fills.
        by_filler,
        /// Among those in a disjointness or union with it.
        by_list,
        /// Among its siblings.
        by_sibling,
        /// Among the two whose IRIs are numbered next to its own.
        by_next_number,
        /// Among the twelve that are numbered nearest.
        by_near_number,
        /// Among the other parents of its children.
        by_co_parent,
        /// Among those that it is linked to by a restriction.
        by_link,
        /// Among those that are fillers beside it.
        by_co_filler,
        /// How small the smallest group is in which `sup` itself shares a word with `sub`.
        peer_by_word,
        /// The same for the start or the ending of a word.
        peer_by_affix,
        /// The same for fillers of one role.
        peer_by_filler,
        /// The same for a disjointness or union.
        peer_by_list,
        /// The same for parents of one child.
        peer_by_co_parent,
        /// The same for concepts linked by a restriction.
        peer_by_link,
    }
}

measures! {
    /// Of how `sub ⊑ sup` would repair a missing relation `A ⊑ B`.
    Fit {
        /// `sub` is A.
        sub_is_a,
        /// `sup` is B.
        sup_is_b,
        /// Both.
        is_missing_itself,
        /// `A ⊑ sub` follows.
        sub_above_a,
        /// `sup ⊑ B` follows.
        sup_below_b,
        /// Both, so it repairs by transitivity.
        is_path,
        /// Of the relations that a path would newly entail, any of which might have been asked.
        path_gains,
        /// An action has `sub` itself on its left, and not just a concept below it.
        sub_is_weakest,
        /// That action has `sup` itself on its right.
        sup_is_weakest,
        /// The statements about A name `sub`.
        sub_in_a,
        /// Those about B name `sup`.
        sup_in_b,
        /// B has a definition.
        b_is_defined,
        /// The words that `sub` and A share.
        sub_like_a,
        /// The words that `sup` and B share.
        sup_like_b,
        /// The two names differ in the same words as those of A and B.
        same_difference,
        /// How much of what tells A from B is in the name of `sub`.
        sub_has_a_words,
        /// How much of what tells B from A is in the name of `sup`.
        sup_has_b_words,
    }
}

pub(crate) fn log(count: usize) -> f32 {
    ((count + 1) as f32).ln()
}

pub(crate) fn share(part: f32, whole: f32) -> f32 {
    if whole > 0.0 { part / whole } else { 0.0 }
}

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
