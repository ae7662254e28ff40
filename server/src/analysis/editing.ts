import type { Span } from "../core/span";
import type { Work } from "../core/work";
import type { Capped } from "./analysis";

/** What an editor asks for besides values. A language answers those that it can. */
export interface Editing {
  /** At most `limit`, in source order. */
  colours?(limit: number): Work<Capped<Colour>>;
  links?(limit: number): Work<Capped<Link>>;
  /** What "expand selection" goes through at an offset, the outermost first. Each encloses the next. */
  selectionsAt?(offset: number): Work<Span[]>;
}

/** A string that spells a colour. Its span includes the quotes. */
export interface Colour {
  readonly span: Span;
  /** Three, four, six or eight hexadecimal digits. */
  readonly digits: string;
}

export interface Link {
  readonly span: Span;
  readonly target: string;
}
