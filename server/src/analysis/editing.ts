import type { Span } from "../core/span";
import type { Work } from "../core/work";
import type { Capped } from "./analysis";
import type { Diagnostic, Edit } from "./diagnostic";

/** What an editor asks for besides values. A language answers those that it can. */
export interface Editing {
  /** At most `limit`, in source order. */
  colours?(limit: number): Work<Capped<Colour>>;
  links?(limit: number): Work<Capped<Link>>;
  /** What "expand selection" goes through at an offset, the outermost first. Each encloses the next. */
  selectionsAt?(offset: number): Work<Span[]>;
  /** The formatter's code is loaded when it is first wanted. */
  loadFormatter?(): Promise<Formatter>;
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

/** Formats the part of its document that lies in `span`. */
export type Formatter = (style: Style, span: Span) => Work<Formatting>;

/** A document with a syntax error, or past a limit, is left alone. */
export type Formatting = { readonly edits: Edit[] } | { readonly obstacle: Diagnostic };

export interface Style {
  readonly lineWidth: number;
  /** One level: spaces or a tab. By default, what the document uses. */
  readonly indent?: string;
  /** The columns that a tab counts for. */
  readonly tabWidth?: number;
}
