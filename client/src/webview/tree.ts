// The preview's tree view.
import type { Branch, Row } from "../../../server/src/lsp/protocol";
import { element, prose, send, span } from "./dom";

const grouped = (count: number): string => count.toLocaleString("en-US");
const setBranch = ({ id }: Row, branch: Branch): void => send({ type: "branch", id, branch });

/** The rows as a flat list, each at its level. An element's id is its place, so focus can be found again. */
export function renderTree(root: Row): HTMLElement {
  const tree = element("div", { className: "tree", role: "tree", ariaLabel: "Value", onkeydown: moveFocus });
  const add = (row: Row, path: readonly number[], siblings: number): void => {
    const { page, count = 0 } = row;
    const put = (line: HTMLElement, level: number): void => {
      line.style.setProperty("--level", String(level));
      tree.append(line);
    };
    put(rowElement(row, path, siblings), path.length);
    if (page && count > page.size) put(pager(row, page, path), path.length + 1);
    page?.rows.forEach((inner, index) => add(inner, [...path, page.from + index], count));
  };
  add(root, [], 1);
  return tree;
}

function rowElement(row: Row, path: readonly number[], siblings: number): HTMLElement {
  const { label, text, kind, type = "", reason, count, page } = row;
  const reveal = (): void => send({ type: "reveal", path });
  const twisty = span("twisty");
  twisty.onclick = (event) => {
    if (count === undefined) return;
    event.stopPropagation();
    setBranch(row, { open: !page });
  };
  const size = count === undefined || row.isCountUncertain ? "" : `${grouped(count)} ${sizeWord(kind, count)}`;

  return element(
    "div",
    {
      id: `row-${path.join("-")}`,
      className: "row",
      role: "treeitem",
      title: type,
      tabIndex: path.length === 0 ? 0 : -1,
      ariaLevel: String(path.length + 1),
      ariaPosInSet: String((path.at(-1) ?? 0) + 1),
      ariaSetSize: String(siblings),
      ariaExpanded: count === undefined ? null : String(page !== undefined),
      onclick: reveal,
      onkeydown(event) {
        const open = { ArrowRight: true, ArrowLeft: false, " ": !page }[event.key];
        if (event.key === "Enter") reveal();
        else if (count !== undefined && open === !page) setBranch(row, { open });
        else if (event.key === "ArrowLeft") document.getElementById(`row-${path.slice(0, -1).join("-")}`)?.focus();
        else if (open === undefined) return;
        event.preventDefault();
      },
    },
    twisty,
    label && span("label", label),
    size && span("size", size),
    page ? span("value type", type) : span(`value ${kind}`, text),
    reason ? span("reason", ...prose(reason)) : "",
  );
}

function sizeWord(kind: Row["kind"], count: number): string {
  if (kind === "mapping") return count === 1 ? "entry" : "entries";
  return count === 1 ? "item" : "items";
}

function pager(row: Row, { from, first, size, rows }: NonNullable<Row["page"]>, path: readonly number[]): HTMLElement {
  const { count = 0 } = row;
  const id = (name: string): string => `${name}-${path.join("-")}`;
  const button = (name: string, at: number): HTMLElement =>
    element("button", { id: id(name), disabled: at < 0 || at >= count, onclick: () => setBranch(row, { at }) }, name);
  const jump = element("input", {
    id: id("jump"),
    type: "number",
    min: String(first),
    placeholder: "Go to",
    ariaLabel: "Go to position",
  });
  jump.onchange = () => Number.isInteger(jump.valueAsNumber) && setBranch(row, { at: jump.valueAsNumber - first });
  return element(
    "div",
    { className: "pager", onkeydown: (event) => event.target === jump && event.stopPropagation() },
    button("Previous", from - size),
    `${grouped(first + from)}–${grouped(first + from + rows.length - 1)} of ${grouped(count)}`,
    button("Next", from + size),
    jump,
  );
}

function moveFocus(event: KeyboardEvent): void {
  const rows = [...document.querySelectorAll<HTMLElement>(".row")];
  const at = rows.indexOf(event.target as HTMLElement);
  const to = { ArrowDown: at + 1, ArrowUp: at - 1, Home: 0, End: rows.length - 1 }[event.key];
  if (to === undefined) return;
  event.preventDefault();
  rows[to]?.focus();
}
