// Says which schemas a document is held to, and why.
import { shortened } from "../../core/layout";
import { canonicalUri } from "../../text/uri";
import type { OpenDocument } from "../../workspace/open-document";
import type { Choice } from "../../workspace/schemas/choice";
import { compiledOf } from "./cursor";
import { schemaNameOf } from "./diagnostics";

export interface SchemaStatus {
  /** Its URL, or its path from the document. */
  readonly name: string;
  /** What chose it. */
  readonly by: Choice["by"];
  /** False if it is missing, not fetched or no schema. A diagnostic then says which. */
  readonly isAvailable: boolean;
}

const MAX_NAME_LENGTH = 300;

/** Each is listed once, however many literals it is for. */
export function schemaStatus({ schemas, uri: own }: OpenDocument): SchemaStatus[] {
  const found = new Map<string, SchemaStatus>();
  for (const applied of schemas?.applied ?? []) {
    const { uri, reference, by } = applied;
    const name = shortened(uri === undefined ? reference : schemaNameOf(uri, canonicalUri(own)), MAX_NAME_LENGTH);
    const compiled = compiledOf(applied);
    found.set(name, { name, by, isAvailable: compiled !== undefined && !compiled.root.flaw });
  }
  return [...found.values()];
}
