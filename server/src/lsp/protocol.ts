// Litera's own requests. Types only, so that a client can import them without taking in the server.
import type { Range, TextDocumentIdentifier, TextDocumentPositionParams } from "vscode-languageserver";
import type { FolderEntry } from "../contract/files";
import type { EditorSchema } from "../contract/settings";
import type { Copied } from "../features/copy";
import type { Preview, PreviewOptions as ViewOptions } from "../features/preview/preview";
import type { RowOptions } from "../features/preview/source";
import type { Scope } from "../features/preview/subject";
import type { SchemaStatus } from "../features/schema/status";
import type { FileStatus } from "../workspace/file-system";

export type { Branch, Branches, Row } from "../features/preview/tree";
export type { Preview, SchemaStatus, Scope };

export type CopyKind = "value" | "json" | "path" | "pointer";
export type PreviewOptions = ViewOptions & { readonly view: "tree" | "json" | "yaml" | "julia" | "smalltalk" };

/** What a client may send as `initializationOptions`. */
export interface StartOptions {
  readonly settings?: unknown;
  /** A command of the client that opens the preview. A hover that was cut links to it, with a URI and a position. */
  readonly previewCommand?: string;
  readonly editor?: EditorState;
}

/** What the editor knows and no setting may say. It sends this again as `litera/editorChanged` when it changes. */
export interface EditorState {
  /** False turns off the action that fetches schemas. */
  readonly isTrusted?: boolean;
  /** The first that matches a file applies, after the setting `schemas` and before the catalogue. */
  readonly schemas?: readonly EditorSchema[];
  /** The IDs of the languages whose hovers already show what those schemas say. */
  readonly describedLanguages?: readonly string[];
}

/** The `data` of a diagnostic, for a client that has given its `schemas`. */
export interface DiagnosticData {
  /** The URI of the schema that it comes from, if the editor has that one for the file too. */
  readonly editorSchema?: string;
}

/** From the client to the server. Each is answered with null for a document that is not Litera's. */
export interface Requests {
  "litera/status": { params: { textDocument: TextDocumentIdentifier }; result: Status };
  "litera/copy": { params: TextDocumentPositionParams & { kind: CopyKind }; result: Copied };
  /** `text`, which is JSON, JSON5 or a JavaScript object, as code to insert at the position. */
  "litera/paste": { params: TextDocumentPositionParams & { text: string }; result: Conversion };
  /** The literal at a selection, in the language `to`. */
  "litera/convert": {
    params: { textDocument: TextDocumentIdentifier; range: Range; to: string; smalltalk?: "dolphin" | "pharo" };
    result: Conversion;
  };
  "litera/preview": { params: TextDocumentPositionParams & PreviewOptions; result: Preview };
  /** Where a row of the preview is written. `uri` is given if that is in another file. */
  "litera/previewSource": {
    params: TextDocumentPositionParams & RowOptions;
    result: Range & { uri?: string };
  };
}

/** From the server to the client. */
export interface Notifications {
  /** Settings or other files have changed a document that was previewed, so its preview should be asked for again. */
  "litera/previewChanged": { textDocument: TextDocumentIdentifier };
  /** The same for a document whose status was asked for. It is sent once for each answer. */
  "litera/statusChanged": { textDocument: TextDocumentIdentifier };
}

export interface Conversion {
  readonly text?: string;
  /** Why there is no text, or else how its meaning may differ. */
  readonly notes: readonly string[];
}

export interface Status {
  /** The language and what was detected of it: "Smalltalk (Dolphin)". */
  readonly label: string;
  readonly runtime: "node" | "worker";
  /** Left out if there is none. Only a file whose literals have schemas of their own has several. */
  readonly schemas?: readonly SchemaStatus[];
  /** The statements that Litera cannot read, and the line of the first, from 0. Left out if there is none. */
  readonly unread?: { readonly count: number; readonly line: number };
}

/** From a server in a web worker, which can read nothing itself, to its client. */
export interface WorkerRequests {
  /** By its path from the package's root. */
  "litera/readAsset": { params: { path: string }; result: Uint8Array };
  /** Null if it cannot be read, or has more than `maxBytes`. */
  "litera/readFile": { params: { uri: string; maxBytes: number }; result: Uint8Array | null };
  /** One answer for each URI. */
  "litera/stat": { params: { uris: readonly string[] }; result: Omit<FileStatus, "id">[] };
  /** Empty if it cannot be read. */
  "litera/readFolder": { params: { uri: string }; result: FolderEntry[] };
}
