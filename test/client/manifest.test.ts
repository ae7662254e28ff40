import assert from "node:assert/strict";
import { existsSync, readFileSync } from "node:fs";
import { isDolphinFile } from "../../client/src/dolphin-files";
import { asPlainNotice } from "../../client/src/notices";
import manifest from "../../package.json";
import { readSettings, SETTING_NAMES } from "../../server/src/contract/read-settings";
import { DEFAULT_SETTINGS } from "../../server/src/contract/settings";
import { open, recordsOf } from "../support/documents";

const readJson = (path) => JSON.parse(readFileSync(path, "utf8"));

describe("the extension's manifest", () => {
  // The schema is made from the manifest, and lists every setting but the editor's own under its full name.
  const schema = readJson("dist/settings.schema.json").properties;
  const declared = Object.keys(schema).filter((name) => name.startsWith("litera."));
  const problemsOf = (name, value) => readSettings({ [name]: value }).problems;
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
      assert.equal(rule.default, valueOf(DEFAULT_SETTINGS, name), name);
      if (rule.enum) {
        const choices = [...problemsOf(name, "?")[0].matchAll(/"(.*?)"/g)].map(([, choice]) => choice);
        assert.deepEqual(rule.enum, choices, name);
      }
      if (rule.type === "integer")
        assert.equal(valueOf(readSettings({ [name]: 1e12 }).settings, name), rule.maximum, name);
    }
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
    for (const { body } of Object.values<{ body: string }>(readJson("client/litera.snippets.json"))) {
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
