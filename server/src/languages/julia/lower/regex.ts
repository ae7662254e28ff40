// Checks the pattern of `r"…"`. Julia throws on an invalid one, so only a pattern that is certainly valid gets a value.

const KNOWN_ESCAPE =
  /\\(?:[abBdDefhHnNrRsStvVwWAzZK0]|x[\da-fA-F]{2}|x\{[\da-fA-F]{1,3}\}|[pP]\{(?:[LMNPSZC][ultmodcefsip]?)\}|[^\da-zA-Z])/g;

/** Whether PCRE certainly accepts a pattern. Its syntax is reduced to the part that JavaScript can check. */
export function isValidPattern(pattern: string, flags: string): boolean {
  const bare = flags.includes("x")
    ? pattern.replace(/\\[^]|\[[^\]]*\]|(#.*|\s)/g, (kept, dropped) => (dropped ? "" : kept))
    : pattern;
  if (/\\[dDhHsSvVwW]-[^\]]|[^[]-\\[dDhHsSvVwW][^[]*\]|\(\?<[=!][^)]*[*+?{]|\{\d*,?\d{4}|\[\^?\]/.test(bare))
    return false;
  const reduced = bare
    .replace(/\\[^]|\[(?:\[:[a-z]+:\]|\\[^]|[^\]\\])*\]/g, (piece) =>
      piece.startsWith("[") ? reducedClass(piece) : piece,
    )
    .replace(KNOWN_ESCAPE, (escape) => (/^\\[bBAzZK]/.test(escape) ? "^" : "a"))
    .replace(/\(\?[imsx]*(?:-[imsx]+)?\)/g, "^")
    .replace(/\(\?(?:>|[imsx]+:)/g, "(?:")
    .replace(/\(\?P</g, "(?<")
    .replace(/([*+?}])\+/g, "$1");
  if (reduced.includes("\\") || reduced.length > 10_000) return false;
  try {
    return new RegExp(reduced) instanceof RegExp;
  } catch {
    return false;
  }
}

function reducedClass(source: string): string {
  const inner = source
    .slice(1, -1)
    .replace(/\[:(alpha|digit|alnum|upper|lower|space|punct|xdigit|word|blank|cntrl|print|graph):\]/g, "a");
  const escapesEndRange = /\\[^]-[^]|[^\\]-\\/.test(inner) && !/^[^\\]*(\\x[0-7][\da-f][^\\]*)+$/i.test(inner);
  if (/^[:.=]|\[:|\\[BAzZKRN]/.test(inner) || escapesEndRange) return "\\";
  const plain = inner.replace(/\\x([0-7][\da-f])/gi, (_, code: string) =>
    String.fromCharCode(0x100 + parseInt(code, 16)),
  );
  return `[${plain.replace(KNOWN_ESCAPE, "a")}]`;
}
