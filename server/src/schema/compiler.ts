// Compiles a schema and all that it refers to. It reads no document itself: it says which it needs, and is given them.
import type { Budget } from "../core/budget";
import { shortened } from "../core/layout";
import type { Work } from "../core/work";
import { DEFAULT_RULES, draftOf, metaSchema, type Rules, vocabularyOf } from "./drafts";
import { isObject, type Json, type SchemaDocument } from "./json";
import { type Linker, readKeywords, subschemasIn } from "./keywords";
import { type Document, type Flaw, partOf, type Resource, Schema } from "./schema";

export interface CompiledSchema {
  /** If the schema cannot be had at all, this is an empty one that has a flaw. */
  readonly root: Schema;
  /** Those of all schemas that the root leads to, whether or not a value would. */
  readonly flaws: readonly Flaw[];
}

interface Reference {
  readonly schema: Schema;
  readonly keyword: string;
  readonly text: string;
}

/** Why a reference cannot be followed. With `missing`, it may yet be. */
type Obstacle = Pick<Flaw, "reason" | "missing">;

const SCHEMAS_PER_PAUSE = 500;
const MAX_META_SCHEMAS = 8;

const quoted = (text: string): string => `\`${shortened(text, 200)}\``;

/** The document that a reference names, and its fragment, decoded. */
function resolved(reference: string, base?: string): { uri: string; fragment: string } | undefined {
  const mark = reference.includes("#") ? reference.indexOf("#") : reference.length;
  try {
    const uri = mark === 0 && base !== undefined ? base : new URL(reference.slice(0, mark), base).href;
    return { uri, fragment: reference.slice(mark + 1).replace(/(?:%[\da-f]{2})+/gi, decodeURIComponent) };
  } catch (thrown) {
    if (thrown instanceof TypeError || thrown instanceof URIError) return undefined;
    throw thrown;
  }
}

const resourceAt = (uri: string, document: Document, rules: Rules): Resource => ({
  uri,
  document,
  rules,
  anchors: new Map(),
  dynamicAnchors: new Map(),
});

/** Call `needs`, `add` the documents that it names, and repeat until it names none. Then `result` has the schema. */
export class SchemaCompiler implements Linker {
  readonly #given = new Map<string, SchemaDocument>();
  readonly #asked = new Set<string>();
  /** By URI and rules, as a document with no `$schema` is read by the draft of whatever refers to it. */
  readonly #documents = new Map<string, Document>();
  /** What the `$id`s of all documents name. */
  readonly #identified = new Map<string, Resource>();
  /** The schemas that the root leads to. Those in `#unread` are not compiled yet. */
  readonly #reached = new Set<Schema>();
  readonly #entered = new Set<Resource>();
  readonly #unread: Schema[] = [];
  #references: Reference[] = [];
  /** Stands outside all documents, and refers to the root. */
  readonly #entry: Schema;
  #count = 0;

