// FileTree, GNU Smalltalk, Cuis and Squeak, and what a repository says of the Smalltalk that its files are for.
import assert from "node:assert/strict";
import { pathToFileURL } from "node:url";
import { finish } from "../../../server/src/core/work";
import { folderWith, litera } from "../../support/cli";
import { type Fixture, open, recordsOf, ROOT, unmark } from "../../support/documents";
import { Server, useServer } from "../../support/server";
import { diagnosticsIn, summary, valueOf } from "./support";

/** The values in a file that is read whole and has no diagnostic. */
async function valuesOf(text: string, fixture?: Fixture) {
  const document = await open("smalltalk", text, fixture);
  assert.deepEqual(finish(document.analysis.unreadCode()), []);
  assert.deepEqual(await diagnosticsIn(text, fixture), []);
  return recordsOf(document).map((record) => summary(record).replace(/^\?.*/s, "?"));
}

const labelOf = async (text: string, fixture: Fixture) => (await open("smalltalk", text, fixture)).analysis.label();

const TILE = "Tiles.package/Tile.class";
const FILETREE = {
  [`${TILE}/properties.json`]: `{ "name": "Tile", "super": "Object", "instvars": ["size"], "classinstvars": ["count"],
    "classvars": ["Limit"], "pools": ["Masks"], "type": "normal" }`,
  [`${TILE}/class/initialize.st`]: "class initialization\ninitialize\n\tLimit := 1 << 4",
  [`${TILE}/class/extent.st`]: "accessing\nextent\n\t^ 3 @ 4",
  "Tiles.package/Masks.class/properties.json": `{ "name": "Masks", "super": "SharedPool", "classvars": ["Low"] }`,
  "Tiles.package/Masks.class/class/initialize.st": "setup\ninitialize\n\tLow := 16rFF",
};
const METHOD = { name: `${TILE}/instance/run.st`, files: FILETREE };

const GNU = `Object subclass: Tile [
    | size |
    <comment: 'Tiles! [ok]'>
    Sizes := #(1 2).
    Tile class [ | count | ]
    Tile class >> new [ "Hi!" ^#('a!' 'b!!') ]
    + other [ <category: 'math'> ^#($] $<10>) ]
]
Tile extend [ top [ ^#(3) ] ]
Namespace current: Kernel [ Eval [ #(4) printNl ] ]
`;

describe("FileTree", () => {
  it("has any text as a category, and no chunks", async () => {
    for (const category of ["accessing", "*Bob's (old) tools", "1 + 2", "/* private"])
      assert.deepEqual(await valuesOf(`${category}\r\nrun\r\n\t^ 'a!!' size`, METHOD), ["3"]);
  });

  it("may have the category in a comment, or in a folder", async () => {
    assert.deepEqual(await valuesOf('"\ncategory: x\n"\nrun ^ 1 + 2', METHOD), ["3"]);
    assert.deepEqual(await valuesOf("run\n\t^ 1 + 2", { name: `${TILE}/instance/running/run.st` }), ["3"]);
  });

  it("takes the class from the folder", async () => {
    assert.deepEqual(await valuesOf("x\nrun\n\t^ {Limit. Low. Tile extent}", METHOD), ["{16. 255. 3 @ 4}"]);
  });
});

describe("GNU Smalltalk", () => {
  it("has definitions in brackets, where a `!` is only text", async () => {
    assert.deepEqual(await valuesOf(GNU), [
      "#(1 2)",
      "#('a!' 'b!!')",
      "{$]. Character value: 10}",
      "#(3)",
      "?",
      "#(4)",
    ]);
  });

  it("is known by a lone `!` in a comment, which no other Smalltalk allows", async () => {
    const method = `!Tile methodsFor: 'x'!\ngreet "Hi!" ^#('a!')! !`;
    assert.deepEqual(await valuesOf(method), ["#('a!')"]);
    assert.notDeepEqual(await diagnosticsIn(`'From Pharo13'!\n${method}`), []);
  });

  it("keeps a mistake to one method", async () => {
    const broken = GNU.replace("'b!!')", "'b!!'");
    const document = await open("smalltalk", broken);
    assert.equal(finish(document.analysis.unreadCode()).length, 1);
    assert(recordsOf(document).some(({ value }) => value === "#(3)"));
  });

  it("has floats of its own", async () => {
    for (const number of ["1e3", "1.5e0", "1.5q0"]) assert.match(await valueOf(`#!/usr/bin/gst\n${number}`), /^\? /);
  });
});

describe("Cuis and Squeak", () => {
  const cuis = (code: string) => `'From Cuis 6.0'!\n!provides: 'Tiles' 1 2!\n${code}!`;

  it("reads Cuis's float arrays and chains", async () => {
    const records = recordsOf(await open("smalltalk", cuis("x foo: #[1.5 -2.0] :: bar; baz")));
    assert.equal(records.at(-1).type, "Float64Array");
    assert.equal((await valuesOf(cuis("x foo: #[1.5 -2.0] :: bar; baz"))).at(-1), "#[1.5 -2.0]");
    assert.match(await valueOf(cuis("1e-3")), /read differently/);
  });

  it("takes `_` with no spaces for an assignment only before Squeak 4", async () => {
    const script = "!\n| a b | a _ 1. b _ 2. a_b. a!";
    assert.equal(await valueOf(`'From Squeak3.7'${script}`), "2");
    assert.match(await valueOf(`'From Squeak5.3'${script}`), /^\? /);
  });
});

describe("Tonel", () => {
  it("may have comments anywhere in a pattern", async () => {
    const text = `Extension { #name : 'Tile' }\n{ #category : 'x' }\nTile >> "a" at: "[" i\n"it's" put: x "]" [ ^ 1 + 2 ]`;
    assert.deepEqual(await valuesOf(text), ["3"]);
  });
});

