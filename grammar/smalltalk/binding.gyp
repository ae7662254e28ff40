{
  "targets": [
    {
      "target_name": "binding",
      "defines": ["LANGUAGE=tree_sitter_smalltalk"],
      "include_dirs": ["src"],
      "sources": ["../binding.c", "src/parser.c", "src/scanner.c"]
    }
  ]
}
