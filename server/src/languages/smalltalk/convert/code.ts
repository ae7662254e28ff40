import { commented, type Doc, group, indent, join, line, softline } from "../../../convert/layout";
import { hardline, type Style } from "../../../convert/layout";
import type { Commented } from "../../../contract/term";
import type { Cascade } from "../syntax/cascades";

export const STYLE: Style = { indent: "tab", comment: (text) => `"${text.replaceAll('"', '""')}"` };

/** How tightly code holds together, loosest first. */
export const LEVEL = { cascade: 0, keyword: 1, binary: 2, unary: 3, primary: 4 } as const;

export interface Code {
  readonly doc: Doc;
  readonly level: number;
  /** It is a literal, which a literal array can hold and the compiler builds. */
  readonly isLiteral?: boolean;
}

export const primary = (doc: Doc): Code => ({ doc, level: LEVEL.primary });
export const literal = (doc: Doc): Code => ({ doc, level: LEVEL.primary, isLiteral: true });

export const operand = ({ doc, level }: Code, least: number): Doc => (level < least ? ["(", doc, ")"] : doc);
export const argument = (code: Code): Doc => operand(code, LEVEL.binary);

export function send(receiver: Code | string, selector: string, ...args: readonly Code[]): Code {
  const target = typeof receiver === "string" ? primary(receiver) : receiver;
  const [first] = args;
  if (!first) return { doc: [operand(target, LEVEL.unary), ` ${selector}`], level: LEVEL.unary };
  if (!selector.endsWith(":")) {
    const doc = group([argument(target), indent([line, `${selector} `, operand(first, LEVEL.unary)])]);
    return { doc, level: LEVEL.binary };
  }
  const keywords = selector.split(/(?<=:)/);
  const parts = args.map((arg, index) => [`${keywords[index]} `, argument(arg)]);
  const doc =
    args.length === 1 ? [argument(target), " ", parts] : group([argument(target), indent([line, join(line, parts)])]);
  return { doc, level: LEVEL.keyword };
}

export function cascade({ receiver, messages }: Cascade<Doc>, comments: readonly (Commented | undefined)[] = []): Code {
  if (messages.length === 0) return { doc: receiver, level: LEVEL.unary };
  const lines = messages.flatMap((message, index) => {
    const pieces = [...message, index < messages.length - 1 ? ";" : ""];
    // One string takes far less memory than its pieces, and large data is mostly such messages.
    const doc = pieces.every((piece) => typeof piece === "string") ? pieces.join("") : pieces;
    return [line, commented(doc, comments[index], STYLE)];
  });
  return { doc: group([receiver, indent(lines)]), level: LEVEL.cascade };
}

export function block(
  parameters: readonly string[],
  statements: readonly Doc[],
  temporaries: readonly string[] = [],
): Code {
  const heading = parameters.length > 0 ? [`${parameters.map((name) => `:${name}`).join(" ")} |`, line] : softline;
  const declared = temporaries.length > 0 ? [`| ${temporaries.join(" ")} |`, hardline] : "";
  const body = join([".", statements.length > 1 ? hardline : line], [...statements]);
  return primary(group(["[", indent([heading, declared, body]), "]"]));
}

export const lazily = (code: Code): Code => block([], [code.doc]);

/** Blocks that a compiled literal defines for itself, where Smalltalk has no one message for what the dialect does. */
export const HELPERS = {
  plus: "[:lhs :rhs | lhs isString ifTrue: [lhs , rhs] ifFalse: [lhs + rhs]]",
  pairsOf: `[:lhs |
\t(lhs isKindOf: Dictionary)
\t\tifTrue: [lhs associations collect: [:rhs | {rhs key. rhs value}]]
\t\tifFalse: [lhs]]`,
  isIn: `[:lhs :rhs |
\trhs isString
\t\tifTrue: [lhs isEmpty or: [(rhs indexOfSubCollection: lhs startingAt: 1) > 0]]
\t\tifFalse: [(rhs isKindOf: Dictionary) ifTrue: [rhs includesKey: lhs] ifFalse: [rhs includes: lhs]]]`,
} as const;

export const RESERVED = [...Object.keys(HELPERS), ..."lhs rhs self super nil true false thisContext".split(" ")];
