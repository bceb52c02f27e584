// The `.alc` language of docs/language.md. What depends on line ends is in src/scanner.c.

const BARE_NAME = /[\p{L}\p{N}_][\p{L}\p{N}\p{M}_:-]*/;

const STRING = /"([^"\\\r\n]|\\[^\r\n])*"/;
const IRI = /<[^<>=\s][^<>\s]*>/;

const separated = (item, separator) => seq(item, repeat(seq(separator, item)));
const several = (item, separator) => seq(item, repeat1(seq(separator, item)));

/** Spellings that are words, in any letter case. */
const words = (...spellings) =>
  new RegExp(
    spellings.join("|").replace(/[a-z]/g, (letter) => `[${letter}${letter.toUpperCase()}]`),
  );

const keyword = ($, word) => alias($[`_${word}_keyword`], word);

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
    $._data_keyword,
    $._individual_keyword,
    $._datatype_keyword,
    $._disjoint_keyword,
    $._different_keyword,
    $._transitive_keyword,
    $.characteristic,
    $._inverse_word,
    $._self_word,
    $._bound_word,
    $._value_word,
    $._that_word,
    $._chain_word,
    $._type_word,
    $._disjoint_word,
    $._key_word,
    $._domain_word,
    $._range_word,
    $._subproperty_word,
    $._inverse_of_word,
    $._same_word,
    $._different_word,
    $._count_before_role,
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
  conflicts: ($) => [
    [$.concept_name, $.role_name],
    [$._plain_role, $._unary],
  ],

  rules: {
    // A line may be empty, which lets error recovery resume at the next line end.
    terminology: ($) => separated(optional($._statement), $._statement_end),

    _statement: ($) =>
      choice(
        $.inclusion,
        $.definition,
        $.domain_and_range,
        $.role_inclusion,
        $.role_equivalence,
        $.transitivity,
        $.role_characteristic,
        $.disjointness,
        $.role_disjointness,
        $.key,
        $.membership,
        $.sameness,
        $.difference,
        $.datatype_definition,
        $.concept_declaration,
        $.role_declaration,
        $.individual_declaration,
      ),

    inclusion: ($) => seq(field("sub", $._concept), $._is_a, field("sup", $._concept)),
    definition: ($) => seq(field("left", $._concept), $._equals, field("right", $._concept)),
    domain_and_range: ($) =>
      choice(
        seq(
          $._role,
          $._is_a,
          field("domain", $._concept),
          choice("×", "*"),
          field("range", $._concept),
        ),
        seq($._role, alias($._domain_word, "Domain"), field("domain", $._concept)),
        seq($._role, alias($._range_word, "Range"), field("range", $._concept)),
      ),
    role_inclusion: ($) =>
      choice(
        seq(keyword($, "role"), $._chain, $._is_a, field("sup", $._role)),
        seq(
          optional(keyword($, "role")),
          $._chain,
          alias($._subproperty_word, "SubPropertyOf"),
          field("sup", $._role),
        ),
      ),
    _chain: ($) => separated(field("sub", $._role), choice("∘", ";", alias($._chain_word, "o"))),
    role_equivalence: ($) =>
      choice(
        seq(keyword($, "role"), $._role, $._equals, $._role),
        seq(optional(keyword($, "role")), $._role, alias($._inverse_of_word, "InverseOf"), $._role),
      ),
    transitivity: ($) => seq(keyword($, "transitive"), $._role),
    role_characteristic: ($) => seq($.characteristic, $._role),
    disjointness: ($) =>
      choice(
        seq(keyword($, "disjoint"), separated($._concept, ",")),
        seq($._concept, alias($._disjoint_word, "DisjointWith"), $._concept),
      ),
    role_disjointness: ($) =>
      seq(keyword($, "disjoint"), keyword($, "role"), separated($._role, ",")),
    key: ($) => seq($._concept, alias($._key_word, "HasKey"), separated($._role, ",")),
    membership: ($) => seq($.individual_name, $._is_member, $._concept),
    sameness: ($) => seq($.individual_name, alias($._same_word, "SameAs"), $.individual_name),
    difference: ($) =>
      choice(
        seq(keyword($, "different"), separated($.individual_name, ",")),
        seq($.individual_name, alias($._different_word, "DifferentFrom"), $.individual_name),
      ),
    datatype_definition: ($) => seq(keyword($, "datatype"), $.datatype_name, $._equals, $._concept),
    concept_declaration: ($) => seq(keyword($, "concept"), $.concept_name, optional($.iri)),
    role_declaration: ($) =>
      seq(choice(keyword($, "role"), keyword($, "data")), $.role_name, optional($.iri)),
    individual_declaration: ($) =>
      seq(keyword($, "individual"), $.individual_name, optional($.iri)),

    _concept: ($) => choice($.disjunction, $._disjunct),
    _disjunct: ($) => choice($.conjunction, $._unary),
    _unary: ($) =>
      choice(
        $.negation,
        $.existential,
        $.universal,
        $.cardinality,
        $.has_value,
        $.has_self,
        $.one_of,
        $.faceted,
        $.group,
        $.top,
        $.bottom,
        $.remainder,
        $.concept_name,
      ),

    disjunction: ($) => several($._disjunct, choice("⊔", "|", alias($._or_word, "or"))),
    conjunction: ($) =>
      several($._unary, choice("⊓", "&", alias($._and_word, "and"), alias($._that_word, "that"))),
    negation: ($) => seq(choice("¬", "!", alias($._not_word, "not")), $._unary),
    existential: ($) =>
      seq(
        choice(seq("∃", $._role, "."), seq($._role, alias($._some_word, "some"))),
        field("filler", $._unary),
      ),
    universal: ($) =>
      seq(
        choice(seq("∀", $._role, "."), seq($._role, alias($._only_word, "only"))),
        field("filler", $._unary),
      ),
    cardinality: ($) =>
      prec.right(
        choice(
          seq(
            choice("≥", ">=", "≤", "<=", "="),
            alias($._count_before_role, $.count),
            $._role,
            optional(seq(".", field("filler", $._unary))),
          ),
          seq($._role, alias($._bound_word, "min"), $.count, optional(field("filler", $._unary))),
        ),
      ),
    has_value: ($) => seq($._role, alias($._value_word, "value"), $._value),
    has_self: ($) => seq($._role, alias($._self_word, "Self")),
    one_of: ($) => seq("{", separated($._value, ","), "}"),
    faceted: ($) => seq($.datatype_name, "[", separated(seq($.facet, $.literal), ","), "]"),
    facet: ($) => choice("≥", ">=", ">", "≤", "<=", "<", $._bare_name),
    _value: ($) => choice($.literal, $.individual_name),
    literal: ($) => choice($._string, $._number, "true", "false"),

    _role: ($) => choice($._plain_role, $.inverse),
    _plain_role: ($) => choice($.role_name, $.top, $.bottom),
    inverse: ($) =>
      choice(
        seq($._plain_role, "⁻"),
        seq(alias($._inverse_word, "inverse"), choice($._plain_role, seq("(", $._plain_role, ")"))),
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
    _request: ($) => seq(tag($, "missing"), $._subject, field("sup", $._concept)),
    _mark: ($) =>
      seq(tag($, "correct", "wrong", "added"), $._subject, field("sup", $.concept_name)),
    _subject: ($) =>
      choice(
        seq(field("sub", $.concept_name), $._is_a),
        seq("{", field("sub", $.individual_name), "}", $._is_a),
        seq(field("sub", $.individual_name), $._is_member),
      ),
    _note: ($) =>
      choice(
        seq(tag($, "id", "synonym", "definition"), $.concept_name, repeat($.text)),
        seq(tag($, "obsolete"), repeat1($.concept_name)),
        seq(tag($, "unread", "unread-definition"), $.text, repeat($.concept_name)),
        seq(tag($, "unread-import", "fixed"), repeat1($.text)),
      ),

    // Two errors. Each is longer than the tokens that it would else be taken for, and never ends.
    _unknown_tag: ($) => seq(/@[\p{L}\p{N}_-]+/, $._never),
    _pasted_iri: ($) => seq(token(seq(BARE_NAME, /[‾^]?(#|\/\/)\S*/)), $._never),

    concept_name: ($) => $._name,
    role_name: ($) => $._name,
    individual_name: ($) => $._name,
    datatype_name: ($) => $._name,
    text: ($) => choice($._name, "''", '""'),
    _name: ($) => alias(choice($._bare_name, $._quoted_name), "name"),

    _is_a: ($) => choice("⊑", "<=", alias($._subclass_word, "SubClassOf")),
    _is_member: ($) => choice(":", alias($._type_word, "Type")),
    _equals: ($) => choice("≐", "≡", "=", "==", alias($._equivalent_word, "EquivalentTo")),

    _subclass_word: (_) => words("subclassof:?", "is-a", "is_a"),
    _equivalent_word: (_) => words("equivalentto:?"),
    _and_word: (_) => words("and"),
    _or_word: (_) => words("or"),
    _not_word: (_) => words("not"),
    _some_word: (_) => words("some"),
    _only_word: (_) => words("only"),

    // Where a name could be as long, these win by standing first.
    count: (_) => /[0-9]+/,
    _number: (_) => /[+-]?[0-9]+(\.[0-9]+)?([eE][+-]?[0-9]+)?[fF]?/,
    _string: (_) =>
      token(
        seq(STRING, optional(choice(/@[\w-]+/, seq("^^", choice(BARE_NAME, IRI, /'[^'\r\n]+'/))))),
      ),

    _bare_name: (_) => BARE_NAME,
    _quoted_name: (_) => /'([^'\\\r\n]|\\[^\r\n])+'|"([^"\\\r\n]|\\[^\r\n])+"/,
    iri: (_) => IRI,
  },
});
