// Gathers the schemas that VS Code has for files: those of `json.schemas`, and those that extensions contribute.
import { type Extension, extensions, Uri, workspace } from "vscode";
import type { EditorSchema } from "../../server/src/contract/settings";

export const SCHEMAS_SETTING = "json.schemas";

/** An entry of the setting or of `jsonValidation`. VS Code checks neither. */
interface Entry {
  readonly fileMatch?: unknown;
  readonly url?: unknown;
  readonly schema?: unknown;
}

/** Where some entries were written. */
interface Place {
  /** What a path starts from. */
  readonly base?: Uri;
  /** The folder whose files they are for, if they are not for all. */
  readonly scope?: Uri;
  /** Which folder outside the root a schema's file may be read from. A workspace's settings have none. */
  readonly folderFor?: (file: Uri) => Uri;
}

/** The nearest settings come first, as the first that matches applies. */
export function editorSchemas(): EditorSchema[] {
  const { workspaceFile, workspaceFolders = [] } = workspace;
  const first = workspaceFolders[0]?.uri;
  const { globalValue, workspaceValue } = workspace.getConfiguration().inspect(SCHEMAS_SETTING) ?? {};
  // A relative path leads into whatever workspace is open, so it is treated as the workspace's own.
  const placeOfUsers = ({ url }: Entry): Place => (/^\./.test(String(url)) ? { base: first } : { folderFor: parentOf });
  return [
    ...(workspaceFile ? workspaceFolders : []).flatMap(({ uri }) => setInFolder(uri)),
    ...schemasOf(workspaceValue, {
      base: workspaceFile && workspaceFile.scheme !== "untitled" ? parentOf(workspaceFile) : first,
    }),
    ...entriesIn(globalValue).flatMap((entry) => schemasOf([entry], placeOfUsers(entry))),
    ...extensions.all.flatMap(contributedBy),
  ];
}

const parentOf = (file: Uri): Uri => Uri.joinPath(file, "..");

function setInFolder(folder: Uri): EditorSchema[] {
  const list = workspace.getConfiguration(undefined, folder).inspect(SCHEMAS_SETTING)?.workspaceFolderValue;
  return schemasOf(list, { base: folder, scope: folder });
}

function contributedBy({ packageJSON, extensionUri }: Extension<unknown>): EditorSchema[] {
  return schemasOf(packageJSON.contributes?.jsonValidation, { base: extensionUri, folderFor: () => extensionUri });
}

const entriesIn = (list: unknown): Entry[] => (Array.isArray(list) ? list.filter(Boolean) : []);

/** The server's patterns have no braces. Only one pair is spelt out, so that the list stays short. */
function alternativesOf(pattern: string): string[] {
  const [braces, choices] = /\{([^{}]*)\}/.exec(pattern) ?? [];
  return braces && choices ? choices.split(",").map((choice) => pattern.replace(braces, () => choice)) : [pattern];
}

function schemasOf(list: unknown, place: Place): EditorSchema[] {
  return entriesIn(list).flatMap(({ fileMatch, url, schema }) => {
    const files = [fileMatch]
      .flat()
      .filter((pattern) => typeof pattern === "string")
      .flatMap(alternativesOf);
    const source = schema ? { text: JSON.stringify(schema) } : typeof url === "string" && sourceOf(url, place);
    return source && files.length > 0 ? { files, scope: place.scope?.toString(), ...source } : [];
  });
}

/** Undefined for what the server cannot read, such as a `vscode:` URI. */
function sourceOf(url: string, { base, folderFor }: Place): Pick<EditorSchema, "uri" | "folder"> | undefined {
  if (/^https?:/i.test(url)) return { uri: url };
  const [path = "", fragment] = url.split("#");
  let file: Uri;
  if (/^file:/i.test(path)) file = Uri.parse(path);
  else if (/^[a-z][\w+.-]+:/i.test(path)) return undefined;
  else file = base && !/^[a-z]:/i.test(path) ? Uri.joinPath(base, path) : Uri.file(path);
  // In a browser, an extension's files may be at a URL, which the server would take for a schema to be fetched.
  if (/^https?$/.test(file.scheme)) return undefined;
  return { uri: file.toString() + (fragment ? `#${fragment}` : ""), folder: folderFor?.(file).toString() };
}
