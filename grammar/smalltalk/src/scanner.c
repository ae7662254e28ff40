// The tokens that need lookahead, or that depend on the file's format or dialect.
#include "tree_sitter/alloc.h"
#include "tree_sitter/parser.h"

#include <string.h>

enum Token {
  NUMBER,
  CHARACTER,
  SYMBOL,
  BARE_SYMBOL,
  KEYWORD,
  OPERATOR,
  TEXT,
  TEMPLATE_TEXT,
  DEFINITION_KIND,
  CHUNK_END,
  SECTION_START,
  NAME_DOT,
  ENTRY_COMMA,
  ARRAY_START,
  RECOVERING,
};

typedef struct {
  // `!` is an ordinary character, not the end of a chunk.
  bool tonel;
  // After a Tonel definition or a `methodsFor:` header: no `a.b` names, `$\n` escapes or `##( )`.
  bool pharo;
} Scanner;

// Pharo ignores spare hashes. Without a bound, an error in a long run of them would take quadratic time.
#define MAX_HASHES 16
#define WORD_SIZE 24
typedef char Word[WORD_SIZE];

// The C library's character classes differ between the wasm and native builds, so these are our own.
static bool is_one_of(int32_t c, const char *set) {
  for (; *set; set++) {
    if (*set == c) return true;
  }
  return false;
}

static bool is_space(int32_t c) { return c == ' ' || (c >= '\t' && c <= '\r') || c == 0xFEFF; }
static bool is_digit(int32_t c) { return c >= '0' && c <= '9'; }

static bool is_operator(int32_t c) {
  return is_one_of(c, "+-*/\\~<>=@,%|&?!") || c == 0xB1 || c == 0xB7 || c == 0xD7 || c == 0xF7;
}

static bool is_letter(int32_t c) {
  if (c < 0xC0) return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_' || c == 0xB5;
  return c < 0x2000 ? !is_operator(c) : (c >= 0x3040 && c < 0xFEFF) || c > 0xFFFF;
}

static int digit_value(int32_t c) {
  if (is_digit(c)) return c - '0';
  if (c >= 'A' && c <= 'Z') return c - 'A' + 10;
  return c >= 'a' && c <= 'z' ? c - 'a' + 10 : 99;
}

static void advance(TSLexer *lexer) { lexer->advance(lexer, false); }

static bool take(TSLexer *lexer, int32_t c) {
  if (lexer->lookahead != c) return false;
  advance(lexer);
  return true;
}

static bool found(TSLexer *lexer, enum Token token) {
  lexer->result_symbol = token;
  return true;
}

static bool found_here(TSLexer *lexer, enum Token token) {
  lexer->mark_end(lexer);
  return found(lexer, token);
}

static void take_spaces(TSLexer *lexer) {
  while (is_space(lexer->lookahead)) advance(lexer);
}

// Keeps as much of the word as any word that is looked for has.
static void take_word(TSLexer *lexer, Word word) {
  int length = 0;
  for (; is_letter(lexer->lookahead) || is_digit(lexer->lookahead); advance(lexer)) {
    if (length < WORD_SIZE - 1) word[length++] = lexer->lookahead < 0x80 ? (char)lexer->lookahead : '?';
  }
  word[length] = 0;
}

static bool is_among(const char *word, const char *const *words) {
  for (; *words; words++) {
    if (strcmp(word, *words) == 0) return true;
  }
  return false;
}

static bool take_quoted(TSLexer *lexer, int32_t quote) {
  while (take(lexer, quote)) {
    while (!take(lexer, quote)) {
      if (lexer->eof(lexer)) return false;
      advance(lexer);
    }
  }
  return true;
}

// The token is extended only if a digit follows, so `1.` and `2e` end before the dot and the letter.
static bool take_digits(TSLexer *lexer, int base) {
  if (digit_value(lexer->lookahead) >= base) return false;
  while (digit_value(lexer->lookahead) < base) advance(lexer);
  lexer->mark_end(lexer);
  return true;
}

// Any number of either dialect, from its first digit.
static bool scan_number(TSLexer *lexer) {
  int base = 10;
  int radix = 0;
  for (; is_digit(lexer->lookahead); advance(lexer)) {
    if (radix <= 36) radix = radix * 10 + digit_value(lexer->lookahead);
  }
  found_here(lexer, NUMBER);
  if (radix >= 2 && radix <= 36 && take(lexer, 'r')) {
    base = radix;
    take(lexer, '-');
    if (!take_digits(lexer, base)) return true;
  }
  if (take(lexer, '.') && !take_digits(lexer, base)) return true;
  if (is_one_of(lexer->lookahead, "edq")) {
    advance(lexer);
    if (!take(lexer, '-')) take(lexer, '+');
    take_digits(lexer, 10);
  } else if (take(lexer, 's') && !take_digits(lexer, 10) && !is_letter(lexer->lookahead)) {
    lexer->mark_end(lexer);
  }
  return true;
}

