// The VS Code extension's part of dist/: its bundles, and the schema of `.litera.json`.
import { readFileSync, writeFileSync } from "node:fs";
import { build } from "esbuild";

/** The settings of the extension itself. The server reads all the others, so a project's file may hold those. */
const EDITOR_ONLY = /^litera\.(json|trace)\./;

export async function buildExtension(common) {
  const bundle = (entry, name, options) =>
    build({ ...common, minify: true, entryPoints: [entry], outfile: `dist/${name}.js`, ...options });
  const extension = { format: "cjs", external: ["vscode"] };

  await Promise.all([
    bundle("client/src/desktop.ts", "extension", { ...extension, platform: "node" }),
    bundle("client/src/web.ts", "web-extension", { ...extension, platform: "browser" }),
    bundle("client/src/webview/main.ts", "preview", { platform: "browser" }),
    // web-tree-sitter names Node's modules, but loads them only in Node.
    bundle("server/src/worker/main.ts", "worker", {
      platform: "browser",
      external: ["fs", "fs/promises", "path", "module", "url", "node:*"],
    }),
  ]);
  const { contributes } = JSON.parse(readFileSync("package.json", "utf8"));
  writeFileSync("dist/settings.schema.json", JSON.stringify(settingsSchema(contributes.configuration.properties)));
}

/** A project's file may nest a setting, `{"hover": {"maxLines": 9}}`, or write it as `"hover.maxLines"`. */
function settingsSchema(declared) {
  const object = (properties) => ({ type: "object", properties, additionalProperties: false });
  const settings = Object.entries(declared)
    .filter(([name]) => !EDITOR_ONLY.test(name))
    .flatMap(([name, rule]) =>
      rule.properties
        ? Object.entries(rule.properties).map(([key, inner]) => [`${name}.${key}`, inner])
        : [[name, rule]],
    );
  const properties = { $schema: { type: "string" } };
  for (const [name, rule] of settings) {
    const [, group, key] = name.split(".");
    (properties[group] ??= object({})).properties[key] = rule;
    properties[`${group}.${key}`] = properties[name] = { ...rule, doNotSuggest: true };
  }
  return {
    $schema: "http://json-schema.org/draft-07/schema#",
    title: "A project's settings for Litera",
    allowTrailingCommas: true,
    ...object(properties),
  };
}
