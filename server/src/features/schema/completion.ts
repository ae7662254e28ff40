// Completes the keys and values that a schema names.
import type { Edit } from "../../contract/diagnostic";
import type { Completion, Opening } from "../../contract/editing";
import type { Capped } from "../../contract/structure";
import type { Budget } from "../../core/budget";
import { shortened } from "../../core/layout";
import type { Work } from "../../core/work";
import { schemasAt, Search } from "../../schema/applicable";
import type { CompiledSchema } from "../../schema/compiler";
import { isArray, isObject, type Json } from "../../schema/json";
import { runNested } from "../../schema/nested";
import { defaultOf } from "../../schema/problems";
import type { Schema } from "../../schema/schema";
import type { OpenDocument } from "../../workspace/open-document";
import type { Block } from "../prose";
import { certainAmong, compiledOf, withinBudget } from "./cursor";
import { describe, describeChoice, textOf } from "./descriptions";
import { jsonText, plainText, snippetTemplate, startTemplate, type Template, valueTemplate } from "./templates";

export interface Suggestion extends Completion {
  /** `text`, with its tab stops. */
  readonly template?: Template;
  /** It takes the place of `documentation`. */
  readonly description?: readonly Block[];
  readonly isDeprecated?: boolean;
  /** An edit elsewhere that must be made with it. */
  readonly alsoEdits?: Edit;
}

type Offer = Pick<Suggestion, "label" | "kind" | "detail" | "filter" | "description" | "isDeprecated"> & {
  readonly template: Template;
};

/** With more, only those that match what has been typed are listed, and the editor asks again. */
const MAX_SUGGESTIONS = 1000;
const MAX_LABEL_LENGTH = 80;
const MAX_KEY_LENGTH = 1000;
/** What making one suggestion is charged, beside its text. */
const STEPS_PER_OFFER = 20;
const NOTHING: Capped<Suggestion> = { items: [], capped: false };

const OF_TYPE: Readonly<Partial<Record<string, readonly Json[]>>> = {
  boolean: [true, false],
  null: [null],
  object: [new Map()],
  array: [[]],
};

export function* schemaCompletions(document: OpenDocument, offset: number): Work<Capped<Suggestion>> {
  const { analysis, text } = document;
  const compiled = compiledOf(document.schemas?.applied[0]);
  const opening = compiled && analysis.editing && (yield* analysis.editing.openingAt(offset));
  if (!opening) return NOTHING;
  const { span, missingComma, needsComma, isQuoted, key } = opening;
  const typed = text.slice(span.start + Number(isQuoted), offset).toLowerCase();

  const offers = yield* withinBudget(document, function* (budget) {
    const lists: Schema[][] = [];
    for (const destination of opening.destinations) {
      lists.push(yield* schemasAt(compiled, { ...destination, isReplaced: !key }, budget));
    }
    const offerer = new Offerer(compiled, opening, typed, budget);
    return yield* key ? offerer.keys(lists, key) : offerer.values([...new Set(lists.flat())]);
  });
  // Two edits may not meet, so a comma right before the span is a part of the text.
  const isBefore = missingComma === span.start;
  const alsoEdits =
    missingComma === undefined || isBefore
      ? undefined
      : { span: { start: missingComma, end: missingComma }, text: "," };
  const items = (offers?.items ?? []).map((offer): Suggestion => {
    const template = [...(isBefore ? [", "] : []), ...offer.template, ...(needsComma ? [","] : [])];
    return { ...offer, span, template, text: plainText(template), alsoEdits };
  });
  return { items, capped: offers?.capped ?? false };
}

const isHidden = (schema: Schema): boolean => schema.json === false || schema.keyword("doNotSuggest") === true;

function listIn(schema: Schema, keyword: string): readonly Json[] {
  const list = schema.keyword(keyword);
  return isArray(list) ? list : [];
}

class Offerer {
  readonly #search: Search;

  constructor(
    compiled: CompiledSchema,
    private readonly opening: Opening,
    /** In lower case, and without its quote. */
    private readonly typed: string,
    private readonly budget: Budget,
  ) {
    this.#search = new Search(compiled, budget);
  }

