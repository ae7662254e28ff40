// What the server needs from where it runs: Node, or a web worker.
import type { Fetch, Fetched, Platform } from "../workspace/file-system";

export interface ServerPlatform extends Platform {
  readonly runtime: "node" | "worker";
  /** Starts a run of downloads into the user's cache, where there is one. */
  readonly startFetch?: (report: (fetched: Fetched) => void) => Promise<Fetch>;
}
