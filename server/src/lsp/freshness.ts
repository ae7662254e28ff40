// When the server looks at the disk, and how long a request waits for other files.
// A client may have no watcher, may not watch what a link leads to, and may send one event for a whole folder.
import type { Dependant } from "../workspace/dependant";
import type { DependencyLoader } from "../workspace/dependency-loader";
import type { Workspace } from "../workspace/workspace";

/** Up to this many files are compared with the disk before each request. More are left to the poll. */
const MAX_VERIFIED_PER_REQUEST = 100;
const POLL_MS = 1000;
/** The poll rests this many times as long as it worked, so that it takes little of a processor in any workspace. */
const REST_FACTOR = 50;
const MAX_REST_MS = 30_000;

/** A request gives up waiting after the short time if the load is plainly a large one, and else after the long time. */
const SHORT_WAIT_MS = 250;
const LONG_WAIT_MS = 2000;
const READS_OF_LARGE_LOAD = 100;

const sleep = (ms: number): Promise<void> => new Promise((resolve) => setTimeout(resolve, ms));

export class Freshness {
  #isPolling = false;
  /** When each load that is under way was first waited for. Later requests do not wait all over again. */
  readonly #waits = new WeakMap<DependencyLoader, { readonly since: number; readonly misses: number }>();

  constructor(
    private readonly workspace: Workspace,
    /** The reads of all the open documents. */
    private readonly dependants: () => Dependant[],
    private readonly onError: (error: unknown) => void,
  ) {}

  /** Takes in the events so far, and what has changed without one among the files of a document. */
  verify(dependants: readonly Dependant[]): Promise<void> {
    const { workspace } = this;
    const { isLocal } = workspace.platform.fileSystem;
    return isLocal ? workspace.verify(dependants, MAX_VERIFIED_PER_REQUEST) : workspace.store.checked();
  }

  /** Waits a moment for a document's other files. If they take longer, what they could affect is unknown meanwhile. */
  async waitFor(loader: DependencyLoader): Promise<void> {
    const { store } = this.workspace;
    const loaded = loader.load();
    let wait = this.#waits.get(loader);
    if (!wait) {
      wait = { since: performance.now(), misses: store.misses };
      this.#waits.set(loader, wait);
      loaded.catch(this.onError).finally(() => this.#waits.delete(loader));
    }
    const ended = loaded.catch(() => undefined);
    while (!loader.isCurrent) {
      const isLarge = store.misses - wait.misses > READS_OF_LARGE_LOAD;
      if (performance.now() - wait.since >= (isLarge ? SHORT_WAIT_MS : LONG_WAIT_MS)) return loader.suspend();
      await Promise.race([ended, sleep(SHORT_WAIT_MS / 10)]);
    }
  }

  /** Polls for as long as a document is open, even one that has read nothing yet. */
  async poll(hasDocuments: () => boolean): Promise<void> {
    if (this.#isPolling) return;
    this.#isPolling = true;
    const { workspace } = this;
    for (let rest = POLL_MS; hasDocuments();) {
      await sleep(rest);
      const [start, dependants] = [performance.now(), this.dependants()];
      workspace.store.prune();
      await workspace.verify(dependants).catch(this.onError);
      rest = Math.min(MAX_REST_MS, Math.max(POLL_MS, REST_FACTOR * (performance.now() - start)));
    }
    this.#isPolling = false;
  }
}
