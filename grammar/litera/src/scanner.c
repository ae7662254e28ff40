// The tokens that a regular expression cannot give. It keeps no state, and uses no character class of the C library,
// whose answers differ between wasm and native builds.
#include "tree_sitter/parser.h"

enum Token {
  LINE_BREAK,
  BEFORE_FACTOR,
  BEFORE_SUFFIX,
  NUMBER_WITH_FINAL_DOT,
  COMMENT,
  DOUBLE_QUOTED_TEXT,
  SINGLE_QUOTED_TEXT,
  TEMPLATE_TEXT,
  FREE_LINE_BREAK,
  LET,
  IMPORT,
  RECOVERING,
};

#define LONGEST_RESERVED 8

static const char RESERVED[][LONGEST_RESERVED + 1] = {"for",   "in",   "if",       "input", "true",
                                                      "false", "null", "Infinity", "NaN"};

static bool is_digit(int32_t c) { return c >= '0' && c <= '9'; }

static bool is_line_break(int32_t c) { return c == '\n' || c == '\r' || c == 0x2028 || c == 0x2029; }

static bool is_space(int32_t c) {
  return c == ' ' || c == '\t' || c == '\v' || c == '\f' || c == 0xa0 || c == 0x1680 || (c >= 0x2000 && c <= 0x200a) ||
         c == 0x202f || c == 0x205f || c == 0x3000 || c == 0xfeff;
}

// Beyond ASCII, whatever is not white space: the grammar's own token then judges the name.
static bool starts_name(int32_t c) {
  if (c >= 0x80) return !is_space(c) && !is_line_break(c);
  return ((c | 0x20) >= 'a' && (c | 0x20) <= 'z') || c == '$' || c == '_' || c == '\\';
}

static void advance(TSLexer *lexer) { lexer->advance(lexer, false); }

static bool accept(TSLexer *lexer, int32_t c) {
  if (lexer->lookahead != c) return false;
  advance(lexer);
  return true;
}

static bool accept_word(TSLexer *lexer, const char *word) {
  while (*word && accept(lexer, *word)) word++;
  return !*word && !starts_name(lexer->lookahead) && !is_digit(lexer->lookahead);
}

static bool found(TSLexer *lexer, enum Token token) {
  lexer->result_symbol = token;
  return true;
}

// An empty token before a name that is not reserved: `2x`, but not `2in xs`.
static bool scan_before_name(TSLexer *lexer, enum Token token) {
  lexer->mark_end(lexer);
  char word[LONGEST_RESERVED + 1] = {0};
  for (unsigned length = 0; starts_name(lexer->lookahead) || is_digit(lexer->lookahead); length++) {
    if (length == LONGEST_RESERVED || lexer->lookahead >= 0x80) return found(lexer, token);
    word[length] = (char)lexer->lookahead;
    advance(lexer);
  }
  for (unsigned index = 0; index < sizeof RESERVED / sizeof *RESERVED; index++) {
    unsigned at = 0;
    while (word[at] && word[at] == RESERVED[index][at]) at++;
    if (word[at] == RESERVED[index][at]) return false;
  }
  return found(lexer, token);
}

// `5.`, but not the start of `5.0`, `5.e3` or `5...`.
static bool scan_number_with_final_dot(TSLexer *lexer) {
  while (is_digit(lexer->lookahead)) {
    advance(lexer);
    if (accept(lexer, '_') && !is_digit(lexer->lookahead)) return false;
  }
  if (!accept(lexer, '.') || lexer->lookahead == '.' || is_digit(lexer->lookahead)) return false;
  lexer->mark_end(lexer);
  if (accept(lexer, 'e') || accept(lexer, 'E')) {
    if (!accept(lexer, '+')) accept(lexer, '-');
    if (is_digit(lexer->lookahead)) return false;
  }
  return found(lexer, NUMBER_WITH_FINAL_DOT);
}

static bool scan_comment(TSLexer *lexer) {
  if (accept(lexer, '#')) {
    if (accept(lexer, '#') && lexer->lookahead == '(') return false;
  } else {
    advance(lexer);
    if (accept(lexer, '*')) {
      while (!lexer->eof(lexer)) {
        if (!accept(lexer, '*')) advance(lexer);
        else if (accept(lexer, '/')) return found(lexer, COMMENT);
      }
      return false;
    }
    if (lexer->lookahead != '/') return false;
  }
  while (!lexer->eof(lexer) && !is_line_break(lexer->lookahead)) advance(lexer);
  return found(lexer, COMMENT);
}

