// What the parameters of each message must hold. Only the fields that a handler reads are checked.
import type { CopyKind, PreviewOptions, Requests, Scope, StartOptions } from "./protocol";

/** Says what is wrong with the value at `path`, if anything is. */
type Check = (value: unknown, path: string) => string | undefined;

const is =
  (wanted: string, holds: (value: unknown) => boolean): Check =>
  (value, path) =>
    holds(value) ? undefined : `\`${path}\` must be ${wanted}`;

const anything: Check = () => undefined;
const string = is("a string", (value) => typeof value === "string");
const boolean = is("true or false", (value) => typeof value === "boolean");
const integer = is("a whole number", Number.isInteger);
const count = is("a whole number, 0 or more", (value) => Number.isInteger(value) && (value as number) >= 0);
const fraction = is("a number from 0 to 1", (value) => typeof value === "number" && value >= 0 && value <= 1);
const anArray = is("an array", Array.isArray);
const anObject = is("an object", (value) => typeof value === "object" && value !== null && !Array.isArray(value));

/** The choices are keys, so that the compiler can see that none of a type's is missing. */
const oneOf = <T extends string>(choices: Record<T, true>): Check =>
  is(
    `one of ${Object.keys(choices).join(", ")}`,
    (value) => typeof value === "string" && Object.hasOwn(choices, value),
  );

const optional =
  (check: Check): Check =>
  (value, path) =>
    value === undefined ? undefined : check(value, path);

/** Some clients write a field that they leave out as null. This is for those whose readers take it so. */
const nullable = (check: Check): Check => optional((value, path) => (value === null ? undefined : check(value, path)));

const arrayOf =
  (check: Check): Check =>
  (value, path) =>
    anArray(value, path) ?? (value as unknown[]).map((item, index) => check(item, `${path}[${index}]`)).find(Boolean);

const recordOf =
  (check: Check): Check =>
  (value, path) =>
    anObject(value, path) ??
    Object.entries(value as object)
      .map(([key, inner]) => check(inner, `${path}.${key}`))
      .find(Boolean);

const object =
  (fields: Record<string, Check>): Check =>
  (value, path) =>
    anObject(value, path) ??
    Object.entries(fields)
      .map(([key, check]) => check((value as Record<string, unknown>)[key], `${path}.${key}`))
      .find(Boolean);

const withUri = object({ uri: string });
const position = object({ line: count, character: count });
const range = object({ start: position, end: position });
const inDocument = (fields: Record<string, Check> = {}): Check => object({ textDocument: withUri, ...fields });
const atPosition = (fields: Record<string, Check> = {}): Check => inDocument({ position, ...fields });

const options = nullable(anObject);
const scope = oneOf<Scope>({ file: true, literal: true, expression: true });

const text = optional(string);
const editorState = object({
  isTrusted: optional(boolean),
  describedLanguages: optional(arrayOf(string)),
  schemas: optional(arrayOf(object({ files: arrayOf(string), scope: text, uri: text, text, folder: text }))),
});
/** Some clients send any value as their options. */
const startOptions: Check = (value, path) =>
  optional(editorState)((value as StartOptions | null | undefined)?.editor, `${path}.editor`);

/** The one argument of each command. */
const ARGUMENTS = new Map([
  ["litera.applyEdit", anObject],
  ["litera.copyText", string],
  ["litera.fetchSchemas", string],
]);
const knownCommand = object({
  command: is("a command of the server's", (name) => ARGUMENTS.has(name as string)),
  arguments: anArray,
});
const command: Check = (value, path) => {
  const params = value as { command: string; arguments: unknown[] };
  return knownCommand(value, path) ?? ARGUMENTS.get(params.command)?.(params.arguments[0], `${path}.arguments[0]`);
};

const OWN_REQUESTS: Record<keyof Requests, Check> = {
  "litera/status": inDocument(),
  "litera/copy": atPosition({ kind: oneOf<CopyKind>({ value: true, json: true, path: true, pointer: true }) }),
  "litera/paste": atPosition({ text: string }),
  "litera/convert": inDocument({ range, to: string, smalltalk: optional(oneOf({ dolphin: true, pharo: true })) }),
  "litera/preview": atPosition({
    scope,
    view: oneOf<PreviewOptions["view"]>({ tree: true, json: true, yaml: true, julia: true, smalltalk: true }),
    branches: optional(recordOf(object({ open: optional(boolean), at: optional(integer) }))),
    lines: optional(count),
  }),
  "litera/previewSource": atPosition({ scope, path: arrayOf(integer), anyFile: nullable(boolean) }),
};

/** A request that is not listed reaches no handler, so none can be added without its check. */
export const REQUESTS: ReadonlyMap<string, Check> = new Map(
  Object.entries({
    initialize: object({
      capabilities: nullable(anObject),
      initializationOptions: startOptions,
      rootUri: nullable(string),
      workspaceFolders: nullable(arrayOf(withUri)),
    }),
    shutdown: anything,
    "textDocument/codeAction": inDocument({ range, context: object({ only: nullable(arrayOf(string)) }) }),
    "textDocument/colorPresentation": inDocument({
      range,
      color: object({ red: fraction, green: fraction, blue: fraction, alpha: fraction }),
    }),
    "textDocument/completion": atPosition(),
    "textDocument/definition": atPosition(),
    "textDocument/diagnostic": inDocument(),
    "textDocument/documentColor": inDocument(),
    "textDocument/documentHighlight": atPosition(),
    "textDocument/documentLink": inDocument(),
    "textDocument/documentSymbol": inDocument(),
    "textDocument/foldingRange": inDocument(),
    "textDocument/formatting": inDocument({ options, range: nullable(range) }),
    "textDocument/hover": atPosition(),
    "textDocument/inlayHint": inDocument({ range }),
    "textDocument/prepareRename": atPosition(),
    "textDocument/rangeFormatting": inDocument({ options, range }),
    "textDocument/references": atPosition({ context: nullable(anObject) }),
    "textDocument/rename": atPosition({ newName: string }),
    "textDocument/selectionRange": inDocument({ positions: arrayOf(position) }),
    "textDocument/semanticTokens/full": inDocument(),
    "textDocument/semanticTokens/full/delta": inDocument({ previousResultId: string }),
    "textDocument/semanticTokens/range": inDocument({ range }),
    "textDocument/signatureHelp": atPosition(),
    "workspace/executeCommand": command,
    "workspace/symbol": object({ query: string }),
    "workspace/willRenameFiles": object({ files: arrayOf(object({ oldUri: string, newUri: string })) }),
    ...OWN_REQUESTS,
  }),
);

/** Dropping an edit would leave the server with another text than the editor's, so a negative place is read as 0. */
const editedPosition = object({ line: integer, character: integer });

export const NOTIFICATIONS: ReadonlyMap<string, Check> = new Map(
  Object.entries({
    "litera/editorChanged": editorState,
    "textDocument/didOpen": object({
      textDocument: object({ uri: string, languageId: optional(string), version: nullable(integer), text: string }),
    }),
    "textDocument/didChange": object({
      textDocument: object({ uri: string, version: nullable(integer) }),
      contentChanges: arrayOf(
        object({ text: string, range: nullable(object({ start: editedPosition, end: editedPosition })) }),
      ),
    }),
    "textDocument/didClose": inDocument(),
    "textDocument/didSave": inDocument(),
    "workspace/didChangeWatchedFiles": object({ changes: arrayOf(withUri) }),
    "workspace/didChangeWorkspaceFolders": object({
      event: object({ added: arrayOf(withUri), removed: arrayOf(withUri) }),
    }),
  }),
);
