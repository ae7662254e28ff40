// The one error that the API throws.
import type { Position } from "./types";

/** Something is wrong with the source, or with an option. */
export class LiteraError extends Error {
  override readonly name = "LiteraError";
  readonly start: Position | undefined;

  constructor(reason: string, start?: Position, path = "<text>") {
    super(start ? `${path}:${start.line + 1}:${start.character + 1}: ${reason}` : reason);
    this.start = start;
  }
}
