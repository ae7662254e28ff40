// Whatever has happened to files, folders and links, and whatever the client has said of it, a server comes to answer
// as a fresh one does.
import assert from "node:assert/strict";
import { lstatSync, readdirSync, readFileSync, renameSync, rmSync, symlinkSync } from "node:fs";
import { posix } from "node:path";
import { fileURLToPath } from "node:url";
import { isDeepStrictEqual } from "node:util";
import type { FileSystem } from "../../server/src/workspace/file-system";
import { type Random, seeded } from "../support/random";
import { dolphinClass, Editor, type EditorOptions, eventually, Folder, tileWith } from "./support";

const FOLDERS = ["w/conf", "w/alt", "w/conf/deep", "more", "away"];
const NAMES = ["c.jl", "d.jl", "e.txt", "Flags.cls", "k.lit"];
const FILES = [...FOLDERS, "w"].flatMap((folder) => NAMES.map((name) => `${folder}/${name}`));
const AT_FIRST =
  "w/main.jl w/Tile.cls w/conf/c.jl w/conf/Flags.cls w/alt/c.jl more/c.jl more/Flags.cls w/main.lit w/conf/k.lit w/alt/k.lit more/k.lit".split(
    " ",
  );
const CONTROLS = ["w/.litera.json", "w/conf/.litera.json", ".litera.json", "w/.gitignore"];
const INCLUDED = ["conf/c.jl", "conf/c.jl", "alt/c.jl", "conf/e.txt", "d.jl", "../c.jl", "deep/c.jl", "../more/c.jl"];

/** Every last line is one to hover, and fails if its constant is zero. */
function textFor(name: string, { below, pick }: Random): string {
  if (name.endsWith(".gitignore")) return pick(["", "conf/", "*.cls", "alt"]);
  if (name.endsWith(".json"))
    return JSON.stringify(pick([{}, { "budget.steps": 1 }, { "diagnostics.eval-error": "off" }]));
  if (name.endsWith("main.lit")) return `import {A} from "./conf/k.lit"\n(div(${60 + below(9)}, A))`;
  if (name.endsWith(".lit")) {
    const imported = `import {A as b} from "${pick(["./deep/k.lit", "../alt/k.lit", "../../more/k.lit"])}"\nA = b`;
    return `${below(3) === 0 ? imported : `A = ${below(4)}`}\n(div(60, A))`;
  }
  if (name.endsWith("Tile.cls")) return tileWith(`##(${below(9)} + 60 // A)`);
  if (name.endsWith(".cls")) return "\n".repeat(below(2)) + dolphinClass("Flags", `'A' -> ${below(4)}`);
  const includes = Array.from({ length: below(3) }, () => `include("${pick(INCLUDED)}")\n`).join("");
  if (name.endsWith("main.jl")) return `include("conf/c.jl")\n${includes}abs(60 ÷ A)`;
  return `${includes}${pick([`const A = ${below(4)}`, `const A = ${below(4)}`, "abs(x) = 0", ""])}\nabs(60 ÷ A)`;
}

type Events = "file events" | "folder events" | "no events";

class History {
  readonly steps: string[] = [];
  readonly folder = new Folder();
  folders = ["w"];
  editor: Editor;
  readonly #open = new Set<string>();

  constructor(
    private readonly random: Random,
    private readonly events: Events,
  ) {}

  async begin(options: EditorOptions, fillers: number): Promise<void> {
    for (const name of AT_FIRST) this.folder.write(name, textFor(name, this.random));
    for (let index = 0; index < fillers; index++) {
      for (const extension of ["jl", "cls"]) this.folder.write(`w/fill/${index}.${extension}`, "");
    }
    this.editor = await Editor.start(this.folder, { ...options, folders: this.folders });
    for (const name of ["w/main.jl", "w/Tile.cls", "w/main.lit"])
      this.#show(name, readFileSync(this.folder.path(name), "utf8"));
  }

