// Go to definition: from a key to its schema, from a schema's name to its file, and along a `$ref`.
import { originOf } from "../../contract/origin";
import { type Location, touches } from "../../core/span";
import { asRequest, finishWithPauses, type Work } from "../../core/work";
import type { Schema } from "../../schema/schema";
import { canonicalUri, resolveReference } from "../../text/uri";
import { Dependant } from "../../workspace/dependant";
import type { OpenDocument } from "../../workspace/open-document";
import type { LoadedSchema, SchemaLibrary } from "../../workspace/schemas/library";
import { compiledOf, describedAt } from "./cursor";

const REFERENCES = ["$ref", "$dynamicRef", "$recursiveRef"];

/** The rest of the search, which reads other files and no longer looks at the document. */
export type Pending = (pause: () => Promise<void>) => Promise<Location | undefined>;

export function* schemaDefinitionAt(document: OpenDocument, offset: number): Work<Pending | undefined> {
  const { library, applied = [] } = document.schemas ?? {};
  if (!library) return undefined;
  const naming = applied.find(({ span }) => span && touches(span, offset));
  if (naming) return (pause) => locate(library, naming.schema, compiledOf(naming)?.root, pause);
  const reference = yield* referenceAt(document, offset, library);
  if (reference) return reference;
  const described = yield* describedAt(document, offset);
  if (!described?.isKey) return undefined;
  // The schema that names the key says more than one that takes any key.
  const name = described.destinations[0]?.path.at(-1);
  const [first] = described.schemas;
  const schema =
    described.schemas.find(({ pointer }) => pointer.endsWith(`/properties/${tokenOf(name ?? "")}`)) ?? first;
  return (pause) => locate(library, described.applied.schema, schema, pause);
}

const tokenOf = (step: string | number): string =>
  typeof step === "number" ? String(step - 1) : step.replaceAll("~", "~0").replaceAll("/", "~1");

/** The object that has the reference is compiled as a schema, so that `$id`s and anchors count as they do in validating. */
function* referenceAt(document: OpenDocument, offset: number, library: SchemaLibrary): Work<Pending | undefined> {
  const { analysis, settings } = document;
  const part = analysis.editing && (yield* analysis.editing.partAt(offset));
  const path = part?.isKey === false ? part.destinations[0]?.path : undefined;
  const keyword = REFERENCES.find((each) => each === path?.at(-1));
  const result = keyword && (yield* analysis.valueAt(offset))?.result;
  const shape = result && "value" in result ? result.value.shape() : undefined;
  if (!path || !keyword || shape?.kind !== "string") return undefined;

  const own = canonicalUri(document.uri);
  const holder = path.slice(0, -1).map((step) => `/${tokenOf(step).replaceAll("%", "%25")}`);
  return async (pause) => {
    const dependant = new Dependant(() => undefined);
    const load = async (uri: string): Promise<[LoadedSchema, Schema | undefined]> => {
      const loaded = await library.load(uri, { dependant, settings, starts: [own] });
      return [loaded, typeof loaded.compiled === "object" ? loaded.compiled.root : undefined];
    };
    try {
      const [loaded, root] = await load(`${own}#${holder.join("")}`);
      const target = keyword === "$ref" ? root?.ref : root?.dynamicRef?.target;
      if (target && root?.text(keyword) === shape.value) return await locate(library, loaded, target, pause);
      // The text may be broken, or its `$id` may be a URL whose neighbours are the files beside it.
      const uri = resolveReference(own, shape.value);
      return uri === undefined ? undefined : await locate(library, ...(await load(uri)), pause);
    } finally {
      dependant.release();
    }
  };
}

/** The key that a schema stands under, or else its start. Undefined for one that is built in, or cannot be had. */
async function locate(
  library: SchemaLibrary,
  loaded: LoadedSchema | undefined,
  schema: Schema | undefined,
  pause: () => Promise<void>,
): Promise<Location | undefined> {
  const file = schema && loaded?.documents.get(schema.uri)?.file;
  if (!schema || !file) return undefined;
  const { uri, text } = file;
  const analysis = await library.analysisOf(file);
  function* search(path: readonly number[]): Work<Location> {
    const [whole] = yield* analysis.fileValue();
    const root = whole?.source && (yield* whole.source());
    const { key, value } = root ? yield* originOf(root, path, { guesses: true }) : {};
    const start = value?.span.start ?? 0;
    return { uri, text, span: key?.span ?? { start, end: start } };
  }
  return finishWithPauses(
    asRequest(() => search(schema.path())),
    pause,
  );
}
