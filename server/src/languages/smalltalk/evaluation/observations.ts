// The values that expressions took while a code unit ran.
import { MAX_TURNS } from "../../../contract/analysis";
import type { Assignment, Local, Node } from "../syntax/nodes";
import type { Item } from "../values/value";

export interface Observation {
  /** The live value. An object may have changed since, so show only a snapshot of it at `time`. */
  readonly value: Item;
  /** The machine's clock when the expression had been evaluated. */
  readonly time: number;
  /** For a variable: the last assignment to it that ran, unless that was in a loop. */
  readonly assignedBy?: Assignment;
}

export class Observations {
  readonly #once = new Map<Node, Observation>();
  readonly #turns = new Map<Node, { readonly round: number; readonly seen: Observation[] }>();
  readonly #lastAssignments = new Map<Local, Assignment>();

  /** What an expression gave where it ran just once. */
  of(node: Node): Observation | undefined {
    return this.#once.get(node);
  }

  /** What an expression gave on its first turns in a loop. */
  turnsOf(node: Node): readonly Observation[] | undefined {
    return this.#turns.get(node)?.seen;
  }

  noteOnce(node: Node, value: Item, time: number): void {
    if (node.kind === "assignment") this.noteAssignment(node);
    const assignedBy = node.kind === "name" && node.local ? this.#lastAssignments.get(node.local) : undefined;
    this.#once.set(node, { value, time, assignedBy });
  }

  /** Only the first round in which an expression loops counts: a later one runs it with less known. */
  noteTurn(node: Node, value: Item, time: number, round: number): void {
    if (node.kind === "assignment" && node.target.local) this.#lastAssignments.delete(node.target.local);
    // One more than is shown is kept, to tell whether more follow.
    const turns = this.#turns.get(node);
    if (!turns) this.#turns.set(node, { round, seen: [{ value, time }] });
    else if (turns.round === round && turns.seen.length <= MAX_TURNS) turns.seen.push({ value, time });
  }

  noteAssignment(assignment: Assignment): void {
    if (assignment.target.local) this.#lastAssignments.set(assignment.target.local, assignment);
  }

  forgetAssignments(): void {
    if (this.#lastAssignments.size > 0) this.#lastAssignments.clear();
  }
}
