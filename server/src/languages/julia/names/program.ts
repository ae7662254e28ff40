// All that is known of the global names of one include chain.
import { BUILT_INS } from "../builtins/names";
import { BlindSpots } from "./blind-spots";
import { type Chain, linksOf } from "./chain";
import { Changes } from "./changes";
import { Globals } from "./globals";
import { Methods } from "./methods";
import type { SourceFile } from "./model";
import { Namespaces } from "./namespaces";
import type { ModuleSummary } from "./summary";
import { canCountOn, hasHappened, type Moment, type Occurrence, placesOf, Timeline } from "./timeline";

export class Program {
  readonly namespaces: Namespaces;
  readonly timeline: Timeline;
  readonly blindSpots: BlindSpots;
  readonly globals: Globals;
  readonly methods: Methods;
  readonly changes: Changes;
  /** It is Base itself, whose definitions are the built-ins. */
  readonly isBase: boolean;

  constructor(document: SourceFile, chain: Chain) {
    const files = [document, ...chain.files];
    const links = linksOf(files, chain);
    this.isBase = chain.isBase;
    this.namespaces = new Namespaces(files, links, chain.cells);
    this.timeline = new Timeline(links, chain);
    this.blindSpots = new BlindSpots(files, links, this.timeline, this.namespaces);
    this.globals = new Globals(files, chain, this.namespaces);
    this.methods = new Methods(files, this.globals, chain.isBase);
    this.changes = new Changes(files, links, this.timeline, this.blindSpots, this.methods);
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
