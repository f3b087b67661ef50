version: "2"
run:
  tests: true
linters:
  default: standard
  enable: [bodyclose, copyloopvar, errorlint, forbidigo, gocritic, intrange, misspell, nilnesserr, revive, unconvert, unparam, usestdlibvars, wastedassign]
  settings:
    forbidigo:
      forbid:
        - pattern: ^(any|print|println)$
          msg: use a type, and leave no debugging output
    misspell:
      ignore-rules: [colour]
  exclusions:
    rules:
      # A type parameter has no other way to say that it takes every type.
      - linters: [forbidigo]
        source: '\[[A-Z] any\]'
formatters:
  enable: [gofmt]
