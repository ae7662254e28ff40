; The captures with a dot are Neovim's, the others Helix's. Each editor passes over those that it does not know.

[(braces) (brackets) (parentheses)] @indent.begin @indent
["}" "]" ")"] @indent.branch @indent.end @outdent
[(template) (comment)] @indent.auto
