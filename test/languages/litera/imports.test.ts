import assert from "node:assert/strict";
import { originOf } from "../../../server/src/contract/origin";
import { finish } from "../../../server/src/core/work";
import { checkedFileValue } from "../../../server/src/features/file-value";
import { hover } from "../../../server/src/features/hover";
import { LANGUAGES } from "../../../server/src/languages";
import { datumOf } from "../../../server/src/languages/litera/values/datum";
import { string } from "../../../server/src/languages/litera/values/value";
import { DEFAULT_SETTINGS } from "../../../server/src/contract/settings";
import { SourceText } from "../../../server/src/text/source-text";
import type { OpenDocument } from "../../../server/src/workspace/open-document";
import { Workspace } from "../../../server/src/workspace/workspace";
import { diagnosticsOf, hoverAt, open, recordsOf, ROOT } from "../../support/documents";
import { examples, fileValue } from "../../support/examples";
import { memoryPlatform } from "../../support/memory-disk";
import { seeded } from "../../support/random";

const FILES = {
  "lib.lit":
    "import base from './base.json'\ninput env = 'dev'\nrate = 5\n(low, high) = (1, 9)\nscale(x) = x * rate\nbad = div(1, 0)\n{rate, env: env}",
  "base.json": '{"price": 1.10, "tags": ["a"]}',
  "tsconfig.json": "{/* comment */}",
  "rows.jsonl": '1\n{"a": [2]}\n',
  "run.sh": "echo ${A}\r\n",
  "empty.lit": "f(x) = x",
  "broken.lit": "fine = 1\n1 2",
  "asserts.lit": "fine = 1\nassert(fine > 1, 'too few')",
  "open.lit": "input who\n{known: 1, who}",
  "one.lit": "import a from './two.lit'\na",
  "two.lit": "import a from './main.lit'\na",
};

const numbered = (count: number, text: (index: number) => string) =>
  Object.fromEntries(Array.from({ length: count }, (_, index) => [`f${index}.lit`, text(index)]));

/** Documents that are open side by side, as in an editor. */
class Project {
  readonly workspace: Workspace;
  readonly documents = new Map<string, OpenDocument>();

  constructor(readonly files: Record<string, string>) {
    this.workspace = new Workspace(LANGUAGES, memoryPlatform(files), { followsChanges: true });
    this.workspace.folders = [ROOT];
  }

  async open(...names: string[]) {
    for (const name of names) {
      const [uri, text] = [ROOT + name, new SourceText(this.files[name])];
      this.workspace.store.opened(uri, text);
      const document = { uri, text, settings: DEFAULT_SETTINGS, isInEditor: true };
      this.documents.set(name, await this.workspace.open(LANGUAGES[0], document));
    }
    return this;
  }

  async get(name: string) {
    await this.workspace.store.checked();
    await this.documents.get(name).loadDependencies();
    return this.documents.get(name);
  }

  type(name: string, text: string) {
    const document = this.documents.get(name);
    const edit = document.text.leastEditTo(text);
    document.edit(edit.span, edit.text);
    this.workspace.store.edited(document.uri);
  }
}

