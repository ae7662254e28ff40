# Both hooks run the `litera` that is on PATH.
- id: litera-check
  name: litera check
  description: Reports syntax errors, duplicate keys and constants that always fail.
  entry: litera check
  language: system
  files: |
    (?ix)
    \.(lit|json[c5l]?|ndjson|jl|st|cls|pax|pac|ws)$
    | \.(code-workspace|code-snippets|babelrc|jshintrc|swcrc|hintrc)$
    | \.(geojson|topojson|jsonld|ipynb|webmanifest|har|avsc|gltf|sarif)$
    | (^|/)(composer|Pipfile|flake|deno)\.lock$
- id: litera-fmt
  name: litera fmt
  description: Formats files of the dialect.
  entry: litera fmt
  language: system
  files: (?i)\.lit$
