// Keeps Litera from marking again what VS Code's own JSON support has marked.
import { type Diagnostic, type TextDocument, workspace } from "vscode";
import type { Code } from "../../server/src/contract/diagnostic";
import type { DiagnosticData } from "../../server/src/lsp/protocol";

const VALIDATION_SETTING = "json.validate.enable";
const DOWNLOAD_SETTING = "json.schemaDownload.enable";
/** Those that decide what it marks. */
export const JSON_SUPPORT_SETTINGS = [VALIDATION_SETTING, DOWNLOAD_SETTING];
const REPORTED_BY_VSCODE: readonly unknown[] = ["syntax", "duplicate-key"] satisfies Code[];

/**
 * The setting has a default only while the extension that declares it is enabled. The list of extensions could not tell
 * that, since it leaves out those that run in another extension host.
 */
export const supportedLanguages = (): string[] =>
  workspace.getConfiguration().inspect(VALIDATION_SETTING)?.defaultValue === undefined ? [] : ["json", "jsonc"];

const isValidatedByVSCode = ({ languageId }: TextDocument): boolean =>
  supportedLanguages().includes(languageId) && workspace.getConfiguration().get(VALIDATION_SETTING) !== false;

/** It has the meta-schemas built in. Of any other URL that it may not download, it says only that. */
function isRepeat({ code, data }: Diagnostic & { data?: DiagnosticData }): boolean {
  if (!data?.editorSchema) return REPORTED_BY_VSCODE.includes(code);
  const isRemote = /^https?:\/\/(?!json-schema\.org\/)/i.test(data.editorSchema);
  const isApplied = !isRemote || workspace.getConfiguration().get(DOWNLOAD_SETTING) !== false;
  return isApplied || code === ("schema-unavailable" satisfies Code);
}

/** Litera's fixes for what is left out are still offered, as the server finds them by place. */
export const withoutRepeats = (document: TextDocument, found: Diagnostic[]): Diagnostic[] =>
  isValidatedByVSCode(document) ? found.filter((diagnostic) => !isRepeat(diagnostic)) : found;
