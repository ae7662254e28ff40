// What `litera values` claims for a place in a Julia file, and whether that is what real Julia had there.
import assert from "node:assert/strict";
import type { Span } from "../../server/src/core/span";
import type { SourceText } from "../../server/src/text/source-text";
import { jsonLines, litera } from "../support/cli";

/** A value's `typeof` and `repr`. Without a value, the type of what was thrown. */
export interface Outcome {
  type?: string;
  value?: string;
}

export interface Claim extends Outcome {
  approximate?: string;
}

/** Runs `litera values`, and answers a function that finds the claim for an expression, if there is one. */
export function claimsIn(paths: string[]) {
  const { status, stdout, stderr } = litera(["values", ...paths]);
  assert.equal(status, 0, stderr);
  const claims = new Map<string, Claim>();
  for (const { file, start, end, status, type, value, approximate } of jsonLines(stdout)) {
    const key = JSON.stringify([file, { start, end }]);
    if (approximate !== undefined) claims.set(key, { approximate });
    else if (status === "constant" || status === "error") claims.set(key, { type, value });
  }
  return (file: string, text: SourceText, span: Span) => claims.get(JSON.stringify([file, text.rangeOf(span)]));
}

const TOKEN = /"(?:\\.|[^"\\])*"|'(?:\\.[^']*|[^'\\])'|[\p{L}_][\p{L}\w!]*\.?|, |./gsu;

/** Printed text without the modules before its names, and with the entries of each Dict and Set sorted. */
function canonical(printed: string) {
  const tokens = printed.match(TOKEN)?.values() ?? [].values();
  const items = (isInSet: boolean) => {
    const found = [""];
    for (let token; (token = tokens.next().value) && !")]}".includes(token);) {
      const before = found[found.length - 1];
      if (token === ", ") found.push("");
      else if ("([{".includes(token)) {
        const owner = token === "(" ? /(Dict|Set)(\{.*\})?$/.exec(before)?.[1] : undefined;
        const inner = items(owner === "Set");
        if (owner === "Dict" || (isInSet && token === "[")) inner.sort();
        found[found.length - 1] += token + inner.join(", ") + ")]}"["([{".indexOf(token)];
      } else if (!/^\p{Lu}.*\.$/u.test(token)) found[found.length - 1] += token;
    }
    return found;
  };
  // What follows a stray closing bracket still counts.
  return items(false).join(", ") + [...tokens].join("");
}

function roundsTo(decimal: string, { type, value = "" }: Outcome) {
  const digits = decimal.replace(/[ef].*|\D/g, "").replace(/^0+/, "").length;
  const read = (text: string) => Number(text.replace("f", "e"));
  const real = type === "Float64" ? read(value) : type === "Float32" ? Math.fround(read(value)) : NaN;
  return digits <= 12 && Number(real.toPrecision(digits || 1)) === read(decimal);
}

const isSame = (ours = "", theirs = "") => ours === theirs || canonical(ours) === canonical(theirs);

export const holds = (claim: Claim, real: Outcome) =>
  claim.approximate === undefined
    ? isSame(claim.type, real.type) && isSame(claim.value, real.value)
    : roundsTo(claim.approximate, real);

export function inWords({ type, value, approximate }: Claim) {
  if (approximate !== undefined) return `≈ ${approximate}`;
  return value === undefined ? `a thrown ${type}` : `${value.slice(0, 300)} :: ${type}`;
}
