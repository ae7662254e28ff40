// The Litera dialect. The grammar is forgiving and has no conflicts, so it never forks. What a bracket builds, and
// whether a pattern, number or escape is well formed, is decided after parsing, where the message can be clear.

const PRECEDENCE = {
  let: 0,
  pair: 1,
  conditional: 2,
  fallback: 3,
  or: 4,
  and: 5,
  comparison: 6,
  range: 7,
  sum: 8,
  product: 9,
  unary: 10,
  coefficient: 11,
  power: 12,
  postfix: 13,
  // A key at the start of an entry, and a function's head, outrank the same text read as an expression.
  key: 14,
};

const OPERATORS = [
  [prec.right, PRECEDENCE.fallback, ["??"]],
  [prec.left, PRECEDENCE.or, ["||"]],
  [prec.left, PRECEDENCE.and, ["&&"]],
  [prec.left, PRECEDENCE.comparison, ["==", "!=", "<", "<=", ">", ">=", "in"]],
  [prec.left, PRECEDENCE.sum, ["+", "-"]],
  [prec.left, PRECEDENCE.product, ["*", "/", "%"]],
  [prec.right, PRECEDENCE.power, ["^"]],
];

const RESERVED = ["for", "in", "if", "input", "true", "false", "null", "Infinity", "NaN"];

const NAME_ESCAPE = /\\u[0-9a-fA-F]{4}/;
// Unassigned code points (Cn) pass too, as a later Unicode may make them letters. Names are judged after parsing.
const NAME = seq(
  choice(/[\p{L}\p{Nl}\p{Cn}$_]/u, NAME_ESCAPE),
  repeat(choice(/[\p{L}\p{Nl}\p{Mn}\p{Mc}\p{Nd}\p{Pc}\p{Cn}$\u200c\u200d]/u, NAME_ESCAPE)),
);

const digits = (digit) => seq(digit, repeat(seq(optional("_"), digit)));
const DECIMAL = digits(/[0-9]/);
const EXPONENT = seq(/[eE][+-]?/, DECIMAL);
const NUMBER = choice(
  seq(/0[xX]/, digits(/[0-9a-fA-F]/)),
  seq(/0[bB]/, digits(/[01]/)),
  seq(/0[oO]/, digits(/[0-7]/)),
  seq(choice(DECIMAL, seq(optional(DECIMAL), ".", DECIMAL)), optional(EXPONENT)),
  seq(DECIMAL, ".", EXPONENT),
);

const touching = token.immediate;

const anyOf = (rules) => (rules.length > 1 ? choice(...rules) : rules[0]);
const commaSeparated = (rule) => seq(rule, repeat(seq(",", rule)));

const comprehension = ($, entry) =>
  seq(
    field("entry", entry),
    "for",
    $.for_clause,
    repeat(choice(seq(choice("for", ","), $.for_clause), $.if_clause)),
    optional(","),
  );

const keyed = ($, key, separator) =>
  prec(PRECEDENCE.key, seq(field("key", key), field("separator", separator), field("value", $._expression)));

const guarded = ($, entry) => seq(field("entry", entry), "if", field("condition", $._expression));

const parentheses = ($, open) => seq(open, optional($._contents), ")");
const brackets = ($, open) => seq(open, optional($._contents), "]");
const braces = ($, open) =>
  seq(open, optional($._brace_contents), "}", optional(seq($._before_suffix, field("suffix", $.identifier))));

const contents = (entry, comprehension) => {
  const entries = choice(seq(commaSeparated(entry), optional(",")), comprehension);
  return choice("=>", ";", seq(optional(";"), entries));
};

