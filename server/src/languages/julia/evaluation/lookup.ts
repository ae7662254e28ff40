// Works out the value of a global at a moment: that of its last definition, or what a later statement left in it.
import type { Span } from "../../../core/span";
import type { Work } from "../../../core/work";
import { lowerStatementRun, type StatementRun } from "../lower/blocks";
import { lowerEnum } from "../lower/enums";
import type { Code, LoweringContext } from "../lower/lowering";
import { lowerStruct } from "../lower/structs";
import type { GlobalSite } from "../names/bindings";
import type { Source } from "../names/changes";
import type { GlobalVariable } from "../names/globals";
import type { Site } from "../names/locals";
import type { SourceFile } from "../names/model";
import type { Moment } from "../names/timeline";
import type { JuliaType } from "../values/type";
import { contentsOf, type JuliaValue, type Lazy, mutabilityOf, UNASSIGNED } from "../values/value";
import type { JuliaResult, Run } from "./run";

export interface LookupContext extends LoweringContext {
  /** The code of what an assignment gives its name. */
  codeOf(site: Site, file: SourceFile): Code;
}

const unknown = (reason: string): JuliaResult => ({ status: "unknown", reason });

/** One question about a global, which `run` asks. */
export class Lookup {
  constructor(
    private readonly context: LookupContext,
    private readonly run: Run,
    private readonly variable: GlobalVariable,
    private readonly moment: Moment,
  ) {}

  *result(use: Span): Work<JuliaResult> {
    const { variable, moment, run } = this;
    const { changes } = this.context.program;
    const assigned = changes.assignment(variable, moment);
    let result = yield* this.#from(assigned);
    if (assigned.kind === "unknown") return result;
    // A statement may nest the value deeper, and more of its uses can then reach a part of it.
    for (let checked = 0; result.status === "constant" && mutabilityOf(result.value) > checked;) {
      checked = mutabilityOf(result.value);
      const { source, isBorrowed } = changes.change(variable, assigned, checked, moment, use);
      if (source !== assigned) result = yield* this.#from(source);
      run.isBorrowing ||= isBorrowed;
    }
    if (result.status !== "constant") return result.status === "partial" ? unknown(result.reason) : result;
    const { value } = result;
    if (value.kind === "lazy") return unknown(`depends on \`${variable.name}\`, which is a lazy iterator`);
    if (moment.isDeferred && "type" in value && value.type.text.includes("RefValue"))
      return unknown(`depends on \`${variable.name}\`, which holds a \`Ref\` that other code may change`);
    run.assumesOrder ||= !variable.isConst;
    return result;
  }

  *#from(source: Source): Work<JuliaResult> {
    if (source.kind === "unknown") return unknown(source.reason);
    this.run.noteSource(source.occurrence);
    if (source.kind === "statement") return yield* this.#afterStatement(source);
    const { file, effect } = source.occurrence;
    const result = yield* this.#defined(file.model.sites.get(effect.span.start) as GlobalSite, file);
    const isShared = result.status === "constant" && mutabilityOf(result.value) > 0;
    if (!result.isBorrowing || !(isShared || (result.status === "unknown" && !result.overBudget))) return result;
    // It may change a global, or be another name for one. Running the whole statement tells.
    const reason =
      result.status === "unknown"
        ? result.reason
        : `depends on \`${this.variable.name}\`, which may share its contents with another name at ${file.placeOf(effect.span)}`;
    return yield* this.#from(this.context.program.changes.statement(source.occurrence, this.moment, reason));
  }

  *#defined(site: GlobalSite, file: SourceFile): Work<JuliaResult> {
    const { context, run } = this;
    if ("value" in site) return yield* run.waitFor(context.codeOf(site, file), file);
    const node = "struct" in site ? site.struct : site.enumeration;
    const code = context.memo.get(node, "type", () =>
      "struct" in site ? lowerStruct(context.imperative(file), site) : lowerEnum(context.imperative(file), node),
    );
    const result = yield* run.waitFor(code, file);
    const isMember = "index" in site && result.status === "constant" && result.value.kind === "type";
    return isMember
      ? { status: "constant", value: (result.value as JuliaType).own?.instances?.[site.index as number] as JuliaValue }
      : result;
  }

  *#afterStatement({ occurrence: { file, effect }, reason }: Source & { kind: "statement" }): Work<JuliaResult> {
    const { context } = this;
    const changer = file.model.changers.get(effect.timing.statement.start);
    if (!changer) return unknown(reason);
    const { code, variables } = context.memo.get<StatementRun>(changer, "run", () =>
      lowerStatementRun(context.imperative(file), changer.node, changer.names),
    );
    const index = variables.indexOf(this.variable);
    const result = index < 0 ? undefined : yield* this.run.waitFor(code, file);
    if (result?.status !== "constant") return unknown(reason);
    const outputs = result.value as Lazy;
    const value = outputs.items[index] as JuliaValue;
    const isShared =
      mutabilityOf(value) > 0 &&
      (result.isBorrowing || context.memo.get(outputs, "overlap", () => overlap(outputs.items)));
    return value === UNASSIGNED || isShared ? unknown(reason) : { status: "constant", value };
  }
}

/** Whether two of the values have a part in common that can be changed, or may have, as one is a function that keeps some. */
function overlap(values: readonly JuliaValue[]): boolean {
  /** A part is known by its list of items, which an array shares with its views. */
  const owners = new Map<object, number>();
  return values.some((root, owner) => {
    const pending = [root];
    for (let value = pending.pop(); value; value = pending.pop()) {
      if (mutabilityOf(value) === 0) continue;
      if (value.kind === "lambda") return true;
      const part = "items" in value ? value.items : value;
      if (owners.has(part) && owners.get(part) !== owner) return true;
      if (!owners.has(part) && mutabilityOf(value) > Number(value.kind !== "transposed"))
        for (const item of contentsOf(value)) pending.push(item as JuliaValue);
      owners.set(part, owner);
    }
    return false;
  });
}
