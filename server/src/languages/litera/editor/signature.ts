// Signature help for calls of functions and types.
import type { Signature } from "../../../contract/editing";
import type { Work } from "../../../core/work";
import { constructorOf } from "../builtins/constructors";
import { evaluationOfName } from "../evaluation/evaluation";
import type { Program } from "../evaluation/program";
import { type ApplicationNode, entriesOf } from "../syntax/nodes";
import { lastOf, type Path } from "../syntax/paths";
import { LiteraDatum } from "../values/datum";
import { commentOn } from "./completion-items";
import { Speculation } from "./speculation";

/** The innermost call around an offset. */
export function* signatureAt(program: Program, offset: number): Work<Signature | undefined> {
  const speculation = program.tree.mode === "litera" ? yield* Speculation.at(program, offset) : undefined;
  if (!speculation) return undefined;
  const { path, at, text } = speculation;
  const index = path.findLastIndex(
    (node, depth) => node.kind === "application" && node.group.opener === "(" && node.group === path[depth + 1],
  );
  const called = index < 0 ? undefined : yield* calledBy(program, speculation, path.slice(0, index + 1));
  if (!called) return undefined;

  const entries = entriesOf((path[index] as ApplicationNode).group).filter(({ start }) => start <= at);
  const commas = entries
    .slice(1)
    .filter(({ start }, before) => text.slice(entries[before]?.end ?? 0, start).includes(","));
  const { name, parameters, summary } = called;
  const active = parameters.at(-1) === "…" ? Math.min(commas.length, parameters.length - 1) : commas.length;
  return { name, parameters, summary, active };
}

function* calledBy(
  program: Program,
  speculation: Speculation,
  call: Path,
): Work<Omit<Signature, "active"> | undefined> {
  const { target } = lastOf(call) as ApplicationNode;
  const resolution = target.kind === "name" ? speculation.statementScope.along(call).resolve(target.name) : undefined;
  if (resolution?.kind === "builtin") return resolution.builtin;
  if (resolution?.kind === "defined" && target.kind === "name") {
    const { name } = target;
    const { callee } = evaluationOfName(yield* program.inWhole(resolution.definer), name);
    const parameters = callee?.parameters.map(({ text }) => text);
    if (parameters) return { name, parameters, summary: commentOn(program, resolution.definer, name) };
  }
  const datum = yield* speculation.valueAt([...call, target]);
  return datum instanceof LiteraDatum && datum.value.kind === "Type" ? constructorOf(datum.value.type) : undefined;
}
