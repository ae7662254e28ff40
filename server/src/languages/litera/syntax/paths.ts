// Paths through the syntax tree. Nodes have no link to their parents, so whatever depends on context takes a path.
import { type BracketForm, formOf } from "./forms";
import type { ApplicationNode, Node } from "./nodes";

/** A node with all the nodes around it: its statement first, itself last. It holds no chunks. */
export type Path = readonly Node[];

export const lastOf = (path: Path): Node => path.at(-1) as Node;

/** The call, lookup or typed literal to which the bracket at `index` belongs, if it belongs to one. */
export function applicationAlong(path: Path, index: number): ApplicationNode | undefined {
  const outer = path[index - 1];
  return outer?.kind === "application" && outer.group === path[index] ? outer : undefined;
}

/** The path to the whole expression whose entries the bracket at `index` lists. */
export const ownerAlong = (path: Path, index: number): Path =>
  path.slice(0, applicationAlong(path, index) ? index : index + 1);

/** What the bracket at `index` builds. */
export function formAlong(path: Path, index: number): BracketForm | undefined {
  const group = path[index];
  return group?.kind === "group" ? formOf(group, applicationAlong(path, index)?.target) : undefined;
}

/** Whether a path ends right before a bracket, but for parentheses. A Pair there would declare a Dict's types. */
export function isBeforeBracket(path: Path): boolean {
  const owner = path.slice(0, -1).findLast((outer) => outer.kind !== "group" || outer.opener !== "(");
  return owner?.kind === "application" && lastOf(path).end <= owner.target.end;
}
