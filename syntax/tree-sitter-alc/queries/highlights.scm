(concept_name) @type

(role_name) @property

(remainder) @type

[
  (top)
  (bottom)
] @constant.builtin

(iri) @string.special.url

(text) @string

[
  "concept"
  "role"
  "transitive"
  "disjoint"
] @keyword

[
  "SubClassOf"
  "EquivalentTo"
  "and"
  "or"
  "not"
  "some"
  "only"
] @keyword.operator

[
  "⊑"
  "<="
  "≐"
  "≡"
  "="
  "=="
  "⊓"
  "&"
  "⊔"
  "|"
  "¬"
  "!"
  "∃"
  "∀"
  "×"
  "*"
  "∘"
  ";"
] @operator

[
  "("
  ")"
] @punctuation.bracket

[
  "."
  ","
] @punctuation.delimiter

(tag) @attribute

(comment) @comment

(annotation
  "#" @comment)
