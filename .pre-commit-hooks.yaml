- id: ringspell
  name: ringspell
  description: Check the spelling of prose, comments and strings.
  entry: ringspell check
  language: python
  types: [text]
  require_serial: true

- id: ringspell-fix
  name: ringspell fix
  description: Correct the spelling errors that ringspell is sure of.
  entry: ringspell fix --write
  language: python
  types_or: [markdown, rst, tex, html]
  require_serial: true
