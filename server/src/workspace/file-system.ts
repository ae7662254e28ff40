// What the workspace needs from where it runs: Node, or a web worker that asks its client. It only reads.
import type { FolderEntry } from "../contract/files";
import type { Host } from "../contract/language";

export interface FileSystem {
  /** Asking costs so little that it can be done before each request. */
  readonly isLocal: boolean;
  /** One answer for each URI. */
  stat(uris: readonly string[]): Promise<FileStatus[]>;
  /** The decoded text. Undefined if it cannot be read. */
  readFile(uri: string): Promise<string | undefined>;
  /** Empty if it cannot be read. A link counts as a file, whatever it leads to. */
  readFolder(uri: string): Promise<FolderEntry[]>;
}

export interface FileStatus {
  /**
   * The canonical URI once links are resolved and the case is the disk's own. For what is missing, as far as exists.
   */
  readonly id: string;
  /** Of what a link leads to. A device or a pipe is `other`, and is never read, as that may never end. */
  readonly kind: "file" | "folder" | "other" | "missing";
  /**
   * Differs whenever the content does. It is left out where that cannot be promised: clocks are coarse, so a file that
   * was changed a moment ago can change again and keep its time.
   */
  readonly stamp?: string;
}

/** What the cache calls the catalogue of schemas, wherever that came from. */
export const CATALOGUE = "catalogue";

/** Brings the cache's copy of a URL, or of the catalogue, up to date. It answers whether the copy has changed. */
export type Fetch = (key: string) => Promise<boolean>;

/** What came of one download. */
export interface Fetched {
  readonly url: string;
  readonly isChanged: boolean;
  /** A whole message. The cached copy is then as it was. */
  readonly failure?: string;
}

export interface Platform extends Host {
  readonly fileSystem: FileSystem;
  /** The URI of the process's current folder, where there is one. */
  readonly currentFolder?: string;
  /** Where the user's cache keeps what was fetched from a URL, or the catalogue, if there is such a cache. */
  readonly cachedUriOf?: (url: string) => string;
}
