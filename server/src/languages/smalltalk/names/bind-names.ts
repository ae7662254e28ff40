import {
  type Body,
  type Broken,
  childrenOf,
  isBody,
  isReserved,
  isShared,
  type Local,
  type Name,
  type Node,
  walk,
} from "../syntax/nodes";

/** Compilers inline these, so a block written as their argument runs at once or never. */
const CONDITIONALS = new Set([
  ...["ifTrue:", "ifFalse:", "ifTrue:ifFalse:", "ifFalse:ifTrue:", "and:", "or:"],
  ...["ifNil:", "ifNotNil:", "ifNil:ifNotNil:", "ifNotNil:ifNil:"],
]);

/** Whether a block runs at most once, there and then. Any other could be kept, and run at any time. */
export function runsOnce(block: Body): boolean {
  const send = block.parent;
  if (send?.kind !== "send") return false;
  return send.receiver === block ? /^(value|(value:)+)$/.test(send.selector) : CONDITIONALS.has(send.selector);
}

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

/** Finds a variable, and notes it in each block that it reaches into. A script's variables need no declaration. */
function use(name: string, assigns: boolean, frame: Frame): Local | undefined {
  let home = frame;
  while (home.outer && !home.locals.has(name)) home = home.outer;
  const isImplicit = home.body.kind === "script" && !isReserved(name) && !isShared(name);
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
function useAll(broken: Broken, frame: Frame): void {
  broken.free = new Map();
  if (broken.problem?.code === "limit" && frame.body.statements.length === 1) return;
  for (const [word] of broken.text.matchAll(/[\p{L}_][\p{L}\p{N}_]*/gu)) {
    const local = use(word, true, frame);
    if (local) broken.free.set(local, true);
  }
  for (const local of broken.free.keys()) {
    local.closedOver = true;
    local.assignments.push(broken);
  }
}

/** Gives each node its parent, and each name its variable. */
export function bindNames(root: Body): void {
  const nodes: Node[] = [root];
  const frames: (Frame | undefined)[] = [undefined];
  for (let node = nodes.pop(); node; node = nodes.pop()) {
    const outer = frames.pop();
    const frame = isBody(node) ? frameOf(node, outer) : (outer as Frame);
    if (node.kind === "broken") useAll(node, frame);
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
}

/** The variables that code mentions but does not declare, each with whether it assigns to it. */
export function freeIn(root: Node): Map<Local, boolean> {
  const free = new Map<Local, boolean>();
  const note = (assigns: boolean, local: Local): void => void free.set(local, assigns || (free.get(local) ?? false));
  walk(root, (node) => {
    if (node.kind === "name" && node.local) note(false, node.local);
    if (node.kind === "assignment" && node.target.local) note(true, node.target.local);
    if (isBody(node) || node.kind === "broken") node.free?.forEach(note);
    return !isBody(node);
  });
  return free;
}
