[(braces) (brackets) (parentheses) (template) (comment)] @fold
