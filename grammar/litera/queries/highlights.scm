; Where two patterns capture one node, the later one wins.

(comment) @comment
(number) @number
(boolean) @boolean
(null) @constant.builtin
(string) @string
(template) @string
(escape_sequence) @string.escape
(symbol) @string.special.symbol
(identifier) @variable
(property) @property

["for" "in" "if" "input" "let" "import" "from" "as" "text"] @keyword
["+" "-" "*" "/" "%" "^" "!" "==" "!=" "<" "<=" ">" ">=" "&&" "||" "??" "?" "=" "=>" "->" "..."] @operator
["(" ")" "[" "]" "{" "}"] @punctuation.bracket
["," ";" ":" "."] @punctuation.delimiter

(static_expression "##" @keyword.directive)
(interpolation ["${" "}"] @punctuation.special)
(entry key: (string) @property)

(application target: (identifier) @function.call arguments: (parentheses))
(application target: (identifier) @type arguments: (braces))
(braces suffix: (identifier) @type)
((identifier) @type.builtin
  (#any-of? @type.builtin
    "Int" "Int64" "Integer" "Float" "Float64" "Real" "Number" "String" "Symbol" "Bool" "Null" "Range" "Type" "Any"
    "Vector" "Set" "Dict" "Pair" "Tuple" "NamedTuple"))

(input_declaration name: (identifier) @variable.parameter)
(function_definition name: (identifier) @function)
(function_definition parameters: (parentheses (identifier) @variable.parameter))
(function_definition parameters: (parentheses (entry key: (property) @variable.parameter)))
(let_expression bindings: (parentheses (entry key: (property) @variable)))
