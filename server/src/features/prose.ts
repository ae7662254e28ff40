// Messages mark their code with backticks. All else in them may be the user's text, and must stay text.

export interface Prose {
  readonly prose: string;
  readonly isTitle?: boolean;
  /** Set for what a stranger wrote, such as a schema's description. It may have several lines, and links to the web. */
  readonly source?: "text" | "markdown";
}

export type Block = Prose | { readonly code: string; readonly language: string };

/** A code span that no backtick in `text` can end early. */
export function code(text: string): string {
  const longest = text.match(/`+/g)?.reduce((length, run) => Math.max(length, run.length), 0) ?? 0;
  const fence = "`".repeat(longest + 1);
  return longest > 0 ? `${fence} ${text} ${fence}` : fence + text + fence;
}
