- id: analyze
  name: analyze
  description: Check the types of Python code, and audit it
  entry: analyze --format concise
  # As a Python hook it would get an environment of its own, which lacks the packages of the project.
  language: rust
  types_or: [python, pyi, jupyter]
  # An edit to one file can cause a finding in another, so the whole project is checked.
  pass_filenames: false
