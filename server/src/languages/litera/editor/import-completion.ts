// Completes an import: its path, the names between its braces, and its keywords. One that is being typed seldom
// parses, so this goes by its tokens.
import type { Completion } from "../../../contract/editing";
import type { Files, RequestFiles } from "../../../contract/files";
import type { Capped } from "../../../contract/structure";
import { contains, type Span } from "../../../core/span";
import type { Work } from "../../../core/work";
import { SourceText } from "../../../text/source-text";
import { childOf, parentOf } from "../../../text/uri";
import { isMode, targetOf, TEXT_READER } from "../evaluation/modules/load";
import type { Program } from "../evaluation/program";
import { statementIndexAt } from "../names/statements";
import { unescape } from "../syntax/escapes";
import { Lexer, type TokenKind } from "../syntax/lexer";
import { definedCompletions, keywords, matches, MAX_COMPLETIONS, NO_COMPLETIONS } from "./completion-items";
import { escapedFor } from "./import-paths";
import { programFor } from "./project";

/** A longer import is not completed. */
const MAX_LENGTH = 20_000;

interface Token extends Span {
  readonly kind: TokenKind;
  readonly text: string;
}

/** Undefined outside an import. `word` is the part of a name that has been typed. */
export function* importCompletions(
  program: Program,
  word: Span,
  files: RequestFiles,
): Work<Capped<Completion> | undefined> {
  const { text } = program.tree;
  const listing = yield* program.listing();
  const statement = listing.statements[statementIndexAt(listing, word.end)];
  if (!statement || statement.length > MAX_LENGTH || word.start <= statement.start) return undefined;
  const { start, length, kind, error } = statement;
  const end = text.lineSpan(text.positionAt(start + length).line).end;
  const isImport = kind === "import" || /^import[ \t]/.test(text.slice(start, start + 7));
  if (!isImport || word.end > end || end - start > MAX_LENGTH) return undefined;

  const all = tokensOf(text, { start, end });
  const isComment = (token: Token): boolean => token.kind === "comment";
  if (all.some((token) => isComment(token) && token.start < word.end && word.end <= token.end)) return NO_COMPLETIONS;
  const tokens = all.filter((token) => !isComment(token));
  const before = tokens.filter((token) => token.end <= word.start).map((token) => token.text);
  // `import` may also be a name, as in `import + 1`.
  const isName = kind !== "import" && tokens[1] && (!error || tokens[1].kind === "operator");
  if (isName || before.includes(";")) return undefined;
  const at = tokens.findIndex((token) => /^["']/.test(token.text));
  const path = tokens[at];
  const hasBraces = tokens[1]?.text === "{";

  if (path && path.start < word.end && (contains(path, word.end) || !isClosed(path))) {
    const wanted = hasBraces ? "names" : tokens[at + 1]?.text === "as" ? "text" : "value";
    return pathCompletions(text, path, word.end, wanted, files);
  }
  if (hasBraces && before.includes("{") && !before.includes("}")) {
    if (!/^[{,]$/.test(before.at(-1) ?? "")) return offer(/^[{,]$/.test(before.at(-2) ?? "") && "as", word);
    const isTaken = (token: Token, index: number): boolean =>
      /^[{,]$/.test(tokens[index - 1]?.text ?? "") && token.start !== word.start;
    const taken = new Set(tokens.filter(isTaken).map((token) => token.text));
    return path ? yield* nameCompletions(program, pathOf(path), taken, word, files) : NO_COMPLETIONS;
  }
  // A closing quote asks for completions too, and Enter would then take one.
  if (tokens.some(({ end }) => end === word.start)) return NO_COMPLETIONS;
  if (path && path.end < word.start) {
    return offer(!hasBraces && ["as text", "text"][before.length - at - 1], word);
  }
  return offer((hasBraces ? before.at(-1) === "}" : before.length === 2) && "from", word);
}

const offer = (keyword: string | false | undefined, span: Span): Capped<Completion> => ({
  items: keywords(keyword ? [keyword] : [], span),
  capped: false,
});

function tokensOf(text: SourceText, { start, end }: Span): Token[] {
  const source = text.slice(start, end);
  const lexer = new Lexer(new SourceText(source), "litera");
  const tokens: Token[] = [];
  for (let kind = lexer.next(); kind !== "end"; kind = lexer.next()) {
    tokens.push({
      kind,
      start: start + lexer.start,
      end: start + lexer.end,
      text: source.slice(lexer.start, lexer.end),
    });
  }
  return tokens;
}

const isClosed = ({ text }: Token): boolean => text.length > 1 && text.endsWith(text.charAt(0));
const pathOf = (token: Token): string => unescape(token.text.slice(1, isClosed(token) ? -1 : undefined), token.text[0]);

/** The entries of the folder that the path names as far as the cursor. */
function pathCompletions(
  text: SourceText,
  path: Token,
  offset: number,
  wanted: "names" | "value" | "text",
  files: RequestFiles,
): Capped<Completion> {
  const quote = path.text.charAt(0);
  const written = text.slice(path.start + 1, offset);
  const cut = written.lastIndexOf("/") + 1;
  const [folder, typed] = [unescape(written.slice(0, cut), quote), written.slice(cut)];
  const listed = files.get({ key: "paths", load: (all) => entriesIn(folder || "./", typed, wanted, all) });
  if (!listed) return NO_COMPLETIONS;

  const rest = isClosed(path) ? text.slice(offset, path.end - 1) : "";
  const items = listed.items.map((label): Completion => {
    const isFolder = label.endsWith("/");
    const lead = folder === "" && label !== "../" ? "./" : "";
    // A folder takes the place of one step of the path, and a file that of all the rest.
    const replaced = isFolder ? rest.indexOf("/") + 1 || rest.length : rest.length;
    return {
      label,
      kind: isFolder ? "folder" : "file",
      span: { start: offset - typed.length, end: offset + replaced },
      text: lead + escapedFor(quote, label) + (isFolder || isClosed(path) ? "" : quote),
      filter: lead + label,
    };
  });
  return { items, capped: listed.capped };
}

/** The name of a folder ends with a slash. */
async function entriesIn(path: string, typed: string, wanted: string, files: Files): Promise<Capped<string>> {
  const own = await files.identify(files.uri);
  const folder = targetOf(own, path);
  let count = 0;
  const isListed = (name: string): boolean => name !== ".git" && ++count <= MAX_COMPLETIONS;
  let entries = folder === undefined ? undefined : await files.listImports(folder, isListed);
  if (folder === undefined || !entries) return { items: [], capped: false };
  const capped = count > MAX_COMPLETIONS;
  count = 0;
  if (capped) entries = (await files.listImports(folder, (name) => matches(name, typed) && isListed(name))) ?? [];

  const items = entries.flatMap(({ name, kind }) => {
    if (kind === "folder") return `${name}/`;
    const uri = childOf(folder, name);
    const language = files.languageOf(uri, "");
    const fits = wanted === "text" || (wanted === "names" ? language === "litera" : isMode(language));
    return fits && uri !== own ? name : [];
  });
  const above = /^(\.\.?\/)+$/.test(path) ? parentOf(folder) : undefined;
  if (above !== undefined && (await files.listImports(above, () => false))) items.push("../");
  return { items, capped };
}

/** What the file at a path declares, but for the names that the import has `taken` already. */
function* nameCompletions(
  program: Program,
  path: string,
  taken: ReadonlySet<string>,
  word: Span,
  files: RequestFiles,
): Work<Capped<Completion>> {
  const load = async (all: Files): Promise<Program | undefined> => {
    const uri = targetOf(await all.identify(all.uri), path);
    if (uri === undefined || all.languageOf(uri, "") !== "litera") return undefined;
    const read = await all.readImport(uri, TEXT_READER);
    return read.status === "read" ? programFor(program, uri, read.value) : undefined;
  };
  // A file that is imported already has its own imports read, and so has more values to show.
  const importing = (yield* program.listing()).imports.find((statement) => statement.import?.path === path);
  const other = (importing && program.imports.programOf(importing)) ?? files.get({ key: "names", load });
  if (!other) return NO_COMPLETIONS;
  const declared = [...(yield* other.listing()).definers].filter(
    ([name, { kind }]) => kind !== "import" && !taken.has(name),
  );
  return yield* definedCompletions(other, declared, word, program.tree.text.of(word));
}