describe("Litera's imports", () => {
  examples(
    "give values, names and text",
    fileValue("litera", { files: FILES }),
    `
    import d from "./base.json"⏎d.price                          ⇒ 1.10
    import d from "./tsconfig.json"⏎d                            ⇒ {}
    import d from "./rows.jsonl"⏎d                               ⇒ [1, {"a": [2]}]
    import s from "./run.sh" as text⏎s                           ⇒ "echo §{A}\\r\\n"
    import s from "./broken.lit" as text⏎length(s)               ⇒ 12
    import v from "./sub/../lib.lit"⏎v                           ⇒ {"rate": 5, "env": "dev"}
    import {scale as by, high} from "./lib.lit"⏎rate = 0⏎by(high) ⇒ 45
    import {env} from "./lib.lit"⏎##(env)                        ⇒ ! ArgumentError
    import v from "./open.lit"⏎v                                 ⇒ ~ {"known": 1, "who": who}
    `,
  );

  examples(
    "name the cause of a failure",
    fileValue("litera", { files: FILES }),
    `
    import a from "base.json"⏎a           ⇒ ! ImportError ? must start with ´./´ or ´../´
    import a from "./gone"⏎a              ⇒ ! ImportError ? needs its extension
    import a from "./gone.json"⏎a         ⇒ ! ImportError ? there is no file ´./gone.json´
    import a from "../gone.json"⏎a        ⇒ ! ImportError ? outside the root
    import a from "./run.sh"⏎a            ⇒ ! ImportError ? add ´as text´
    import {a} from "./base.json"⏎a       ⇒ ! ImportError ? declares no names
    import a from "./empty.lit"⏎a         ⇒ ! ImportError ? holds no value
    import {rat} from "./lib.lit"⏎rat     ⇒ ! ImportError ? did you mean ´rate´?
    import {base} from "./lib.lit"⏎base   ⇒ ! ImportError ? only imports ´base´
    import {bad} from "./lib.lit"⏎bad     ⇒ ! ImportError ? DivideError
    import {fine} from "./broken.lit"⏎fine   ⇒ ! ImportError ? SyntaxError
    import {fine} from "./asserts.lit"⏎fine  ⇒ ! ImportError ? too few
    import a from "./one.lit"⏎a           ⇒ ! ImportError ? cycle: ´main.lit´ → ´one.lit´ → ´two.lit´ → ´main.lit´
    import a from "./main.lit" as text⏎a  ⇒ ! ImportError ? cycle
    `,
  );

  it("reports each name that fails, and a failure in another file's function at the call", async () => {
    const files = { "lib.lit": "bad = 1 + null\nf(x) = x + nope\ng() = bad\nh(x) = x.a" };
    const source =
      'import {f, g, h} from "./lib.lit"\nimport {p, q} from "./lib.lit"\na = f(1)\nb = g()\nc = h({})\n[a, b, c, p, q]';
    const found = diagnosticsOf(await open("litera", source, { files })).map(({ code, source, trace = [] }) => [
      code,
      source,
      ...trace.map(({ uri, span, text }) => `${uri.slice(ROOT.length)}: ${text?.slice(span.start, span.end)}`),
    ]);
    assert.deepEqual(found, [
      ["import-error", "p"],
      ["import-error", "q"],
      ["eval-error", "f(1)", "lib.lit: nope"],
      ["eval-error", "g()", "lib.lit: bad", "lib.lit: 1 + null"],
      ["eval-error", "h({})", "lib.lit: x.a"],
    ]);
  });

  it("spares a binding that another file imports", async () => {
    const files = { "other.lit": 'import {a as b} from "./main.lit"\nb' };
    const found = diagnosticsOf(await open("litera", "a = 1\nb = 2\n3", { files }));
    assert.deepEqual(
      found.map(({ code, source }) => [code, source]),
      [["unused-binding", "b"]],
    );
  });

  it("finds where a part was written, in whichever file", async () => {
    const files = { ...FILES, "wrap.lit": "wrap(x) = {inner: x, own: 7}" };
    const source =
      'import {wrap} from "./wrap.lit"\nimport d from "./base.json"\nimport r from "./rows.jsonl"\nwrap([d, r])';
    const root = finish(finish((await open("litera", source, { files })).analysis.fileValue())[0].source());
    const at = (...path: (string | number)[]) => {
      const { value } = finish(
        originOf(
          root,
          path.map((step) => (typeof step === "number" ? step : datumOf(string(step)))),
        ),
      );
      return `${value.file?.uri.slice(ROOT.length)}: ${value.file?.text?.slice(value.span.start, value.span.end)}`;
    };
    assert.deepEqual(
      [at("own"), at("inner", 1, "price"), at("inner", 2, 2, "a", 1)],
      ["wrap.lit: 7", "base.json: 1.10", "rows.jsonl: 2"],
    );
  });

  it("shows the calls that importing files make, through other libraries too", async () => {
    const files = {
      "mid.lit": 'import {f} from "./main.lit"\ng(y) = f(y + 1)',
      "top.lit": 'import {g} from "./mid.lit"\n[g(1), g(2)]',
    };
    assert.equal((await hoverAt("litera", "f(x) = x ¦* 10", { files, isInEditor: true }))?.[2], "20\n30");
  });

  it("evaluates each file of a diamond once, and follows a chain of a thousand", async () => {
    const twice = (n: number) => `import a from "./f${n + 1}.lit"\nimport b from "./x/../f${n + 1}.lit"\na + b`;
    const diamond = { ...numbered(60, twice), "f60.lit": "1" };
    assert.equal((await fileValue("litera", { files: diamond })(twice(-1)))?.value, String(2n ** 61n));
    const next = (n: number) => `import a from "./f${n + 1}.lit"\na + 1`;
    const chain = numbered(1000, next);
    assert.equal((await fileValue("litera", { files: { ...chain, "f1000.lit": "0" } })(next(-1)))?.value, "1001");
    const { reason } = await fileValue("litera", { files: chain })(next(-1));
    assert.equal(reason, "`./f0.lit` has an import that fails: there is no file `./f1000.lit` (in `a`)");
  }).timeout(60_000);

  it("gives all the imported files one budget, and does not call a file sound that it has not checked", async () => {
    const files = numbered(40, () => "sum([x for x in 1:300])");
    const source = `${Object.keys(files)
      .map((name, n) => `import v${n} from "./${name}"\n`)
      .join("")}v0\nv39`;
    const document = await open("litera", source, { files, settings: { budget: { steps: 1000 } } });
    assert.deepEqual(
      recordsOf(document).map(({ status }) => status),
      ["constant", "unknown"],
    );
    assert.match(finish(document.analysis.wholeFile.undecidedAssertion()).message, /used up the budget/);
  });

  it("refuses a file whose unused import or assertion fails", async () => {
    for (const [source, type] of [
      ['import a from "./gone.lit"\n1', "ImportError"],
      ["1\nassert(false)", "AssertionError"],
    ]) {
      const [{ result }] = finish(checkedFileValue(await open("litera", source)));
      assert.equal(result.status === "error" && result.type, type);
    }
  });

  it("evaluates again only the statements that build on what an unsaved edit has changed", async () => {
    const library = "a = 1 + 1\nb = 2 + 2\nf(x) = x + b\n";
    const main = 'import {a, f} from "./lib.lit"\np = a + 1\nq = f(1)\nr = 3 * 3\n[p, q, r]';
    const project = await new Project({ "lib.lit": library, "main.lit": main }).open("lib.lit", "main.lit");
    const evaluatedAfter = async (text: string) => {
      project.type("lib.lit", text);
      const document = await project.get("main.lit");
      const before = document.analysis.program.evaluated;
      return [recordsOf(document).at(-1).value, document.analysis.program.evaluated - before];
    };
    assert.deepEqual(await evaluatedAfter(library), ["[3, 5, 9]", 4]);
    assert.deepEqual(await evaluatedAfter(`// A comment.\n${library}`), ["[3, 5, 9]", 0]);
    assert.deepEqual(await evaluatedAfter(library.replace("2 + 2", "2 + 3")), ["[3, 6, 9]", 2]);
  });

  it("answers as a fresh open does, after any edits of several files", async () => {
    const names = ["a.lit", "b.lit", "c.lit", "d.lit"];
    let constants = 0;
    for (let seed = 0; seed < 12; seed++) {
      const { below, pick } = seeded(seed);
      const parts = (own: number) => {
        // Mostly a later file, so that cycles are rare.
        const other = () => `"./${below(12) === 0 ? pick(names) : (names[own + 1 + below(2)] ?? "e.json")}"`;
        const isLast = own >= 2;
        return [
          () => "\n".repeat(below(3)),
          () => `import v from ${other()}`,
          () =>
            isLast
              ? "m = 2; g(x) = x"
              : pick([`import {n as m, f as g} from "./${names[own + 1]}"`, "m = 1; g(x) = -x"]),
          () => pick([`input k = ${below(3)}`, `k = ${1 + below(3)}`]),
          () => `n = ${pick(["m + 1", "g(m)", `${below(5)}`, "k"])}`,
          () =>
            `f(x, y = n) = ${pick(["x + y", "div(x, k)", "g(x) + 1", "sum([g(i) for i in 0:x])", "x + y", below(4) ? "x" : "x +;"])}`,
          () => pick(["", "", "assert(n >= 0)"]),
          () => pick(["f(2)", "[f(n), v]", "let (z = f(1)) [z, n if k > 0]"]),
        ];
      };
      const lines = names.map((_, own) => parts(own).map((part) => part()));
      const files = () => ({
        ...Object.fromEntries(names.map((name, own) => [name, lines[own].join("\n")])),
        "e.json": "4",
      });
      const answersOf = async (project: Project, name: string) => {
        const document = await project.get(name);
        const inBody = document.text.toString().indexOf("y = n) = ") + 9;
        return [recordsOf(document), diagnosticsOf(document), finish(hover(document, inBody))];
      };
      const edited = await new Project(files()).open(...names);
      for (let step = 0; step < 25; step++) {
        const [own, line, asked] = [below(4), below(8), pick(names)];
        lines[own][line] = parts(own)[line]();
        edited.type(names[own], lines[own].join("\n"));
        const answers = await answersOf(edited, asked);
        assert.deepEqual(
          answers,
          await answersOf(await new Project(files()).open(asked), asked),
          `seed ${seed}, step ${step}`,
        );
        if (answers[0].at(-1).status === "constant") constants++;
      }
    }
    assert(constants > 60, `only ${constants} constants`);
  }).timeout(120_000);
});
