// `litera check`.
import { MAX_DEPTH } from "../core/budget";
import type { Span } from "../core/span";
import { finish } from "../core/work";
import { diagnostics } from "../features/diagnostics";
import { applyEdits, automaticFixes } from "../features/fix-all";
import { describeFileError } from "../node/files";
import { writeText } from "../node/write-text";
import type { OpenDocument } from "../workspace/open-document";
import { excerpt } from "./excerpt";
import { hasInputs, sourcesWithInputs } from "./inputs";
import { EXIT, type Options, UsageError } from "./options";
import { SarifLog } from "./sarif";
import { type Board, boardFor, helperBoard, helperShare, mainShare } from "./screening";
import { type Source, Sources, STANDARD_INPUT } from "./sources";
import { complain, print, printableJson, printLines, tell } from "./terminal";

export async function check(options: Options): Promise<number> {
  const format = options.text("format") ?? "text";
  if (options.has("fix") && (options.paths.length === 0 || options.paths.includes(STANDARD_INPUT))) {
    throw new UsageError("--fix changes files in place, so it needs a file or folder");
  }
  const sources = new Sources(options);
  const board = helperBoard();
  if (board) return screen(sources, board).then(() => EXIT.fine);
  const log = new SarifLog();
  const counts = { file: 0, error: 0, warning: 0, info: 0, hint: 0, fixed: 0, unread: 0 };

  // With these, even a file that is clean has to be seen.
  const needsEveryFile = options.has("fix") || hasInputs(options) || options.paths.includes(STANDARD_INPUT);
  const threads = options.count("threads");
  const choose = (paths: readonly string[]): Iterable<number> =>
    needsEveryFile ? paths.keys() : mainShare(boardFor(paths), threads, () => counts.file++);

  for await (const opened of sourcesWithInputs(sources, options, choose)) {
    const { source, fixed } = options.has("fix")
      ? await fix(sources, opened, options.text("lang") !== undefined)
      : { source: opened, fixed: 0 };
    const { path, document } = source;
    const found = finish(diagnostics(document));
    counts.file++;
    counts.fixed += fixed;
    for (const { severity } of found) counts[severity]++;

    if (format === "sarif") found.forEach((diagnostic) => log.add(source, diagnostic));
    else if (format === "text") await printLines(found, (diagnostic) => `${excerpt(source, diagnostic)}\n`);
    else {
      await printLines(found, ({ span, severity, code, message }) =>
        printableJson({ file: path, ...document.text.rangeOf(span), severity, code, message }),
      );
    }
    counts.unread += reportUnread(source);
    document.close();
  }

  if (format === "sarif") await print(`${log}\n`);
  if (format === "text") tell(summary(counts, sources));
  if (sources.failed) return EXIT.misuse;
  return counts.error + counts.warning > 0 ? EXIT.failed : EXIT.fine;
}

/** What a helper does. */
export async function screen(sources: Sources, board: Board): Promise<void> {
  for (const index of helperShare(board)) {
    for await (const { document } of sources.eachOf(board.paths, [index])) {
      const isClean = finish(diagnostics(document)).length + unreadIn(document).length === 0;
      if (isClean) Atomics.store(board.clean, index, 1);
    }
  }
}

const unreadIn = ({ analysis }: OpenDocument): Span[] => (analysis.unreadCode ? finish(analysis.unreadCode()) : []);

/** Says where a file has code that was not checked, and answers how many statements that is. */
function reportUnread({ path, document }: Source): number {
  const unread = unreadIn(document);
  if (!unread[0]) return 0;
  const { line, character } = document.text.positionAt(unread[0].start);
  const more = unread.length > 1 ? ` and ${unread.length - 1} more` : "";
  complain(`${path}:${line + 1}:${character + 1}: not checked. Litera cannot read this statement${more}.`);
  return unread.length;
}

/** Applies the automatic fixes, a level of nesting each round, and then writes the file once. */
async function fix(sources: Sources, original: Source, isCode: boolean): Promise<{ source: Source; fixed: number }> {
  let source = original;
  let fixed = 0;
  for (let round = 0; round < MAX_DEPTH; round++) {
    const { edits, count, withheld } = finish(automaticFixes(source.document, isCode));
    if (count === 0) {
      for (const { span, reason } of withheld) {
        const { line, character } = source.document.text.positionAt(span.start);
        complain(`${source.path}:${line + 1}:${character + 1}: not fixed. ${reason}.`);
      }
      break;
    }
    source = await sources.reopen(source, applyEdits(source.document.text.toString(), edits));
    fixed += count;
  }
  try {
    if (fixed > 0) await writeText(source.path, source.document.text.toString(), source.saved);
    return { source, fixed };
  } catch (error) {
    sources.fail(`cannot write ${source.path}: ${describeFileError(error)}`);
    return { source: await sources.reopen(source, original.saved.text), fixed: 0 };
  }
}

function summary(
  { file, fixed, unread, ...bySeverity }: Record<string, number> & Record<"file" | "fixed" | "unread", number>,
  { passedOver }: Sources,
): string {
  const some = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? "" : "s"}`;
  const found = Object.entries(bySeverity).flatMap(([severity, count]) =>
    count > 0 ? [some(count, severity === "info" ? "note" : severity)] : [],
  );
  const checked = file > 0 ? `Checked ${some(file, "file")}: ${found.join(", ") || "no problems"}` : "Checked 0 files";
  const rest = [
    fixed > 0 && `fixed ${fixed}`,
    unread > 0 && `could not read ${some(unread, "statement")}`,
    passedOver > 0 && `passed over ${some(passedOver, "file")}`,
  ];
  return `${[checked, ...rest].filter(Boolean).join("; ")}.`;
}
