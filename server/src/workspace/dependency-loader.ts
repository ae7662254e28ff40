// Keeps what other files contribute to one document current.
import type { Dependencies, DependencyRequest, Files } from "../contract/files";
import type { Work } from "../core/work";
import { Dependant } from "./dependant";

export interface DependencyListener {
  /** Something that the document has read has changed, so `load` should be called soon. */
  onStale(): void;
  /** A load has ended, and some result may differ from before. */
  onChange(): void;
}

export class DependencyLoader {
  listener: DependencyListener | undefined;
  /** The reads of the last load. */
  dependant: Dependant | undefined;
  /** What the analysis was last given. */
  loaded: unknown;
  #request: DependencyRequest<unknown> | undefined;
  #isStale = false;
  #isReading = false;
  #loading: Promise<void> | undefined;

  constructor(
    private readonly uri: string,
    private readonly dependencies: Dependencies,
    private readonly filesFor: (dependant: Dependant) => Files,
  ) {}

  get isCurrent(): boolean {
    return !this.#isStale && !this.#isReading;
  }

  /** Asks what the text needs now, which an edit may have changed. */
  *update(): Work<void> {
    const request = yield* this.dependencies.request();
    if (request?.key === this.#request?.key) return;
    this.#request = request;
    this.#isStale = true;
  }

  /** Settles when the analysis has what it last asked for, as the files are now. */
  async load(): Promise<void> {
    while (!this.isCurrent) await (this.#loading ??= this.#loadOnce().finally(() => (this.#loading = undefined)));
  }

  /** For a request that cannot wait: until the load ends, what other files could affect is unknown. */
  suspend(): void {
    if (!this.isCurrent) this.#use(undefined);
  }

  release(): void {
    this.#request = this.listener = undefined;
    // A load that is under way ends with one more, which reads nothing and so lets go of its reads.
    this.#isStale = this.#isReading;
    this.dependant?.release();
  }

  #use(loaded: unknown): boolean {
    this.loaded = loaded;
    return this.dependencies.use(loaded);
  }

  async #loadOnce(): Promise<void> {
    this.#isStale = false;
    const dependant = new Dependant(({ edited }) => {
      if (edited === this.uri) return;
      this.#isStale = true;
      this.listener?.onStale();
    });
    let loaded: unknown;
    this.#isReading = true;
    try {
      loaded = await this.#request?.load(this.filesFor(dependant));
    } finally {
      this.#isReading = false;
      // The old reads are let go last, so that the files which both loads need stay cached.
      this.dependant?.release();
      this.dependant = dependant;
      // If the load has thrown, what was loaded before must not stay in use either.
      if (!this.#isStale && this.#use(loaded)) this.listener?.onChange();
    }
  }
}
