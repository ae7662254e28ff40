// All that is known of the global names of one include chain.
import { BUILT_INS } from "../builtins/names";
import { BlindSpots } from "./blind-spots";
import { type Chain, linksOf } from "./chain";
import { Changes } from "./changes";
import { Globals } from "./globals";
import { Methods } from "./methods";
import type { SourceFile } from "./model";
import { Namespaces } from "./namespaces";
import { Summaries } from "./summaries";
import type { ModuleSummary } from "./summary";
import { canCountOn, hasHappened, type Moment, type Occurrence, placesOf, Timeline } from "./timeline";

const SHARED = new WeakMap<Chain, Program>();

/** The documents that are themselves files of a chain all have one program. */
export function programOf(document: SourceFile, chain: Chain): Program {
  if (!chain.files.includes(document)) return new Program(chain, document);
  const program = SHARED.get(chain) ?? new Program(chain);
  SHARED.set(chain, program);
  return program;
}

export class Program {
  readonly summaries: Summaries;
  readonly namespaces: Namespaces;
  readonly timeline: Timeline;
  readonly blindSpots: BlindSpots;
  readonly globals: Globals;
  readonly methods: Methods;
  readonly changes: Changes;
  /** It is Base itself, whose definitions are the built-ins. */
  readonly isBase: boolean;

  constructor(chain: Chain, document?: SourceFile) {
    const summaries = new Summaries(chain.files, document);
    const links = linksOf(summaries.files, chain);
    this.summaries = summaries;
    this.isBase = chain.isBase;
    this.namespaces = new Namespaces(summaries, links, chain.cells);
    this.timeline = new Timeline(links, chain);
    this.blindSpots = new BlindSpots(summaries, links, this.timeline, this.namespaces);
    this.globals = new Globals(summaries, chain, this.namespaces);
    this.methods = new Methods(summaries, this.globals, chain.isBase);
    this.changes = new Changes(summaries, links, this.timeline, this.blindSpots, this.methods);
  }

  /** Why a name may not have been imported by a moment. Undefined if it has been, or needs no import. */
  importDoubt(module: ModuleSummary, name: string, moment: Moment): string | undefined {
    const importers = this.globals.importers(module, name);
    // Until then, one of Base's names has Base's meaning.
    const isDone = (each: Occurrence): boolean =>
      hasHappened(each, moment) || (!BUILT_INS.has(name) && canCountOn(each, moment));
    if (importers.length === 0 || importers.some((event) => this.timeline.occurrences(event, moment.file).some(isDone)))
      return undefined;
    return `depends on \`${name}\`, which may not have been imported at ${placesOf(importers)}`;
  }
}
