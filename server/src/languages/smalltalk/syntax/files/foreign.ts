// Tells the files that have one of Smalltalk's extensions but hold no Smalltalk code.
import { isFileTreeMethod } from "./filetree";

/** How other languages' files open: LaTeX, VBA, Apex and ObjectScript classes, and proxy scripts. */
const OTHER_LANGUAGE =
  /^\s*(%|\\[a-zA-Z]|\/[/*]|VERSION \d|Attribute VB_|Option Explicit|@\w|(public|private|global) .*\bclass\b|Include |Class [\w.%]+ (Extends|\[)|function |var )/;
/** Dolphin 2 saved packages as binary objects. */
const BINARY_PACKAGE = /^!STB /;

/** A controller's program opens with a comment that Smalltalk lacks, or with a unit's keyword. */
const STRUCTURED_TEXT =
  /^\s*(\(\*|\/[/*]|\{attribute |(FUNCTION|FUNCTION_BLOCK|PROGRAM|TYPE|VAR_GLOBAL|INTERFACE|METHOD|CONFIGURATION|NAMESPACE)\s+[A-Za-z_])/;
/** Markup, a template's definition, or a `$name$` before any string or comment could have opened. */
const STRING_TEMPLATE = /^\s*(<[!?a-zA-Z]|\w+\([\w\s,]*\)\s*::=|[^'"]*\$[a-z][\w.]+\$)/;

export function isForeign(uri: string, head: string): boolean {
  if (/\.(cls|pac)$/i.test(uri)) return OTHER_LANGUAGE.test(head) || BINARY_PACKAGE.test(head);
  // A FileTree method opens with its category, which may be any text.
  if (isFileTreeMethod(uri)) return false;
  // A Tonel repository's own settings are STON, which looks like a brace array.
  if (/\/properties\.st$/i.test(uri) && /^\s*\{/.test(head)) return true;
  return /\.st$/i.test(uri) && (STRUCTURED_TEXT.test(head) || STRING_TEMPLATE.test(head));
}
