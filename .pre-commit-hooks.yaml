- id: shmod
  name: shmod
  description: Apply shmod's safe fixes to shell scripts.
  # shmod tells the scripts from the other files itself, as it does in a folder.
  entry: shmod --write --as-found
  language: node
  # One process must see all the files, since a fix can span those that source each other.
  require_serial: true
- id: shmod-check
  name: shmod --check
  description: Fail if shmod has a safe fix for a shell script.
  entry: shmod --check --as-found
  language: node
  require_serial: true
- id: shmod-embedded
  name: shmod in workflows, Dockerfiles, Makefiles and bats files
  description: Apply shmod's safe fixes to the shell inside other files.
  entry: shmod --write --force-exclude
  language: node
  files: &hosts |
    (?x)(^|/)(
      \.(github|gitea|forgejo)/workflows/[^/]+\.ya?ml | action\.ya?ml
      | [^/]*gitlab-ci[^/]*\.ya?ml | \.gitlab[/-]ci(\.d)?/.+\.ya?ml
      | ([^/]+\.)?([Dd]ocker|[Cc]ontainer)file([.-][^/]+)?
      | (GNUm|M|m)akefile(\.[^/]+)? | [^/]+\.(mk|mak|make|bats)
    )$
  require_serial: true
- id: shmod-embedded-check
  name: shmod --check in workflows, Dockerfiles, Makefiles and bats files
  description: Fail if shmod has a safe fix for the shell inside another file.
  entry: shmod --check --force-exclude
  language: node
  files: *hosts
  require_serial: true
