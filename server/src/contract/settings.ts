// The settings, and their defaults.
import { DEFAULT_LIMITS, type Limits } from "../core/budget";
import type { Code, Severity } from "./diagnostic";

export interface SchemaSetting {
  /** Patterns, as in `.gitignore`. */
  readonly files: readonly string[];
  /** A path, a URL, or `none`. */
  readonly schema: string;
  /** The URI that the patterns and the path start from. No user writes it: `placedIn` fills it in. */
  readonly folder?: string;
}

/** A schema that the editor has for its own use. It has either a `uri` or a `text`. */
export interface EditorSchema {
  /** Patterns for the end of a file's path, as in the catalogue. */
  readonly files: readonly string[];
  /** The URI of the folder whose files it is for, if it is not for all. */
  readonly scope?: string;
  readonly uri?: string;
  /** The schema itself, as JSON. */
  readonly text?: string;
  /** The URI of a folder that it may be read from, though that lies outside the root. */
  readonly folder?: string;
}

export interface Settings {
  readonly budget: Limits;
  readonly files: { readonly associations: Readonly<Record<string, string>>; readonly exclude: readonly string[] };
  /** A sample for each `input`, as JSON data. */
  readonly inputs: Readonly<Record<string, unknown>>;
  /** The first that matches a file applies. */
  readonly schemas: readonly SchemaSetting[];
  /** By the start of a URL. `placedIn` turns each path into a URI. */
  readonly schemaFolders: Readonly<Record<string, string>>;
  /** No setting gives these: only the client can, as they may lead out of the root. */
  readonly editorSchemas?: readonly EditorSchema[];
  readonly hover: { readonly maxLines: number };
  readonly inlayHints: {
    readonly values: boolean;
    readonly parts: boolean;
    readonly types: boolean;
    readonly maxLength: number;
  };
  readonly diagnostics: Readonly<Partial<Record<Code, Severity | "off">>>;
  readonly format: { readonly lineWidth: number; readonly bracketSpacing: boolean };
  readonly convert: {
    readonly keys: "unchanged" | "string" | "symbol";
    readonly objects: "dictionary" | "named-tuple" | "lookup-table";
  };
  readonly julia: { readonly enabled: boolean; readonly version: "1" | "0.3" };
  readonly smalltalk: {
    readonly enabled: boolean;
    readonly dialect: "auto" | "dolphin" | "pharo";
    readonly proposals: boolean;
  };
}

export const DEFAULT_SETTINGS: Settings = {
  budget: DEFAULT_LIMITS,
  files: { associations: {}, exclude: [] },
  inputs: {},
  schemas: [],
  schemaFolders: {},
  hover: { maxLines: 30 },
  inlayHints: { values: true, parts: false, types: false, maxLength: 40 },
  diagnostics: {},
  format: { lineWidth: 100, bracketSpacing: false },
  convert: { keys: "unchanged", objects: "dictionary" },
  julia: { enabled: true, version: "1" },
  smalltalk: { enabled: true, dialect: "auto", proposals: false },
};
