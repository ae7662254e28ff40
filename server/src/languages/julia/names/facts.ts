// What binding finds out about one statement, as a list from which the file's tables are filled. An editor keeps the
// list, so that a statement that an edit has left alone need not be bound again.
import { append } from "../../../core/lists";
import type { Span } from "../../../core/span";
import { Node } from "../syntax/node";
import type { Bindings, Changer, Deferred, GlobalSite } from "./bindings";
import type { Local } from "./locals";
import type { BlindSpot, Declaration, GlobalUse, Include, Method, Using } from "./summary";
import { ModuleSummary } from "./summary";

export type Fact =
  | { readonly kind: "local"; readonly local: Local }
  | { readonly kind: "site"; readonly name: Node; readonly site: GlobalSite }
  | { readonly kind: "definition"; readonly span: Span; readonly node: Node }
  | { readonly kind: "changer"; readonly changer: Changer }
  | { readonly kind: "deferred"; readonly code: Deferred }
  | { readonly kind: "declaration" | "elsewhere"; readonly name: string; readonly declaration: Declaration }
  | { readonly kind: "mention"; readonly name: string; readonly use: GlobalUse; readonly holder: string | undefined }
  | { readonly kind: "use"; readonly name: string; readonly use: GlobalUse }
  | { readonly kind: "method"; readonly method: Method }
  | { readonly kind: "alias"; readonly name: string; readonly alias: string }
  | { readonly kind: "extended" | "export"; readonly name: string }
  | { readonly kind: "using"; readonly using: Using }
  | { readonly kind: "include"; readonly include: Include }
  | { readonly kind: "blind spot"; readonly spot: BlindSpot };

/** `module` is the one that holds the statement. */
export function enter(fact: Fact, bindings: Bindings, module: ModuleSummary): void {
  const { summary } = bindings;
  switch (fact.kind) {
    case "mention":
      return summary.usage(fact.name).noteMention(fact.use, fact.holder);
    case "use":
      return summary.usage(fact.name).note(fact.use);
    case "local":
      return void bindings.localNames.add(fact.local.name);
    case "changer":
      return void bindings.changers.set(fact.changer.node.start, fact.changer);
    case "site":
      return void bindings.sites.set(fact.name.start, fact.site);
    case "definition":
      return void bindings.definitions.set(fact.span.start, fact.node);
    case "deferred":
      return void bindings.deferred.push(fact.code);
    case "declaration":
      return module.declare(fact.name, fact.declaration);
    case "elsewhere":
      return append(summary.elsewhere, fact.name, fact.declaration);
    case "method":
      return append(summary.methods, fact.method.name, fact.method);
    case "alias":
      return append(summary.aliases, fact.name, fact.alias);
    case "extended":
      return void summary.extended.add(fact.name);
    case "export":
      return void module.exports.add(fact.name);
    case "using":
      return void module.usings.push(fact.using);
    case "include":
      return void module.includes.push(fact.include);
    case "blind spot":
      return void summary.blindSpots.push(fact.spot);
  }
}

/** The objects in some facts that hold offsets, or refer to the module. Each is listed once, however it is shared. */
interface Parts {
  readonly spans: { start: number; end: number }[];
  readonly timings: { from: number; at: number; until: number }[];
  readonly inModule: { module: ModuleSummary }[];
}

/** The facts of one statement of a module that always runs, in the order in which they were found. */
export class StatementFacts {
  readonly early: Fact[] = [];
  /** Those that were found once the whole file was bound. */
  readonly late: Fact[] = [];
  /** They rest on other statements too, or the statement holds a module. So it must always be bound again. */
  isEntangled = false;
  /** They are listed at the first move. */
  #parts: Parts | undefined;

  constructor(
    /** Where the statement stands. */
    private start: number,
  ) {}

  /** Changes the facts in place, to fit a later version of the file. The nodes have been moved already. */
  moveTo(start: number, module: ModuleSummary): void {
    const { spans, timings, inModule } = (this.#parts ??= partsOf([this.early, this.late]));
    for (const part of inModule) part.module = module;
    const shift = start - this.start;
    this.start = start;
    if (shift === 0) return;
    for (const span of spans) {
      span.start += shift;
      span.end += shift;
    }
    for (const timing of timings) {
      timing.from += shift;
      timing.at += shift;
      timing.until += shift;
    }
  }
}

function partsOf(root: object): Parts {
  const objects = new Set([root]);
  const parts: Parts = { spans: [], timings: [], inModule: [] };
  for (const object of objects) {
    if ("start" in object) parts.spans.push(object as Parts["spans"][number]);
    if ("from" in object) parts.timings.push(object as Parts["timings"][number]);
    for (const value of Object.values(object) as unknown[]) {
      if (value instanceof ModuleSummary) parts.inModule.push(object as Parts["inModule"][number]);
      else if (typeof value === "object" && value !== null && !(value instanceof Node)) objects.add(value);
    }
  }
  return parts;
}
