// The syntax tree, as plain objects whose spans count from the start of the code unit. The parser builds it, and
// names/bind-names.ts then fills in the fields that are not read-only, such as `parent` and `local`.
import type { Variable } from "../../../core/scope";
import type { Span } from "../../../core/span";

export type Node =
  | Literal
  | Name
  | ArrayNode
  | Group
  | Send
  | Cascade
  | Assignment
  | Return
  | Body
  | ProposedDictionary
  | Template
  | Unparsed;

interface Base extends Span {
  parent?: Node;
  /** The innermost body around it. */
  within?: Body;
}

export interface Literal extends Base {
  readonly kind: "literal";
  /** A `word` is a symbol without its `#`, in a literal array. */
  readonly form: "number" | "string" | "symbol" | "word" | "character" | "nil" | "true" | "false" | "binding";
  readonly text: string;
}

/** Any variable, class or constant, and `self`, `super` and `thisContext`. */
export interface Name extends Base {
  readonly kind: "name";
  readonly name: string;
  local?: Local;
  /** It stands within `##( )`. */
  isStatic?: boolean;
}

export interface ArrayNode extends Base {
  readonly kind: "array";
  readonly form: "literal" | "bytes" | "brace";
  readonly items: readonly Node[];
  /** For a byte array whose items were not parsed, their text. `items` is then empty. */
  readonly packed?: string;
}

export interface Group extends Base {
  readonly kind: "group";
  readonly inner: Node;
}

export interface Send extends Base {
  readonly kind: "send";
  /** Undefined for the first send of a cascade's message, as the cascade holds the receiver. */
  readonly receiver?: Node;
  /** It is part of a cascade's message, and so is not an expression by itself. */
  readonly cascaded?: boolean;
  readonly selector: string;
  /** Where the selector's keywords stand. */
  readonly parts: readonly Span[];
  readonly args: readonly Node[];
}

export interface Cascade extends Base {
  readonly kind: "cascade";
  readonly receiver: Node;
  readonly messages: readonly Send[];
}

export interface Assignment extends Base {
  readonly kind: "assignment";
  readonly target: Name;
  readonly value: Node;
}

export interface Return extends Base {
  readonly kind: "return";
  readonly value: Node;
}

/** Statements with their own variables. A `static` is Dolphin's `##( )`. */
export interface Body extends Base {
  readonly kind: "method" | "script" | "block" | "static";
  readonly parameters: readonly Name[];
  readonly temporaries: readonly Name[];
  readonly statements: readonly Node[];
  /** Where the keywords of a method's selector stand. */
  readonly parts?: readonly Span[];
  /** The argument of a method's `<namespace: X>`. */
  readonly namespace?: string;
  /** It is a primitive or a foreign call, so its statements run only if that fails. */
  readonly isPrimitive?: boolean;
  /** It has a `^` other than as its last statement. Not set on blocks. */
  returnsEarly?: boolean;
  /** It mentions `thisContext`, through which its variables can be changed. Not set on blocks. */
  exposesContext?: boolean;
  /** Its parameters, temporaries and undeclared variables. */
  locals?: ReadonlyMap<string, Local>;
  /** The outer variables that a block mentions, each with whether the block assigns to it. */
  free?: Map<Local, boolean>;
}

export interface Entry extends Span {
  readonly key: Node;
  readonly value: Node;
}

/** `{'a': 1}`, or one of the other forms that have been proposed as a dictionary literal. */
export interface ProposedDictionary extends Base {
  readonly kind: "dictionary";
  readonly className: string;
  /** What stands between the entries. */
  readonly separator: string;
  /** It has the form `{'a': 1}`, which no compiler parses. The other forms parse today, but mean something else. */
  readonly newSyntax?: boolean;
  readonly entries: Entry[];
}

/** A proposed string literal in backticks, with `${ }` substitutions. */
export interface Template extends Base {
  readonly kind: "template";
  /** Its literal text and its substitutions, in order. */
  readonly parts: readonly (string | Node)[];
}

/** A statement that does not parse. */
export interface Unparsed extends Base {
  readonly kind: "unparsed";
  readonly text: string;
  /** Undefined unless the code is certainly wrong or too large. It may be valid syntax that Litera does not know. */
  readonly error?: ParseError;
  /** The variables whose names occur in its text. It is assumed to assign to them all. */
  free?: Map<Local, boolean>;
}

export interface ParseError {
  readonly code: "syntax" | "limit";
  readonly span: Span;
  readonly message: string;
}

/** A parameter, a temporary or a workspace variable. */
export interface Local extends Variable {
  /** The body that declares it. */
  readonly home: Body;
  readonly declaration?: Name;
  readonly isParameter: boolean;
  readonly assignments: (Assignment | Unparsed)[];
  /** It is mentioned by a block that could be kept and run at any time, or by code that does not parse. */
  closedOver: boolean;
}
