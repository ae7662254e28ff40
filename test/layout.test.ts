// The shape of the source tree: no folders that import each other, a rule for the order of layers that works, and a
// comment at the top of every file.
import assert from "node:assert/strict";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join, posix, sep } from "node:path";
import typescript from "typescript";
import { violationOf } from "../scripts/layers.mjs";
import { PROJECT } from "./support/cli";

/** The path of a file and the path of a file that it imports. */
type Import = readonly [from: string, to: string];

/** The text of each source file, by its path from the project's root. */
const SOURCES = new Map(
  ["server/src", "client/src"].flatMap((root) =>
    readdirSync(join(PROJECT, root), { recursive: true, encoding: "utf8" })
      .filter((name) => name.endsWith(".ts"))
      .map((name) => [posix.join(root, ...name.split(sep)), readFileSync(join(PROJECT, root, name), "utf8")]),
  ),
);

/** Every relative specifier in a text: of types too, and in `export … from` and `import()`. */
const specifiersIn = (text: string) =>
  typescript
    .preProcessFile(text)
    .importedFiles.map(({ fileName }) => fileName)
    .filter((name) => name.startsWith("."));

function importsOf(path: string, text: string): Import[] {
  return specifiersIn(text).map((specifier) => {
    const base = posix.join(posix.dirname(path), specifier);
    const found = [`${base}.ts`, posix.join(base, "index.ts"), base].find((each) => existsSync(join(PROJECT, each)));
    assert(found, `${path} imports ${specifier}, which does not exist`);
    return [path, found];
  });
}

/** The two files or folders with one parent that an import crosses between. A folder's path ends in a slash. */
function siblingsOf([from, to]: Import): string[] {
  const [fromParts, toParts] = [from, to].map((path) => path.split(/(?<=\/)/));
  const depth = fromParts.findIndex((part, index) => part !== toParts[index]);
  return [fromParts, toParts].map((parts) => parts.slice(0, depth + 1).join(""));
}

/** For each folder that is on a cycle among its siblings, the imports that make the shortest such cycle. */
function folderCycles(imports: readonly Import[]): Record<string, string[]> {
  const arrows = new Map<string, Map<string, Import>>();
  for (const each of imports) {
    const [from, to] = siblingsOf(each);
    arrows.set(from, (arrows.get(from) ?? new Map()).set(to, each));
  }

  const cycles: Record<string, string[]> = {};
  for (const folder of [...arrows.keys()].filter((path) => path.endsWith("/"))) {
    // A breadth-first search: a loop over a Map also visits the entries that are added during it.
    const routes = new Map([[folder, [] as string[]]]);
    for (const [from, route] of routes) {
      for (const [to, example] of arrows.get(from) ?? []) {
        const longer = [...route, example.join(" → ")];
        if (to === folder) cycles[folder] ??= longer;
        else if (!routes.has(to)) routes.set(to, longer);
      }
    }
  }
  return cycles;
}

describe("the source tree", () => {
  it("has no cycle of imports through a folder", () => {
    const imports = [...SOURCES].flatMap(([path, text]) => importsOf(path, text));
    assert(imports.length > 1000);
    assert.deepEqual(folderCycles(imports), {});
  });

  it("opens every file with a comment", () => {
    assert(SOURCES.has("server/src/core/evaluator.ts") && SOURCES.has("client/src/extension.ts"));
    const bare = [...SOURCES].filter(([, text]) => !/^\/\/ \S/.test(text)).map(([path]) => path);
    assert.deepEqual(bare, []);
  });
});

