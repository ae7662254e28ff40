// package.json repeats by hand what the server and the extension define, so it is checked against them.
import assert from "node:assert/strict";
import { existsSync, readFileSync } from "node:fs";
import { isDolphinFile } from "../../client/src/dolphin-files";
import { asPlainNotice } from "../../server/src/lsp/notice";
import manifest from "../../package.json";
import { CODES } from "../../server/src/contract/diagnostic";
import { readSettings, SETTING_NAMES } from "../../server/src/contract/read-settings";
import { DEFAULT_SETTINGS } from "../../server/src/contract/settings";
import { diagnosticsOf, open, recordsOf } from "../support/documents";

const readJson = (path) => JSON.parse(readFileSync(path, "utf8"));

describe("the extension's manifest", () => {
  // The schema is made from the manifest, and lists every setting but the editor's own under its full name.
  const schema = readJson("dist/settings.schema.json").properties;
  const declared = Object.keys(schema).filter((name) => name.startsWith("litera."));
  /** The server names a setting's choices when it refuses a value. There are none for a flag or a number. */
  const choicesOf = (name) =>
    [...readSettings({ [name]: "?" }).errors[0].message.matchAll(/(?<=one of .*)"(.*?)"/g)].map(([, choice]) => choice);
  const valueOf = (settings, name) =>
    name
      .split(".")
      .slice(1)
      .reduce((inner, key) => inner[key], settings);

  it("declares the server's settings and no others", () => {
    assert.deepEqual(declared.toSorted(), SETTING_NAMES.map((name) => `litera.${name}`).sort());
  });

  it("gives each a description and the server's default, choices and ceiling", () => {
    for (const name of declared) {
      const rule = schema[name];
      assert(rule.description ?? rule.markdownDescription, name);
      assert.deepEqual(rule.default, valueOf(DEFAULT_SETTINGS, name), name);
      assert.deepEqual(rule.enum ?? [], choicesOf(name), name);
      if (rule.type === "integer")
        assert.equal(valueOf(readSettings({ [name]: 1e12 }).settings, name), rule.maximum, name);
    }
  });

  describe("the severities", () => {
    const { properties, ...group } = manifest.contributes.configuration.properties["litera.diagnostics"];

    it("are listed for every code and no other, in the table's order", () => {
      assert.deepEqual(Object.keys(properties), Object.keys(CODES));
      assert.deepEqual([group.default, group.additionalProperties], [DEFAULT_SETTINGS.diagnostics, false]);
    });

    const EXCEPTIONS = {
      "eval-error": ", but warning in Julia and Smalltalk",
      "needless-escape": ", but hint in JSON5",
    };

    // A default may differ by language, so the description states it and there is no `default` field.
    it("each offer the server's choices, and state the code's default", () => {
      for (const [code, { description, ...rule }] of Object.entries(properties)) {
        assert.deepEqual(rule, { type: "string", enum: choicesOf(`litera.diagnostics.${code}`) }, code);
        const exception = EXCEPTIONS[code] ?? "";
        assert.equal(/^\S.* Default: (.*)\.$/.exec(description)?.[1], CODES[code] + exception, code);
      }
    });

    it("are right that eval-error is a warning in Julia and Smalltalk", async () => {
      for (const [language, source, severity] of [
        ["litera", "1 % 0", "error"],
        ["julia", "1 % 0", "warning"],
        ["smalltalk", "1 / 0", "warning"],
      ]) {
        const found = diagnosticsOf(await open(language, source)).map((each) => [each.code, each.severity]);
        assert.deepEqual(found, [["eval-error", severity]], language);
      }
    });
  });

  it("names only files that exist", () => {
    const paths = [...JSON.stringify(manifest).matchAll(/"(?:\.\/)?((?:client|dist|syntaxes)\/[\w./-]+)"/g)];
    assert(paths.length > 10);
    assert.deepEqual(
      paths.map(([, path]) => path).filter((path) => !existsSync(path)),
      [],
    );
  });

  it("names only commands that it declares", () => {
    const commands = manifest.contributes.commands.map(({ command }) => command);
    const named = [...JSON.stringify(manifest).matchAll(/[cC]ommand(?::|":")(litera\.\w+)/g)].map(([, id]) => id);
    assert.deepEqual([...new Set(named)].sort(), commands.sort());
  });

  it("has snippets that are valid as they are inserted", async () => {
    const snippets = Object.values<{ body: string }>(readJson("client/litera.snippets.json"));
    assert(snippets.length > 0);
    for (const { body } of snippets) {
      const defaults = new Map([...body.matchAll(/\$\{(\d):(\w+)\}/g)].map(([, stop, text]) => [stop, text]));
      const mirrored = body.replace(/\$(\d)/g, (_, stop) => defaults.get(stop) as string);
      const text = mirrored.replace(/\$\{\d:((?:\\.|[^}])*)\}/g, "$1").replace(/\\(.)/g, "$1");
      assert.equal(recordsOf(await open("litera", `0\n${text}`)).at(-1)?.status, "constant", text);
    }
  });
});

describe("the extension", () => {
  it("takes a .cls or .pac file only if it is Dolphin's", () => {
    assert(isDolphinFile("/A.CLS", '"Filed out from Dolphin Smalltalk 7"!\r\n'));
    assert(isDolphinFile("/a.cls", "Core.Object\r\n\tsubclass: #'Core.A'"));
    assert(isDolphinFile("/a.pac", "| package |\r\n"));
    for (const head of ["\\ProvidesClass{a}", "% Object subclass: #A", "VERSION 1.0 CLASS", "public class A {", ""])
      assert(!isDolphinFile("/a.cls", head), head);
    assert(!isDolphinFile("/a.txt", "Object subclass: #A"));
  });

  it("leaves no link in a notification", () => {
    assert.doesNotMatch(asPlainNotice("cannot hold [a](command:b) or [c](https://example.com)"), /\]\(/);
  });
});