  /** The required first, and the deprecated last. `lists` has the mapping's schemas at each of its destinations. */
  *keys(lists: readonly Schema[][], { spell, separator }: NonNullable<Opening["key"]>): Work<Capped<Offer>> {
    const required = new Set(lists.flatMap(certainAmong).flatMap((schema) => schema.required ?? []));
    const named = new Map<string, Schema[]>([...required].map((name) => [name, []]));
    const add = (name: Json, own?: Schema): void => {
      this.budget.spend(1);
      if (typeof name !== "string" || name.length > MAX_KEY_LENGTH) return;
      if (!named.has(name)) named.set(name, []);
      if (own) named.get(name)?.push(own);
    };
    for (const schema of new Set(lists.flat())) {
      for (const [name, own] of schema.properties ?? []) add(name, own);
      for (const name of schema.required ?? []) add(name);
      for (const each of schema.propertyNames ? yield* this.#expanded([schema.propertyNames]) : []) {
        for (const name of each.choices?.[0]?.values ?? []) add(name);
      }
    }

    const forbidden = new Set(
      lists
        .flatMap(certainAmong)
        .flatMap(({ properties }) => [...(properties ?? [])].flatMap(([name, own]) => (isHidden(own) ? name : []))),
    );
    const { items, capped } = this.#matching([...named], ([name]) => name);
    const offers: Offer[] = [];
    for (const [name, all] of items) {
      const [key, own] = [spell(name), all.filter((schema) => !isHidden(schema))];
      if (key === undefined || forbidden.has(name) || (own.length === 0 && all.length > 0)) continue;
      const schemas = yield* this.#expanded(own);
      const certain = certainAmong(schemas);
      if (certain.some(isHidden)) continue;
      this.budget.spend(STEPS_PER_OFFER);
      offers.push({
        label: shortened(name, MAX_LABEL_LENGTH) || key,
        kind: "key",
        filter: this.opening.isQuoted ? key : name,
        detail: required.has(name) ? "required" : undefined,
        description: describe(schemas),
        isDeprecated: certain.some(({ isDeprecated }) => isDeprecated),
        template: separator === undefined ? [key] : [key, separator, ...this.#start(schemas)],
      });
    }
    return { items: deprecatedLast(offers), capped };
  }

  /** Snippets, then the values that are listed, defaults, examples, and what the types allow. */
  *values(all: readonly Schema[]): Work<Capped<Offer>> {
    const { spelling, isQuoted } = this.opening;
    const schemas = all.filter((schema) => !isHidden(schema));
    const found = new Map<string, { json: Json; more: () => Partial<Offer> }>();
    const add = (json: Json | undefined, more: () => Partial<Offer> = () => ({})): void => {
      const text = json === undefined || (isQuoted && typeof json !== "string") ? undefined : jsonText(json);
      this.budget.spend(1 + ((text?.length ?? 0) >> 4));
      if (text !== undefined && !found.has(text)) found.set(text, { json: json as Json, more });
    };
    for (const schema of schemas) {
      const { keyword, values = [] } = schema.choices?.[0] ?? {};
      const { isDeprecated } = schema;
      for (const [index, json] of values.entries()) {
        add(json, () => ({
          isDeprecated,
          description: keyword === "const" ? describe([schema]) : describeChoice(schema, index),
        }));
      }
      yield;
    }
    for (const schema of schemas) add(schema.keyword("default"));
    for (const schema of schemas)
      for (const json of listIn(schema, "examples")) add(json, () => ({ detail: "example" }));
    // A list of values already has all that its type allows.
    const isListed = certainAmong(all).some(({ choices }) => choices);
    for (const { types = [], choices } of isListed ? [] : schemas) {
      for (const json of choices ? [] : types.flatMap((type) => OF_TYPE[type] ?? [])) add(json);
    }

    const defaults = new Set(
      schemas.map((schema) => schema.keyword("default")).map((json) => json !== undefined && jsonText(json)),
    );
    const { items, capped } = this.#matching([...found], ([text]) => text);
    const offers = items.map(([text, { json, more }]): Offer => {
      const template = valueTemplate(json, spelling);
      const label = plainText(template);
      const filter = typeof json === "string" && !isQuoted ? json : label;
      const detail = defaults.has(text) ? { detail: "default" } : {};
      return { label: shortened(label, MAX_LABEL_LENGTH), kind: "value", filter, template, ...more(), ...detail };
    });
    return { items: [...this.#snippets(schemas), ...deprecatedLast(offers)], capped };
  }

  #snippets(schemas: readonly Schema[]): Offer[] {
    const { spelling, isQuoted } = this.opening;
    const snippets = schemas.flatMap((schema) => listIn(schema, "defaultSnippets")).filter(isObject);
    return snippets.slice(0, MAX_SUGGESTIONS).flatMap((snippet): Offer[] => {
      const template = snippetTemplate(snippet, spelling);
      const text = plainText(template ?? []);
      this.budget.spend(STEPS_PER_OFFER + text.length);
      if (!template || (isQuoted && !text.startsWith(spelling.quote))) return [];
      const own = snippet.get("label");
      const label = shortened(typeof own === "string" && own !== "" ? own : text, MAX_LABEL_LENGTH);
      const description = textOf(snippet.get("markdownDescription"), snippet.get("description"));
      return [{ label, kind: "value", filter: isQuoted ? text : label, description, template }];
    });
  }

  /** The value that a new key starts with. */
  #start(schemas: readonly Schema[]): Template {
    const { spelling } = this.opening;
    const snippets = schemas.flatMap((schema) => listIn(schema, "defaultSnippets"));
    const [only] = snippets;
    const template = snippets.length === 1 && isObject(only) ? snippetTemplate(only, spelling) : undefined;
    // The first of some values that are only one of the alternatives would be an arbitrary start.
    const certain = new Set(certainAmong(schemas));
    const json = defaultOf(schemas.filter((each) => !each.choices || certain.has(each))) ?? defaultOf(schemas);
    const listed = [...certain].find(({ choices }) => choices)?.choices?.[0]?.values ?? [];
    const start = template ?? startTemplate(jsonText(json) === undefined ? null : json, listed, spelling);
    for (const piece of start)
      this.budget.spend((typeof piece === "string" ? piece : (piece.choices?.join() ?? piece.text)).length >> 2);
    return start;
  }

  /** With the schemas that they refer to or combine. */
  *#expanded(own: readonly Schema[]): Work<Schema[]> {
    const found: Schema[][] = [];
    for (const schema of own) found.push(yield* runNested(this.#search.schemasAt({ path: [] }, schema), this.budget));
    yield;
    return [...new Set(found.flat())];
  }

  #matching<T>(all: readonly T[], textIn: (item: T) => string): Capped<T> {
    const capped = all.length > MAX_SUGGESTIONS;
    const items = all.filter((item) => !capped || textIn(item).toLowerCase().includes(this.typed));
    return { items: items.slice(0, MAX_SUGGESTIONS), capped };
  }
}

const deprecatedLast = (offers: readonly Offer[]): Offer[] =>
  offers.toSorted((a, b) => Number(a.isDeprecated ?? false) - Number(b.isDeprecated ?? false));
