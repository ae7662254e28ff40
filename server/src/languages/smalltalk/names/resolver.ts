import { type Limits, PassBudget } from "../../../core/budget";
import type { Definition } from "../../../core/expression";
import type { Result } from "../../../core/result";
import { finish } from "../../../core/work";
import type { Grammar } from "../../../text/grammar";
import type { Reading } from "../syntax/dialect";
import { Evaluation } from "../evaluation/evaluation";
import type { Meaning, Names } from "../evaluation/names";
import type { Owner } from "../syntax/files/piece";
import { isCoreClass } from "../builtins/classes";
import { isShared } from "../syntax/nodes";
import { parse } from "../syntax/parse";
import type { ClassValue, Value } from "../values/value";
import type { ConstantSource, Declaration } from "./declarations";
import { type Found, Lookup } from "./lookup";
import type { WorkspaceIndex } from "./workspace-index";

export interface Surroundings {
  readonly uri: string;
  readonly reading: Reading;
  readonly limits: Limits;
  readonly grammar: Grammar;
  readonly index: WorkspaceIndex;
  /** The document's own, as it is now. */
  readonly declarations: readonly Declaration[];
}

const CONSTANT_READING: Reading = { dialect: "dolphin", doubled: true, proposals: false };
const DEFINING = new Set(["->", "addClassConstant:value:", "at:put:"]);
const MAX_CONSTANT_CHAIN = 40;

/** Gives the names in one document their meanings, for as long as neither it nor the index changes. */
export class Resolver {
  readonly #lookup: Lookup;
  readonly #own = new Map<string, Declaration>();
  readonly #declarations = new Map<string, readonly Declaration[]>();
  readonly #scopes = new Map<string, Names>();
  readonly #constants = new Map<ConstantSource, Result<Value>>();
  readonly #pass: PassBudget;
  #chain = 0;

  constructor(private readonly surroundings: Surroundings) {
    for (const declaration of surroundings.declarations) this.#own.set(declaration.name, declaration);
    this.#lookup = new Lookup((name) => this.#declarationsOf(name), surroundings.uri);
    this.#pass = new PassBudget(surroundings.limits);
  }

  namesFor(owner?: Owner, namespace?: string): Names {
    const key = `${owner?.name} ${namespace}`;
    let names = this.#scopes.get(key);
    if (!names) {
      const meanings = new Map<string, Meaning>();
      const resolve = (name: string): Meaning => {
        let meaning = meanings.get(name);
        if (!meaning) meanings.set(name, (meaning = this.#resolve(name, owner?.name, namespace)));
        return meaning;
      };
      names = { resolve, ownClass: owner && this.#classValue(owner.name, owner.name) };
      this.#scopes.set(key, names);
    }
    return names;
  }

  #declarationsOf(name: string): readonly Declaration[] {
    let all = this.#declarations.get(name);
    if (!all) {
      const { index, reading, uri } = this.surroundings;
      const own = this.#own.get(name);
      all = [...(own ? [own] : []), ...index.declarationsOf(name, reading.dialect, uri)];
      this.#declarations.set(name, all);
    }
    return all;
  }

  #classValue(name: string, id: string): ClassValue {
    const plain = id.replace(/^(Core\.|Graphics\.(?=Point$|Rectangle$))/, "");
    const isCore = isCoreClass(plain, this.surroundings.reading.dialect);
    return { kind: "class", name, id: isCore ? plain : id, isCore };
  }

  #find(name: string, className: string | undefined, namespace: string | undefined): Found | undefined {
    if (this.surroundings.reading.dialect === "pharo") {
      const structure = this.#own.get(className ?? "")?.structure;
      if (structure?.instanceVariables.includes(name)) return { kind: "variable", of: "instance" };
      return structure?.classVariables.includes(name) ? { kind: "variable", of: "class" } : this.#lookup.declared(name);
    }
    const [head = "", ...path] = name.split(".");
    let found = this.#lookup.unqualified(head, className, namespace);
    if (head === "Smalltalk" && path.length > 0) found = { kind: "class", id: head };
    // `OS.Flags` can be in the workspace when its namespace is not.
    if (path.length > 0 && (!found || found.kind === "blocked"))
      found = this.#lookup.declared(`${head}.${path.shift()}`) ?? found;
    for (const part of path)
      found =
        found?.kind === "class"
          ? this.#lookup.qualified(found.id, part)
          : found?.kind === "blocked"
            ? found
            : undefined;
    return found;
  }

  #resolve(name: string, className: string | undefined, namespace: string | undefined): Meaning {
    const { index, reading } = this.surroundings;
    if (reading.foreign) return { kind: "unknown", reason: `depends on \`${name}\`` };
    const found = this.#find(name, className, namespace);
    if (found?.kind === "variable")
      return { kind: "variable", reason: `depends on the ${found.of} variable \`${name}\`` };
    if (found?.kind === "class") {
      const location = found.declaration && { uri: found.declaration.uri, span: found.declaration.nameSpan };
      return { kind: "class", value: this.#classValue(name, found.id), location };
    }
    if (found?.kind === "constant") {
      const { declaration, source } = found;
      const definition: Definition<Value> = { name, result: () => this.#constant(name, source) };
      return {
        kind: "constant",
        definition,
        owner: declaration.name,
        location: { uri: declaration.uri, span: source.nameSpan },
      };
    }
    const core = this.#classValue(name, name);
    if (core.isCore) return { kind: "class", value: core };
    if (!isShared(name) && (!className || found || reading.dialect === "pharo" || index.isLoaded)) {
      return { kind: "variable", reason: `depends on the variable \`${name}\`` };
    }
    void index.load();
    const why = !index.isLoaded ? "the workspace is still being read" : found?.why;
    const reason = why
      ? `, which cannot be looked up: ${why}`
      : ", which is not a class or constant that the workspace defines";
    return { kind: "unknown", reason: `depends on \`${name}\`${reason}` };
  }

  #constant(name: string, source: ConstantSource): Result<Value> {
    let result = this.#constants.get(source);
    if (result) return result;
    const unknown = (why: string): Result<Value> => ({
      status: "unknown",
      reason: `depends on \`${name}\`, which ${why}`,
    });
    if (this.#chain >= MAX_CONSTANT_CHAIN)
      return unknown(`is defined through more than ${MAX_CONSTANT_CHAIN} other constants`);
    this.#constants.set(source, unknown("is defined in terms of itself"));
    this.#chain++;
    try {
      result = this.#evaluate(source);
    } finally {
      this.#chain--;
    }
    // A hole's source would mean something else where the constant is used.
    if (result.status === "partial" || (result.status === "unknown" && !result.overBudget))
      result = unknown(result.reason);
    this.#constants.set(source, result);
    return result;
  }

  #evaluate({ code }: ConstantSource): Result<Value> {
    const body = finish(parse(this.surroundings.grammar, "script", code, CONSTANT_READING));
    const [statement] = body.statements;
    const value = statement?.kind === "send" && DEFINING.has(statement.selector) ? statement.args.at(-1) : undefined;
    if (!value) return { status: "unknown", reason: "has a definition that Litera cannot read" };
    return new Evaluation(body, code, { reading: CONSTANT_READING, names: this.namesFor(), pass: this.#pass }).result(
      value,
    );
  }
}
