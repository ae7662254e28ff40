// `deployment(s)` → `import {deployment} from "./kube.lit"` above it
import type { Action } from "../../../../contract/analysis";
import type { Edit } from "../../../../contract/diagnostic";
import type { Work } from "../../../../core/work";
import type { Statement } from "../../names/statements";
import { importPath } from "../import-paths";
import { type Project, reach } from "../project";
import { insert, insertAbove, type Site } from "./site";

const MAX_OFFERED = 5;

/** One action for each file that declares the name. Those that are imported already come first, then the nearest. */
export function* addImport(site: Site, name: string, { document, files }: Project): Work<Action[]> {
  const above = site.listing.imports.filter(({ index }) => index < site.statement.index);
  // To import one of these would close a cycle.
  const importers = reach([document], (file) => file.importers);
  const candidates = files.flatMap((file) => {
    if (importers.has(file) || !file.mayMention(name)) return [];
    const existing = above.find((each) => each.import?.originals && document.imported.get(each.import.path) === file);
    const path = existing?.import?.path ?? importPath(document.id, file.id);
    return path === undefined ? [] : { file, existing, path, distance: existing ? 0 : path.split("/").length };
  });

  const actions: Action[] = [];
  for (const { file, existing, path } of candidates.sort((a, b) => a.distance - b.distance)) {
    yield;
    if (!(yield* file.declarationOf(name))) continue;
    const edit = existing
      ? addName(site, existing, name)
      : addStatement(site, above.at(-1), `import {${name}} from ${JSON.stringify(path)}`);
    actions.push({ title: `Import \`${name}\` from \`${path}\``, kind: "quickfix", changes: "value", edits: [edit] });
    if (actions.length === MAX_OFFERED) break;
  }
  return actions;
}

/** Among names that each have a line, it gets one too, and goes first so that no comment changes its place. */
function addName({ text }: Site, { start, length, defines, import: imported }: Statement, name: string): Edit {
  const [first, last] = [imported?.originals?.[0], defines.at(-1)];
  const opened = start + text.slice(start, start + length).indexOf("{") + 1;
  if (!first || !last) return insert(opened, name);
  const indent = /^[ \t]*(\r\n?|\n)[ \t]*/.exec(text.slice(opened, start + first.start))?.[0];
  return indent ? insert(opened, `${indent}${name},`) : insert(start + last.end, `, ${name}`);
}

function addStatement(site: Site, previous: Statement | undefined, source: string): Edit {
  const { text, listing } = site;
  if (previous) {
    const end = previous.start + previous.length;
    const lineEnd = text.lineSpan(text.positionAt(end).line).end;
    if (/^[\s;]*($|\/\/)/.test(text.slice(end, lineEnd))) return insert(lineEnd, text.lineBreak + source);
  }
  return insertAbove(site, listing.statements[previous ? previous.index + 1 : 0] as Statement, source);
}
