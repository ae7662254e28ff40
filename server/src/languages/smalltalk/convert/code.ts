// A Smalltalk expression with its precedence, and the sends, cascades and blocks that combine expressions.
import { commented, type Doc, group, indent, join, line, softline } from "../../../convert/layout";
import { hardline, type Style } from "../../../convert/layout";
import type { Commented } from "../../../contract/term";
import type { ProgramWriter } from "../../../convert/program-writer";
import type { Cascade } from "../syntax/cascades";
import type { Helper } from "./helpers";

export type SmalltalkWriter = ProgramWriter<Code, Helper>;

export const STYLE: Style = { indent: "tab", comment: (text) => `"${text.replaceAll('"', '""')}"` };

/** Precedence, lowest first. */
export const LEVEL = { cascade: 0, keyword: 1, binary: 2, unary: 3, primary: 4 } as const;

export interface Code {
  readonly doc: Doc;
  readonly level: number;
  /** It is a literal, which a literal array can hold and the compiler builds. */
  readonly isLiteral?: boolean;
}

export const primary = (doc: Doc): Code => ({ doc, level: LEVEL.primary });
export const literal = (doc: Doc): Code => ({ doc, level: LEVEL.primary, isLiteral: true });

/** The code, in parentheses if its precedence is below `least`. */
export const operand = ({ doc, level }: Code, least: number): Doc => (level < least ? ["(", doc, ")"] : doc);
/** The code as the argument of a keyword message. */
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

/** A cascade, on one line or with a message on each. `comments[index]` holds the comments of that message. */
export function cascade(
  { receiver, messages }: Pick<Cascade<Doc>, "messages"> & { readonly receiver: Doc },
  comments: readonly (Commented | undefined)[] = [],
): Code {
  if (messages.length === 0) return { doc: receiver, level: LEVEL.unary };
  const lines = messages.flatMap((message, index) => {
    const fragments = [...message, index < messages.length - 1 ? ";" : ""];
    // One string takes far less memory than its fragments, and large data is mostly such messages.
    const doc = fragments.every((fragment) => typeof fragment === "string") ? fragments.join("") : fragments;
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

/** The code in a block without parameters, so that the receiver decides whether to evaluate it. */
export const lazily = (code: Code): Code => block([], [code.doc]);

/** A block whose parameters get free names like those that are `wanted`. The names are free again after it. */
export function blockOf(writer: SmalltalkWriter, wanted: readonly string[], body: (...names: Code[]) => Code): Code {
  return writer.names.scoped(() => {
    const parameters = wanted.map((name) => writer.names.fresh(name));
    return block(parameters, [body(...parameters.map(primary)).doc]);
  });
}
