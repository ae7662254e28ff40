// Binds each use of a parameter, temporary or workspace variable to its declaration, within one code unit.
import { runsOnce } from "../syntax/blocks";
import { isPseudoVariable, isShared } from "../syntax/lexicon";
import type { Body, Local, Name, Node, Unparsed } from "../syntax/nodes";
import { childrenOf, isBody, walk } from "../syntax/tree";

/** The variables of one body, while its code is being bound. */
interface Frame {
  readonly body: Body;
  readonly locals: Map<string, Local>;
  readonly outer?: Frame;
  /** The method, script or `##( )` that the body is part of. */
  readonly root: Body;
}

function declare({ body, locals }: Frame, name: string, declaration?: Name, isParameter = false): Local {
  const local: Local = { name, home: body, declaration, isParameter, assignments: [], closedOver: false };
  locals.set(name, local);
  if (declaration) Object.assign(declaration, { local, parent: body });
  return local;
}

function frameOf(body: Body, outer: Frame | undefined): Frame {
  // `##( )` runs at compile time, when the variables around it do not exist.
  const around = body.kind === "static" ? undefined : outer;
  const frame: Frame = { body, locals: new Map(), outer: around, root: around?.root ?? body };
  body.locals = frame.locals;
  for (const parameter of body.parameters) declare(frame, parameter.name, parameter, true);
  for (const temporary of body.temporaries) declare(frame, temporary.name, temporary);
  return frame;
}

/**
 * Resolves a use of a variable, and adds it to `free` in each block between the use and the declaration. A script's
 * variables need no declaration, so the first use declares one.
 */
function use(name: string, assigns: boolean, frame: Frame): Local | undefined {
  let home = frame;
  while (home.outer && !home.locals.has(name)) home = home.outer;
  const isImplicit = home.body.kind === "script" && !isPseudoVariable(name) && !isShared(name);
  const local = home.locals.get(name) ?? (isImplicit ? declare(home, name) : undefined);
  if (!local) return undefined;
  for (let inner = frame; inner !== home; inner = inner.outer as Frame) {
    const free = (inner.body.free ??= new Map<Local, boolean>());
    free.set(local, assigns || (free.get(local) ?? false));
    local.closedOver ||= !runsOnce(inner.body);
  }
  return local;
}

/** Code that does not parse may do anything to the variables that it names. */
function useAll(unparsed: Unparsed, frame: Frame): void {
  unparsed.free = new Map();
  if (unparsed.error?.code === "limit" && frame.body.statements.length === 1) return;
  for (const [word] of unparsed.text.matchAll(/[\p{L}_][\p{L}\p{N}_]*/gu)) {
    const local = use(word, true, frame);
    if (local) unparsed.free.set(local, true);
  }
  for (const local of unparsed.free.keys()) {
    local.closedOver = true;
    local.assignments.push(unparsed);
  }
}

/** Gives each node its parent, and each name its variable. It changes the tree in place, and answers it. */
export function bindNames(root: Body): Body {
  const nodes: Node[] = [root];
  const frames: (Frame | undefined)[] = [undefined];
  for (let node = nodes.pop(); node; node = nodes.pop()) {
    const outer = frames.pop();
    const frame = isBody(node) ? frameOf(node, outer) : (outer as Frame);
    if (node.kind === "unparsed") useAll(node, frame);
    if (node.kind === "return" && frame.root.statements.at(-1) !== node) frame.root.returnsEarly = true;
    if (node.kind === "name") {
      node.isStatic = frame.root.kind === "static";
      if (node.name === "thisContext") frame.root.exposesContext = true;
      const assignment = node.parent?.kind === "assignment" && node.parent.target === node ? node.parent : undefined;
      node.local = use(node.name, assignment !== undefined, frame);
      if (assignment) node.local?.assignments.push(assignment);
    }
    const children = childrenOf(node);
    for (let index = children.length - 1; index >= 0; index--) {
      const child = children[index] as Node;
      child.parent = node;
      child.within = frame.body;
      nodes.push(child);
      frames.push(frame);
    }
  }
  return root;
}

/** The variables that code mentions but does not declare, each with whether it assigns to it. */
export function freeIn(root: Node): Map<Local, boolean> {
  const free = new Map<Local, boolean>();
  const note = (assigns: boolean, local: Local): void => {
    free.set(local, assigns || (free.get(local) ?? false));
  };
  walk(root, (node) => {
    if (node.kind === "name" && node.local) note(false, node.local);
    if (node.kind === "assignment" && node.target.local) note(true, node.target.local);
    if (isBody(node) || node.kind === "unparsed") node.free?.forEach(note);
    return !isBody(node);
  });
  return free;
}