  step(): void {
    const { pick, below } = this.random;
    const { path, uri } = this.folder;
    const existing = (names: string[]) => pick(names.filter((name) => this.#exists(name))) ?? pick(names);
    const [file, open] = [existing(FILES), pick([...this.#open])];
    const used = pick(["w/conf/c.jl", "w/conf/Flags.cls", "w/conf/k.lit"]);
    const sameKind = FILES.filter((name) => name.endsWith(posix.extname(file)));
    const write = (name: string) => this.#onDisk("write", [name], () => this.folder.write(name, this.#textFor(name)));
    const remove = (name: string) => this.#onDisk("delete", [name], () => rmSync(path(name), { recursive: true }));
    const move = (from: string, to: string) =>
      this.#onDisk("move", [from, to], () => {
        if (from !== to && !from.startsWith(to)) rmSync(path(to), { recursive: true, force: true });
        renameSync(path(from), path(to));
      });
    const link = (target: string, name: string) =>
      this.#onDisk(`link to ${target}`, [name], () => {
        rmSync(path(name), { recursive: true, force: true });
        symlinkSync(path(target), path(name));
      });

    pick([
      () => write(file),
      () => write(file),
      () => write(used),
      () => write(pick(FILES)),
      () => (below(3) > 0 ? write(pick(CONTROLS)) : remove(existing(CONTROLS))),
      () => remove(below(3) > 0 ? file : existing(FOLDERS)),
      () => move(file, pick(sameKind)),
      () => move(existing(FOLDERS), pick(FOLDERS)),
      () => link(file, pick(sameKind)),
      () => link(existing(FOLDERS), pick(FOLDERS)),
      () => this.#show(file, this.#textFor(file)),
      () => this.#show(open, this.#textFor(open)),
      () => this.#show(used, this.#textFor(used)),
      () =>
        this.#onDisk("move away, and link to", [used], () => {
          const away = `away/${posix.basename(used)}`;
          this.folder.write(away, readFileSync(path(used), "utf8"));
          rmSync(path(used));
          symlinkSync(path(away), path(used));
        }),
      () => {
        this.#onDisk("save", [open], () => this.folder.write(open, this.editor.texts.get(uri(open))));
        this.editor.notify("textDocument/didSave", { textDocument: { uri: uri(open) } });
      },
      () => this.#close([...this.#open].slice(3).at(-1)),
      () => this.#toggleFolder(pick(["more", "more", "w/conf"])),
    ])();
  }

  readonly #textFor = (name: string) => textFor(name, this.random);

  #exists(name: string): boolean {
    try {
      return lstatSync(this.folder.path(name)) !== undefined;
    } catch {
      return false;
    }
  }

  #show(name: string, text: string): void {
    this.steps.push(`type ${JSON.stringify(text)} in ${name}`);
    this.#open.add(name);
    this.editor.show(this.folder.uri(name), text);
  }

  #close(name: string | undefined): void {
    if (name === undefined) return;
    this.steps.push(`close ${name}`);
    this.#open.delete(name);
    this.editor.hide(this.folder.uri(name));
  }

  #toggleFolder(name: string): void {
    const isIn = this.folders.includes(name);
    this.steps.push(`${isIn ? "remove" : "add"} the workspace folder ${name}`);
    this.folders = isIn ? this.folders.filter((each) => each !== name) : [...this.folders, name];
    const uris = [this.folder.uri(name)];
    this.editor.changeFolders(isIn ? [] : uris, isIn ? uris : []);
  }

  #onDisk(what: string, names: string[], change: () => void): void {
    try {
      change();
    } catch (error) {
      // The system refuses some random steps, such as moving a folder into itself. What they did first still counts.
      assert("syscall" in error, error);
    }
    this.steps.push(`${what}: ${names.join(" ")}`);
    if (this.events === "file events") this.editor.tell(...names.map(this.folder.uri));
    if (this.events === "folder events") this.editor.tell(...names.map(posix.dirname).map(this.folder.uri));
  }
}