// Extends the token over operator characters. Tells whether there were any.
static bool take_operator(const Scanner *scanner, TSLexer *lexer, bool leave_minus) {
  bool any = false;
  while (is_operator(lexer->lookahead)) {
    int32_t c = lexer->lookahead;
    advance(lexer);
    if (c == '!' && !scanner->tonel && !take(lexer, '!')) break;
    if (c == '-' && leave_minus && is_digit(lexer->lookahead)) break;
    lexer->mark_end(lexer);
    any = true;
  }
  return any;
}

// The rest of an operator, or of a symbol in a literal array, whose first character has been taken.
static bool finish_operator(const Scanner *scanner, TSLexer *lexer, const bool *valid) {
  if (!valid[OPERATOR] && !valid[BARE_SYMBOL]) return false;
  found_here(lexer, valid[OPERATOR] ? OPERATOR : BARE_SYMBOL);
  take_operator(scanner, lexer, valid[OPERATOR] && !scanner->pharo);
  return true;
}

static void take_selector(TSLexer *lexer) {
  while (is_letter(lexer->lookahead) || is_digit(lexer->lookahead) || lexer->lookahead == ':') advance(lexer);
  lexer->mark_end(lexer);
}

static bool scan_hash(const Scanner *scanner, TSLexer *lexer, const bool *valid) {
  int hashes = 0;
  while (hashes < MAX_HASHES && take(lexer, '#')) hashes++;
  if (take(lexer, '(')) return valid[ARRAY_START] && (hashes != 2 || scanner->pharo) && found_here(lexer, ARRAY_START);
  if (!valid[SYMBOL]) return false;
  if (lexer->lookahead == '\'') return take_quoted(lexer, '\'') && found_here(lexer, SYMBOL);
  if (!is_letter(lexer->lookahead)) return take_operator(scanner, lexer, false) && found(lexer, SYMBOL);
  take_selector(lexer);
  return found(lexer, SYMBOL);
}

static bool scan_character(const Scanner *scanner, TSLexer *lexer) {
  advance(lexer);
  if (lexer->eof(lexer)) return false;
  int32_t c = lexer->lookahead;
  advance(lexer);
  if (c == '!' && !scanner->tonel) take(lexer, '!');
  found_here(lexer, CHARACTER);
  if (c != '\\' || scanner->pharo) return true;
  if (take(lexer, 'x')) {
    take_digits(lexer, 16);
  } else if (is_one_of(lexer->lookahead, "0abfnrtv")) {
    advance(lexer);
    lexer->mark_end(lexer);
  }
  return true;
}

static bool scan_bare_word(const Scanner *scanner, TSLexer *lexer) {
  static const char *const CONSTANTS[] = {"nil", "true", "false", NULL};
  Word word;
  take_word(lexer, word);
  if (lexer->lookahead != ':' && is_among(word, CONSTANTS)) return false;
  take_selector(lexer);
  while (!scanner->pharo && take(lexer, '.') && is_letter(lexer->lookahead)) take_selector(lexer);
  return found(lexer, BARE_SYMBOL);
}

static bool scan_word(Scanner *scanner, TSLexer *lexer, const bool *valid) {
  static const char *const KINDS[] = {"Class", "Extension", "Trait", "Package", NULL};
  static const char *const CONVENTIONS[] = {"stdcall", "cdecl", "thiscall", "fastcall", "apicall", NULL};
  Word word;
  take_word(lexer, word);
  if (valid[DEFINITION_KIND]) {
    found_here(lexer, DEFINITION_KIND);
    take_spaces(lexer);
    if (lexer->lookahead != '{' || !is_among(word, KINDS)) return false;
    scanner->tonel = scanner->pharo = true;
    return true;
  }
  // Only in a pragma can a keyword come where neither an operator nor a statement can.
  if (!valid[OPERATOR] && !valid[NUMBER] && is_among(word, CONVENTIONS)) return false;
  return take(lexer, ':') && lexer->lookahead != '=' && found_here(lexer, KEYWORD);
}

// Whether `Foo class methodsFor` or the like follows. The kind of header tells the dialect.
static bool is_section_header(Scanner *scanner, TSLexer *lexer) {
  static const char *const SIDES[] = {"class", "classSide", NULL};
  static const char *const READERS[] = {
      "methods", "categoriesFor", "categoriesForClass", "categoriesForMethods", "commentStamp", "reorganize", NULL,
  };
  Word word;
  if (!is_letter(lexer->lookahead)) return false;
  do take_word(lexer, word);
  while (take(lexer, '.'));
  do {
    take_spaces(lexer);
    take_word(lexer, word);
  } while (is_among(word, SIDES));
  if (strcmp(word, "methodsFor") != 0) return is_among(word, READERS);
  scanner->pharo = lexer->lookahead == ':';
  return true;
}

// From a character that is not the end of the chunk, up to that end.
static bool scan_text(TSLexer *lexer) {
  for (;;) {
    lexer->mark_end(lexer);
    if (lexer->eof(lexer) || (take(lexer, '!') && lexer->lookahead != '!')) return found(lexer, TEXT);
    advance(lexer);
  }
}

