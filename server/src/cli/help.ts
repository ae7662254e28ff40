// The text of `--help`.
import { COMMANDS } from "./commands";
import type { Command } from "./options";

function table(rows: readonly (readonly [string, string])[]): string {
  const width = Math.max(...rows.map(([left]) => left.length));
  return rows.map(([left, right]) => `  ${left.padEnd(width)}  ${right}`).join("\n");
}

export function overview(): string {
  return `Litera shows the exact value of literals and constant expressions, without running anything.

Usage: litera COMMAND [OPTIONS]

${table([...COMMANDS].map(([name, { usage, summary }]) => [`${name} ${usage}`, summary]))}

${table([
  ["-h, --help", "Show this, or after a command its options"],
  ["-V, --version", "Show the version"],
])}

A folder is searched for known extensions, honouring .gitignore. "-" or no file is standard input.
Exit status: 0 fine, 1 findings or no value, 2 wrong usage or an unreadable file.
`;
}

export function commandHelp(name: string, { usage, summary, flags }: Command): string {
  const rows = Object.entries(flags).map(
    ([flag, { short, value, help }]) => [`${short ? `-${short}, ` : ""}--${flag} ${value ?? ""}`, help] as const,
  );
  return `${summary}.\n\nUsage: litera ${name} ${usage} [OPTIONS]\n\n${table(rows)}\n`;
}
