// Finds a text in another in linear time. An engine's own search may take the product of their lengths.
// Nothing here charges a budget: the caller must first pay for a pass over both.

/** The engine's search is used for up to this many characters, which keeps its worst case linear. */
const SHORT = 32;

/** For each prefix of `part`, the length of the longest shorter prefix that also ends it. */
function borders(part: string): Int32Array {
  const lengths = new Int32Array(part.length + 1);
  for (let at = 1, length = 0; at < part.length; at++) {
    const unit = part.charCodeAt(at);
    while (length > 0 && unit !== part.charCodeAt(length)) length = lengths[length] as number;
    if (unit === part.charCodeAt(length)) length++;
    lengths[at + 1] = length;
  }
  return lengths;
}

/** A function that gives the first place of `part` in `text` from an offset on, or -1. It is Knuth-Morris-Pratt. */
function searcher(text: string, part: string): (from: number) => number {
  if (part.length <= SHORT || part.length > text.length) return (from) => text.indexOf(part, from);
  const [head, fallbacks] = [part.slice(0, SHORT), borders(part)];
  return (from) => {
    // The engine is far faster at skipping to where a match could begin.
    for (let at = text.indexOf(head, from); at >= 0; at = text.indexOf(head, at)) {
      let matched = SHORT;
      for (at += SHORT; matched > 0 && at < text.length; at++) {
        const unit = text.charCodeAt(at);
        while (matched > 0 && unit !== part.charCodeAt(matched)) matched = fallbacks[matched] as number;
        if (unit === part.charCodeAt(matched)) matched++;
        if (matched === part.length) return at + 1 - matched;
      }
    }
    return -1;
  };
}

export const indexOf = (text: string, part: string, from = 0): number => searcher(text, part)(from);

export const includes = (text: string, part: string): boolean => indexOf(text, part) >= 0;

/** The stretches between the separators, which must not be empty. `onFound` can charge for each separator. */
export function split(text: string, separator: string, onFound?: () => void): string[] {
  const next = searcher(text, separator);
  const parts: string[] = [];
  let from = 0;
  for (let at = next(0); at >= 0; at = next(from)) {
    onFound?.();
    parts.push(text.slice(from, at));
    from = at + separator.length;
  }
  parts.push(text.slice(from));
  return parts;
}
