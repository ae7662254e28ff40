// One version of a document, split into code units, and the evaluations that are kept from version to version.
import type { Document } from "../../../contract/language";
import { type PassBudget, requestBudget } from "../../../core/budget";
import { lastStartingBy, type Span, touches } from "../../../core/span";
import { PerRequest, sharedWork, STEPS_PER_PAUSE, type Work } from "../../../core/work";
import type { Grammar } from "../../../text/grammar";
import { Evaluation } from "../evaluation/evaluation";
import { Initialisers } from "../evaluation/initialisers";
import { ParsedCode } from "../evaluation/parsed-code";
import { SharedValues } from "../evaluation/shared-values";
import { bindNames } from "../names/bind-names";
import type { Declaration } from "../names/declaration";
import { methodNameOf, signatureOf } from "../names/read-methods";
import type { NameScope } from "../names/resolution";
import { Resolver } from "../names/resolver";
import type { WorkspaceIndex } from "../names/workspace-index";
import type { SourceMode } from "../syntax/dialect";
import { type CodeUnit, isCode } from "../syntax/files/code-unit";
import type { SourceFile } from "../syntax/files/source-file";
import type { Body } from "../syntax/nodes";
import { parse } from "../syntax/parse";
import type { DocumentSyntax } from "./document-syntax";
import { EvaluatedUnit, PlacedUnit } from "./evaluated-unit";

/** What all the versions of a document have in common. */
export interface DocumentContext {
  readonly document: Document;
  readonly grammar: Grammar;
  /** The declarations of whichever version is the latest when this is called. */
  readonly latestDeclarations: () => readonly Declaration[];
}

/**
 * Stands for a code unit for as long as its text and the meaning of its names stay the same, wherever edits move it.
 * A feature caches what it works out from a unit in a WeakMap under this key, with spans from the unit's start.
 */
export type UnitKey = object;

/** How many units keep their syntax nodes and values: more than a screen shows. */
const MAX_RECENT_UNITS = 64;

const contentOf = ({ kind, owner, text }: CodeUnit): string => `${kind} ${owner?.name} ${owner?.classSide}\n${text}`;
const isSameUnit = (old: CodeUnit | undefined, now: CodeUnit | undefined): boolean =>
  !!old &&
  !!now &&
  old.text === now.text &&
  old.kind === now.kind &&
  old.owner?.name === now.owner?.name &&
  old.owner?.classSide === now.owner?.classSide;

const wasSkipped = ({ evaluation }: EvaluatedUnit, offset: number): boolean =>
  evaluation.stops.some(
    ({ statement, result }) => result.status === "unknown" && result.skipped && touches(statement, offset),
  );

/** One version of a document, in one state of the workspace. */
export class DocumentState {
  readonly uri: string;
  readonly file: SourceFile;
  readonly mode: SourceMode;
  readonly declarations: readonly Declaration[];
  readonly #resolver: Resolver;
  readonly #parsed: ParsedCode;
  readonly #initialisers: Initialisers;
  /** While this and the index stay the same, so does the meaning of a unit with the same text. */
  readonly #signature: string;
  readonly #keys = new Map<CodeUnit, UnitKey>();
  /** The least recently used first. */
  readonly #recent: Map<UnitKey, EvaluatedUnit>;
  /**
   * The evaluations that are under way, and the long ones, by their unit and what was spent before it. A Map would keep
   * the deleted ones from being freed while they are young, as V8 chains the tables that it outgrows.
   */
  #evaluations: { readonly key: string; readonly work: () => Work<EvaluatedUnit> }[] = [];
  /** The units that a request has paid for. */
  readonly #paid = new PerRequest(() => new Map<CodeUnit, EvaluatedUnit>());

  constructor(
    private readonly context: DocumentContext,
    readonly syntax: DocumentSyntax,
    readonly index: WorkspaceIndex,
    earlier?: DocumentState,
  ) {
    const { latestDeclarations } = context;
    const { uri, mode, declarations, code } = syntax;
    ({ uri: this.uri, file: this.file, mode: this.mode, declarations: this.declarations } = syntax);
    this.#resolver = new Resolver({ uri, mode, index, declarations, code, latestDeclarations });
    this.#parsed = new ParsedCode(context.grammar, mode);
    this.#initialisers = new Initialisers(this.#resolver, this.#parsed);
    this.#signature = [
      JSON.stringify(mode),
      signatureOf(code),
      ...declarations.map(({ signature }) => signature),
    ].join();

