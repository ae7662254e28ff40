// Gathers the code actions at a selection. Each action has a file of its own, which opens with a before and after.
import type { Action } from "../../../../contract/analysis";
import { overlaps, shifted, type Span } from "../../../../core/span";
import type { Work } from "../../../../core/work";
import type { SourceText } from "../../../../text/source-text";
import type { Evaluation } from "../../evaluation/evaluation";
import type { Program } from "../../evaluation/program";
import { Inspector } from "../../semantics/inspector";
import { FOREIGN_CONSTANTS } from "../../syntax/validation/json";
import type { ProjectSource } from "../project";
import { addImport } from "./add-import";
import { declareInput } from "./declare-input";
import { extractBinding } from "./extract-binding";
import { misspeltImport } from "./misspelt-import";
import { misspeltKey } from "./misspelt-key";
import { MAX_REWRITTEN, type Site } from "./site";
import { toTemplate } from "./to-template";
import { usualSpelling } from "./usual-spelling";

/** All of these write Litera, so none is offered in JSON. */
export function* actionsAt(program: Program, span: Span, source?: ProjectSource): Work<Action[]> {
  const { tree } = program;
  if (tree.mode !== "litera") return [];
  const selection = trimmed(tree.text, span);
  const inspector = yield* Inspector.at(program, selection.start);
  if (!inspector || inspector.statement.error) return [];
  const { statement } = inspector;
  const evaluation = (yield* program.whole()).get(statement);
  const path = yield* tree.pathTo(selection);
  const site: Site = { text: tree.text, listing: yield* program.listing(), statement, inspector, selection, path };
  if (statement.kind === "import") return yield* misspeltImport(site);

  const name = evaluation && undefinedNameAt(site, evaluation);
  const project = name !== undefined && source && (yield* source());
  const actions = project ? yield* addImport(site, name, project) : [];
  if (name !== undefined) actions.push(...declareInput(site, name));
  const result = evaluation?.result;
  if (result?.status === "error" && result.type === "KeyError" && !result.inherited) {
    const failed = shifted(result.span, statement.start);
    if (overlaps(failed, selection)) actions.push(...misspeltKey(site, yield* tree.pathTo(failed)));
  }
  return [...actions, ...usualSpelling(site), ...toTemplate(site), ...extractBinding(site)];
}

/** The selected name, if no statement defines it and one could. */
function undefinedNameAt({ listing, statement, selection }: Site, { undefinedNames }: Evaluation): string | undefined {
  const { name } = undefinedNames.find((found) => overlaps(shifted(found, statement.start), selection)) ?? {};
  return name === undefined || listing.definers.has(name) || FOREIGN_CONSTANTS.has(name) ? undefined : name;
}

function trimmed(text: SourceText, span: Span): Span {
  const source = span.end - span.start <= MAX_REWRITTEN ? text.of(span) : "";
  if (source.trim() === "") return span;
  return { start: span.end - source.trimStart().length, end: span.start + source.trimEnd().length };
}
