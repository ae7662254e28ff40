// Loads the files that one request asks for, and lets go of them when it is answered.
import type { DependencyRequest, Files, RequestFiles } from "../contract/files";
import { Dependant } from "./dependant";

export class RequestLoader implements RequestFiles {
  readonly dependant = new Dependant(() => {
    this.#loaded = new Map();
    this.#isStale = true;
  });
  #loaded = new Map<string, unknown>();
  readonly #missing = new Map<string, DependencyRequest<unknown>>();
  #isStale = false;

  /** Whether all that was asked for since the last load was there, and is still so. */
  get isCurrent(): boolean {
    return !this.#isStale && this.#missing.size === 0;
  }

  get<T>(request: DependencyRequest<T>): T | undefined {
    if (!this.#loaded.has(request.key)) this.#missing.set(request.key, request);
    return this.#loaded.get(request.key) as T | undefined;
  }

  async load(files: Files): Promise<void> {
    // A change during the load replaces the map, so nothing that was read before it is kept.
    const loaded = this.#loaded;
    this.#isStale = false;
    for (const [key, request] of this.#missing) loaded.set(key, await request.load(files));
    this.#missing.clear();
  }
}
