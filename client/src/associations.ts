// Gives Smalltalk the `.cls` and `.pac` files that are Dolphin's, and leaves other languages theirs.
import { type Disposable, extensions, languages, Range, type TextDocument, workspace } from "vscode";
import { SMALLTALK_IDS } from "./documents";
import { isDolphinFile } from "./dolphin-files";

const HEAD = new Range(0, 0, 3, 0);

/** Settles the language of files whose extension Smalltalk shares with others. */
export function registerAssociations(ownId: string): Disposable {
  // A change of language opens the same document anew. Each is looked at once, so that the user's choice stays.
  const seen = new WeakSet<TextDocument>();
  const settle = (document: TextDocument): void => {
    const language = seen.has(document) ? undefined : betterLanguage(document, ownId);
    seen.add(document);
    if (language) void languages.setTextDocumentLanguage(document, language);
  };
  workspace.textDocuments.forEach(settle);
  return workspace.onDidOpenTextDocument(settle);
}

function betterLanguage(document: TextDocument, ownId: string): string | undefined {
  const { uri, languageId } = document;
  if (languageId !== "smalltalk" && SMALLTALK_IDS.includes(languageId)) return undefined;
  if (languageId !== "smalltalk" && !isDolphinFile(uri.path, document.getText(HEAD))) return undefined;
  if (isAssociatedByUser(document)) return undefined;
  if (languageId !== "smalltalk") return "smalltalk";
  return /\.(st|ws)$/i.test(uri.path) ? otherLanguageFor(uri.path, ownId) : undefined;
}

function isAssociatedByUser(document: TextDocument): boolean {
  const globs = Object.keys(workspace.getConfiguration("files", document).get<object>("associations") ?? {});
  return globs.some((glob) => languages.match({ pattern: glob.includes("/") ? glob : `**/${glob}` }, document) > 0);
}

/** Of two extensions that claim a file, VS Code takes whichever it loaded last. Litera gives way. */
function otherLanguageFor(path: string, ownId: string): string | undefined {
  const declared: { id: string; extensions?: string[] }[] = extensions.all
    .filter(({ id }) => id !== ownId)
    .flatMap(({ packageJSON }) => packageJSON.contributes?.languages ?? []);
  const claims = declared.filter((language) => language.extensions?.some((end) => path.toLowerCase().endsWith(end)));
  return claims.some(({ id }) => id === "smalltalk") ? undefined : claims[0]?.id;
}