  /** `uri` is absolute, and may have a fragment. The methods throw an `OverBudget`. */
  constructor(
    uri: string,
    readonly budget: Budget,
  ) {
    const document: Document = { uri, json: true, schemas: new Map(), resources: new Map() };
    this.#entry = new Schema(this.#count++, true, resourceAt("about:blank", document, DEFAULT_RULES), undefined, []);
    this.#reached.add(this.#entry);
    this.refer(this.#entry, "$ref", uri);
  }

  add(uri: string, document: SchemaDocument): void {
    this.#given.set(resolved(uri)?.uri ?? uri, document);
  }

  /** The URIs of the documents that it needs next. It names each once, and takes one that is not added as missing. */
  *needs(): Work<string[]> {
    for (;;) {
      for (let schema = this.#unread.pop(); schema; schema = this.#unread.pop()) {
        readKeywords(schema, this);
        if (schema.id % SCHEMAS_PER_PAUSE === 0) yield;
      }
      const [references, opened] = [this.#references, this.#documents.size];
      const missing = new Set<string>();
      this.#references = [];
      for (const [index, reference] of references.entries()) {
        const obstacle = yield* this.#follow(reference);
        const { schema, keyword } = reference;
        if (obstacle && (!schema.flaw || schema.flaw.missing)) schema.flaw = { ...obstacle, schema, keyword };
        if (!obstacle && schema.flaw?.missing && schema.flaw.keyword === keyword) schema.flaw = undefined;
        if (obstacle?.missing) this.#references.push(reference);
        if (obstacle?.missing && !this.#asked.has(obstacle.missing)) missing.add(obstacle.missing);
        if (index % SCHEMAS_PER_PAUSE === SCHEMAS_PER_PAUSE - 1) yield;
      }
      // A document that has just been opened may have the `$id` that an earlier reference was missing.
      if (this.#unread.length > 0 || this.#documents.size > opened) continue;
      for (const uri of missing) this.#asked.add(uri);
      return [...missing].filter((uri) => !this.#given.has(uri));
    }
  }

  result(): CompiledSchema {
    return { root: this.#entry.ref ?? this.#entry, flaws: [...this.#reached].flatMap(({ flaw }) => flaw ?? []) };
  }

  subschema(parent: Schema, json: Json, steps: readonly string[]): Schema {
    return this.#reach(
      parent.resource.document.schemas.get(json) ?? this.#create(json, parent.resource, parent, steps),
    );
  }

  refer(schema: Schema, keyword: string, text: string): void {
    this.#references.push({ schema, keyword, text });
  }

  #reach(schema: Schema): Schema {
    if (!this.#reached.has(schema)) this.#unread.push(schema);
    this.#reached.add(schema);
    if (this.#entered.has(schema.resource)) return schema;
    this.#entered.add(schema.resource);
    for (const anchored of schema.resource.dynamicAnchors.values()) this.#reach(anchored).isTarget = true;
    return schema;
  }

  *#follow({ schema, keyword, text }: Reference): Work<Obstacle | undefined> {
    this.budget.spend(1 + ((text.length + schema.resource.uri.length) >> 4));
    const address = resolved(text, schema.resource.uri);
    if (!address) return { reason: `${quoted(text)} is not a URI that can be followed` };
    const { uri, fragment } = address;
    const resource = schema.resource.document.resources.get(uri) ?? (yield* this.#open(uri, schema.resource.rules));
    if ("reason" in resource) return resource;
    const isPointer = fragment === "" || fragment.startsWith("/");
    const target = isPointer ? yield* this.#pointedAt(resource, fragment) : resource.anchors.get(fragment);
    if (!target) return { reason: `${quoted(text)} leads to no schema` };
    this.#reach(target).isTarget = true;
    const isDynamic = target.resource.dynamicAnchors.get(fragment) === target;
    if (keyword === "$ref") schema.ref = target;
    else schema.dynamicRef = { target, anchor: isDynamic ? fragment : undefined };
    return undefined;
  }

  *#pointedAt(resource: Resource, pointer: string): Work<Schema | undefined> {
    let nearest = resource.root as Schema;
    let json: Json | undefined = nearest.json;
    let steps: string[] = [];
    for (const escaped of pointer.split("/").slice(1)) {
      const step = escaped.replaceAll("~1", "/").replaceAll("~0", "~");
      json = partOf(json, step);
      if (json === undefined) return undefined;
      const known = resource.document.schemas.get(json);
      if (known) [nearest, steps] = [known, []];
      else steps.push(step);
    }
    if (!isObject(json) && typeof json !== "boolean") return undefined;
    return steps.length === 0 ? nearest : yield* this.#index(this.#create(json, nearest.resource, nearest, steps));
  }

  #jsonAt(uri: string): { readonly json: Json } | Obstacle {
    const json = metaSchema(uri);
    const document = json === undefined ? this.#given.get(uri) : { json };
    if (document && "json" in document) return document;
    return { reason: `the schema ${quoted(uri)} ${document?.reason ?? "cannot be found"}`, missing: uri };
  }

  *#open(uri: string, inherited: Rules): Work<Resource | Obstacle> {
    const found = this.#jsonAt(uri);
    if ("reason" in found) return this.#identified.get(uri) ?? found;
    const { json } = found;
    if (!isObject(json) && typeof json !== "boolean") {
      return { reason: `the schema ${quoted(uri)} is neither an object nor a Boolean` };
    }
    const rules = this.#rulesOf(json, inherited);
    if ("reason" in rules) return rules;
    const key = `${rules.draft} ${[...(rules.vocabularies ?? [])].join()} ${uri}`;
    let document = this.#documents.get(key);
    if (!document) {
      document = { uri, json, schemas: new Map(), resources: new Map() };
      this.#documents.set(key, document);
      const root = this.#create(json, resourceAt(uri, document, rules), undefined, []);
      document.resources.set(uri, root.resource);
      yield* this.#index(root);
    }
    return document.resources.get(uri) as Resource;
  }

  #rulesOf(json: Json, inherited: Rules, depth = 0): Rules | Obstacle {
    const named = partOf(json, "$schema");
    if (named === undefined) return inherited;
    const uri = typeof named === "string" ? resolved(named)?.uri : undefined;
    if (uri === undefined) return { reason: "`$schema` must be an absolute URI" };
    const draft = draftOf(uri);
    if (draft) return { draft };
    if (depth === MAX_META_SCHEMAS || /^https?:\/\/json-schema\.org\//.test(uri)) {
      return { reason: `${quoted(uri)} is none of the drafts 4, 6, 7, 2019-09 and 2020-12` };
    }
    const meta = this.#jsonAt(uri);
    if ("reason" in meta) return meta;
    const rules = this.#rulesOf(meta.json, inherited, depth + 1);
    const listed = partOf(meta.json, "$vocabulary");
    if ("reason" in rules || !isObject(listed)) return rules;
    this.budget.spend(listed.size);
    const [unknown] = [...listed].find(([name, isRequired]) => isRequired === true && !vocabularyOf(name)) ?? [];
    if (unknown !== undefined) return { reason: `the vocabulary ${quoted(unknown)} is not supported` };
    return {
      draft: rules.draft,
      vocabularies: new Set([...listed.keys()].flatMap((name) => vocabularyOf(name) ?? [])),
    };
  }

  /** Makes the schemas inside one, so that their `$id`s and anchors are known. */
  *#index(outermost: Schema): Work<Schema> {
    const pending = [outermost];
    for (const schema of pending) {
      if (schema.id % SCHEMAS_PER_PAUSE === 0) yield;
      if (!isObject(schema.json)) continue;
      for (const [json, steps] of subschemasIn(schema.json)) {
        if (!schema.resource.document.schemas.has(json))
          pending.push(this.#create(json, schema.resource, schema, steps));
      }
    }
    return outermost;
  }

  #create(json: Json, outer: Resource, parent: Schema | undefined, steps: readonly string[]): Schema {
    const { document, rules } = outer;
    const isOnlyReference = parent && rules.draft <= 7 && partOf(json, "$ref") !== undefined;
    const id = isOnlyReference ? undefined : partOf(json, rules.draft === 4 ? "id" : "$id");
    this.budget.spend(1 + (typeof id === "string" ? (id.length + outer.uri.length) >> 4 : 0));
    const address = typeof id === "string" ? resolved(id, outer.uri) : undefined;
    const isNew = address !== undefined && address.uri !== outer.uri;
    const own = isNew && parent ? this.#rulesOf(json, rules) : rules;
    const resource = isNew ? resourceAt(address.uri, document, "reason" in own ? rules : own) : outer;
    const schema = new Schema(this.#count++, json, resource, parent, steps);
    if ("reason" in own) schema.flaw = { reason: own.reason, schema, keyword: "$schema" };
    if (isObject(json)) document.schemas.set(json, schema);
    resource.root ??= schema;
    if (!document.resources.has(resource.uri)) document.resources.set(resource.uri, resource);
    if (isNew && !this.#identified.has(resource.uri)) this.#identified.set(resource.uri, resource);

    const { draft } = resource.rules;
    const anchor = draft <= 7 ? address?.fragment : schema.text("$anchor");
    const dynamic = draft === 2020 ? schema.text("$dynamicAnchor") : undefined;
    if (anchor) resource.anchors.set(anchor, schema);
    if (dynamic) resource.anchors.set(dynamic, schema);
    // An anchor that only a pointer into an unknown keyword leads to comes too late to be reached with its resource.
    if (dynamic && !this.#entered.has(resource)) resource.dynamicAnchors.set(dynamic, schema);
    if (draft === 2019 && resource.root === schema && schema.keyword("$recursiveAnchor") === true) {
      resource.dynamicAnchors.set("", schema);
    }
    return schema;
  }
}
