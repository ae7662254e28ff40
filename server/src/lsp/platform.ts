// What the server needs from where it runs: Node, or a web worker.
import type { Platform } from "../workspace/file-system";

export interface ServerPlatform extends Platform {
  readonly runtime: "node" | "worker";
}
