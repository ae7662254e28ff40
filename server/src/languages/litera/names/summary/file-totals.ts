// Counts what reading a file has met so far, against the limits at which reading stops.
import { grouped } from "../../../../core/budget";
import type { RankedDiagnostic } from "../../syntax/nodes";

/** Text with more is not in this language at all, and explaining each error would take minutes. */
const MAX_ERRORS = 20_000;
/** About a gigabyte of memory. */
const MAX_RETAINED_NODES = 4_000_000;

export class FileTotals {
  errors = 0;
  retainedNodes = 0;
  example: RankedDiagnostic | undefined;

  add(errors: number, retainedNodes: number, firstError: () => RankedDiagnostic | undefined): void {
    this.errors += errors;
    this.retainedNodes += retainedNodes;
    if (errors > 0) this.example ??= firstError();
  }

  copy(): FileTotals {
    return Object.assign(new FileTotals(), this);
  }

  get isPastLimit(): boolean {
    return this.errors > MAX_ERRORS || this.retainedNodes > MAX_RETAINED_NODES;
  }

  /** The message for the limit that was passed, if one was. */
  excess(): string | undefined {
    if (!this.isPastLimit) return undefined;
    const rest = "so from here on it is not read";
    return this.errors > MAX_ERRORS
      ? `this file has more than the limit of ${grouped(MAX_ERRORS)} syntax errors, ${rest}; for one, ${this.example?.message}`
      : `this file has more statements and expressions than the limit of ${grouped(MAX_RETAINED_NODES)} syntax nodes, ${rest}`;
  }
}