static bool scan_bang(Scanner *scanner, TSLexer *lexer, const bool *valid) {
  advance(lexer);
  if (take(lexer, '!')) return valid[TEXT] ? scan_text(lexer) : finish_operator(scanner, lexer, valid);
  lexer->mark_end(lexer);
  if (valid[SECTION_START] && is_section_header(scanner, lexer)) return found(lexer, SECTION_START);
  return valid[CHUNK_END] && found(lexer, CHUNK_END);
}

// In `{'a': x, 'b': y}` a comma ends an entry if a key and a colon follow. Otherwise it joins two collections.
static bool is_entry_next(TSLexer *lexer) {
  for (take_spaces(lexer); lexer->lookahead == '"'; take_spaces(lexer)) take_quoted(lexer, '"');
  if (lexer->lookahead == '}') return true;
  if (!is_digit(lexer->lookahead) && !is_one_of(lexer->lookahead, "'#-")) return false;
  if (!take(lexer, '#')) take(lexer, '-');
  if (lexer->lookahead == '\'') take_quoted(lexer, '\'');
  else while (is_letter(lexer->lookahead) || is_digit(lexer->lookahead) || lexer->lookahead == '.') advance(lexer);
  take_spaces(lexer);
  return take(lexer, ':') && lexer->lookahead != '=';
}

static bool scan_template_text(TSLexer *lexer) {
  for (bool any = false;; any = true) {
    found_here(lexer, TEMPLATE_TEXT);
    if (lexer->eof(lexer)) return any;
    int32_t c = lexer->lookahead;
    advance(lexer);
    if ((c == '`' && !take(lexer, '`')) || (c == '$' && lexer->lookahead == '{')) return any;
  }
}

static bool scan(Scanner *scanner, TSLexer *lexer, const bool *valid) {
  if (valid[TEMPLATE_TEXT]) return scan_template_text(lexer);
  if (valid[NAME_DOT] && !scanner->pharo && take(lexer, '.')) {
    return is_letter(lexer->lookahead) && found_here(lexer, NAME_DOT);
  }
  while (is_space(lexer->lookahead)) lexer->advance(lexer, true);
  if (lexer->eof(lexer)) return false;

  int32_t c = lexer->lookahead;
  if (c == '!' && !scanner->tonel) return scan_bang(scanner, lexer, valid);
  if (valid[TEXT]) return scan_text(lexer);
  if (c == '#') return scan_hash(scanner, lexer, valid);
  if (c == '$') return valid[CHARACTER] && scan_character(scanner, lexer);
  if (is_digit(c)) return valid[NUMBER] && scan_number(lexer);
  if (is_letter(c)) {
    if (valid[BARE_SYMBOL]) return scan_bare_word(scanner, lexer);
    return (valid[KEYWORD] || valid[DEFINITION_KIND]) && scan_word(scanner, lexer, valid);
  }
  if (is_operator(c)) {
    advance(lexer);
    if (c == '-' && valid[NUMBER] && is_digit(lexer->lookahead)) return scan_number(lexer);
    bool is_lone_comma = c == ',' && !is_operator(lexer->lookahead);
    bool is_found = finish_operator(scanner, lexer, valid);
    if (is_lone_comma && valid[ENTRY_COMMA] && is_entry_next(lexer)) return found(lexer, ENTRY_COMMA);
    return is_found;
  }
  if (!valid[BARE_SYMBOL] || !is_one_of(c, ".;:^[]{}")) return false;
  advance(lexer);
  if (c == ':') take(lexer, '=');
  return found_here(lexer, BARE_SYMBOL);
}

bool tree_sitter_smalltalk_external_scanner_scan(void *payload, TSLexer *lexer, const bool *valid) {
  // In error recovery every token is allowed. These are the ones that can be told without context.
  static const bool WITHOUT_CONTEXT[RECOVERING] = {
      [NUMBER] = true,   [CHARACTER] = true, [SYMBOL] = true,        [KEYWORD] = true,
      [OPERATOR] = true, [CHUNK_END] = true, [SECTION_START] = true, [ARRAY_START] = true,
  };
  return scan(payload, lexer, valid[RECOVERING] ? WITHOUT_CONTEXT : valid);
}

void *tree_sitter_smalltalk_external_scanner_create(void) { return ts_calloc(1, sizeof(Scanner)); }

void tree_sitter_smalltalk_external_scanner_destroy(void *payload) { ts_free(payload); }

unsigned tree_sitter_smalltalk_external_scanner_serialize(void *payload, char *buffer) {
  memcpy(buffer, payload, sizeof(Scanner));
  return sizeof(Scanner);
}

void tree_sitter_smalltalk_external_scanner_deserialize(void *payload, const char *buffer, unsigned length) {
  if (length == sizeof(Scanner)) memcpy(payload, buffer, length);
  else memset(payload, 0, sizeof(Scanner));
}
