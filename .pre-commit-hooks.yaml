# These run the `alc` on the PATH: pre-commit cannot install a crate of a workspace by itself.
- id: alc-check
  name: alc check
  description: Fails on syntax errors, missing relations and unsatisfiable concepts.
  entry: alc check
  language: system
  files: \.alc$
- id: alc-fmt
  name: alc fmt
  description: Formats .alc files.
  entry: alc fmt
  language: system
  files: \.alc$