describe("the search for cycles", () => {
  const foldersOn = (...imports: string[]) =>
    Object.keys(folderCycles(imports.map((each) => each.split(" → ") as never))).sort();

  it("finds one between folders, though no files form one", () =>
    assert.deepEqual(foldersOn("a/1 → b/1", "b/2 → c/x/1", "c/2 → a/2", "d/1 → a/1"), ["a/", "b/", "c/"]));

  it("finds one at any depth, and one through the files beside a folder", () => {
    assert.deepEqual(foldersOn("a/x/1 → a/y/1", "a/y/2 → a/x/2"), ["a/x/", "a/y/"]);
    assert.deepEqual(foldersOn("a/1 → a/x/1", "a/x/2 → a/2", "a/2 → a/1"), ["a/x/"]);
  });

  it("allows one among plain files, and a folder that lies between two files", () => {
    assert.deepEqual(foldersOn("a/1 → a/2", "a/2 → a/1", "a/x/1 → a/1"), []);
    assert.deepEqual(foldersOn("a/1 → a/x/1", "a/x/1 → a/2"), []);
  });

  it("counts every kind of import", () => {
    const text = `import a from "./a"; import type { B } from "./b"; export * from "../c"; export type { D } from "./d";
      import "./e"; const f = () => import("./f"); type G = import("./g").G; import h from "h"; // import "./i"`;
    assert.deepEqual(specifiersIn(text), ["./a", "./b", "../c", "./d", "./e", "./f", "./g"]);
  });
});

describe("the rule for the order of layers", () => {
  const verdictOn = (arrow: string) => {
    const [from, to] = arrow.split(" → ").map((path) => join(PROJECT, "server/src", path));
    return violationOf(`${from}.ts`, to);
  };
  const inJulia = (arrow: string) => arrow.replace(/^|(?<=→ )/g, "languages/julia/");

  it("allows imports within a folder, of earlier layers, and from outside the server", () => {
    const allowed = [
      "core/a → core/b",
      "text/a → core/b",
      "features/preview/a → features/b",
      "features/a → workspace/b",
      "cli/a → lsp/b",
      "cli/a → languages",
      "cli/a → ../../package.json",
      "languages/index → languages/julia/language",
      "languages/julia/syntax/a → core/b",
      "languages/julia/convert/a → convert/b",
      ...[
        "values/a → syntax/b",
        "editor/actions/a → editor/b",
        "checks/a → semantics/b",
        "analysis → editor/b",
        "language → analysis",
      ].map(inJulia),
    ];
    for (const arrow of allowed) assert.equal(verdictOn(arrow), undefined, arrow);
  });

  const REFUSED: Record<string, [RegExp, string[]]> = {
    "a later layer": [
      /must not import/,
      ["core/a → text/b", "contract/a → features/b", "features/a → lsp/b", "languages/julia/editor/a → node/b"],
    ],
    "a neighbour in the same row": [
      /must not import/,
      [
        "workspace/a → convert/b",
        "features/a → languages/julia/language",
        "languages/julia/editor/a → features/b",
        "lsp/a → node/b",
        "api/a → cli/b",
        ...["checks/a → editor/b", "editor/a → convert/b", "convert/a → checks/b"].map(inJulia),
      ],
    ],
    "another language": [
      /one language must not import another/,
      ["languages/julia/editor/a → languages/litera/syntax/b"],
    ],
    "the workspace, from a language": [/only through `contract`/, ["languages/julia/names/a → workspace/b"]],
    "a folder or file that is not in the layout": [
      /`extra` is not one of/,
      ["extra/a → core/b", "cli/a → extra/b", ...["extra → syntax/b", "editor/a → extra/b"].map(inJulia)],
    ],
  };
  for (const [title, [reason, arrows]] of Object.entries(REFUSED)) {
    it(`refuses ${title}`, () => {
      for (const arrow of arrows) assert.match(verdictOn(arrow) ?? "allowed", reason, arrow);
    });
  }

  it("lets each stage of a language import those before it, and none after it", () => {
    const stages = ["syntax", "values", "builtins", "names", "lower", "evaluation", "semantics", "editor"];
    for (const [index, from] of stages.entries()) {
      const allowed = stages.filter((to) => verdictOn(inJulia(`${from}/a → ${to}/b`)) === undefined);
      assert.deepEqual(allowed, stages.slice(0, index + 1), from);
    }
  });
});
