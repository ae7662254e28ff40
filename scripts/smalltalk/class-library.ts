// The classes and methods in a checkout of Dolphin or Pharo, without its tests, and how a message finds its method.
import { readSourceFile } from "../../server/src/languages/smalltalk/syntax/files/source-file";
import { corpusFiles, readText } from "./corpus";

/** What a user's image need not have. */
const OPTIONAL = /tests?\b|deprecated|contributions|samples|examples/i;
const CHUNK_CLASS = /^([\w.]+)\s+\w*[sS]ubclass:\s*#'?([\w.]+)/m;
const tonelField = (text: string, name: string): string | undefined =>
  new RegExp(`^\\s*#${name} : [#']+([^',\\n]+)`, "m").exec(text)?.[1];
/** Dolphin's core classes have distinct names even without their namespaces. */
const short = (name: string): string => name.replace(/^(Core|Kernel|Graphics)\./, "");

function selectorOf(source: string): string {
  const keywords = /^\s*(?:\w+:\s*\w+\s*)+/.exec(source)?.[0].match(/\w+:/g);
  return keywords?.join("") ?? /\w+|[^\w\s]+/.exec(source)?.[0] ?? "";
}

export class ClassLibrary {
  readonly #methods = new Map<string, string>();
  /** A class's traits, then its superclass. */
  readonly #parents = new Map<string, string[]>();

  constructor() {
    for (const file of corpusFiles().filter((each) => !OPTIONAL.test(each.slice(process.argv[2].length)))) {
      const text = readText(file);
      const { units, format } = readSourceFile(file, text);
      const [, superclass, name] = CHUNK_CLASS.exec(text) ?? [];
      if (format === "tonel" && /^Class \{/m.test(text)) {
        const parents = [...(tonelField(text, "traits")?.match(/\bT\w+/g) ?? []), tonelField(text, "superclass") ?? ""];
        this.#parents.set(tonelField(text, "name") ?? "", parents);
      } else if (name && file.endsWith(".cls")) {
        this.#parents.set(short(name), [short(superclass)]);
      }
      for (const { kind, owner, text: source } of units) {
        if (kind !== "method" || !owner) continue;
        const side = short(owner.name) + (owner.classSide ? " class" : "");
        this.#methods.set(`${side}>>${selectorOf(source)}`, source);
      }
    }
  }

  has(receiver: string): boolean {
    return this.#parents.has(receiver.replace(" class", ""));
  }

  /** The source of the method. A receiver is named as `Array` or `Array class`. */
  lookUp(receiver: string, selector: string): string | undefined {
    const [name, side] = receiver.split(" ");
    const own = this.#methods.get(`${receiver}>>${selector}`);
    if (own) return own;
    for (const parent of this.#parents.get(name) ?? []) {
      const found = this.lookUp(side ? `${parent} class` : parent, selector);
      if (found) return found;
    }
    return side && name === "Object" ? this.lookUp("Class", selector) : undefined;
  }
}
