// Opens the text that an API function is given.
import { dirname, join, resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import type { Language } from "../contract/language";
import { describeErrors, placedIn, readSettings } from "../contract/read-settings";
import type { Settings } from "../contract/settings";
import { finish } from "../core/work";
import type { OpenDocument } from "../workspace/open-document";
import { Workspace } from "../workspace/workspace";
import { undeclaredInputs } from "../features/file-value";
import { LANGUAGES } from "../languages";
import { nodePlatform } from "../node/disk";
import { repositoryOf } from "../node/walk";
import { SourceText } from "../text/source-text";
import { fileRulesOf, unknownAssociation } from "../workspace/file-rules";
import { readAsset } from "./assets";
import { sourceOf } from "./data";
import { LiteraError } from "./error";
import type { EvaluateOptions, SourceOptions } from "./types";

const UNTITLED = "untitled:text";

export function languageNamed(id: string): Language {
  const language = LANGUAGES.find((each) => each.id === id);
  if (!language) throw new LiteraError(`unknown language "${id}": use ${LANGUAGES.map((each) => each.id).join(", ")}`);
  return language;
}

/** The patterns of `files.associations` are read from the current folder, as no settings file gives them one. */
function languageOf(workspace: Workspace, uri: string, text: string, settings: Settings): Language {
  const { currentFolder } = workspace.platform;
  const association = uri === UNTITLED ? undefined : fileRulesOf(uri, settings, currentFolder).association;
  if (association === undefined) return workspace.detect(uri, text) ?? languageNamed("litera");
  const associated = workspace.named(association);
  if (!associated) throw new LiteraError(unknownAssociation(association));
  return associated;
}

/** Each call has a workspace of its own, so it sees other files as they are now. */
export async function open(
  text: string,
  options: SourceOptions & EvaluateOptions,
  isForOutput = false,
): Promise<OpenDocument> {
  const { settings: given, errors } = readSettings(options.settings);
  if (errors.length > 0) throw new LiteraError(describeErrors(errors));
  const workspace = new Workspace(LANGUAGES, { ...nodePlatform(), readAsset });
  const settings = placedIn(workspace.platform.currentFolder, given);
  const folder = options.path === undefined ? undefined : dirname(resolve(options.path));
  if (folder !== undefined) workspace.folders = [pathToFileURL(repositoryOf(folder) ?? folder).href];

  const { root, path = root === undefined ? undefined : join(root, "-"), onRead } = options;
  workspace.root = root === undefined ? undefined : pathToFileURL(root).href;
  const read = new Set<string>();
  workspace.onRead = (other) => {
    if (!read.has(other)) onRead?.(fileURLToPath(other));
    read.add(other);
  };

  const uri = path === undefined ? UNTITLED : pathToFileURL(path).href;
  const language = options.language ? languageNamed(options.language) : languageOf(workspace, uri, text, settings);
  const inputs = new Map(Object.entries(options.inputs ?? {}).map(([name, data]) => [name, sourceOf(data)]));
  return workspace.open(language, { uri, settings, inputs, isForOutput, text: new SourceText(text) });
}

/** As `open`, with the other files that the text depends on read. */
export async function openWithDependencies(
  text: string,
  options: SourceOptions & EvaluateOptions,
  isForOutput: boolean,
): Promise<OpenDocument> {
  const document = await open(text, options, isForOutput);
  await document.loadDependencies();
  const [stray] = finish(undeclaredInputs(document, Object.keys(options.inputs ?? {})));
  if (stray !== undefined) throw new LiteraError(`the source declares no \`input ${stray}\``);
  return document;
}
