// What a schema's author says of a value, as blocks for a hover or a completion.
import { shortened } from "../../core/layout";
import { Instance } from "../../schema/instance";
import { identityOf, isArray, isScalar, type Json } from "../../schema/json";
import type { Schema } from "../../schema/schema";
import type { Work } from "../../core/work";
import type { OpenDocument } from "../../workspace/open-document";
import type { Block } from "../prose";
import { certainAmong, describedAt, withinBudget } from "./cursor";

const MAX_TITLE_LENGTH = 200;
const MAX_TEXT_LENGTH = 3000;

/** Of two keywords that say the same, the one in Markdown wins. */
export function textOf(markdown: Json | undefined, plain: Json | undefined): Block[] {
  const isMarkdown = typeof markdown === "string" && markdown !== "";
  const text = isMarkdown ? markdown : plain;
  if (typeof text !== "string" || text === "") return [];
  return [{ prose: shortened(text, MAX_TEXT_LENGTH), source: isMarkdown ? "markdown" : "text" }];
}

const ownText = (schema: Schema): Block[] =>
  textOf(schema.keyword("markdownDescription"), schema.keyword("description"));

/** The first title and the first description, and why the value is deprecated if it is. */
export function describe(schemas: readonly Schema[]): Block[] {
  // An alternative with a value of its own describes only that value.
  const general = schemas.filter(({ choices }) => !choices?.some(({ keyword }) => keyword === "const"));
  const isChoice = schemas.length - general.length > 1;
  const certain = certainAmong(schemas).filter((schema) => !isChoice || !schema.choices);
  const title = certain.find((schema) => schema.text("title"))?.text("title");
  const described = [...certain, ...general].find((schema) => ownText(schema).length > 0);
  const deprecated = certain.find(({ isDeprecated }) => isDeprecated);
  const why = deprecated?.text("deprecationMessage");
  return [
    ...(title ? [{ prose: shortened(title, MAX_TITLE_LENGTH), isTitle: true }] : []),
    ...(described ? ownText(described) : []),
    ...(deprecated ? textOf(undefined, why ? `Deprecated: ${why}` : "Deprecated.") : []),
  ];
}

/** What is said of the value at an index of a schema's `enum`. */
export function describeChoice(schema: Schema, index: number): Block[] {
  const [markdown, plain] = ["markdownEnumDescriptions", "enumDescriptions"].map((keyword) => {
    const texts = schema.keyword(keyword);
    return isArray(texts) ? texts[index] : undefined;
  });
  return textOf(markdown, plain);
}

/** What the schema says of the key or value at an offset. */
export function* descriptionAt(document: OpenDocument, offset: number): Work<Block[]> {
  const { schemas = [], destinations: [destination] = [] } = (yield* describedAt(document, offset)) ?? {};
  if (!destination) return [];
  const ofChoice = yield* withinBudget(document, function* (budget) {
    let instance: Instance | undefined = new Instance(destination.value, budget);
    for (const step of destination.path) {
      if (typeof step === "string" && instance?.type === "object") yield* instance.index();
      const index: number | undefined = typeof step === "string" ? instance?.indexOf(step) : step - 1;
      instance = instance && index !== undefined && index < instance.count ? instance.child(index) : undefined;
    }
    if (instance?.scalar === undefined) return [];
    const identity = identityOf(instance.scalar);
    for (const schema of schemas) {
      const { keyword, values = [] } = schema.choices?.find(({ scalars }) => scalars.has(identity)) ?? {};
      const index = values.findIndex((value) => isScalar(value) && identityOf(value) === identity);
      const blocks = keyword === "const" ? ownText(schema) : describeChoice(schema, index);
      if (blocks.length > 0) return blocks;
    }
    return [];
  });
  const blocks = describe(schemas);
  const isSaid = (block: Block): boolean => blocks.some((other) => JSON.stringify(other) === JSON.stringify(block));
  return [...blocks, ...(ofChoice ?? []).filter((block) => !isSaid(block))];
}
