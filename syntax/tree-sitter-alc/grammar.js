// The `.alc` language of docs/language.md. What depends on line ends is in src/scanner.c.

const BARE_NAME = /[\p{L}\p{N}_][\p{L}\p{N}\p{M}_:-]*/;

const separated = (item, separator) => seq(item, repeat(seq(separator, item)));
const several = (item, separator) => seq(item, repeat1(seq(separator, item)));

/** Spellings that are words, in any letter case. */
const words = (...spellings) =>
  new RegExp(
    spellings.join("|").replace(/[a-z]/g, (letter) => `[${letter}${letter.toUpperCase()}]`),
  );

const tag = ($, ...names) => alias(words(...names.map((name) => `@${name}:?`)), $.tag);

export default grammar({
  name: "alc",

  // In the order of `enum Token` in the scanner.
  externals: ($) => [
    $._statement_end,
    $._continuation,
    $._annotation_start,
    $._annotation_end,
    $.comment,
    $._concept_keyword,
    $._role_keyword,
    $._transitive_keyword,
    $._disjoint_keyword,
    $._quoted_name,
    $._never,
    $._error_recovery,
  ],

  extras: ($) => [
    /[\p{White_Space}\uFEFF]/,
    $._continuation,
    $.comment,
    $.annotation,
    $._pasted_iri,
  ],

  word: ($) => $._bare_name,

  reserved: {
    global: ($) => [
      $._subclass_word,
      $._equivalent_word,
      $._and_word,
      $._or_word,
      $._not_word,
      $._some_word,
      $._only_word,
      "Thing",
      "owl:Thing",
      "Nothing",
      "owl:Nothing",
    ],
  },

  supertypes: ($) => [$._statement],

  // `r ⊑ C × D` reads like an inclusion between concepts until the `×`.
  conflicts: ($) => [[$.concept_name, $.role_name]],

  rules: {
    // A line may be empty, which lets error recovery resume at the next line end.
    terminology: ($) => separated(optional($._statement), $._statement_end),

    _statement: ($) =>
      choice(
        $.inclusion,
        $.definition,
        $.domain_and_range,
        $.role_inclusion,
        $.transitivity,
        $.disjointness,
        $.concept_declaration,
        $.role_declaration,
      ),

    inclusion: ($) => seq(field("sub", $._concept), $._is_a, field("sup", $._concept)),
    definition: ($) => seq(field("left", $._concept), $._equals, field("right", $._concept)),
    domain_and_range: ($) =>
      seq(
        $.role_name,
        $._is_a,
        field("domain", $._concept),
        choice("×", "*"),
        field("range", $._concept),
      ),
    role_inclusion: ($) =>
      seq(
        alias($._role_keyword, "role"),
        separated(field("sub", $.role_name), choice("∘", ";")),
        $._is_a,
        field("sup", $.role_name),
      ),
    transitivity: ($) => seq(alias($._transitive_keyword, "transitive"), $.role_name),
    disjointness: ($) => seq(alias($._disjoint_keyword, "disjoint"), separated($._concept, ",")),
    concept_declaration: ($) =>
      seq(alias($._concept_keyword, "concept"), $.concept_name, optional($.iri)),
    role_declaration: ($) => seq(alias($._role_keyword, "role"), $.role_name, optional($.iri)),

    _concept: ($) => choice($.disjunction, $._disjunct),
    _disjunct: ($) => choice($.conjunction, $._unary),
    _unary: ($) =>
      choice(
        $.negation,
        $.existential,
        $.universal,
        $.group,
        $.top,
        $.bottom,
        $.remainder,
        $.concept_name,
      ),

    disjunction: ($) => several($._disjunct, choice("⊔", "|", alias($._or_word, "or"))),
    conjunction: ($) => several($._unary, choice("⊓", "&", alias($._and_word, "and"))),
    negation: ($) => seq(choice("¬", "!", alias($._not_word, "not")), $._unary),
    existential: ($) =>
      seq(
        choice(seq("∃", $.role_name, "."), seq($.role_name, alias($._some_word, "some"))),
        field("filler", $._unary),
      ),
    universal: ($) =>
      seq(
        choice(seq("∀", $.role_name, "."), seq($.role_name, alias($._only_word, "only"))),
        field("filler", $._unary),
      ),
    group: ($) => seq("(", $._concept, ")"),
    top: (_) => choice("⊤", "Thing", "owl:Thing"),
    bottom: (_) => choice("⊥", "Nothing", "owl:Nothing"),
    remainder: ($) => seq($.concept_name, token.immediate(/[‾^]/)),

    annotation: ($) =>
      seq(
        alias($._annotation_start, "#"),
        choice($._request, $._mark, $._note, $._unknown_tag),
        $._annotation_end,
      ),
    _request: ($) =>
      seq(tag($, "missing"), field("sub", $.concept_name), $._is_a, field("sup", $._concept)),
    _mark: ($) =>
      seq(
        tag($, "correct", "wrong", "added"),
        field("sub", $.concept_name),
        $._is_a,
        field("sup", $.concept_name),
      ),
    _note: ($) =>
      choice(
        seq(tag($, "synonym", "definition"), $.concept_name, repeat($.text)),
        seq(tag($, "obsolete"), repeat1($.concept_name)),
        seq(tag($, "unread", "unread-definition"), $.text, repeat($.concept_name)),
        seq(tag($, "unread-import", "fixed", "id"), repeat1($.text)),
      ),

    // Two errors. Each is longer than the tokens that it would else be taken for, and never ends.
    _unknown_tag: ($) => seq(/@[\p{L}\p{N}_-]+/, $._never),
    _pasted_iri: ($) => seq(token(seq(BARE_NAME, /[‾^]?(#|\/\/)\S*/)), $._never),

    concept_name: ($) => $._name,
    role_name: ($) => $._name,
    text: ($) => choice($._name, "''", '""'),
    _name: ($) => alias(choice($._bare_name, $._quoted_name), "name"),

    _is_a: ($) => choice("⊑", "<=", alias($._subclass_word, "SubClassOf")),
    _equals: ($) => choice("≐", "≡", "=", "==", alias($._equivalent_word, "EquivalentTo")),

    _subclass_word: (_) => words("subclassof:?", "is-a", "is_a"),
    _equivalent_word: (_) => words("equivalentto:?"),
    _and_word: (_) => words("and"),
    _or_word: (_) => words("or"),
    _not_word: (_) => words("not"),
    _some_word: (_) => words("some"),
    _only_word: (_) => words("only"),

    _bare_name: (_) => BARE_NAME,
    _quoted_name: (_) => /'([^'\\\r\n]|\\[^\r\n])+'|"([^"\\\r\n]|\\[^\r\n])+"/,
    iri: (_) => /<[^<>=\s][^<>\s]*>/,
  },
});
