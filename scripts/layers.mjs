// The order of the server's folders, as an ESLint rule. docs/architecture.md says what each folder is for.
import { dirname, relative, resolve, sep } from "node:path";
import { fileURLToPath } from "node:url";

const SOURCE = fileURLToPath(new URL("../server/src", import.meta.url));

/** A folder may import those in earlier rows. Folders in one row do not import each other. */
const SERVER = [
  ["core"],
  ["text"],
  ["contract"],
  ["schema"],
  ["workspace", "convert"],
  ["features", "languages"],
  ["lsp", "node"],
  ["cli", "api", "worker"],
];
const LANGUAGE = [
  ["syntax"],
  ["values"],
  ["builtins"],
  ["names"],
  ["lower"],
  ["evaluation"],
  ["semantics"],
  ["checks", "editor", "convert"],
  ["analysis"],
  ["language"],
];

const partsOf = (path) => relative(SOURCE, path).replace(/\.ts$/, "").split(sep);
const rowOf = (rows, folder) => rows.findIndex((row) => row.includes(folder));

function outOfOrder(rows, from, to) {
  const unlisted = [from, to].find((folder) => rowOf(rows, folder) < 0);
  if (unlisted) return `\`${unlisted}\` is not one of ${rows.flat().join(", ")}`;
  if (from !== to && rowOf(rows, to) >= rowOf(rows, from)) return `\`${from}\` must not import \`${to}\``;
}

/** Why the file at one path may not import that at another, if it may not. */
export function violationOf(importer, imported) {
  const [from, to] = [partsOf(importer), partsOf(imported)];
  if (to[0] === "..") return undefined;
  // The list of languages stands above them all.
  if (from[0] !== "languages" || from.length < 3) return outOfOrder(SERVER, from[0], to[0]);
  if (to[0] === "workspace") return "a language reaches other files only through `contract`";
  if (to[0] !== "languages") return outOfOrder(SERVER, from[0], to[0]);
  return from[1] === to[1] ? outOfOrder(LANGUAGE, from[2], to[2]) : "one language must not import another";
}

export const layers = {
  meta: { type: "problem", schema: [] },
  create({ filename, report }) {
    const check = ({ source }) => {
      if (typeof source?.value !== "string" || !source.value.startsWith(".")) return;
      const violation = violationOf(filename, resolve(dirname(filename), source.value));
      if (violation) report({ node: source, message: `${violation}: see docs/architecture.md.` });
    };
    return {
      "ImportDeclaration, ImportExpression, TSImportType, ExportNamedDeclaration, ExportAllDeclaration": check,
    };
  },
};
