// Loads a tree-sitter grammar's wasm, and parses with it. This is the only owner of tree-sitter's trees.
import { Language, type Node, Parser, Query, type Tree } from "web-tree-sitter";

/** Reads a file that ships with Litera, by its path from the package's root. */
export type ReadAsset = (path: string) => Promise<Uint8Array>;

// web-tree-sitter has one wasm instance for the whole process and cannot unload a grammar, so these are global too.
let runtime: Promise<void> | undefined;
const grammars = new Map<string, Promise<Grammar>>();

export function loadGrammar(name: string, readAsset: ReadAsset): Promise<Grammar> {
  const load = async (): Promise<Grammar> => {
    runtime ??= readAsset("dist/web-tree-sitter.wasm").then((wasmBinary) =>
      Parser.init({ wasmBinary, locateFile: (file: string) => file }),
    );
    const [wasm, highlights] = await Promise.all([
      readAsset(`grammar/${name}/tree-sitter-${name}.wasm`),
      readAsset(`grammar/${name}/queries/highlights.scm`),
      runtime,
    ]);
    return new Grammar(await Language.load(wasm), new TextDecoder().decode(highlights));
  };
  const grammar = grammars.get(name) ?? load();
  grammars.set(name, grammar);
  return grammar;
}

/**
 * Parses short stretches of a document. No tree outlives the call that reads it, so none can leak, and the wasm's
 * memory, whose exhaustion would end parsing for good, is bounded by the longest stretch.
 */
export class Grammar {
  readonly #parser = new Parser();
  #highlights: Query | undefined;

  constructor(
    readonly language: Language,
    private readonly highlightsSource: string,
  ) {
    this.#parser.setLanguage(language);
  }

  get highlights(): Query {
    return (this.#highlights ??= new Query(this.language, this.highlightsSource));
  }

  /** Reads whatever tree the parser recovers. Recovery can be very slow, so the text must be short. */
  read<T>(text: string, read: (root: Node) => T): T {
    const tree = this.#parser.parse(text) as Tree;
    try {
      return read(tree.rootNode);
    } finally {
      tree.delete();
    }
  }

  /** Undefined if the text has a syntax error. Parsing stops there, because error recovery can be very slow. */
  readValid<T>(text: string, read: (root: Node) => T): T | undefined {
    const tree = this.#parser.parse(text, null, { progressCallback: (state) => state.hasError });
    if (!tree) this.#parser.reset();
    try {
      return tree && !tree.rootNode.hasError ? read(tree.rootNode) : undefined;
    } finally {
      tree?.delete();
    }
  }
}
