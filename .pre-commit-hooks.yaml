- id: pyast-check
  name: pyast check
  description: Reports every syntax error in Python files and notebooks. The pyast tool must be on the PATH.
  entry: pyast check --quiet
  language: system
  types_or: [python, pyi, jupyter]
  # The tool uses every core itself.
  require_serial: true
- id: pyast-lint
  name: pyast lint
  description: Checks Python files and notebooks against the project's rule files. The pyast tool must be on the PATH.
  entry: pyast lint --quiet
  language: system
  types_or: [python, pyi, jupyter]
  require_serial: true