// `let` and `import` are names, unless a space and then what they take follow on their line.
static bool scan_keyword(TSLexer *lexer, enum Token token) {
  if (!accept_word(lexer, token == LET ? "let" : "import") || !is_space(lexer->lookahead)) return false;
  lexer->mark_end(lexer);
  for (;;) {
    while (is_space(lexer->lookahead)) advance(lexer);
    if (!accept(lexer, '/')) break;
    if (!accept(lexer, '*')) return false;
    for (bool closed = false; !closed;) {
      if (lexer->eof(lexer) || is_line_break(lexer->lookahead)) return false;
      if (accept(lexer, '*')) closed = accept(lexer, '/');
      else advance(lexer);
    }
  }
  if (token == LET) return lexer->lookahead == '(' && found(lexer, LET);
  bool binds = lexer->lookahead == '{' || (starts_name(lexer->lookahead) && !accept_word(lexer, "in"));
  return binds && found(lexer, IMPORT);
}

// Whether the line that starts here leaves the statement above open: its first token continues that statement, or it
// has none, and the next line decides.
static bool leaves_statement_open(TSLexer *lexer) {
  for (;;) {
    while (is_space(lexer->lookahead)) advance(lexer);
    int32_t c = lexer->lookahead;
    if (c == '#' || c == '/') {
      if (scan_comment(lexer)) continue;
      return c == '/';
    }
    if (c == 'i') return accept_word(lexer, "in");
    if (lexer->eof(lexer)) return false;
    advance(lexer);
    int32_t next = lexer->lookahead;
    if (c == '.') return next != '.' && !is_digit(next);
    if (c == '=') return next == '=' || next == '>';
    if (c == '!') return next == '=';
    if (c == '-') return next == '>';
    if (c == '&' || c == '|') return next == c;
    return c == '?' || c == '<' || c == '>' || c == '*' || c == '%' || c == '^' || is_line_break(c);
  }
}

// Scanned here because it may hold a raw NUL, and must win over comments.
static bool scan_text(TSLexer *lexer, int32_t quote, enum Token token) {
  bool is_template = token == TEMPLATE_TEXT;
  for (bool any = false;; any = true) {
    int32_t c = lexer->lookahead;
    lexer->mark_end(lexer);
    bool ends = lexer->eof(lexer) || c == quote || c == '\\' || (!is_template && (c == '\n' || c == '\r'));
    if (!ends) advance(lexer);
    if (ends || (is_template && c == '$' && lexer->lookahead == '{')) return any && found(lexer, token);
  }
}

bool tree_sitter_litera_external_scanner_scan(void *payload, TSLexer *lexer, const bool *valid) {
  (void)payload;
  if (!valid[RECOVERING]) {
    if (valid[DOUBLE_QUOTED_TEXT]) return scan_text(lexer, '"', DOUBLE_QUOTED_TEXT);
    if (valid[SINGLE_QUOTED_TEXT]) return scan_text(lexer, '\'', SINGLE_QUOTED_TEXT);
    if (valid[TEMPLATE_TEXT]) return scan_text(lexer, '`', TEMPLATE_TEXT);
    if (starts_name(lexer->lookahead)) {
      if (valid[BEFORE_FACTOR]) return scan_before_name(lexer, BEFORE_FACTOR);
      if (valid[BEFORE_SUFFIX]) return scan_before_name(lexer, BEFORE_SUFFIX);
    }
  }

  while (is_space(lexer->lookahead) || is_line_break(lexer->lookahead)) {
    if (valid[LINE_BREAK] && is_line_break(lexer->lookahead)) {
      while (is_space(lexer->lookahead) || is_line_break(lexer->lookahead)) advance(lexer);
      lexer->mark_end(lexer);
      // A free line break may stand anywhere, so in recovery it would let one pass inside a string.
      return found(lexer, !valid[RECOVERING] && leaves_statement_open(lexer) ? FREE_LINE_BREAK : LINE_BREAK);
    }
    lexer->advance(lexer, true);
  }
  if (lexer->lookahead == '#' || lexer->lookahead == '/') return scan_comment(lexer);
  if (lexer->lookahead == 'l') return valid[LET] && scan_keyword(lexer, LET);
  if (lexer->lookahead == 'i') return valid[IMPORT] && scan_keyword(lexer, IMPORT);
  return valid[NUMBER_WITH_FINAL_DOT] && is_digit(lexer->lookahead) && scan_number_with_final_dot(lexer);
}

void *tree_sitter_litera_external_scanner_create(void) { return 0; }

void tree_sitter_litera_external_scanner_destroy(void *payload) { (void)payload; }

unsigned tree_sitter_litera_external_scanner_serialize(void *payload, char *buffer) {
  (void)payload;
  (void)buffer;
  return 0;
}

void tree_sitter_litera_external_scanner_deserialize(void *payload, const char *buffer, unsigned length) {
  (void)payload;
  (void)buffer;
  (void)length;
}
