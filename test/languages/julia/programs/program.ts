// Makes a seeded Julia program of one to four files, by mixing the statements of some topics.
import { type Random, seeded } from "../../../support/random";
import { approximations } from "./approximations";
import { conditions, includes, modules } from "./bindings";
import { closures, mutation, scripts } from "./changes";
import { calls, dispatch, piracy } from "./functions";
import { expand, linesOf, type Topic } from "./template";
import { enums, overloads, structs } from "./types";

export const TOPICS: Record<string, Topic> = {
  includes,
  modules,
  conditions,
  scripts,
  closures,
  mutation,
  dispatch,
  calls,
  structs,
  overloads,
  enums,
  approximations,
  piracy,
};

const MAX_FILES = 4;
const FILE = /«(\S+) ([^»]*)»/g;

/** A line of the main file, with the files that it brings. Its probes are numbered. */
export interface Statement {
  topic: string;
  code: string;
}

function templatesOf({ setup, step, read }: Topic, { below, pick }: Random) {
  const some = (count: number, rule: string) => Array.from({ length: count }, () => pick(linesOf(rule)));
  const turns = Array.from({ length: 1 + below(5) }, () => [...some(1, step), ...some(below(3), read)]);
  return [...linesOf(setup), ...some(below(2), read), ...turns.flat(), ...some(2, read)];
}

export function program(seed: number, topics: string[]): Statement[] {
  const random = seeded(seed);
  for (;;) {
    const queues = topics.map((topic) => ({ topic, templates: templatesOf(TOPICS[topic], random) }));
    const statements: Statement[] = [];
    let probes = 0;
    for (let open; (open = queues.filter(({ templates }) => templates.length > 0)).length > 0;) {
      const { topic, templates } = random.pick(open);
      let code = expand(templates.shift() as string, TOPICS[topic], random).replace(
        /[⟦⟪](.*?)([⟧⟫])/g,
        (_, source, mark) => {
          const probe = `probe(${++probes}, ⟦${source}⟧)`;
          return mark === "⟧" ? probe : `try ${probe} catch thrown; threw(${probes}, thrown) end`;
        },
      );
      // Any statement means the same in a file of its own.
      if (random.below(30) === 0 && !code.includes("«")) {
        const name = `part${statements.length}.jl`;
        code = `include("${name}")«${name} ${code}»`;
      }
      statements.push({ topic, code });
    }
    if (Object.keys(filesOf(statements).files).length <= MAX_FILES) return statements;
  }
}

/** A program's files by their paths, and where each probed expression is. It starts at main.jl. */
export function filesOf(statements: Statement[]) {
  const files: Record<string, string> = { "main.jl": "using Unseen\n" };
  const sites: { id: string; topic: string; path: string; span: { start: number; end: number } }[] = [];
  for (const { topic, code } of statements) {
    const others = [...code.matchAll(FILE)].map(([, path, text]) => [path, text]);
    for (const [path, marked] of [["main.jl", code.replace(FILE, "")], ...others]) {
      let text = files[path] ?? "";
      for (const [index, piece] of marked.split(/[⟦⟧]/).entries()) {
        const id = index % 2 === 1 && /(\d+), $/.exec(text)?.[1];
        if (id) sites.push({ id, topic, path, span: { start: text.length, end: text.length + piece.length } });
        text += piece;
      }
      files[path] = `${text}\n`;
    }
  }
  return { files, sites };
}
