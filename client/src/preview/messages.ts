// The messages between the extension and the preview's page.
import type { Branch, Preview, PreviewOptions, Scope } from "../../../server/src/lsp/protocol";

export type View = PreviewOptions["view"];

/** What the page hands to VS Code to keep, so that the preview comes back after a reload. */
export interface Saved {
  readonly uri: string;
  readonly position: { readonly line: number; readonly character: number };
  readonly scope: Scope;
  readonly view: View;
}

/** From the extension to the page: all that it shows. */
export interface Shown extends Saved {
  readonly preview: Preview;
}

/** From the page to the extension: what the user asks for. */
export type Intent =
  | { readonly type: "ready" | "moreLines" }
  | { readonly type: "scope"; readonly scope: Scope }
  | { readonly type: "view"; readonly view: View }
  | { readonly type: "branch"; readonly id: string; readonly branch: Branch }
  | { readonly type: "reveal"; readonly path: readonly number[] };
