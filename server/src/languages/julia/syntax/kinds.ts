// The kinds of syntax node, and the way to test for several kinds at once.

/** The comment after a kind lists the node's `children`. After a `|`, it says what the node's `text` holds. */
export type Kind =
  | "name" // | the identifier or operator, normalised
  | "number" // | as written, with its sign
  | "bool" // | "true" or "false"
  | "char" // | its bytes
  | "text" // | the bytes of a piece of a string
  | "string" // texts and interpolated expressions | "raw" if it has no escapes
  | "command" // its text
  | "string-macro" // name, string or command | the suffix
  | "quote" // the quoted code
  | "call" // callee, arguments | "", "infix", "prefix", "postfix" or "juxtapose"
  | "dot-call" // as a call
  | "dotted" // an operator as a broadcasting function: `.+`
  | "comparison" // operands with operators between them
  | "&&" // left, right | "." if it broadcasts
  | "||"
  | "=" // target, value
  | "update" // target, value | the operator: "+=", ".="
  | "::" // value, type; or the type alone
  | "->" // parameters, body
  | "..."
  | "$"
  | "&"
  | "." // owner, field
  | "where" // body, variables
  | "parens"
  | "tuple"
  | "parameters" // what follows a semicolon among arguments
  | "vector"
  | "cat" // items | a digit after each item, counting its semicolons: 0 is a space and 1 also a line break
  | "comprehension" // generator
  | "index" // owner, then a vector, cat or comprehension
  | "braces" // a vector, cat or comprehension
  | "curly" // owner, parameters
  | "generator" // body, iterations
  | "iteration" // ins, then perhaps a filter
  | "in" // target, source | "outer"
  | "filter"
  | "block" // statements | "begin" or "(" if it is an expression
  | "if" // test, consequent, perhaps an alternative | "", "?" or "elseif"
  | "let" // block of bindings, body
  | "for" // iteration, body
  | "while"
  | "try" // blocks and a catch
  | "catch" // perhaps a name, body
  | "do" // call, parameters, body
  | "function" // signature, perhaps a body
  | "macro"
  | "macro-call" // name, arguments
  | "struct" // header, body | its first word, as it may also be an abstract or primitive type
  | "module" // name, body | "module" or "baremodule"
  | "const"
  | "global"
  | "local"
  | "jump" // perhaps a value | "return", "break" or "continue"
  | "import" // paths | "import" or "using", with ":" if the first path is where the others come from
  | "path" // names | its leading dots
  | "as" // path, name
  | "export" // names | "export" or "public"
  | "doc" // string, what it documents
  | "error"; // | the message of the syntax error

/** Whether `value` is among `options`. The compiler rejects an option that the value's type does not allow. */
export function isOneOf<T extends string | undefined>(value: T, ...options: NoInfer<T>[]): boolean {
  return options.includes(value);
}
