//! The measures of a pair of concepts. `pair.rs` takes them.

use crate::measures::measures;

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
        /// The concepts above it.
        sub_ancestors,
        /// The children of its parent that has most.
        sub_siblings,
        /// How few concepts were numbered right after it, so that it is among the newest.
        sub_is_new,
        /// It has a definition in prose.
        sub_has_prose,
        /// The most that this has of the name of a parent.
        sub_prose_has_parent,
        /// It opens with the name of a parent.
        sub_genus_is_parent,
        /// It opens with the name of a concept that is no ancestor.
        sub_genus_is_stranger,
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
        /// It is a term of another ontology.
        sup_is_upstream,
        /// How few concepts were numbered right after it.
        sup_is_new,
        /// It was numbered after `sub`, which so was placed without it.
        sup_is_newer,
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
        /// Those that it has not.
        unshared_ancestors,
        /// The two have a parent in common.
        is_sibling,
        /// `sup` is a sibling of a parent of `sub`.
        is_uncle,
        /// `sup` is a child of a sibling of `sub`.
        is_nephew,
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
        /// The head word of `sub` is that of `sup` with a prefix.
        compound_head,
        /// How much more `sub` is named like `sup` than like its parents.
        likeness_gain,
        /// How much of the name of `sup` the synonyms of `sub` have.
        in_synonyms,
        /// How much of it the prose about `sub` has.
        in_prose,
        /// How early that prose names `sup`.
        named_in_prose,
        /// It opens with the name of a concept below `sup`.
        above_genus,
        /// It opens with the name of a concept above `sup`, which is no ancestor of `sub`.
        below_genus,
        /// The words that the prose about the two shares.
        prose_alike,
        /// How much of the name of `sub` the prose about `sup` has.
        in_prose_of_sup,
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
        /// The share of those that have a word which sets `sup` apart from the ancestors of `sub`.
        children_fit_sup,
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