/** For each open document: its diagnostics, and along its last line the hovers and definitions. */
async function answersOf(editor: Editor, isPushed = false) {
  const answers = {};
  for (const [uri, text] of editor.texts) {
    const lines = text.trimEnd().split("\n");
    const line = lines.length - 1;
    const asked = [1, lines[line].indexOf("A")].flatMap((character) =>
      ["hover", "definition"].map((method) =>
        editor.request(`textDocument/${method}`, { textDocument: { uri }, position: { line, character } }),
      ),
    );
    answers[uri] = await Promise.all([isPushed ? editor.pushed(uri) : editor.diagnostics({ uri }), ...asked]);
  }
  return answers;
}

async function freshAnswers({ folder, folders, editor }: History) {
  const fresh = await Editor.start(folder, { folders });
  try {
    // In another order, which must not matter.
    for (const [uri, text] of [...editor.texts].reverse()) fresh.show(uri, text);
    for (;;) {
      const answers = await answersOf(fresh);
      if (!/still being read|not been read yet/.test(JSON.stringify(answers))) return answers;
    }
  } finally {
    fresh.stop();
  }
}

/** The files of a test are all too new to have stamps, so this gives each one that changes just when it does. */
const withStamps = (disk: FileSystem): FileSystem => ({
  ...disk,
  async stat(uris) {
    const statuses = await disk.stat(uris);
    return statuses.map((status, index) => {
      const path = fileURLToPath(uris[index]);
      const kindOf = (name: string) => [name, lstatSync(`${path}/${name}`).isDirectory()];
      if (status.kind === "missing") return status;
      const content = status.kind === "folder" ? readdirSync(path).map(kindOf) : readFileSync(path, "utf8");
      return { ...status, stamp: JSON.stringify(content) };
    });
  },
});

/** For a longer search, set `LITERA_SEEDS`. */
const SEEDS = Number(process.env.LITERA_SEEDS ?? 8);

describe("after any history of files, folders and links", function () {
  this.timeout(SEEDS * 30_000);

  /** Answers how often a step on disk changed the answers, which shows that the histories are worth running. */
  async function run(seed: number, events: Events, options: EditorOptions, { steps, fillers, checkOneIn }) {
    const random = seeded(seed);
    const history = new History(random, events);
    await history.begin(options, fillers);
    let [changes, before] = [0, await answersOf(history.editor, options.isPushed)];
    try {
      for (let step = 1; step <= steps; step++) {
        history.step();
        if (step < steps && random.below(checkOneIn) > 0) {
          // Sometimes the next step comes while the server is at work.
          if (random.below(2) === 0) answersOf(history.editor, options.isPushed).catch(() => undefined);
          continue;
        }
        const expected = await freshAnswers(history);
        const message = `seed ${seed}:\n${history.steps.join("\n")}`;
        await eventually(() => answersOf(history.editor, options.isPushed), expected, message);
        if (!isDeepStrictEqual(before, expected)) changes++;
        before = expected;
      }
    } finally {
      history.editor.stop();
    }
    return changes;
  }

  for (const [index, events] of (["file events", "folder events", "no events"] as const).entries()) {
    it(`a server with ${events} answers as a fresh one`, async () => {
      let changes = 0;
      for (let seed = 0; seed < SEEDS; seed++) {
        const options = seed % 2 === 0 ? {} : { wrap: withStamps };
        changes += await run(seed * 3 + index, events, options, { steps: 24, fillers: 0, checkOneIn: 2 });
      }
      assert(changes > 3 * SEEDS, `only ${changes} checks met a change`);
    });

    it(`a server with ${events} and many files comes to push the diagnostics of a fresh one`, async () => {
      const options = { isPushed: true, wrap: withStamps };
      for (let seed = 0; seed < SEEDS / 8; seed++)
        assert((await run(seed * 3 + index, events, options, { steps: 18, fillers: 110, checkOneIn: 6 })) > 0);
    });
  }
});
