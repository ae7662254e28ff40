// The hover's note on how a chain of binary messages groups, where a reader might expect otherwise.
import type { Node, Send } from "../syntax/nodes";

const POWER_RANK = 3;
/** How tightly arithmetic binds in school and in most languages. */
const USUAL_PRECEDENCE: ReadonlyMap<string, number> = new Map([
  ...["<", ">", "<=", ">=", "=", "~=", "->", "@"].map((selector) => [selector, 0] as const),
  ...["+", "-"].map((selector) => [selector, 1] as const),
  ...["*", "/", "//", "\\\\", "%"].map((selector) => [selector, 2] as const),
  ["**", POWER_RANK],
]);
const MAX_CHAIN_LENGTH = 200;

const isBinary = (node: Node | undefined): node is Send & { receiver: Node } =>
  node?.kind === "send" && node.receiver !== undefined && node.args.length === 1 && !node.selector.endsWith(":");

/** Elsewhere a tighter operator goes first, and powers group from the right. */
function groupsUnusually(sends: readonly Send[]): boolean {
  const ranks = sends.map(({ selector }) => USUAL_PRECEDENCE.get(selector) ?? NaN);
  return ranks.some((rank, index) => {
    const before = ranks[index - 1] ?? NaN;
    return rank > before || (rank === POWER_RANK && before === POWER_RANK);
  });
}

export function groupingNote(node: Node, text: string): string | undefined {
  if (!isBinary(node)) return undefined;
  let last = node;
  while (isBinary(last.parent) && last.parent.receiver === last) last = last.parent;
  if (last.end - last.start > MAX_CHAIN_LENGTH) return undefined;
  const sends = [last];
  for (let inner = last.receiver; isBinary(inner); inner = inner.receiver) sends.unshift(inner);
  if (!groupsUnusually(sends)) return undefined;
  const source = ({ start, end }: Node): string => text.slice(start, end).replace(/\s+/g, " ");
  const grouped = sends.reduce(
    (left, { selector, args }, index) => `${index === 0 ? left : `(${left})`} ${selector} ${source(args[0] as Node)}`,
    source((sends[0] as Send).receiver as Node),
  );
  return grouped.includes("`") ? undefined : `Binary messages go from left to right: \`${grouped}\``;
}
