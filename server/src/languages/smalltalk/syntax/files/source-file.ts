// Works out a file's format and dialect from its name and its text, and splits it into code units.
import type { Dialect } from "../dialect";
import { splitChunks } from "./chunks";
import type { FileParts, Format, CodeUnit } from "./code-unit";
import { isFileTreeMethod, splitFileTree } from "./filetree";
import { hasGnuSyntax, splitGnu } from "./gnu";
import { Scanner } from "../scanner";
import { splitTonel, tonelDefinitionStart } from "./tonel";
import { splitWorkspace } from "./workspace";

/** A file's code units, and what its text shows of the Smalltalk that it is for. */
export interface SourceFile extends FileParts {
  readonly format: Format;
  readonly dialect?: Dialect;
  /** The name of the Smalltalk that it is from, if that is neither Dolphin nor Pharo. */
  readonly foreign?: string;
}

const DOLPHIN_EXTENSION = /\.(cls|pax|pac)$/i;
const METHODS_HEADER = /^![\w.]+ (class )?methodsFor(!|: )/m;
const BANNER = /^\s*(?:'From (Pharo|Squeak|Cuis|Dolphin)|"Filed out from (Dolphin))/;
const GNU_NOTICE = /^#!.*\bgst\b|GNU Smalltalk/m;
/** Only the Smalltalks that double `!` write these. */
const DOUBLING_HEADER = /^![\w.]+ (?:class )?(?:methodsFor!|methodsFor: '[^'\r\n]*' stamp: |commentStamp: )/m;
const HEAD_LENGTH = 4000;
const SPLITTERS: Readonly<Record<Format, (source: string, uri: string) => FileParts>> = {
  chunks: splitChunks,
  tonel: splitTonel,
  filetree: splitFileTree,
  gnu: splitGnu,
  workspace: splitWorkspace,
};

function formatOf(uri: string, source: string): Format {
  if (DOLPHIN_EXTENSION.test(uri)) return "chunks";
  if (/\.ws$/i.test(uri)) return "workspace";
  if (isFileTreeMethod(uri)) return "filetree";
  if (tonelDefinitionStart(source) !== undefined) return "tonel";
  if (isGnu(source)) return "gnu";
  const trimmed = source.trimEnd();
  if (trimmed.endsWith("!") && !/[$#]!$/.test(trimmed.slice(-2))) return "chunks";
  // A file that someone is adding a method to does not end with `!` yet.
  return METHODS_HEADER.test(source) && hasChunkMark(source) ? "chunks" : "workspace";
}

function isGnu(source: string): boolean {
  const head = source.slice(0, HEAD_LENGTH);
  if (BANNER.test(head) || DOUBLING_HEADER.test(source)) return false;
  return GNU_NOTICE.test(head) || hasGnuSyntax(source);
}

/** Whether a `!` starts a line outside every string and comment. */
function hasChunkMark(source: string): boolean {
  for (const scanner = new Scanner(source); scanner.next();) {
    if (source[scanner.start] === "!" && /^[\r\n]?$/.test(source[scanner.start - 1] ?? "")) return true;
  }
  return false;
}

function hasDolphinSyntax({ text }: CodeUnit): boolean {
  if (!text.includes("##(") && !text.includes("#{")) return false;
  for (const scanner = new Scanner(text); scanner.next();) {
    if (scanner.kind === "open" && (scanner.text === "##(" || scanner.text === "#{")) return true;
  }
  return false;
}

/** Tries the surest signs first. Gives neither field if the file shows none. */
function detectDialect(
  uri: string,
  source: string,
  format: Format,
  { units }: FileParts,
): Pick<SourceFile, "dialect" | "foreign"> {
  if (format === "tonel") return { dialect: "pharo" };
  if (format === "gnu") return { foreign: "GNU Smalltalk" };
  if (format === "filetree") return {};
  const head = source.slice(0, HEAD_LENGTH);
  const banner = BANNER.exec(head);
  const maker = banner?.[1] ?? banner?.[2];
  if (maker === "Pharo") return { dialect: "pharo" };
  if (maker === "Squeak" || maker === "Cuis") return { foreign: maker };
  if (maker || DOLPHIN_EXTENSION.test(uri)) return { dialect: "dolphin" };
  if (GNU_NOTICE.test(head)) return { foreign: "GNU Smalltalk" };
  if (units.some(hasDolphinSyntax)) return { dialect: "dolphin" };
  if (format !== "chunks") return {};
  if (/ methodsFor!|classInstanceVariableNames:|PoolConstantsDictionary/.test(source)) return { dialect: "dolphin" };
  return /^\s+package: '/m.test(head) ? { dialect: "pharo" } : {};
}

export function readSourceFile(uri: string, source: string): SourceFile {
  const format = formatOf(uri, source);
  const parts = SPLITTERS[format](source, uri);
  return { ...parts, format, ...detectDialect(uri, source, format, parts) };
}
