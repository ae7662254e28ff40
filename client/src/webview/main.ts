// The script of the preview's page.
import type { Scope } from "../../../server/src/lsp/protocol";
import type { Shown, View } from "../preview/messages";
import { element, prose, save, send } from "./dom";
import { renderText } from "./text";
import { renderTree } from "./tree";

const main = document.querySelector("main") as HTMLElement;
const footer = document.querySelector("footer") as HTMLElement;
const scopeMenu = document.querySelector("#scope") as HTMLSelectElement;
const viewButtons = document.querySelectorAll<HTMLButtonElement>("#views button");
let rendered = "";

function render({ preview: { notes, stale, tree, text, cut = false }, ...saved }: Shown): void {
  const { scope, view } = saved;
  save(saved);
  scopeMenu.value = scope;
  for (const button of viewButtons) button.ariaPressed = String(button.value === view);
  document.body.classList.toggle("stale", stale);
  const said = stale ? ["Showing the last good value.", ...notes] : notes;
  footer.replaceChildren(...said.map((note) => element("p", {}, ...prose(note))));

  // Most cursor moves change nothing, and drawing again would drop the user's selection.
  const content = JSON.stringify([view, tree, text]);
  if (content === rendered) return;
  rendered = content;
  const focused = document.hasFocus() && main.contains(document.activeElement) ? document.activeElement?.id : undefined;
  main.replaceChildren(tree ? renderTree(tree) : text === undefined ? "" : renderText(text, view, cut));
  if (focused) document.getElementById(focused)?.focus({ preventScroll: true });
}

scopeMenu.onchange = () => send({ type: "scope", scope: scopeMenu.value as Scope });
for (const button of viewButtons) button.onclick = () => send({ type: "view", view: button.value as View });
window.addEventListener("message", ({ data }: MessageEvent<Shown>) => render(data));
send({ type: "ready" });
