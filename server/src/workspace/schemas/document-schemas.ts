// The schemas that apply to one document, kept current as its text and the schemas' files change.
import type { Analysis } from "../../contract/analysis";
import type { Document, Language } from "../../contract/language";
import { asRequest } from "../../core/work";
import { canonicalUri } from "../../text/uri";
import { Dependant } from "../dependant";
import type { Loadable } from "../dependency-loader";
import type { Fetch } from "../file-system";
import { builtFrom, type Choice, choicesFor } from "./choice";
import type { LoadedSchema, SchemaLibrary } from "./library";

/** `schema` is undefined if the choice leads nowhere. */
export interface AppliedSchema extends Choice {
  readonly schema: LoadedSchema | undefined;
}

interface Loaded {
  /** By URI. */
  readonly schemas: ReadonlyMap<string, LoadedSchema>;
  /** The catalogue's choice, if nothing else has made one. */
  readonly listed: string | undefined;
}

const urisOf = (choices: readonly Choice[]): string[] => [...new Set(choices.flatMap(({ uri }) => uri ?? []))];

export class DocumentSchemas implements Loadable<Loaded, Dependant> {
  #choices: readonly Choice[] | undefined = [];
  /** What the choices were made of. Every request asks for them, and the search for `$schema` may read much. */
  #basis: readonly unknown[] = [];
  #loaded: Loaded | undefined;

  constructor(
    readonly library: SchemaLibrary,
    private readonly document: Document,
    private readonly language: Language,
    private readonly analysis: () => Analysis,
    /** What the analysis has been given of other files. */
    private readonly imported: () => unknown,
    /** Told whether the schema of the file's value lets the file have comments or last commas. */
    private readonly onLoad: (isLenient: boolean) => void,
  ) {}

  /** It leaves out those that are still being read. */
  get applied(): AppliedSchema[] {
    const { schemas, listed } = this.#loaded ?? {};
    const choices: readonly Choice[] =
      this.#choices ?? (listed ? [{ reference: listed, uri: listed, by: "catalogue" }] : []);
    return choices.flatMap((choice) => {
      const schema = choice.uri === undefined ? undefined : schemas?.get(choice.uri);
      return schema || choice.uri === undefined ? { ...choice, schema } : [];
    });
  }

  /** The URI of the schema that the editor applies too, if there is one. It cannot apply one that is a program. */
  get knownToEditor(): string | undefined {
    const { uri, schema } = this.applied.find(({ isKnownToEditor }) => isKnownToEditor) ?? {};
    const isComputed = [...(schema?.documents.values() ?? [])].some(({ file }) => file && !file.language.isData);
    return isComputed ? undefined : uri;
  }

  *request(): ReturnType<Loadable<Loaded, Dependant>["request"]> {
    const { document, language } = this;
    const basis = [document.text.version, this.analysis(), this.imported()];
    if (basis.some((part, index) => part !== this.#basis[index])) {
      this.#choices = yield* asRequest(() => choicesFor(document, language, this.analysis()));
      this.#basis = basis;
    }
    const chosen = this.#choices;
    const uris = chosen && urisOf(chosen);
    if (uris ? uris.length === 0 : !this.library.hasCache) return undefined;
    // What the editor's choice may read, the same URI may not once the text names it.
    const key = JSON.stringify([uris, chosen?.[0]?.given !== undefined]);
    return { key, load: (dependant) => this.#load(chosen, dependant) };
  }

  /** Fetches each URL that its schemas lead to. Each is read once it is fetched, so no old reference is followed. */
  async refresh(fetch: Fetch): Promise<void> {
    const dependant = new Dependant(() => undefined);
    await this.#load(this.#choices, dependant, fetch).finally(() => dependant.release());
  }

  use(loaded: Loaded | undefined): boolean {
    const before = this.#loaded;
    this.#loaded = loaded;
    const compiled = this.applied.find(({ isForLiteral }) => !isForLiteral)?.schema?.compiled;
    const root = typeof compiled === "object" ? compiled.root : undefined;
    this.onLoad(root?.keyword("allowComments") === true || root?.keyword("allowTrailingCommas") === true);
    const [old, now] = [[...(before?.schemas.values() ?? [])], [...(loaded?.schemas.values() ?? [])]];
    return old.length !== now.length || old.some((schema, index) => schema !== now[index]);
  }

  async #load(choices: readonly Choice[] | undefined, dependant: Dependant, fetch?: Fetch): Promise<Loaded> {
    const { library, document, language } = this;
    const own = canonicalUri(document.uri);
    const listed = choices ? undefined : await library.listedFor(builtFrom(own, language), dependant);
    const given = choices?.[0]?.given;
    const schemas = new Map<string, LoadedSchema>();
    for (const uri of choices ? urisOf(choices) : listed ? [listed] : []) {
      const exempt = document.schema?.startsWith("file:") ? canonicalUri(uri.replace(/#.*/s, "")) : undefined;
      const starts = exempt === undefined ? [own] : [own, exempt];
      schemas.set(
        uri,
        await library.load(uri, { dependant, settings: document.settings, starts, exempt, given, fetch }),
      );
    }
    return { schemas, listed };
  }
}
