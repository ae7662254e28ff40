// JSON's white space, for the code that reads JSON without a parser.

/** The offset of the next unit that is no space, tab or line break. */
export function afterSpace(source: string, from: number): number {
  let at = from;
  for (; at < source.length; at++) {
    const unit = source.charCodeAt(at);
    if (unit > 32 || (unit !== 32 && unit !== 10 && unit !== 13 && unit !== 9)) break;
  }
  return at;
}
