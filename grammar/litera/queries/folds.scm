[(braces) (brackets) (parentheses) (import_specifiers) (template) (comment)] @fold
