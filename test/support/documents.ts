import assert from "node:assert/strict";
import type { Host } from "../../server/src/contract/language";
import { readSettings } from "../../server/src/contract/read-settings";
import { finish } from "../../server/src/core/work";
import { diagnostics } from "../../server/src/features/diagnostics";
import { hover } from "../../server/src/features/hover";
import type { OpenDocument } from "../../server/src/workspace/open-document";
import { recordOf } from "../../server/src/features/values";
import { extensionOf, Workspace } from "../../server/src/workspace/workspace";
import { LANGUAGES } from "../../server/src/languages";
import { readAsset } from "../../server/src/node/disk";
import { SourceText } from "../../server/src/text/source-text";

export const ROOT = "file:///project/";
export const CURSOR = "¦";

export interface Fixture {
  /** The document's path under ROOT. */
  name?: string;
  /** As a user writes them: `{ "smalltalk.dialect": "pharo" }`. */
  settings?: object;
  /** The other files of the workspace, by path. */
  files?: Record<string, string>;
  inputs?: Record<string, string>;
}

export function memoryHost(files: Record<string, string>): Host {
  const byUri = new Map(Object.entries(files).map(([path, text]) => [ROOT + path, text]));
  return {
    readAsset,
    readFile: async (uri) => byUri.get(uri),
    listFiles: async (extensions) => [...byUri.keys()].filter((uri) => extensions.includes(extensionOf(uri))),
    pause: async () => undefined,
    contextChanged: () => undefined,
  };
}

export async function open(languageId: string, text: string, fixture: Fixture = {}): Promise<OpenDocument> {
  const language = LANGUAGES.find(({ id }) => id === languageId);
  assert(language, `no language ${languageId}`);
  const name = fixture.name ?? `main${language.extensions[0]}`;
  const { settings, problems } = readSettings(fixture.settings);
  assert.deepEqual(problems, []);
  const document = await new Workspace(LANGUAGES, memoryHost({ ...fixture.files, [name]: text })).open(language, {
    uri: ROOT + name,
    text: new SourceText(text),
    settings,
    inputs: new Map(Object.entries(fixture.inputs ?? {})),
  });
  await document.analysis.contextLoaded?.();
  return document;
}

/** Takes the cursor out of a text. Two cursors mark a selection. */
export function unmark(marked: string) {
  const start = marked.indexOf(CURSOR);
  assert(start >= 0, `no ${CURSOR} in ${marked}`);
  const end = Math.max(start, marked.lastIndexOf(CURSOR) - 1);
  return { text: marked.replaceAll(CURSOR, ""), offset: start, span: { start, end } };
}

export const recordsOf = (document: OpenDocument) =>
  finish(document.analysis.records()).map((finding) => recordOf(document.text, finding));

/** Each diagnostic with the source that it marks. */
export const diagnosticsOf = (document: OpenDocument) =>
  finish(diagnostics(document)).map((found) => ({ ...found, source: document.text.of(found.span) }));

/** The source that a hover highlights, then its paragraphs. */
export async function hoverAt(languageId: string, marked: string, fixture?: Fixture) {
  const { text, offset } = unmark(marked);
  const document = await open(languageId, text, fixture);
  const shown = finish(hover(document, offset));
  return (
    shown && [
      document.text.of(shown.span),
      ...shown.blocks.map((block) => ("code" in block ? block.code : block.prose)),
    ]
  );
}
