// URIs as the server holds them: one spelling for each, and a folder's always ends with a slash.
import { URI } from "vscode-uri";

/** Editors differ in what they escape, and in the case of a drive letter. Links are the workspace's to resolve. */
export function canonicalUri(uri: string): string {
  try {
    const isPath = uri.startsWith("file:");
    // `URL` takes out `.`, `..` and `localhost`.
    return URI.parse(isPath ? new URL(uri).href : uri).toString();
  } catch {
    return uri;
  }
}

export const asFolder = (uri: string): string => (uri.endsWith("/") ? uri : `${uri}/`);
export const isFolderUri = (uri: string): boolean => uri.endsWith("/");
export const schemeOf = (uri: string): string => uri.slice(0, uri.indexOf(":"));
export const extensionOf = (uri: string): string => /\.[^./\\]*$/.exec(uri)?.[0].toLowerCase() ?? "";

const PARENT = /^(\w[\w+.-]*:(?:\/\/[^/]*|(?!\/\/))\/(?:[^?#]*\/)?)[^/?#]+\/?(?:[?#].*)?$/;

/** The folder that holds a file or folder. The top folder has none, nor has a URI such as `untitled:1`. */
export const parentOf = (uri: string): string | undefined => PARENT.exec(uri)?.[1];

/** The folders above a file or folder, the nearest first. */
export function foldersAbove(uri: string): string[] {
  const folders: string[] = [];
  for (let folder = parentOf(uri); folder !== undefined; folder = parentOf(folder)) folders.push(folder);
  return folders;
}

/** Escapes a name as `canonicalUri` does. Half a surrogate pair has no escape, and is in no file's name. */
const escaped = (name: string): string =>
  encodeURIComponent(name.replace(/\p{Cs}/gu, "")).replace(
    /[!'()*]/g,
    (character) => `%${character.charCodeAt(0).toString(16).toUpperCase()}`,
  );

export const childOf = (folder: string, name: string): string => folder + escaped(name);

/** The last part of the path, as people write it. */
export function nameOf(uri: string): string {
  const name = /([^/?#]*)\/?(?:[?#].*)?$/.exec(uri)?.[1] ?? "";
  try {
    return decodeURIComponent(name);
  } catch {
    return name;
  }
}

/** The URI of a path that is written in the file at `base`. A `..` takes off a name, even if that name is a link. */
export function resolvePath(base: string, path: string): string | undefined {
  const reference = path.split(/[/\\]/).map(escaped).join("/");
  return URL.canParse(reference, base) ? canonicalUri(new URL(reference, base).href) : undefined;
}

/** As `resolvePath`, for what may also be a whole URI, and may end in a fragment. A drive's letter is no scheme. */
export function resolveReference(base: string, reference: string): string | undefined {
  if (/^[a-z][\w+.-]+:/i.test(reference)) return URL.canParse(reference) ? reference : undefined;
  const [, path = "", fragment = ""] = /^([^#]*)(.*)$/s.exec(reference) ?? [];
  const uri = path === "" ? base : resolvePath(base, path.replace(/^[a-z]:/i, "/$&"));
  return uri && uri + fragment;
}

/** The path from the folder of one file to another file, for a message. */
export function relativePath(from: string, to: string): string {
  const folders = foldersAbove(from);
  const shared = folders.findIndex((folder) => to.startsWith(folder));
  const path = shared < 0 ? to : "../".repeat(shared) + to.slice(folders[shared]?.length);
  return path.split("/").map(nameOf).join("/");
}

const CELL = /^vscode-notebook-cell:(\/[^#]*)#/;

/** The notebook that a document is a cell of, if it is one. */
export function notebookOf(uri: string): string | undefined {
  const path = CELL.exec(uri)?.[1];
  return path === undefined ? undefined : canonicalUri(`file:${path}`);
}
