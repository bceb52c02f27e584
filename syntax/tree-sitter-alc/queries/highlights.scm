(concept_name) @type

(role_name) @property

(remainder) @type

(individual_name) @variable

(datatype_name) @type.builtin

(count) @number

(literal) @string

(facet) @operator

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
  "data"
  "individual"
  "datatype"
  "different"
  (characteristic)
] @keyword

[
  "SubClassOf"
  "EquivalentTo"
  "and"
  "or"
  "not"
  "some"
  "only"
  "that"
  "min"
  "value"
  "Self"
  "inverse"
  "o"
  "Type"
  "DisjointWith"
  "HasKey"
  "Domain"
  "Range"
  "SubPropertyOf"
  "InverseOf"
  "SameAs"
  "DifferentFrom"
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
  ":"
  "≥"
  ">="
  "≤"
  "⁻"
] @operator

[
  "("
  ")"
  "{"
  "}"
  "["
  "]"
] @punctuation.bracket

[
  "."
  ","
] @punctuation.delimiter

(tag) @attribute

(comment) @comment

(annotation
  "#" @comment)
