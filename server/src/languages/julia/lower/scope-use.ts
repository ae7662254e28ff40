// What lowering finds out about the names and variables that an expression uses.
import type { Node } from "../syntax/node";

/** The reach of an expression that uses no scope at all. */
export const NO_SCOPE = -1;
/** The reach of the file's globals, which are outside every node. */
export const GLOBAL_SCOPE = Infinity;

/**
 * What an expression takes from the scopes around it.
 *
 * A reach stands for a scope: it is the height of the node that opens the scope. A node is higher than everything
 * inside it, so the greater of two reaches is the outer scope, and a scope is inside an expression exactly if its
 * reach is no greater than the expression's height.
 */
export interface ScopeUse {
  /** The outermost scope whose names it uses. Built-ins do not count. */
  nameReach: number;
  /** The outermost scope whose variables it reads or assigns while it runs, such as that of a loop variable. */
  variableReach: number;
  /** The reason of its first part that is unknown without being run, if it has one. */
  unknownReason: string | undefined;
}

export const noScopeUse = (): ScopeUse => ({
  nameReach: NO_SCOPE,
  variableReach: NO_SCOPE,
  unknownReason: undefined,
});

/** Whether the expression at `node` names nothing but built-ins and its own locals. */
export const isClosed = ({ nameReach }: ScopeUse, node: Node): boolean => nameReach <= node.height;

/** Whether the expression at `node` can only be run as part of the loop, function or block around it. */
export const usesOuterVariables = ({ variableReach }: ScopeUse, node: Node): boolean => variableReach > node.height;
