; The captures are nvim-treesitter's, whose indenter fails on any other. The manual's recipe renames them for Helix.

[(braces) (brackets) (parentheses) (import_specifiers)] @indent.begin
["}" "]" ")"] @indent.branch @indent.end
[(template) (comment)] @indent.auto
