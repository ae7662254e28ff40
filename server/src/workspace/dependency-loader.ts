// Keeps what other files contribute to one document current.
import type { Work } from "../core/work";
import { Dependant } from "./dependant";

export interface DependencyListener {
  /** Something that the document has read has changed, so `load` should be called soon. */
  onStale(): void;
  /** A load has ended, and some result may differ from before. */
  onChange(): void;
}

/** As `Dependencies`, which is this for a language. `Access` is what a load reads through. */
export interface Loadable<T, Access> {
  request(): Work<{ readonly key: string; load(access: Access): Promise<T> } | undefined>;
  use(loaded: T | undefined): boolean;
}

export class DependencyLoader<Access = unknown> {
  listener: DependencyListener | undefined;
  /** The reads of the last load. */
  dependant: Dependant | undefined;
  /** What the analysis was last given. */
  loaded: unknown;
  #request: { readonly key: string; load(access: Access): Promise<unknown> } | undefined;
  #isStale = false;
  #isReading = false;
  #loading: Promise<void> | undefined;

  constructor(
    /** The document whose edits are no reason to load again. */
    private readonly uri: string | undefined,
    private readonly dependencies: Loadable<unknown, Access>,
    private readonly accessFor: (dependant: Dependant) => Access,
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
      if (edited !== undefined && edited === this.uri) return;
      this.#isStale = true;
      this.listener?.onStale();
    });
    let loaded: unknown;
    this.#isReading = true;
    try {
      loaded = await this.#request?.load(this.accessFor(dependant));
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
