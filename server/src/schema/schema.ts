// A compiled schema: where it stands, its keywords as they are written, and those that validate, ready to apply.
import type { Decimal } from "./decimal";
import type { Rules } from "./drafts";
import type { Format } from "./formats";
import type { JsonType } from "./instance";
import { isArray, isObject, type Json } from "./json";
import type { Pattern } from "./pattern";

/** A schema document, as it is read by one draft. */
export interface Document {
  readonly uri: string;
  readonly json: Json;
  readonly schemas: Map<Json, Schema>;
  readonly resources: Map<string, Resource>;
}

/** A schema that has a URI of its own, with all those inside it that have none. */
export interface Resource {
  readonly uri: string;
  readonly document: Document;
  readonly rules: Rules;
  readonly anchors: Map<string, Schema>;
  /** `$recursiveAnchor` is the one with the empty name. */
  readonly dynamicAnchors: Map<string, Schema>;
  root?: Schema;
}

/** Why a schema, or a part of one, cannot be applied. */
export interface Flaw {
  /** A sentence in lower case with no full stop, and with code in backticks. */
  readonly reason: string;
  readonly schema: Schema;
  readonly keyword?: string;
  /** The document that could not be had, if that is the cause. */
  readonly missing?: string;
}

/** What `enum` or `const` allows. */
export interface Choices {
  readonly keyword: "enum" | "const";
  readonly values: readonly Json[];
  /** The identities of those that are scalars. */
  readonly scalars: ReadonlySet<string>;
  readonly collections: readonly Json[];
  readonly types: ReadonlySet<JsonType>;
}

export interface Bound {
  readonly keyword: "minimum" | "maximum" | "exclusiveMinimum" | "exclusiveMaximum" | "multipleOf";
  readonly limit: Decimal;
}

export interface CountBound {
  readonly keyword: `${"min" | "max"}${"Length" | "Items" | "Properties"}`;
  readonly type: JsonType;
  readonly isLower: boolean;
  readonly limit: number;
}

/** The fields are the same in all drafts: `items` as a list is `prefixItems`, and `additionalItems` is `items`. */
export class Schema {
  flaw?: Flaw;
  /** A reference leads to it, so it may be applied to one value in many ways. */
  isTarget = false;
  /** It has a keyword that looks at the value itself. */
  asserts = false;
  /** It applies other schemas to the value itself. */
  combines = false;
  isDeprecated = false;

  ref?: Schema;
  /** Where `$dynamicRef` or `$recursiveRef` leads, unless a schema on the way to it has this anchor. */
  dynamicRef?: { readonly target: Schema; readonly anchor?: string };
  allOf?: readonly Schema[];
  anyOf?: readonly Schema[];
  oneOf?: readonly Schema[];
  not?: Schema;
  if?: Schema;
  then?: Schema;
  else?: Schema;
  dependentSchemas?: ReadonlyMap<string, Schema>;

  types?: readonly (JsonType | "integer")[];
  choices?: readonly Choices[];
  bounds?: readonly Bound[];
  countBounds?: readonly CountBound[];
  pattern?: Pattern;
  format?: Format;

  prefixItems?: readonly Schema[];
  items?: Schema;
  unevaluatedItems?: Schema;
  contains?: Schema;
  minContains?: number;
  maxContains?: number;
  uniqueItems?: boolean;

  properties?: ReadonlyMap<string, Schema>;
  patternProperties?: readonly (readonly [Pattern, Schema])[];
  additionalProperties?: Schema;
  unevaluatedProperties?: Schema;
  propertyNames?: Schema;
  required?: readonly string[];
  dependentRequired?: ReadonlyMap<string, readonly string[]>;

  constructor(
    /** It differs from that of every schema that was compiled with it. */
    readonly id: number,
    readonly json: Json,
    readonly resource: Resource,
    private readonly parent: Schema | undefined,
    /** The keys and indexes that lead to it from `parent`. */
    private readonly steps: readonly string[],
  ) {}

  /** The URI that its document was given under. */
  get uri(): string {
    return this.resource.document.uri;
  }

  /** Where it is in its document, as a JSON Pointer. */
  get pointer(): string {
    return this.#steps()
      .map((step) => `/${step.replaceAll("~", "~0").replaceAll("/", "~1")}`)
      .join("");
  }

  /** Where it is in its document, or where one of its keywords is, as positions that `originOf` takes. */
  path(keyword?: string): number[] {
    const steps = this.#steps();
    if (keyword !== undefined && this.keyword(keyword) !== undefined) steps.push(keyword);
    let json: Json | undefined = this.resource.document.json;
    return steps.map((step) => {
      const index = isObject(json) ? [...json.keys()].indexOf(step) : Number(step);
      json = partOf(json, step);
      return index + 1;
    });
  }

  /** Any keyword, as it is written. */
  keyword(name: string): Json | undefined {
    return isObject(this.json) ? this.json.get(name) : undefined;
  }

  /** A keyword, if it is a string. */
  text(name: string): string | undefined {
    const value = this.keyword(name);
    return typeof value === "string" ? value : undefined;
  }

  #steps(): string[] {
    const lists = [this.steps];
    for (let outer = this.parent; outer; outer = outer.parent) lists.push(outer.steps);
    return lists.reverse().flat();
  }
}

/** One step of a JSON Pointer. */
export function partOf(json: Json | undefined, step: string): Json | undefined {
  if (isObject(json)) return json.get(step);
  return isArray(json) && /^(?:0|[1-9]\d*)$/.test(step) ? json[Number(step)] : undefined;
}
