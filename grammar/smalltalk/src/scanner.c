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
  CHUNK_END,
  SECTION_START,
  DIRECTIVE_START,
  NAME_DOT,
  ENTRY_COMMA,
  ARRAY_START,
  TIGHT_TARGET,
  TIGHT_UNDERSCORE,
  SHEBANG,
  TONEL_START,
  FILETREE_START,
  CYPRESS_START,
  GNU_START,
  OLD_SQUEAK_START,
  DEFINITION_START,
  BARE_SECTION_START,
  NAMED_MEMBER_START,
  METHOD_START,
  RECOVERING,
};

typedef struct {
  // In Tonel and FileTree, `!` is an ordinary character, not the end of a chunk.
  bool tonel;
  // After a Tonel definition or a `methodsFor:` header: no `a.b` names, `$\n` escapes or `##( )`.
  bool pharo;
  // After a definition in brackets, a `#!` line or GNU's notice: `!` is never doubled, and `$<10>` is a character.
  bool gnu;
  // After the banner of Squeak 1, 2 or 3: every `_` assigns.
  bool old_squeak;
} Scanner;

// Pharo ignores spare hashes. Without a bound, an error in a long run of them would take quadratic time.
#define MAX_HASHES 16
#define WORD_SIZE 24
typedef char Word[WORD_SIZE];
#define AHEAD_SIZE 256
// The text that follows, with `x` for each character beyond ASCII.
typedef char Ahead[AHEAD_SIZE];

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
    if (c == '!' && !scanner->tonel && (scanner->gnu || !take(lexer, '!'))) break;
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

