// The five drafts, their vocabularies, and their meta-schemas.
import { remotes } from "json-schema-library/remotes";
import { Decimal } from "./decimal";
import type { Json } from "./json";

export type Draft = 4 | 6 | 7 | 2019 | 2020;

/** The rules that a schema is read by. */
export interface Rules {
  readonly draft: Draft;
  /** The last words of the vocabularies that a meta-schema of the user's lists. Without one, all are in use. */
  readonly vocabularies?: ReadonlySet<string>;
}

export const DEFAULT_RULES: Rules = { draft: 7 };

const STANDARD = /^https?:\/\/json-schema\.org\/(?:draft-0([467])\/|draft\/(2019)-09\/|draft\/(2020)-12\/)?schema#?$/;
const VOCABULARY = /^https:\/\/json-schema\.org\/draft\/(?:2019-09|2020-12)\/vocab\/([a-z-]+)$/;

/** The draft that a standard meta-schema stands for. Its address is often written a little wrong. */
export function draftOf(uri: string): Draft | undefined {
  const match = STANDARD.exec(uri);
  return match ? (Number(match[1] ?? match[2] ?? match[3] ?? DEFAULT_RULES.draft) as Draft) : undefined;
}

export const vocabularyOf = (uri: string): string | undefined => VOCABULARY.exec(uri)?.[1];

const withoutScheme = (uri: string): string => uri.replace(/^https?:|#$/g, "");
const converted = new Map<object, Json>();

/** A standard meta-schema. Each is converted when it is first asked for. */
export function metaSchema(uri: string): Json | undefined {
  const wanted = withoutScheme(uri);
  const found = remotes.find((schema) => withoutScheme(schema.$id ?? schema.id) === wanted);
  if (found && !converted.has(found)) converted.set(found, jsonOf(found));
  return found && converted.get(found);
}

function jsonOf(value: unknown): Json {
  if (typeof value === "number") return new Decimal(String(value));
  if (typeof value !== "object" || value === null) return value as Json;
  if (Array.isArray(value)) return value.map(jsonOf);
  return new Map(Object.entries(value).map(([name, part]) => [name, jsonOf(part)]));
}
