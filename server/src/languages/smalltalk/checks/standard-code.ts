// Writes a proposed dictionary or template literal as the standard Smalltalk that has the same value.
import { lastStartingBy, type Span } from "../../../core/span";
import { type Cascade, dictionaryCascade, templateCascade, type TemplatePart } from "../syntax/cascades";
import { redoubled } from "../syntax/dialect";
import type { Evaluation } from "../evaluation/evaluation";
import { commentSpans } from "../syntax/scanner";
import type { Node, ProposedDictionary, Template } from "../syntax/nodes";
import { childrenOf, standsAlone, walk } from "../syntax/tree";
import { stringText } from "../values/print";
import { isNumber, isText, type Value } from "../values/value";

export type Proposal = ProposedDictionary | Template;

function partKindOf(value: Value): TemplatePart<string>["kind"] {
  if (isText(value)) return "string";
  if (isNumber(value)) return "number";
  return value.kind === "character" ? "character" : "any";
}

/** The comments of one entry. */
interface Remarks {
  readonly above: string[];
  readonly beside: string[];
}

const breaksLine = (text: string): boolean => /[\r\n]/.test(text);

/** `breakText` stands before each message and each comment above it: a space, or a line break and indentation. */
function cascadeText({ receiver, messages }: Cascade<string>, breakText = " ", remarks: Remarks[] = []): string {
  const texts = messages.map((message, index) => {
    const { above = [], beside = [] } = remarks[index] ?? {};
    return [["", ...above, message.join("")].join(breakText), ...beside].join(" ");
  });
  return receiver + texts.join(";");
}

/** Rewrites proposed literals as standard code, with the comments in them and the literals nested in them. */
export class Rewriter {
  #comments: Span[] | undefined;
  /** The standard code of each literal, until that of a literal around it includes it. */
  readonly rewritten = new Map<Node, string>();

  constructor(private readonly evaluation: Evaluation) {}

  isProposal(node: Node): node is Proposal {
    if (node.kind === "dictionary") return true;
    return node.kind === "template" && (this.evaluation.context.mode.proposals || childrenOf(node).length > 0);
  }

  /** The literals nested in it must have been rewritten already. */
  rewrite(node: Proposal): void {
    this.rewritten.set(node, this.#standard(node));
  }

  #standard(node: Proposal): string {
    if (node.kind === "template" && childrenOf(node).length === 0) return this.#string(node.parts.join(""));
    const code = node.kind === "template" ? this.#template(node) : this.#dictionary(node);
    return standsAlone(node) ? code : `(${code})`;
  }

  #string(text: string): string {
    return redoubled(stringText(text), this.evaluation.context.mode);
  }

  /** A node's source, with the proposed literals in it rewritten. */
  #code(root: Node): string {
    const { text } = this.evaluation;
    let [code, at] = ["", root.start];
    walk(root, (node) => {
      if (!this.isProposal(node)) return true;
      code += text.slice(at, node.start) + this.rewritten.get(node);
      this.rewritten.delete(node);
      at = node.end;
      return false;
    });
    return code + text.slice(at, root.end);
  }

  /** Code that can stand as a keyword's argument or, unless it `allowsBinary`, take a unary message. */
  #operand(node: Node, allowsBinary: boolean): string {
    const isLoose =
      node.kind === "send"
        ? node.selector.endsWith(":") || (node.args.length > 0 && !allowsBinary)
        : node.kind === "cascade" || node.kind === "assignment";
    return isLoose ? `(${this.#code(node)})` : this.#code(node);
  }

  #commentsBetween(start: number, end: number): string[] {
    return this.#commentSpansBetween(start, end).map((span) => this.evaluation.text.slice(span.start, span.end));
  }

  #commentSpansBetween(start: number, end: number): Span[] {
    const comments = (this.#comments ??= commentSpans(this.evaluation.text));
    const before = (offset: number): number =>
      lastStartingBy(comments.length, (index) => (comments[index] as Span).start, offset - 1) + 1;
    return comments.slice(before(start), before(end));
  }

  /**
   * Where the comments end that are about what ends at `start`: those on its line, or if the `next` entry is on that
   * line too, those before the separator.
   */
  #besideEnd(start: number, next: number, isLast: boolean): number {
    const { text } = this.evaluation;
    const comments = this.#commentSpansBetween(start, next).filter(
      (span) => !breaksLine(text.slice(start, span.start)),
    );
    const lineEnd = comments.at(-1)?.end ?? start;
    if (isLast || breaksLine(text.slice(lineEnd, next))) return lineEnd;
    let end = start;
    for (const comment of comments) if (text.slice(end, comment.start).trim() === "") ({ end } = comment);
    return end;
  }

  /** A literal that was written over several lines stays so. */
  #breakText({ start, end, entries }: ProposedDictionary): string {
    const { text } = this.evaluation;
    const gaps = entries.slice(0, 2).map((entry, index) => text.slice(entries[index - 1]?.end ?? start, entry.start));
    const lineBreak = /\r\n?|\n/.exec(gaps.join("") + text.slice(entries.at(-1)?.end ?? start, end))?.[0];
    if (!lineBreak) return " ";
    const line =
      text
        .slice(Math.max(0, start - 200), start)
        .split(/[\r\n]/)
        .at(-1) ?? "";
    return `${lineBreak}${/^[ \t]*/.exec(line)?.[0] ?? ""}\t`;
  }

  #dictionary(node: ProposedDictionary): string {
    const first = node.entries[0]?.start ?? node.start;
    let at = this.#besideEnd(node.start, first, false);
    const heading = this.#commentsBetween(node.start, at);
    const entries = node.entries.map(({ key, value }, index) => {
      const next = node.entries[index + 1];
      const above = [...this.#commentsBetween(at, key.start), ...this.#commentsBetween(key.end, value.start)];
      at = this.#besideEnd(value.end, next?.start ?? node.end, !next);
      const beside = this.#commentsBetween(value.end, at);
      return { key: this.#operand(key, true), value: this.#operand(value, true), above, beside };
    });
    const { receiver, messages } = dictionaryCascade(
      node.className === "Json" ? "Dictionary" : node.className,
      entries,
    );
    const code = cascadeText({ receiver: [receiver, ...heading].join(" "), messages }, this.#breakText(node), entries);
    return [code, ...this.#commentsBetween(at, node.end)].join(" ");
  }

  #template(node: Template): string {
    const { mode } = this.evaluation.context;
    const comments: string[] = [];
    let at = node.start;
    const parts = node.parts.map((part): TemplatePart<string> => {
      if (typeof part === "string") return { kind: "string", code: this.#string(part) };
      comments.push(...this.#commentsBetween(at, part.start));
      at = part.end;
      const result = this.evaluation.result(part);
      const kind = result.status === "constant" ? partKindOf(result.value) : "any";
      return { kind, code: this.#operand(part, false) };
    });
    return [
      cascadeText(templateCascade(parts, mode.dialect)),
      ...comments,
      ...this.#commentsBetween(at, node.end),
    ].join(" ");
  }
}
