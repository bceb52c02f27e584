- id: alc-check
  name: alc check
  description: Fails on syntax errors, missing relations and unsatisfiable concepts in .alc files.
  entry: alc check
  language: python
  files: \.alc$
- id: alc-project
  name: alc check (project)
  description: Checks the ontology that alc.toml names, with its imports and its table.
  entry: alc check
  language: python
  files: (\.(alc|obo|ofn|omn|owl|owx|rdf|ttl|tsv|csv)|alc\.toml|catalog-v001\.xml)$
  pass_filenames: false
- id: alc-fmt
  name: alc fmt
  description: Formats .alc files.
  entry: alc fmt
  language: python
  files: \.alc$
