import assert from "node:assert/strict";
import { finish } from "../../../server/src/core/work";
import { hoverAt, open, recordsOf, ROOT, unmark } from "../../support/documents";
import { methodsOf, summary, valueOf } from "./support";

function define(
  name: string,
  { superclass = "Core.Object", imports = "", constants = "", variables = "" } = {},
): string {
  return `${superclass} subclass: #'${name}' instanceVariableNames: 'size' classVariableNames: '${variables}'
    imports: #(${imports}) classInstanceVariableNames: '' classConstants: {${constants}}!\n`;
}

const FILES = {
  "App.cls": define("App", {
    superclass: "Kernel.Namespace",
    imports: "#{App.Late}",
    constants: "'InNamespace' -> 3. 'A' -> -1",
  }),
  "Base.cls": define("App.Base", {
    imports: "#{App.Flags private}",
    constants: "'A' -> 1. 'Map' -> (LookupTable withAll: {1 -> 2})",
    variables: "Shared",
  }),
  "Flags.cls": define("App.Flags", {
    imports: "#{App.Open} #{App.Hidden private}",
    constants: "'A' -> -2. 'InNamespace' -> -3. 'B' -> 16r10. 'Shared' -> 0. 'size' -> 0. 'Id' -> (GUID new)",
  }),
  "More.pax":
    define("App.Open", { constants: "'C' -> 5" }) +
    define("App.Hidden", { constants: "'D' -> 6" }) +
    define("App.Late", { constants: "'B' -> -4. 'E' -> 7" }) +
    "Smalltalk.OldBase := App.Base!",
};

const tile = (code: string, definition = define("App.Tile", { superclass: "App.Base" })) =>
  definition + methodsOf("App.Tile class", `run\n\t${code}`);

async function staticValue(
  code: string,
  files: Record<string, string> = FILES,
  definition?: string,
  pragma = "",
): Promise<string> {
  const records = recordsOf(
    await open("smalltalk", tile(`${pragma}^##(${code})`, definition), { name: "Tile.cls", files }),
  );
  return summary(records.findLast(({ source }) => source.startsWith("##(")) ?? assert.fail());
}

describe("Smalltalk names", () => {
  it("are sought in the class, its superclasses, its namespaces, then their imports", async () => {
    assert.equal(await staticValue("{A. InNamespace. B. C. E}"), "#(1 3 16 5 7)");
    assert.equal(
      await staticValue("{self. Base. App.Flags.B. Flags.C. Core.Array. Smalltalk.OldBase.A}"),
      "{App.Tile. Base. 16. 5. Core.Array. 1}",
    );
    assert.equal(await staticValue("{self == Tile. OldBase == Base. Map at: 1}"), "#(true true 2)");
  });

  it("are unknown where a private import, a variable or an image stands in the way", async () => {
    assert.match(await staticValue("D"), /^\? depends on `D`, which is not a class or constant/);
    assert.match(await staticValue("Shared"), /^\? .*class variable `Shared`/);
    assert.match(await staticValue("size"), /^\? .*instance variable `size`/);
    assert.match(await staticValue("Id"), /^\? depends on `Id`, which depends on `GUID`/);
  });

  it("follow a method's own namespace", async () => {
    const files = { ...FILES, "Other.cls": define("Other", { constants: "'InNamespace' -> 9" }) };
    assert.equal(await staticValue("InNamespace", files, undefined, "<namespace: Other> "), "9");
  });

  it("prove nothing past a place that cannot be read, or that files disagree on", async () => {
    const orphan = define("App.Tile", { superclass: "App.Gone", imports: "#{App.Flags}", constants: "'Own' -> 2" });
    assert.match(await staticValue("B", FILES, orphan), /^\? .*`App.Gone` is not in the workspace/);
    assert.equal(await staticValue("Array with: Own", FILES, orphan), "#(2)");
    assert.match(
      await staticValue("C", { ...FILES, "Old.pax": define("App.Open", { constants: "'C' -> 50" }) }),
      /^\? .*different values/,
    );
  });

  it("are read from Dolphin 7's forms, but only at the top level", async () => {
    const files = {
      "Sizes.st":
        "Smalltalk at: #Sizes put: (PoolConstantsDictionary named: #Sizes)!\nSizes at: 'Wide' put: 16r50!\nSizes shrink!",
    };
    const text = `Object subclass: #Tile instanceVariableNames: '' classVariableNames: 'Gap Late' poolDictionaries: 'Sizes'!
Tile addClassConstant: 'Gap' value: 4!\n${methodsOf("Tile", "a self addClassConstant: 'Late' value: 1. ^{Gap + Wide. Late}")}`;
    assert.equal(recordsOf(await open("smalltalk", text, { name: "Tile.cls", files })).at(-1)?.value, "{84. Late}");
  });

  it("do not loop on a cycle", async () => {
    const definition = define("App.Tile", { superclass: "App.Tile", constants: "'X' -> App.Tile.X" });
    assert.match(await staticValue("X", FILES, definition), /^\? .*in terms of itself/);
    assert.match(await staticValue("Y", FILES, definition), /^\? .*inherits from itself/);
  });

  it("show a constant collection, but compute nothing from it at run time", async () => {
    const fixture = { name: "Tile.cls", files: FILES };
    assert.deepEqual((await hoverAt("smalltalk", tile("^Ma¦p at: 5"), fixture))?.slice(2), [
      "LookupTable new at: 1 put: 2; yourself",
      "A constant of `App.Base`",
    ]);
    assert.equal(await hoverAt("smalltalk", tile("^Map a¦t: 5"), fixture), undefined);
  });

  it("stand for the classes of a Pharo workspace", async () => {
    const fixture = {
      files: { "src/Tile.class.st": "Class { #name : 'Tile' }" },
      settings: { "smalltalk.dialect": "pharo" },
    };
    assert.equal(await valueOf("{Tile. Object. Other}", fixture), "~ {Tile. Object. Other}");
    assert.equal(await valueOf("Tile -> Object", fixture), "Tile -> Object");
  });

  it("lead to their definitions", async () => {
    const target = async (code: string) => {
      const { text, offset } = unmark(tile(code));
      const location = finish(
        (await open("smalltalk", text, { name: "Tile.cls", files: FILES })).analysis.definitionAt?.(offset) ??
          assert.fail(),
      );
      const path = location?.uri.slice(ROOT.length) ?? "";
      return (
        location &&
        `${path} ${({ ...FILES, "Tile.cls": text }[path] ?? "").slice(location.span.start - 1, location.span.end + 1)}`
      );
    };
    assert.equal(await target("^¦B"), "Flags.cls 'B'");
    assert.equal(await target("^Ba¦se new"), "Base.cls 'App.Base'");
    assert.equal(await target("|tmp| ^[tmp¦]"), "Tile.cls |tmp|");
    assert.equal(await target("^##(Map ¦at: 1)"), "Base.cls {1 ");
    assert.equal(await target("|d| d := #(7 8). ^d at: ¦2"), "Tile.cls  8)");
    assert.equal(await target("^Map ¦at: 1"), undefined);
    assert.equal(await target("^self ¦foo"), undefined);
  });
});
