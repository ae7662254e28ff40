// Checks settings as users write them, in an editor, a project's file or flags.
import { CEILING } from "../core/budget";
import { asFolder, resolveReference } from "../text/uri";
import { CODES } from "./diagnostic";
import { DEFAULT_SETTINGS, type SchemaSetting, type Settings } from "./settings";

/** Answers the value to use, or undefined if it is not of the kind `wanted`. */
interface Rule {
  readonly wanted: string;
  readonly read: (value: unknown) => unknown;
}

const flag: Rule = { wanted: "true or false", read: (value) => (typeof value === "boolean" ? value : undefined) };
const count = (ceiling: number): Rule => ({
  wanted: "a whole number above 0",
  read: (value) => (Number.isInteger(value) && Number(value) > 0 ? Math.min(Number(value), ceiling) : undefined),
});
const oneOf = (...choices: string[]): Rule => ({
  wanted: `one of ${choices.map((choice) => `"${choice}"`).join(", ")}`,
  read: (value) => choices.find((choice) => choice === String(value)),
});

const isText = (value: unknown): boolean => typeof value === "string";
const patterns: Rule = {
  wanted: "a list of patterns",
  read: (value) => (Array.isArray(value) && value.every(isText) ? value : undefined),
};
const associations: Rule = {
  wanted: "an object that gives a language for each pattern",
  read: (value) => (isGroup(value) && Object.values(value).every(isText) ? { ...value } : undefined),
};
const samples: Rule = {
  wanted: "an object that gives a value for each input",
  read: (value) => (isGroup(value) ? { ...value } : undefined),
};
const isSchemaSetting = (value: unknown): value is SchemaSetting =>
  isObject(value) && "files" in value && "schema" in value && !!patterns.read(value.files) && isText(value.schema);
const schemas: Rule = {
  wanted: 'a list of objects such as {"files": ["*.lit"], "schema": "./schema.json"}',
  read: (value) =>
    Array.isArray(value) && value.every(isSchemaSetting)
      ? value.map(({ files, schema }) => ({ files, schema }))
      : undefined,
};

const SEVERITY = oneOf("error", "warning", "info", "hint", "off");

const RULES = new Map<string, Rule>([
  ["budget.steps", count(CEILING.steps)],
  ["budget.bytes", count(CEILING.bytes)],
  ["files.associations", associations],
  ["files.exclude", patterns],
  ["inputs", samples],
  ["schemas", schemas],
  ["schemaFolders", { ...associations, wanted: "an object that gives a folder for each start of a URL" }],
  ["hover.maxLines", count(1000)],
  ["inlayHints.values", flag],
  ["inlayHints.parts", flag],
  ["inlayHints.types", flag],
  ["inlayHints.maxLength", count(1000)],
  ["format.lineWidth", count(10_000)],
  ["format.bracketSpacing", flag],
  ["convert.keys", oneOf("unchanged", "string", "symbol")],
  ["convert.objects", oneOf("dictionary", "named-tuple", "lookup-table")],
  ["julia.enabled", flag],
  ["julia.version", oneOf("1", "0.3")],
  ["smalltalk.enabled", flag],
  ["smalltalk.dialect", oneOf("auto", "dolphin", "pharo")],
  ["smalltalk.proposals", flag],
  ...Object.keys(CODES).map((code): [string, Rule] => [`diagnostics.${code}`, SEVERITY]),
]);

export const SETTING_NAMES: readonly string[] = [...RULES.keys()];

const isObject = (value: unknown): value is object =>
  typeof value === "object" && value !== null && !Array.isArray(value);

/** Lua has one kind of table, so Neovim sends an empty group of settings as `[]`. */
const isGroup = (value: unknown): value is object => isObject(value) || (Array.isArray(value) && value.length === 0);

/** `{a: {b: 1}}`, `{"a.b": 1}` and `{"litera.a.b": 1}` all give `a.b`. */
function leaves(value: object, prefix: string): [string, unknown][] {
  return Object.entries(value).flatMap(([key, inner]): [string, unknown][] => {
    const name = (prefix + key).replace(/^litera\./, "");
    return isGroup(inner) && !RULES.has(name) ? leaves(inner, `${name}.`) : [[name, inner]];
  });
}

export interface SettingsError {
  readonly message: string;
  /** No setting has that name, which is no error where settings are shared with other programs. */
  readonly isUnknownName?: boolean;
}

/** Lays what a user wrote over `base`. What is wrong in it is left out, and named in `errors`. */
export function readSettings(given: unknown, base = DEFAULT_SETTINGS): { settings: Settings; errors: SettingsError[] } {
  if (given === null || given === undefined) return { settings: base, errors: [] };
  if (!isGroup(given)) return { settings: base, errors: [{ message: "the settings must be an object" }] };

  const settings = structuredClone(base);
  const groups = settings as unknown as Record<string, Record<string, unknown>>;
  const errors: SettingsError[] = [];
  for (const [name, value] of leaves(given, "")) {
    if (value === null || name === "$schema") continue;
    const rule = RULES.get(name);
    const accepted = rule?.read(value);
    const [group = "", key] = name.split(".");
    if (!rule) errors.push({ message: `there is no setting \`${name}\``, isUnknownName: true });
    else if (accepted === undefined) errors.push({ message: `\`${name}\` must be ${rule.wanted}` });
    // Of these the first match wins, so what is laid over the others comes before them.
    else if (name === "schemas")
      Object.assign(settings, { schemas: [...(accepted as SchemaSetting[]), ...base.schemas] });
    else groups[group] = { ...groups[group], ...(key === undefined ? accepted : { [key]: accepted }) };
  }
  return { settings, errors };
}

/** Gives the paths that have no place yet the folder that they start from. Call it for each layer of settings. */
export function placedIn(folder: string | undefined, settings: Settings): Settings {
  if (folder === undefined) return settings;
  const folders = Object.entries(settings.schemaFolders);
  return {
    ...settings,
    schemas: settings.schemas.map((setting) => ({ folder, ...setting })),
    schemaFolders: Object.fromEntries(
      folders.map(([url, path]) => [url, asFolder(resolveReference(folder, path) ?? path)]),
    ),
  };
}

export const describeErrors = (errors: readonly SettingsError[]): string =>
  errors.map(({ message }) => message).join("; ");
