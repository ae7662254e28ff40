/**
 * Smalltalk in chunk files (Dolphin, Pharo, Squeak, Cuis), Tonel, FileTree, GNU's brackets and workspaces, with the
 * proposed dictionary and template literals. Tokens that depend on the format or the dialect come from src/scanner.c.
 */

// The scanner must agree on what a letter is, and it has no Unicode tables.
const LETTER = String.raw`A-Za-z_\u00B5\u00C0-\u00D6\u00D8-\u00F6\u00F8-\u1FFF\u3040-\uFEFE\u{10000}-\u{10FFFF}`;
const WORD = `[${LETTER}][${LETTER}0-9]*`;
const NAME = new RegExp(WORD, "u");
const DOTTED_NAME = new RegExp(`${WORD}(\\.${WORD})*`, "u");

/** Items with a separator between them. Either dialect allows spare separators. */
const looselySeparated = (item, separator) =>
  choice(item, seq(repeat1(seq(optional(item), separator)), optional(item)));
const commaSeparated = (item) => optional(seq(item, repeat(seq(",", item))));

module.exports = grammar({
  name: "smalltalk",

  externals: ($) => [
    $.number,
    $.character,
    $.symbol,
    $.bare_symbol,
    $.keyword,
    $.operator,
    $.text,
    $.template_text,
    $._chunk_end,
    $._section_start,
    $._directive_start,
    $._name_dot,
    $._entry_comma,
    $._array_start,
    $._tight_target,
    $._tight_underscore,
    $.shebang,
    // These have no text. Each says what the scanner has seen ahead.
    $._tonel_start,
    $._filetree_start,
    $._cypress_start,
    $._gnu_start,
    $._old_squeak_start,
    $._definition_start,
    $._bare_section_start,
    $._named_member_start,
    $._method_start,
    $._recovering,
  ],

  extras: ($) => [/[\s\uFEFF]/, $.comment],
  word: ($) => $.identifier,

  inline: ($) => [
    $._statement,
    $._expression,
    $._message,
    $._binary_operand,
    $._unary_operand,
    $._primary,
    $._literal,
    $._variable,
    $._bang,
    $._unary_part,
    $._binary_part,
  ],

  rules: {
    source_file: ($) =>
      choice(
        seq($.definition, repeat($.method_definition)),
        seq(choice(seq($._filetree_start, $.category), $._cypress_start), $.method),
        seq(
          optional(choice($.shebang, $._gnu_start, $._old_squeak_start)),
          repeat(choice($.chunk, $.methods_section, $.categories_section, $.comment_section, $.directive)),
          optional($._top_level),
        ),
      ),

    // GNU Smalltalk allows definitions and temporaries between any two statements.
    _top_level: ($) => choice($._statement, seq(repeat1($._top_level_item), optional($._statement))),
    _top_level_item: ($) =>
      choice(
        seq(optional($._statement), "."),
        $.temporaries,
        $.class_definition,
        $.class_extension,
        $.namespace_definition,
        $.eval_block,
      ),

    // FileTree

    category: () => /[^\s][^\r\n]*/,

    // GNU Smalltalk

    class_definition: ($) =>
      seq(
        $._definition_start,
        field("superclass", $.class_name),
        "subclass:",
        field("class", $.class_name),
        field("body", $.class_body),
      ),
    class_extension: ($) => seq($._definition_start, $._class_and_side, "extend", field("body", $.class_body)),
    namespace_definition: ($) =>
      seq(
        $._definition_start,
        alias($.class_name, "Namespace"),
        "current:",
        field("name", $.class_name),
        "[",
        repeat($.pragma),
        optional($._top_level),
        "]",
      ),
    eval_block: ($) => seq($._definition_start, alias($.class_name, "Eval"), "[", optional($._top_level), "]"),

    class_body: ($) => seq("[", repeat($._member), optional($.class_variable), "]"),
    _member: ($) =>
      choice(
        $.instance_variables,
        $.pragma,
        seq($.class_variable, "."),
        $.class_side_definition,
        alias($._member_method, $.method_definition),
      ),
    instance_variables: ($) => seq("|", repeat($.identifier), "|"),
    class_variable: ($) => seq(field("name", $.identifier), choice(":=", "_"), field("value", $._expression)),
    class_side_definition: ($) => seq($._named_member_start, $._class_and_side, field("body", $.class_body)),
    _member_method: ($) =>
      seq(
        choice($._method_start, seq($._named_member_start, $._class_and_side, ">>")),
        field("pattern", $._pattern),
        "[",
        optional($._method_body),
        "]",
      ),

    // Chunk files

    _bang: ($) => alias($._chunk_end, "!"),
    chunk: ($) => seq(optional($._top_level), $._bang),

    // In GNU Smalltalk, the `!` before a header may be the one that ends what came before.
    _section_head: ($) => seq(choice(alias($._section_start, "!"), $._bare_section_start), $._class_and_side),
    _class_and_side: ($) =>
      seq(field("class", $.class_name), optional(field("side", alias(choice("class", "classSide"), $.class_side)))),
    class_name: () => DOTTED_NAME,
    _attribute: ($) => seq($.keyword, $._unary_operand),

    methods_section: ($) =>
      seq(
        $._section_head,
        choice("methodsFor", "methods", seq("methodsFor:", $._literal, repeat($._attribute))),
        $._bang,
        repeat(seq($.method, $._bang)),
        $._bang,
      ),

    categories_section: ($) =>
      seq(
        $._section_head,
        choice(
          seq(choice("categoriesForClass", seq("categoriesFor:", $.symbol)), $._bang, repeat($._text_chunk), $._bang),
          seq("categoriesForMethods", $._bang, repeat(seq(repeat1($._text_chunk), $._bang)), $._bang),
          seq("reorganize", $._bang, $._text_chunk),
        ),
      ),

    comment_section: ($) =>
      seq($._section_head, "commentStamp:", $._literal, repeat($._attribute), $._bang, optional($.text), $._bang),

    // What Cuis tells its package loader: `!requires: 'Sound' 1 nil nil!`.
    directive: ($) => seq(alias($._directive_start, "!"), $._text_chunk),

    _text_chunk: ($) => seq($.text, $._bang),

    // Tonel

    definition: ($) => seq($._tonel_start, field("kind", $.definition_kind), $.ston_map),
    definition_kind: () => /Class|Extension|Trait|Package/,

    method_definition: ($) =>
      seq(
        optional(field("metadata", $.ston_map)),
        $._class_and_side,
        ">>",
        field("pattern", $._pattern),
        "[",
        optional($._method_body),
        "]",
      ),

    _ston_value: ($) => choice($.ston_map, $.ston_list, $.ston_string, $.ston_symbol, $.number, $.nil, $.true, $.false),
    ston_map: ($) => seq("{", commaSeparated($.ston_pair), "}"),
    ston_pair: ($) => seq(field("key", $._ston_value), ":", field("value", $._ston_value)),
    ston_list: ($) => seq("[", commaSeparated($._ston_value), "]"),
    ston_string: () => /'([^'\\]|\\.)*'/,
    ston_symbol: () => /#([\p{L}\p{N}_./-]+|'([^'\\]|\\.)*')/,

    // Methods

    method: ($) => seq(field("pattern", $._pattern), optional($._method_body)),

    _pattern: ($) => choice($.unary_pattern, $.binary_pattern, $.keyword_pattern),
    unary_pattern: ($) => alias($.identifier, $.unary_selector),
    binary_pattern: ($) => seq($.operator, alias($.identifier, $.parameter)),
    keyword_pattern: ($) => repeat1(seq($.keyword, alias($.identifier, $.parameter))),

    _method_body: ($) =>
      choice($._statements, seq(repeat1(choice($.temporaries, $.pragma, $.foreign_call)), optional($._statements))),

    temporaries: ($) => seq("|", repeat($.identifier), "|"),

    pragma: ($) => seq("<", choice(alias($.identifier, $.unary_selector), repeat1($._attribute)), ">"),

    foreign_call: ($) => seq("<", $.calling_convention, repeat($.foreign_word), ">"),
    calling_convention: () => token(prec(1, /((virtual|overlap)\s+)*(stdcall|cdecl|thiscall|fastcall|apicall):/)),
    foreign_word: () => /[^\s>"!]+/,

    // Statements

    _script: ($) => choice($._statements, seq($.temporaries, optional($._statements))),
    _statements: ($) => looselySeparated($._statement, "."),
    _statement: ($) => choice($.return, $._expression),
    return: ($) => seq("^", $._expression),

    // Expressions: unary messages bind first, then binary ones from left to right, then keyword ones.

    _expression: ($) => choice($.assignment, $.cascade, $.chain, $._message, $._primary),
    _message: ($) => choice($.unary_message, $.binary_message, $.keyword_message),
    _binary_operand: ($) => choice($._unary_operand, $.binary_message),
    _unary_operand: ($) => choice($._primary, $.unary_message),

    // Old Squeak code assigns with an underscore. Before Squeak 4 no name has one, so it needs no spaces.
    assignment: ($) =>
      seq(
        field("target", choice($._variable, alias($._tight_target, $.identifier))),
        choice(":=", "_", alias($._tight_underscore, "_")),
        field("value", $._expression),
      ),

    unary_message: ($) => seq(field("receiver", $._unary_operand), $._unary_part),
    binary_message: ($) => seq(field("receiver", $._binary_operand), $._binary_part),
    keyword_message: ($) => seq(field("receiver", $._binary_operand), $._keyword_arguments),
    _keyword_arguments: ($) => repeat1(seq(field("selector", $.keyword), field("argument", $._binary_operand))),

    cascade: ($) => seq(field("first", choice($._message, $.chain)), repeat1(seq(";", $.cascaded_message))),
    // Dolphin lets further messages go to a cascaded message's result: `; view disable`.
    cascaded_message: ($) =>
      choice(
        seq(repeat1($._unary_part), repeat($._binary_part), optional($._keyword_arguments)),
        seq(repeat1($._binary_part), optional($._keyword_arguments)),
        $._keyword_arguments,
      ),
    // Cuis sends what follows `::` to the result of all that comes before.
    chain: ($) => seq(field("first", choice($._message, $.cascade)), repeat1(seq("::", $.cascaded_message))),
    _unary_part: ($) => field("selector", alias($.identifier, $.unary_selector)),
    _binary_part: ($) => seq(field("selector", $.operator), field("argument", $._unary_operand)),

    _primary: ($) =>
      choice(
        $._variable,
        $._literal,
        $.self,
        $.super,
        $.this_context,
        $.parenthesized_expression,
        $.block,
        $.brace_array,
        $.static_expression,
        $.dictionary,
        $.template,
      ),

    _variable: ($) => choice($.identifier, $.qualified_name),
    qualified_name: ($) => seq($.identifier, repeat1(seq(alias($._name_dot, "."), $.identifier))),
    identifier: () => NAME,
    self: () => "self",
    super: () => "super",
    this_context: () => "thisContext",

    parenthesized_expression: ($) => seq("(", $._expression, ")"),
    block: ($) =>
      seq(
        "[",
        choice(optional($._script), seq(repeat1($._block_parameter), optional(seq("|", optional($._script))))),
        "]",
      ),
    _block_parameter: ($) => seq(":", alias($.identifier, $.parameter)),
    brace_array: ($) => seq("{", optional($._statements), "}"),
    static_expression: ($) => seq("##(", optional($._script), ")"),

    // Literals

    _literal: ($) =>
      choice(
        $.number,
        $.string,
        $.symbol,
        $.character,
        $.nil,
        $.true,
        $.false,
        $.literal_array,
        $.byte_array,
        $.binding_reference,
      ),

    nil: () => "nil",
    true: () => "true",
    false: () => "false",
    string: () => /'([^']|'')*'/,
    comment: () => /"[^"]*"/,

    literal_array: ($) => seq(alias($._array_start, "#("), repeat($._array_element), ")"),
    _nested_array: ($) => seq("(", repeat($._array_element), ")"),
    _array_element: ($) =>
      choice($._literal, $.bare_symbol, $.static_expression, alias($._nested_array, $.literal_array)),
    // Cuis also writes arrays of floats this way.
    byte_array: ($) => seq("#[", repeat($.number), "]"),
    binding_reference: ($) => seq("#{", $._class_and_side, optional("private"), "}"),

    // Proposed literals, which no compiler accepts yet

    dictionary: ($) => seq("{", $.pair, repeat(seq($._pair_separator, $.pair)), optional($._pair_separator), "}"),
    _pair_separator: ($) => choice(alias($._entry_comma, ","), "."),
    pair: ($) => seq(field("key", choice($.string, $.symbol, $.number)), ":", field("value", $._expression)),

    template: ($) => seq("`", repeat(choice($.template_text, $.substitution)), "`"),
    substitution: ($) => seq("${", $._expression, "}"),
  },
});
