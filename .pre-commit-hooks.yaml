- id: unbracket-check
  name: unbracket check
  description: Report Rexx brackets that cannot be translated
  entry: unbracket check
  language: rust
  files: '(?i)\.(rexx|rex|rx|rexh|exec|orx|cls|roo|rooprogram|nrx)$'
  require_serial: true

- id: unbracket-convert
  name: unbracket convert
  description: Rewrite Rexx brackets in place
  entry: unbracket convert --in-place
  language: rust
  files: '(?i)\.(rexx|rex|rx|rexh|exec|orx|cls|roo|rooprogram|nrx)$'
  require_serial: true
