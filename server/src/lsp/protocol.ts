// Litera's own requests. Types only, so that a client can import them without taking in the server.
import type { TextDocumentIdentifier } from "vscode-languageserver";

/** What a client may send as `initializationOptions`. */
export interface StartOptions {
  readonly settings?: unknown;
  /** A command of the client that opens the preview. A hover that was cut links to it, with a URI and a position. */
  readonly previewCommand?: string;
}

/** From the client to the server. Each is answered with null for a document that is not Litera's. */
export interface Requests {
  "litera/status": { params: { textDocument: TextDocumentIdentifier }; result: Status };
}

export interface Status {
  /** The language and what was detected of it: "Smalltalk (Dolphin)". */
  readonly label: string;
  readonly runtime: "node" | "worker";
}

/** From a server in a web worker, which can read nothing itself, to its client. */
export interface WorkerRequests {
  /** By its path from the package's root. */
  "litera/readAsset": { params: { path: string }; result: Uint8Array };
  /** Null if it cannot be read, or has more than `maxBytes`. */
  "litera/readFile": { params: { uri: string; maxBytes: number }; result: Uint8Array | null };
  "litera/listFiles": { params: { roots: readonly string[]; extensions: readonly string[] }; result: string[] };
}
