// Julia's reserved words, and the few other names that several stages must recognise.

export const words = (text: string): ReadonlySet<string> => new Set(text.trim().split(/\s+/));

/** The keywords that end a block, or one part of it. */
export const BLOCK_CLOSERS = words("end else elseif catch finally");

/** The words that cannot be names. Others, such as `mutable` and `where`, are special only in some places. */
export const KEYWORDS: ReadonlySet<string> = new Set([
  ...BLOCK_CLOSERS,
  ...words("baremodule begin break const continue do export for function global if import let local macro module"),
  ...words("quote return struct try using while"),
]);

/** The lexer reads these two as names, and the parser makes literals of them. */
export const isBoolWord = (text: string): boolean => text === "true" || text === "false";

export const isModuleKeyword = (text: string): boolean => text === "module" || text === "baremodule";

/** Inside an index, these stand for its first and last position. */
export const isIndexWord = (text: string): boolean => text === "begin" || text === "end";

/** The two modules that hold the built-ins. */
export const isBaseModule = (name: string): boolean => name === "Base" || name === "Core";

/** The types whose calls Litera treats as collection literals. */
export const COLLECTION_TYPES = words("Dict IdDict Set");
