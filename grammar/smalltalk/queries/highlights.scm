; Where two patterns match one node, the later one wins.

(identifier) @variable

((identifier) @type
  (#match? @type "^_?[A-Z]"))

(parameter) @variable.parameter
(class_name) @type
(foreign_word) @type

[(self) (super) (this_context)] @variable.builtin
(nil) @constant.builtin
[(true) (false)] @boolean

[(unary_selector) (keyword)] @function.method.call
(operator) @operator

(unary_pattern (unary_selector) @function.method)
(binary_pattern (operator) @function.method)
(keyword_pattern (keyword) @function.method)
(pragma [(unary_selector) (keyword)] @attribute)
(calling_convention) @attribute

(number) @number
(character) @character
[(string) (ston_string) (template_text) "`"] @string
[(symbol) (bare_symbol) (ston_symbol)] @string.special.symbol

(instance_variables (identifier) @variable.member)

(pair key: (_) @property)
(ston_pair key: (_) @property)

[(comment) (shebang)] @comment
(category) @label
(text) @comment.documentation

[
  (definition_kind)
  (class_side)
  "private"
  "subclass:"
  "extend"
  "Namespace"
  "current:"
  "Eval"
  "methods"
  "methodsFor"
  "methodsFor:"
  "categoriesFor:"
  "categoriesForClass"
  "categoriesForMethods"
  "commentStamp:"
  "reorganize"
] @keyword

"^" @keyword.return
[":=" "_" ">>"] @operator
["." ";" "::" "," ":" "|" "!"] @punctuation.delimiter
["(" ")" "[" "]" "{" "}" "#(" "#[" "#{" "<" ">"] @punctuation.bracket

(static_expression ["##(" ")"] @punctuation.special)
(substitution ["${" "}"] @punctuation.special)
