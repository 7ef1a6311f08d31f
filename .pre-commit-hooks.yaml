- id: shmod
  name: shmod
  description: Apply shmod's safe fixes to shell scripts.
  entry: shmod --write
  language: node
  types: [shell]
  # One process must see all the files, since a fix can span those that source each other.
  require_serial: true
- id: shmod-check
  name: shmod --check
  description: Fail if shmod has a safe fix for a shell script.
  entry: shmod --check
  language: node
  types: [shell]
  require_serial: true
