// The table of commands and their flags, which both the parser of options and the help read.
import { type Command, type Flag, READING_FLAGS } from "./options";

const INPUT_FLAGS: Readonly<Record<string, Flag>> = {
  input: { value: "NAME=TEXT", help: "give an input its value, written in the dialect; may be repeated" },
  "input-string": { value: "NAME=TEXT", help: "give an input a string, as it stands" },
  "input-file": { value: "NAME=PATH", help: "give an input the value of a file" },
  root: { value: "DIR", help: "the folder that imports may not leave (default: the Git work tree, else this one)" },
};

const WRITING_FLAGS: Readonly<Record<string, Flag>> = {
  keys: { value: "KIND", choices: ["string", "symbol"], help: "make every text key a string, or a symbol" },
  objects: {
    value: "KIND",
    choices: ["dictionary", "named-tuple", "lookup-table"],
    help: "dictionary (default), named-tuple (Julia, Litera) or lookup-table (Dolphin)",
  },
  chunk: { help: "Smalltalk: double every !, for a chunk file" },
  "line-width": { value: "N", help: "the width to fit (default: 100)" },
};

/** Each command's code is loaded when it runs, so that none pays for the start-up of the others. */
export const COMMANDS: ReadonlyMap<string, Command> = new Map<string, Command>([
  [
    "eval",
    {
      usage: "[FILE]",
      summary: "Print a file's value",
      flags: {
        expression: { short: "e", value: "TEXT", help: "evaluate TEXT instead of a file" },
        to: { value: "LANG", help: "print in this language, or as yaml or toml (default: the file's own)" },
        indent: { value: "N|tab", help: "print JSON with this indentation; 0 has no spaces" },
        raw: { help: "print a string as its text, with nothing added" },
        output: { short: "o", value: "FILE", help: "write to FILE, whose extension is the default for --to" },
        ...INPUT_FLAGS,
        ...WRITING_FLAGS,
        ...READING_FLAGS,
      },
      run: async (options) => (await import("./eval")).evaluateFile(options),
    },
  ],
  [
    "build",
    {
      usage: "[FILE] --out DIR",
      summary: "Write the files of a dictionary from paths to values",
      flags: {
        expression: { short: "e", value: "TEXT", help: "evaluate TEXT instead of a file" },
        out: { value: "DIR", help: "the folder to write in" },
        check: { help: "write nothing; list the files that are missing or differ, and exit 1 if there are any" },
        ...INPUT_FLAGS,
        ...READING_FLAGS,
      },
      run: async (options) => (await import("./build")).build(options),
    },
  ],
  [
    "convert",
    {
      usage: "[FILE] --to LANG",
      summary: "Translate a file, keeping its order, comments and inputs",
      flags: {
        expression: { short: "e", value: "TEXT", help: "convert TEXT instead of a file" },
        to: { value: "LANG", help: "litera, json, jsonc, json5, jsonl, julia or smalltalk" },
        ...INPUT_FLAGS,
        name: { value: "NAME", help: "write a function or method of this name (default: the file's, given inputs)" },
        "no-share": { help: "Dolphin: build the constant parts on every call, not once in ##( )" },
        ...WRITING_FLAGS,
        ...READING_FLAGS,
      },
      run: async (options) => (await import("./convert")).convert(options),
    },
  ],
  [
    "values",
    {
      usage: "PATH...",
      summary: "Print what hover would show, as JSON Lines",
      flags: { ...INPUT_FLAGS, ...READING_FLAGS },
      run: async (options) => (await import("./values")).values(options),
    },
  ],
  [
    "check",
    {
      usage: "PATH...",
      summary: "Report syntax errors, duplicate keys and failing constants",
      flags: {
        format: { value: "FORMAT", choices: ["text", "json", "sarif"], help: "text (default), json or sarif" },
        fix: { help: "rewrite legacy Julia and proposed Smalltalk literals in place" },
        schema: { value: "PATH|URL", help: "hold every file's value to this JSON Schema, whatever it names itself" },
        threads: { value: "N", help: "how many threads to use (default: up to 4, where they pay)" },
        ...INPUT_FLAGS,
        ...READING_FLAGS,
      },
      run: async (options) => (await import("./check")).check(options),
    },
  ],
  [
    "fmt",
    {
      usage: "PATH...",
      summary: "Format files of the dialect and JSON in place",
      flags: {
        check: { help: "change nothing; list the files that would change, and exit 1 if there are any" },
        indent: { value: "N|tab", help: "one level of indentation (default: the file's own, else 2)" },
        "line-width": { value: "N", help: "the width to fit (default: 100)" },
        lang: { value: "LANG", help: "read as litera, json, jsonc, json5 or jsonl" },
      },
      run: async (options) => (await import("./fmt")).fmt(options),
    },
  ],
  [
    "schemas",
    {
      usage: "fetch [PATH...]",
      summary: "Download the catalogue of schemas, and those that files need",
      flags: {
        catalog: { value: "URL", help: "the catalogue to fetch (default: SchemaStore's)" },
        allow: { value: "HOST", help: "let HOST have a private address, and use plain http; may be repeated" },
        schema: { value: "PATH|URL", help: "fetch what check needs with this --schema" },
        root: INPUT_FLAGS.root as Flag,
        ...READING_FLAGS,
      },
      run: async (options) => (await import("./schemas")).schemas(options),
    },
  ],
  [
    "lsp",
    {
      usage: "--stdio",
      summary: "Run the language server",
      flags: {
        stdio: { help: "talk over standard input and output (the default)" },
        "node-ipc": { help: "talk over Node's IPC channel" },
        pipe: { value: "NAME", help: "talk over the editor's named pipe or Unix socket" },
        socket: { value: "PORT", help: "talk over the editor's TCP port on this machine" },
        clientProcessId: { value: "PID", help: "exit when this process does" },
      },
      run: async (options) => (await import("./lsp")).serve(options),
    },
  ],
]);
