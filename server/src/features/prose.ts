// Messages mark their code with backticks. All else in them may be the user's text, and must stay text.

/** A code span that no backtick in `text` can end early. */
export function code(text: string): string {
  const longest = text.match(/`+/g)?.reduce((length, run) => Math.max(length, run.length), 0) ?? 0;
  const fence = "`".repeat(longest + 1);
  return longest > 0 ? `${fence} ${text} ${fence}` : fence + text + fence;
}
