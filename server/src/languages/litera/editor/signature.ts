import type { Signature } from "../../../contract/editing";
import type { Work } from "../../../core/work";
import { BUILTINS } from "../builtins";
import type { Builtin } from "../builtins/builtin";
import { constructorOf } from "../builtins/constructors";
import type { Program } from "../semantics/program";
import { type ApplicationNode, entriesOf } from "../syntax/nodes";
import { loopNamesAlong } from "../syntax/patterns";
import { DialectDatum } from "../values/datum";
import type { Path } from "./inspector";
import { definerAbove, lastOf } from "../names/names";
import { Probe } from "./probe";

/** The innermost call around an offset. */
export function* signatureAt(program: Program, offset: number): Work<Signature | undefined> {
  const probe = program.tree.mode === "litera" ? yield* Probe.at(program, offset) : undefined;
  if (!probe) return undefined;
  const { path, at, text } = probe;
  const index = path.findLastIndex(
    (node, depth) => node.kind === "application" && node.group.opener === "(" && node.group === path[depth + 1],
  );
  const called = index < 0 ? undefined : yield* calledBy(program, probe, path.slice(0, index + 1));
  if (!called) return undefined;

  const entries = entriesOf((path[index] as ApplicationNode).group).filter(({ start }) => start <= at);
  const commas = entries
    .slice(1)
    .filter(({ start }, before) => text.slice(entries[before]?.end ?? 0, start).includes(","));
  const { name, parameters, summary } = called;
  const active = parameters.at(-1) === "…" ? Math.min(commas.length, parameters.length - 1) : commas.length;
  return { name, parameters, summary, active };
}

function* calledBy(program: Program, probe: Probe, call: Path): Work<Builtin | undefined> {
  const { target } = lastOf(call) as ApplicationNode;
  if (target.kind === "name" && BUILTINS.has(target.name)) {
    const isLooped = loopNamesAlong(call).some(({ name }) => name === target.name);
    const isBound = definerAbove(yield* program.listing(), target.name, probe.statementStart);
    if (!isLooped && !isBound) return BUILTINS.get(target.name);
  }
  const datum = yield* probe.valueAt([...call, target]);
  return datum instanceof DialectDatum && datum.value.kind === "Type" ? constructorOf(datum.value.type) : undefined;
}
