// Opens a text as a document, in a workspace of its own, and reads its answers.
import assert from "node:assert/strict";
import { readSettings } from "../../server/src/contract/read-settings";
import { finish } from "../../server/src/core/work";
import { diagnostics } from "../../server/src/features/diagnostics";
import { hover } from "../../server/src/features/hover";
import type { OpenDocument } from "../../server/src/workspace/open-document";
import { recordOf } from "../../server/src/features/values";
import { Workspace } from "../../server/src/workspace/workspace";
import { LANGUAGES } from "../../server/src/languages";
import { SourceText } from "../../server/src/text/source-text";
import { memoryPlatform, ROOT } from "./memory-disk";

export { ROOT };
export const CURSOR = "¦";

export interface Fixture {
  readonly isInEditor?: boolean;
  /** The document's path under ROOT. */
  name?: string;
  /** As a user writes them: `{ "smalltalk.dialect": "pharo" }`. */
  settings?: object;
  /** The other files of the workspace, by path. */
  files?: Record<string, string>;
  inputs?: Record<string, string>;
}

/** A workspace at ROOT that holds these files. */
export function workspaceOf(files: Record<string, string>): Workspace {
  const workspace = new Workspace(LANGUAGES, memoryPlatform(files));
  workspace.folders = [ROOT];
  workspace.root = ROOT;
  return workspace;
}

export async function open(languageId: string, text: string, fixture: Fixture = {}): Promise<OpenDocument> {
  const language = LANGUAGES.find(({ id }) => id === languageId);
  assert(language, `no language ${languageId}`);
  const name = fixture.name ?? `main${language.extensions[0]}`;
  const { settings, errors } = readSettings(fixture.settings);
  assert.deepEqual(errors, []);
  const workspace = workspaceOf({ ...fixture.files, [name]: text });
  const document = await workspace.open(language, {
    uri: ROOT + name,
    text: new SourceText(text),
    settings,
    isInEditor: fixture.isInEditor,
    inputs: new Map(Object.entries(fixture.inputs ?? {})),
  });
  await document.loadDependencies();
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
  finish(document.analysis.records()).map((evaluated) => recordOf(document.text, evaluated));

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