    const meansTheSame = earlier?.index === index && earlier.#signature === this.#signature;
    this.#recent = meansTheSame ? earlier.#recent : new Map<UnitKey, EvaluatedUnit>();
    if (meansTheSame) this.#inheritKeys(earlier);
  }

  /** An edit leaves the units before and after it as they were, so only those between are matched by their text. */
  #inheritKeys(earlier: DocumentState): void {
    const [old, now] = [earlier.file.units.slice(), this.file.units.slice()];
    const inherit = (from: CodeUnit | undefined, to: CodeUnit | undefined): void => {
      const key = from && earlier.#keys.get(from);
      if (key && to) this.#keys.set(to, key);
    };
    let same = 0;
    for (; isSameUnit(old[same], now[same]); same++) inherit(old[same], now[same]);
    while (Math.min(old.length, now.length) > same && isSameUnit(old.at(-1), now.at(-1))) inherit(old.pop(), now.pop());
    const byContent = new Map(old.slice(same).map((unit) => [contentOf(unit), unit]));
    for (const unit of now.slice(same)) inherit(byContent.get(contentOf(unit)), unit);
  }

  keyOf(unit: CodeUnit): UnitKey {
    let key = this.#keys.get(unit);
    if (!key) this.#keys.set(unit, (key = {}));
    return key;
  }

  /** The units that overlap or touch a span. */
  within({ start, end }: Span): CodeUnit[] {
    const { units } = this.file;
    const startingBy = (offset: number): number =>
      lastStartingBy(units.length, (index) => (units[index] as CodeUnit).start, offset);
    return units.slice(Math.max(0, startingBy(start)), startingBy(end) + 1).filter((unit) => unit.end >= start);
  }

  /** The method or script at an offset. */
  codeAt(offset: number): CodeUnit | undefined {
    return this.within({ start: offset, end: offset }).find(isCode);
  }

  /** The budget of the running request. */
  get pass(): PassBudget {
    return requestBudget(this.context.document.settings.budget);
  }

  /** A unit's syntax tree, with its local variables bound. */
  *treeOf(unit: CodeUnit): Work<Body> {
    const kind = unit.kind === "method" ? "method" : "script";
    const kept = this.#recent.get(this.keyOf(unit))?.evaluation.root;
    return kept ?? bindNames(yield* parse(this.context.grammar, kind, unit.text, this.mode));
  }

  namesIn(unit: CodeUnit, root: Body): NameScope {
    return this.#resolver.namesFor({ owner: unit.owner, namespace: root.namespace });
  }

  /** Evaluates a unit, and charges `pass` for it. Requests that have spent the same so far share the work. */
  *evaluate(unit: CodeUnit, pass: PassBudget, focus?: number): Work<EvaluatedUnit> {
    const { spent } = pass;
    const start = `${unit.start} ${spent.steps} ${spent.bytes}`;
    // A focus changes nothing, unless its statement would be skipped.
    const find = (wanted: string): (() => Work<EvaluatedUnit>) | undefined =>
      this.#evaluations.find(({ key }) => key === wanted)?.work;
    const unfocused = find(start);
    const needsFocus = focus !== undefined && (!unfocused || wasSkipped(yield* unfocused(), focus));
    const key = needsFocus ? `${start} ${focus}` : start;
    const begun = needsFocus ? find(key) : unfocused;
    const work = begun ?? sharedWork(this.#run(unit, pass.copy(), focus));
    if (!begun) this.#evaluations = [...this.#evaluations.slice(-MAX_RECENT_UNITS), { key, work }];
    const evaluated = yield* work();
    pass.recharge(evaluated.evaluation.used);
    if (needsFocus || evaluated.evaluation.used.steps < STEPS_PER_PAUSE)
      this.#evaluations = this.#evaluations.filter((each) => each.work !== work);
    return evaluated;
  }

  *#run(unit: CodeUnit, pass: PassBudget, focus?: number): Work<EvaluatedUnit> {
    const root = yield* this.treeOf(unit);
    const shared = new SharedValues(this.#resolver, this.#parsed, this.#initialisers, pass);
    const context = {
      mode: this.mode,
      names: this.namesIn(unit, root),
      method: methodNameOf(unit),
      shared,
      pass,
      focus,
    };
    const evaluation = new Evaluation(root, unit.text, context);
    yield* evaluation.run();
    return new EvaluatedUnit(evaluation);
  }

  /**
   * A unit's values for the editor, on the request's budget. In the first unit that a request asks for, the statement
   * at `focus` has its own budget, whatever those before it use.
   */
  *placed(unit: CodeUnit, focus?: number): Work<PlacedUnit> {
    const units = this.#paid.get();
    const evaluated = units.get(unit) ?? (yield* this.#cached(unit, units.size === 0 ? focus : undefined));
    units.set(unit, evaluated);
    return new PlacedUnit(evaluated, unit.start);
  }

  /** The values of the method or script at an offset, with the focus there. */
  *placedAt(offset: number): Work<PlacedUnit | undefined> {
    const unit = this.codeAt(offset);
    return unit && (yield* this.placed(unit, offset - unit.start));
  }

  *#cached(unit: CodeUnit, focus: number | undefined): Work<EvaluatedUnit> {
    const { pass } = this;
    const key = this.keyOf(unit);
    const kept = this.#recent.get(key);
    const isReusable = kept && !kept.evaluation.context.pass.exhausted && pass.hasRoomFor(kept.evaluation.used);
    if (isReusable) pass.recharge(kept.evaluation.used);
    const evaluated = isReusable ? kept : yield* this.evaluate(unit, pass, focus);
    // Once a pass is exhausted, results depend on the focus and on what came before, so they are not kept.
    if (pass.exhausted) return evaluated;
    this.#recent.delete(key);
    this.#recent.set(key, evaluated);
    for (const oldest of this.#recent.keys()) if (this.#recent.size > MAX_RECENT_UNITS) this.#recent.delete(oldest);
    return evaluated;
  }
}
