import type { Host } from "../contract/language";

/** What the server needs from where it runs: Node, or a web worker. */
export interface Platform extends Pick<Host, "readAsset" | "readFile" | "pause"> {
  readonly runtime: "node" | "worker";
  listFiles(roots: readonly string[], extensions: readonly string[]): Promise<string[]>;
}
