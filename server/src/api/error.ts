import type { Position } from "./types";

/** The source, or an option, is at fault. */
export class LiteraError extends Error {
  override readonly name = "LiteraError";
  readonly start: Position | undefined;

  constructor(reason: string, start?: Position, path = "<text>") {
    super(start ? `${path}:${start.line + 1}:${start.character + 1}: ${reason}` : reason);
    this.start = start;
  }
}
