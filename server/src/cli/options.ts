// Parses and checks a command's flags.
import { parseArgs, type ParseArgsConfig } from "node:util";

/** Ends the command with one line on standard error and exit status 2. */
export class UsageError extends Error {}

export const EXIT = { fine: 0, failed: 1, misuse: 2 } as const;

export interface Flag {
  /** What its value is called in the help. A flag without one is a switch. */
  readonly value?: string;
  readonly short?: string;
  readonly choices?: readonly string[];
  readonly help: string;
}

export interface Command {
  readonly usage: string;
  readonly summary: string;
  readonly flags: Readonly<Record<string, Flag>>;
  /** Answers the exit status, or nothing if the process is to live on. */
  run(options: Options): Promise<number | undefined>;
}

/** The flags of every command that reads source files. */
export const READING_FLAGS: Readonly<Record<string, Flag>> = {
  lang: { value: "LANG", help: "read as litera, json, jsonc, json5, jsonl, julia or smalltalk" },
  smalltalk: { value: "DIALECT", choices: ["dolphin", "pharo"], help: "dolphin or pharo (default: detected)" },
  proposals: { help: "read the proposed Smalltalk dictionary forms as dictionaries" },
  julia: { value: "VERSION", choices: ["1", "0.3"], help: "1 or 0.3, where [a => b] is a Dict" },
  "max-steps": { value: "N", help: "each statement's budget (default: 1000000)" },
};

export class Options {
  readonly paths: string[] = [];
  /** Every flag that was given, in order. A switch has an empty value. */
  readonly given: { readonly name: string; readonly value: string }[] = [];

  constructor(args: string[], flags: Readonly<Record<string, Flag>>) {
    const options: ParseArgsConfig["options"] = {};
    for (const [name, { value, short }] of Object.entries(flags)) {
      options[name] = { type: value ? "string" : "boolean", ...(short && { short }) };
    }
    // Not strict, so that a value may start with a dash (`-e -1`) and the messages are ours.
    for (const token of parseArgs({ args, options, strict: false, tokens: true }).tokens) {
      if (token.kind === "positional") this.paths.push(token.value);
      if (token.kind !== "option") continue;
      const flag = Object.hasOwn(flags, token.name) ? flags[token.name] : undefined;
      if (!flag) throw new UsageError(`unknown option ${token.rawName}`);
      if (flag.value && token.value === undefined) throw new UsageError(`${token.rawName} needs a value`);
      if (!flag.value && token.value !== undefined) throw new UsageError(`${token.rawName} takes no value`);
      if (flag.choices && !flag.choices.includes(token.value ?? "")) {
        throw new UsageError(`${token.rawName} takes ${flag.choices.join(" or ")}, not "${token.value}"`);
      }
      this.given.push({ name: token.name, value: token.value ?? "" });
    }
  }

  text(name: string): string | undefined {
    return this.given.findLast((flag) => flag.name === name)?.value;
  }

  has(name: string): boolean {
    return this.text(name) !== undefined;
  }

  count(name: string): number | undefined {
    const text = this.text(name);
    if (text === undefined) return undefined;
    const count = Number(text.replaceAll("_", ""));
    if (!Number.isInteger(count) || count < 1) throw new UsageError(`--${name} takes a whole number above 0`);
    return count;
  }

  /** One level of `--indent`: a tab, or so many spaces. */
  indent(least: number, most: number): string | undefined {
    const given = this.text("indent");
    if (given === undefined || given === "tab") return given && "\t";
    const count = /^\d+$/.test(given) ? Number(given) : NaN;
    if (count >= least && count <= most) return " ".repeat(count);
    throw new UsageError(`--indent takes ${least} to ${most}, or tab, not "${given}"`);
  }
}