static bool scan_hash(Scanner *scanner, TSLexer *lexer, const bool *valid) {
  int hashes = 0;
  while (hashes < MAX_HASHES && take(lexer, '#')) hashes++;
  if (valid[SHEBANG] && take(lexer, '!')) {
    if (!is_one_of(lexer->lookahead, "/ ")) return false;
    while (!lexer->eof(lexer) && !is_one_of(lexer->lookahead, "\r\n")) advance(lexer);
    scanner->gnu = true;
    return found_here(lexer, SHEBANG);
  }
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
  if (c == '!' && !scanner->tonel && !scanner->gnu) take(lexer, '!');
  found_here(lexer, CHARACTER);
  if (c == '<' && scanner->gnu && is_digit(lexer->lookahead)) {
    while (digit_value(lexer->lookahead) < 36) advance(lexer);
    if (take(lexer, '>')) lexer->mark_end(lexer);
  }
  if (c != '\\' || scanner->pharo || scanner->gnu) return true;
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

static bool scan_word(TSLexer *lexer, const bool *valid) {
  static const char *const CONVENTIONS[] = {"stdcall", "cdecl", "thiscall", "fastcall", "apicall", NULL};
  Word word;
  take_word(lexer, word);
  // Only in a pragma can a keyword come where neither an operator nor a statement can.
  if (!valid[OPERATOR] && !valid[NUMBER] && is_among(word, CONVENTIONS)) return false;
  return take(lexer, ':') && lexer->lookahead != '=' && found_here(lexer, KEYWORD);
}

// A word of old Squeak, which ends before an underscore.
static bool scan_old_word(TSLexer *lexer, const bool *valid) {
  if (take(lexer, '_')) return valid[TIGHT_UNDERSCORE] && found_here(lexer, TIGHT_UNDERSCORE);
  while (lexer->lookahead != '_' && (is_letter(lexer->lookahead) || is_digit(lexer->lookahead))) advance(lexer);
  if (lexer->lookahead == '_') return valid[TIGHT_TARGET] && found_here(lexer, TIGHT_TARGET);
  return valid[KEYWORD] && take(lexer, ':') && lexer->lookahead != '=' && found_here(lexer, KEYWORD);
}

// Ends the token where it starts, and reads on to one of `stops`. Comments are left out, unless `"` is one of them.
static void read_ahead(TSLexer *lexer, Ahead text, const char *stops) {
  lexer->mark_end(lexer);
  int length = 0;
  while (length < AHEAD_SIZE - 1 && !lexer->eof(lexer)) {
    int32_t c = lexer->lookahead;
    text[length++] = c < 0x80 ? (char)c : 'x';
    if (is_one_of(c, stops)) break;
    if (c != '"') advance(lexer);
    else if (take_quoted(lexer, '"')) text[length - 1] = ' ';
  }
  text[length] = 0;
}

// Matches the start of `text`. In `pattern`, `%` stands for a name, and a space for any amount of white space.
static bool opens_with(const char *text, const char *pattern) {
  for (; *pattern; pattern++) {
    if (*pattern == ' ') {
      while (is_space(*text)) text++;
    } else if (*pattern == '%') {
      if (!is_letter(*text)) return false;
      while (is_letter(*text) || is_digit(*text) || (*text == '.' && is_letter(text[1]))) text++;
    } else if (*text++ != *pattern) {
      return false;
    }
  }
  return true;
}

static bool opens_with_any(const char *text, const char *const *patterns) {
  for (; *patterns; patterns++) {
    if (opens_with(text, *patterns)) return true;
  }
  return false;
}

// Whether a line that is no statement comes first, and then a method's pattern that is not indented.
static bool is_category_line(const char *text) {
  // This marks an extension's category, and starts no statement.
  if (*text == '*') return true;
  char last = 0;
  for (; !is_one_of(*text, "\r\n"); last = *text++) {
    if (!*text || is_one_of(*text, "#|;=") || (last == ':' && *text == ' ')) return false;
  }
  if (*text == '\r' && text[1] == '\n') text++;
  text++;
  if (last == '.' || opens_with(text, "% :=") || opens_with(text, "%.")) return false;
  if (!is_operator(*text)) return is_letter(*text) && (!opens_with(text, "%:") || opens_with(text, "%: %"));
  while (is_operator(*text)) text++;
  return opens_with(text, " %");
}

// At the start of a statement outside all methods, which may also be the start of the file.
static bool scan_opening(Scanner *scanner, TSLexer *lexer, const bool *valid) {
  static const char *const TONEL[] = {"Class {", "Extension {", "Trait {", "Package {", NULL};
  static const char *const DEFINITIONS[] = {
      "Eval [", "Namespace current: % [", "% subclass: % [", "% extend [", "% class extend [", NULL,
  };
  static const char *const HEADERS[] = {"% methodsFor:", "% class methodsFor:", NULL};
  Ahead text;
  read_ahead(lexer, text, valid[FILETREE_START] ? "[{'\"!^" : "[{'!#(=");
  if (opens_with_any(text, DEFINITIONS)) {
    scanner->gnu = true;
    scanner->pharo = false;
    return found(lexer, DEFINITION_START);
  }
  if (valid[BARE_SECTION_START] && opens_with_any(text, HEADERS)) {
    scanner->gnu = true;
    scanner->pharo = false;
    return found(lexer, BARE_SECTION_START);
  }
  bool is_tonel = opens_with_any(text, TONEL);
  if (!valid[FILETREE_START] || !(is_tonel || is_category_line(text))) return false;
  scanner->tonel = scanner->pharo = true;
  return found(lexer, is_tonel ? TONEL_START : FILETREE_START);
}

// The comments that open a file may hold a Cypress method's category, or name GNU Smalltalk.
static bool scan_preamble(Scanner *scanner, TSLexer *lexer) {
  static const char *const KINDS[] = {"Class", "Extension", "Trait", "Package", NULL};
  Word word = "";
  bool has_category = false;
  bool names_gnu = false;
  lexer->mark_end(lexer);
  for (; take(lexer, '"'); take_spaces(lexer)) {
    for (int32_t before = '"'; !take(lexer, '"');) {
      if (lexer->eof(lexer)) return false;
      if (!is_letter(lexer->lookahead)) {
        before = lexer->lookahead;
        advance(lexer);
        continue;
      }
      bool follows_gnu = strcmp(word, "GNU") == 0;
      take_word(lexer, word);
      names_gnu |= follows_gnu && strcmp(word, "Smalltalk") == 0;
      has_category |= is_one_of(before, "\r\n") && strcmp(word, "category") == 0 && lexer->lookahead == ':';
    }
  }
  bool is_pattern = is_operator(lexer->lookahead) || (lexer->lookahead >= 'a' && lexer->lookahead <= 'z');
  take_word(lexer, word);
  if (is_among(word, KINDS)) return false;
  if (names_gnu) scanner->gnu = true;
  else if (has_category && is_pattern) scanner->tonel = scanner->pharo = true;
  else return false;
  return found(lexer, names_gnu ? GNU_START : CYPRESS_START);
}

static bool scan_banner(Scanner *scanner, TSLexer *lexer) {
  static const char *const OLD[] = {"' From Squeak 1.", "' From Squeak 2.", "' From Squeak 3.", NULL};
  Ahead text;
  read_ahead(lexer, text, ".");
  scanner->old_squeak = opens_with_any(text, OLD);
  return scanner->old_squeak && found(lexer, OLD_SQUEAK_START);
}

// In a class body, tells the start of a method from that of variables or an attribute.
static bool scan_member(TSLexer *lexer) {
  static const char *const NAMED[] = {"% >>", "% class >>", "% class [", NULL};
  static const char *const METHODS[] = {"% [", "%: %", "< % [", "| % [", NULL};
  Ahead text;
  read_ahead(lexer, text, "[]'#(");
  if (opens_with_any(text, NAMED)) return found(lexer, NAMED_MEMBER_START);
  bool is_binary = is_operator(*text) && (!is_one_of(*text, "<|") || (is_operator(text[1]) && text[1] != '|'));
  return (is_binary || opens_with_any(text, METHODS)) && found(lexer, METHOD_START);
}

// What may follow a `!` without a space. `METHODS_WITH_CATEGORY` has `methodsFor:`, which Dolphin does not write.
enum Header { NO_HEADER, DIRECTIVE, SECTION, METHODS_WITHOUT_CATEGORY, METHODS_WITH_CATEGORY };

static enum Header take_header(TSLexer *lexer) {
  static const char *const SIDES[] = {"class", "classSide", NULL};
  static const char *const READERS[] = {
      "methods", "categoriesFor", "categoriesForClass", "categoriesForMethods", "commentStamp", "reorganize", NULL,
  };
  Word word;
  if (!is_letter(lexer->lookahead)) return NO_HEADER;
  do take_word(lexer, word);
  while (take(lexer, '.'));
  if (take(lexer, ':')) return lexer->lookahead == '=' ? NO_HEADER : DIRECTIVE;
  do {
    take_spaces(lexer);
    take_word(lexer, word);
  } while (is_among(word, SIDES));
  if (strcmp(word, "methodsFor") != 0) return is_among(word, READERS) ? SECTION : NO_HEADER;
  return lexer->lookahead == ':' ? METHODS_WITH_CATEGORY : METHODS_WITHOUT_CATEGORY;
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
  if (!scanner->gnu && take(lexer, '!')) return valid[TEXT] ? scan_text(lexer) : finish_operator(scanner, lexer, valid);
  lexer->mark_end(lexer);
  enum Header header = valid[SECTION_START] ? take_header(lexer) : NO_HEADER;
  if (header == DIRECTIVE && valid[DIRECTIVE_START]) return found(lexer, DIRECTIVE_START);
  if (header >= METHODS_WITHOUT_CATEGORY) scanner->pharo = header == METHODS_WITH_CATEGORY && !scanner->gnu;
  if (header >= SECTION) return found(lexer, SECTION_START);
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
  if (valid[METHOD_START]) return (is_letter(c) || is_operator(c)) && scan_member(lexer);
  if (valid[GNU_START] && c == '"') return scan_preamble(scanner, lexer);
  if (valid[OLD_SQUEAK_START] && c == '\'') return scan_banner(scanner, lexer);
  if (valid[DEFINITION_START] && !scanner->old_squeak && (is_letter(c) || c == '*'))
    return scan_opening(scanner, lexer, valid);
  if (c == '#') return scan_hash(scanner, lexer, valid);
  if (c == '$') return valid[CHARACTER] && scan_character(scanner, lexer);
  if (is_digit(c)) return valid[NUMBER] && scan_number(lexer);
  if (is_letter(c)) {
    if (valid[BARE_SYMBOL]) return scan_bare_word(scanner, lexer);
    return scanner->old_squeak ? scan_old_word(lexer, valid) : valid[KEYWORD] && scan_word(lexer, valid);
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