module.exports = grammar({
  name: "litera",

  externals: ($) => [
    $._line_break,
    $._before_factor,
    $._before_suffix,
    $._number_with_final_dot,
    $.comment,
    $._double_quoted_text,
    $._single_quoted_text,
    $._template_text,
    $._free_line_break,
    $._let,
    $._import,
    $._recovering,
  ],

  extras: ($) => [/[\t\n\v\f\r\p{Zs}\u2028\u2029\ufeff]/u, $.comment, $._free_line_break],
  word: ($) => $.identifier,
  reserved: { global: () => RESERVED },
  supertypes: ($) => [$._expression],
  inline: ($) => [$._entry, $._brace_entry, $._plain_entry, $._plain_brace_entry, $._name, $._statement],

  rules: {
    source_file: ($) => seq(repeat(seq(optional($._statement), choice(";", $._line_break))), optional($._statement)),

    _statement: ($) => choice($.input_declaration, $.import_statement, $.function_definition, $.binding, $._expression),
    input_declaration: ($) =>
      seq(
        "input",
        commaSeparated(seq(field("name", $.identifier), optional(seq("=", field("default", $._expression))))),
      ),
    import_statement: ($) =>
      seq(
        alias($._import, "import"),
        choice(field("name", $.identifier), field("specifiers", $.import_specifiers)),
        "from",
        field("path", $.string),
        optional(seq("as", "text")),
      ),
    import_specifiers: ($) => seq("{", optional(seq(commaSeparated($.import_specifier), optional(","))), "}"),
    import_specifier: ($) =>
      seq(optional(seq(field("original", alias($.identifier, $.property)), "as")), field("name", $.identifier)),
    // Until its `=` a function reads as a call, so its parameters are entries.
    function_definition: ($) =>
      seq(
        prec(
          PRECEDENCE.key,
          seq(field("name", $.identifier), field("parameters", alias($._touching_parentheses, $.parentheses)), "="),
        ),
        field("body", $._expression),
      ),
    binding: ($) => seq(field("pattern", $._expression), "=", field("value", $._expression)),

    _expression: ($) =>
      choice(
        $.number,
        $.string,
        $.template,
        $.symbol,
        $.boolean,
        $.null,
        $.identifier,
        $.parentheses,
        $.brackets,
        $.braces,
        $.static_expression,
        $.application,
        $.field_access,
        $.unary_expression,
        $.coefficient_expression,
        $.binary_expression,
        $.range,
        $.conditional,
        $.pair,
        $.let_expression,
      ),

    // Brackets and their entries

    parentheses: ($) => parentheses($, "("),
    brackets: ($) => brackets($, "["),
    braces: ($) => braces($, "{"),
    _touching_parentheses: ($) => parentheses($, touching("(")),
    _touching_brackets: ($) => brackets($, touching("[")),
    _touching_braces: ($) => braces($, touching("{")),

    _contents: ($) => contents($._entry, $.comprehension),
    _brace_contents: ($) => contents($._brace_entry, alias($._brace_comprehension, $.comprehension)),

    _entry: ($) => choice($._plain_entry, $.guarded_entry),
    _brace_entry: ($) => choice($._plain_brace_entry, alias($._guarded_brace_entry, $.guarded_entry)),
    _plain_entry: ($) => choice($.entry, $.spread, $._expression),
    _plain_brace_entry: ($) => choice(alias($._colon_entry, $.entry), $._plain_entry),
    guarded_entry: ($) => guarded($, $._plain_entry),
    _guarded_brace_entry: ($) => guarded($, $._plain_brace_entry),
    // Only a parameter, or a binding of a `let`, may have brackets or braces before its `=`.
    entry: ($) => keyed($, choice($._key, $.brackets, $.braces), "="),
    _colon_entry: ($) => keyed($, $._key, choice(":", touching(":"))),
    spread: ($) => choice(seq("...", field("source", $._expression)), seq(field("source", $._expression), "...")),

    _key: ($) =>
      prec(
        PRECEDENCE.key,
        choice(
          $._name,
          $.string,
          $.template,
          $.symbol,
          alias($._numeral, $.number),
          alias($._number_with_final_dot, $.number),
          alias($._signed_number, $.unary_expression),
          $.parentheses,
        ),
      ),
    _signed_number: ($) => prec(PRECEDENCE.key, seq(field("operator", choice("+", "-")), field("operand", $.number))),
    _name: ($) => choice(alias($.identifier, $.property), ...RESERVED.map((word) => alias(word, $.property))),

    comprehension: ($) => comprehension($, $._entry),
    _brace_comprehension: ($) => comprehension($, $._brace_entry),
    for_clause: ($) =>
      seq(
        field("pattern", choice($.identifier, $.parentheses, $.brackets, $.braces)),
        choice("in", "="),
        field("source", $._expression),
      ),
    if_clause: ($) => seq("if", field("condition", $._expression)),

    // Operators

    static_expression: ($) => seq("##", field("body", alias($._touching_parentheses, $.parentheses))),

    // A call, a lookup, a type or a typed literal: the target's value tells which.
    application: ($) =>
      prec(
        PRECEDENCE.postfix,
        choice(
          seq(
            field("target", $._expression),
            field(
              "arguments",
              choice(
                alias($._touching_parentheses, $.parentheses),
                alias($._touching_brackets, $.brackets),
                alias($._touching_braces, $.braces),
              ),
            ),
          ),
          // Spelt out, so that the parser need not tell a call from a function's head before the `)`.
          seq(field("target", $.identifier), field("arguments", alias($._touching_parentheses, $.parentheses))),
        ),
      ),
    field_access: ($) => prec(PRECEDENCE.postfix, seq(field("target", $._expression), ".", field("field", $._name))),
    unary_expression: ($) =>
      prec(PRECEDENCE.unary, seq(field("operator", choice("+", "-", "!")), field("operand", $._expression))),
    coefficient_expression: ($) =>
      prec.right(
        PRECEDENCE.coefficient,
        seq(field("left", alias($._numeral, $.number)), $._before_factor, field("right", $._expression)),
      ),
    binary_expression: ($) =>
      choice(
        ...OPERATORS.map(([associate, level, operators]) =>
          associate(
            level,
            seq(field("left", $._expression), field("operator", anyOf(operators)), field("right", $._expression)),
          ),
        ),
      ),
    // `a:step:b` is a range whose left side is a range.
    range: ($) =>
      prec.left(PRECEDENCE.range, seq(field("left", $._expression), touching(":"), field("right", $._expression))),
    conditional: ($) =>
      prec.right(
        PRECEDENCE.conditional,
        seq(
          field("condition", $._expression),
          "?",
          field("consequence", $._expression),
          ":",
          field("alternative", $._expression),
        ),
      ),
    pair: ($) =>
      prec.right(
        PRECEDENCE.pair,
        seq(field("left", $._expression), field("operator", choice("=>", "->")), field("right", $._expression)),
      ),
    let_expression: ($) =>
      prec.right(
        PRECEDENCE.let,
        seq(alias($._let, "let"), field("bindings", $.parentheses), field("body", $._expression)),
      ),

    // Scalars

    number: ($) => choice($._numeral, $._number_with_final_dot, "Infinity", "NaN"),
    _numeral: () => token(NUMBER),
    boolean: () => choice("true", "false"),
    null: () => "null",
    identifier: () => token(NAME),
    symbol: () => token(seq(":", NAME)),

    string: ($) =>
      choice(
        seq('"', repeat(choice($._double_quoted_text, $.escape_sequence)), touching('"')),
        seq(
          "'",
          repeat(choice($._single_quoted_text, $.escape_sequence, alias(touching("''"), $.escape_sequence))),
          touching("'"),
        ),
      ),
    template: ($) => seq("`", repeat(choice($._template_text, $.escape_sequence, $.interpolation)), touching("`")),
    interpolation: ($) => seq(touching("${"), field("value", $._expression), "}"),
    escape_sequence: () =>
      touching(seq("\\", choice(/u\{[0-9a-fA-F]+\}/, /u[0-9a-fA-F]{4}/, /x[0-9a-fA-F]{2}/, /\r\n/, /.|\n/))),
  },
});
