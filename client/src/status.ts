// The item in the status bar, and its menu.
import { commands, Disposable, StatusBarAlignment, ThemeColor, window, workspace } from "vscode";
import type { SchemaStatus, Status } from "../../server/src/lsp/protocol";
import { isServed } from "./documents";
import { messageOf, type Server } from "./server";

const MENU_COMMAND = "litera.showMenu";
/** Typing may change what is detected, but seldom does. */
const EDIT_DELAY_MS = 1000;

const MENU = [
  { label: "$(open-preview) Open Preview to the Side", command: "litera.showPreview" },
  { label: "$(settings-gear) Open Settings", command: "workbench.action.openSettings", argument: "@ext:litera.litera" },
  { label: "$(output) Show Output", command: "litera.showOutput" },
  { label: "$(debug-restart) Restart Language Server", command: "litera.restartServer" },
];

const CHOSEN_BY: Readonly<Record<SchemaStatus["by"], string>> = {
  flag: "--schema",
  comment: "a litera-schema comment",
  key: "the $schema key",
  setting: "a setting",
  editor: "json.schemas or an extension",
  catalogue: "the catalogue",
};
const MAX_NAME_LENGTH = 30;

const statements = (count: number): string => `${count} statement${count === 1 ? "" : "s"}`;

function titleOf({ label, unread, schemas = [] }: Status): string {
  const language = label === "Litera" ? "$(symbol-constant) Litera" : `Litera: ${label}`;
  const title = unread ? `${language} · $(warning) ${statements(unread.count)} not read` : language;
  const [first] = schemas;
  if (!first) return title;
  // Without its parentheses, a name cannot spell an icon.
  const file = first.name.replace(/#.*/s, "").split("/").findLast(Boolean)?.replace(/[()]/g, "") ?? "schema";
  const name = schemas.length > 1 ? `${schemas.length} schemas` : file.slice(0, MAX_NAME_LENGTH);
  return `${title} · ${schemas.every(({ isAvailable }) => isAvailable) ? "" : "$(warning) "}${name}`;
}

function tooltipOf({ label, runtime, unread, schemas = [] }: Status): string {
  return [
    `Litera reads this file as ${label}. Its server runs in ${runtime === "node" ? "Node" : "a web worker"}.`,
    ...(unread
      ? [`It cannot read ${statements(unread.count)}, from line ${unread.line + 1} on, and so checks nothing there.`]
      : []),
    ...schemas.map(
      ({ name, by, isAvailable }) =>
        `The schema ${name} is chosen by ${CHOSEN_BY[by]}${isAvailable ? "" : ", but is not available"}.`,
    ),
  ].join("\n");
}

/** The status item, which says how the active file is read, and the context key that shows Litera's commands. */
export function registerStatus(server: Server): Disposable {
  const item = window.createStatusBarItem("litera.status", StatusBarAlignment.Right, 100);
  item.name = "Litera";
  item.command = MENU_COMMAND;
  let latest = 0;
  let timer: ReturnType<typeof setTimeout> | undefined;

  const update = async (): Promise<void> => {
    const request = ++latest;
    const document = window.activeTextEditor?.document;
    const served = document !== undefined && isServed(document);
    void commands.executeCommand("setContext", "litera.serving", served);
    const status = served ? await server.request("litera/status", document, {}).catch(messageOf) : null;
    if (request !== latest) return;
    if (status === null) return item.hide();
    const failed = typeof status === "string";
    item.text = failed ? "$(error) Litera" : titleOf(status);
    item.tooltip = failed ? `Litera: ${status}` : tooltipOf(status);
    item.backgroundColor = failed ? new ThemeColor("statusBarItem.errorBackground") : undefined;
    item.show();
  };
  const updateLater = (): void => {
    clearTimeout(timer);
    timer = setTimeout(update, EDIT_DELAY_MS);
  };

  void update();
  return Disposable.from(
    item,
    { dispose: () => clearTimeout(timer) },
    server.onDidChange(update),
    server.onDidChangeStatus(update),
    window.onDidChangeActiveTextEditor(update),
    // A change of language opens the document anew.
    workspace.onDidOpenTextDocument(updateLater),
    workspace.onDidChangeConfiguration(updateLater),
    workspace.onDidChangeTextDocument(
      ({ document }) => document === window.activeTextEditor?.document && updateLater(),
    ),
    commands.registerCommand(MENU_COMMAND, async () => {
      const chosen = await window.showQuickPick(MENU, { title: "Litera" });
      if (chosen) await commands.executeCommand(chosen.command, chosen.argument);
    }),
  );
}
