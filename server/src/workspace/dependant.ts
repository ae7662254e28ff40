// The edges of the workspace's graph: who has read what, and so must be told when it changes.

export interface FileChange {
  /** The file or folder that has changed, as the dependant asked for it. */
  readonly uri: string;
  /** If the change is an edit in the editor, the URI of the edited document. */
  readonly edited?: string;
}

/** Something that can be read and may change: a file, a folder, an index. */
export class Resource {
  readonly dependants = new Set<Dependant>();

  tell(change: FileChange): void {
    for (const dependant of [...this.dependants]) dependant.onChange(change);
  }
}

/** One party's reads. It is told of a change to any of them, until it is released. */
export class Dependant {
  readonly resources = new Set<Resource>();
  #isReleased = false;

  constructor(readonly onChange: (change: FileChange) => void) {}

  dependOn(resource: Resource): void {
    // A read that was under way may end after the release.
    if (this.#isReleased) return;
    this.resources.add(resource);
    resource.dependants.add(this);
  }

  forget(resource: Resource): void {
    this.resources.delete(resource);
    resource.dependants.delete(this);
  }

  release(): void {
    this.#isReleased = true;
    for (const resource of this.resources) this.forget(resource);
  }
}