describe("A Smalltalk repository", () => {
  const SCRIPT = "2.7 asInteger";
  const PHARO_PROJECT = { ".project": "{ 'srcDirectory' : 'src' }" };
  const valueAmong = (files: Record<string, string>) => valueOf(SCRIPT, { name: "scripts/a.st", files });

  it("gives its dialect to a file that shows none", async () => {
    assert.equal(await valueAmong(PHARO_PROJECT), "2");
    assert.equal(await valueAmong({ "Tiles.pax": "" }), "3");
    assert.equal(await valueAmong({ ...PHARO_PROJECT, "scripts/Tiles.pax": "" }), "3");
    assert.match(await labelOf(SCRIPT, { files: { "package.xml": "<filein>a.st</filein>" } }), /GNU/);
  });

  it("gives none by another tool's file, or by marks that disagree", async () => {
    assert.match(await valueAmong({ ".project": "<projectDescription/>" }), /^\? .*set the dialect/);
    assert.match(await valueAmong({ ...PHARO_PROJECT, "Tiles.pax": "" }), /^\? .*set the dialect/);
  });

  it("yields to what the file shows", async () => {
    assert.equal(await valueOf(`##(${SCRIPT})`, { files: PHARO_PROJECT }), "3");
  });

  it("has only literals in a package for another Smalltalk", async () => {
    const name = "Tiles-GemStone-Core.package/Tile.class/instance/run.st";
    assert.match(await labelOf(`x\nrun ^ ${SCRIPT}`, { name }), /GemStone/);
    assert(!(await valuesOf(`x\nrun ^ ${SCRIPT}`, { name })).includes("2"));
  });
});

describe("Go to definition in Smalltalk", () => {
  /** The file that it leads to, and the text before the name there. */
  async function targetOf(marked: string, { name = "main.st", files = {} }: Fixture) {
    const { text, offset } = unmark(marked);
    const { analysis } = await open("smalltalk", text, { name, files });
    const { uri, span } = finish(analysis.definitionAt(offset)) ?? assert.fail(marked);
    const path = uri.slice(ROOT.length);
    return `${path.split("/").at(-1)} ${{ ...files, [name]: text }[path].slice(span.start - 1, span.end + 1)}`;
  }

  it("finds classes and variables in FileTree", async () => {
    for (const name of ["size", "Limit", "Low", "Masks"])
      assert.equal(await targetOf(`x\nrun ^ ¦${name}`, METHOD), `properties.json "${name}"`);
    const classSide = { ...METHOD, name: `${TILE}/class/run.st` };
    assert.equal(await targetOf("x\nrun ^ ¦count", classSide), `properties.json "count"`);
  });

  it("finds them in Tonel", async () => {
    const files = {
      "Base.class.st": "Class { #name : 'Base', #superclass : 'Object', #instVars : ['size'], #pools : ['Masks'] }",
      "Masks.class.st": "Class { #name : #Masks, #superclass : #SharedPool, #classVars : ['Low'] }",
    };
    const using = (name: string) =>
      targetOf(`Class { #name : 'Tile', #superclass : 'Base' }\n{ #category : 'x' }\nTile >> run [ ^ ¦${name} ]`, {
        files,
      });
    assert.equal(await using("size"), "Base.class.st 'size'");
    assert.equal(await using("Low"), "Masks.class.st 'Low'");
    assert.equal(await using("Base"), "Base.class.st 'Base'");
  });

  it("finds them in chunks and in GNU's brackets", async () => {
    const chunks = `Object subclass: #Tile instanceVariableNames: 'a size b' classVariableNames: '' package: 'x'!`;
    assert.equal(await targetOf(`${chunks}\n!Tile methodsFor: 'x'!\nrun ^¦size! !`, {}), "main.st  size ");
    for (const name of ["size", "Sizes", "Tile"])
      assert.equal(await targetOf(`Tile extend [ run [ ^¦${name} ] ]`, { files: { "a.st": GNU } }), `a.st  ${name} `);
  });
});

describe("Smalltalk's workspace symbols", () => {
  it("include closed files of every format", async () => {
    const uri = pathToFileURL(folderWith({ ...FILETREE, "gnu.st": "Object subclass: Extent [ ]" })).href;
    const server = await Server.start({ workspaceFolders: [{ uri, name: "tiles" }] });
    try {
      const found = await server.request("workspace/symbol", { query: "extent" });
      assert.deepEqual(found.map(({ location }) => location.uri.slice(uri.length + 1)).sort(), [
        `${TILE}/class/extent.st`,
        "gnu.st",
      ]);
    } finally {
      await server.stop();
    }
  });
});

describe("Smalltalk that Litera cannot read", () => {
  const server = useServer();
  const TEXT = "1 + 2.\nx foo 3 4.\n5 + 6.\ny bar 7 8";

  it("is counted by check, and is no error", () => {
    const { status, stderr } = litera(["check", "a.st"], { cwd: folderWith({ "a.st": TEXT }) });
    assert.equal(status, 0);
    assert.match(stderr, /a\.st:2:1: not checked\. .* and 1 more/);
    assert.match(stderr, /could not read 2 statements/);
  });

  it("is named in the status", async () => {
    const unreadIn = async (text: string) =>
      (await server().request("litera/status", { textDocument: server().open(text, "smalltalk") })).unread;
    assert.deepEqual(await unreadIn(TEXT), { count: 2, line: 1 });
    assert.equal(await unreadIn("1 + 2"), undefined);
  });
});
