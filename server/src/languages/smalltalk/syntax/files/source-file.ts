// Works out a file's format and dialect from its name and its text, and splits it into code units.
import type { Target } from "../dialect";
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
  readonly target: Target;
  /** Its text does not settle `target`, so its repository may. */
  readonly isTargetOpen: boolean;
  readonly isOldSqueak: boolean;
}

const DOLPHIN_EXTENSION = /\.(cls|pax|pac)$/i;
const METHODS_HEADER = /^![\w.]+ (class )?methodsFor(!|: )/m;
const BANNER = /^\s*(?:'From (Pharo|Squeak|Cuis|Dolphin)|"Filed out from (Dolphin))/;
const OLD_SQUEAK_BANNER = /^\s*'From Squeak ?[1-3]\./;
/** Portable projects name the package for each platform after it: `Seaside-GemStone300-Core.package`. */
const PLATFORM_PACKAGE = /\/[^/]*-(GemStone|Squeak)\d*(?:-[^/]*)?(?:\.package\/[^/]+\/(?:[^/]+\/){0,2}|\/)[^/]+$/;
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

function formatOf(uri: string, source: string, repository: Target): Format {
  if (DOLPHIN_EXTENSION.test(uri)) return "chunks";
  if (/\.ws$/i.test(uri)) return "workspace";
  if (isFileTreeMethod(uri)) return "filetree";
  if (tonelDefinitionStart(source) !== undefined) return "tonel";
  if (isGnu(source, repository)) return "gnu";
  const trimmed = source.trimEnd();
  if (trimmed.endsWith("!") && !/[$#]!$/.test(trimmed.slice(-2))) return "chunks";
  // A file that someone is adding a method to does not end with `!` yet.
  return METHODS_HEADER.test(source) && hasChunkMark(source) ? "chunks" : "workspace";
}

function isGnu(source: string, { dialect, foreign }: Target): boolean {
  const head = source.slice(0, HEAD_LENGTH);
  if (BANNER.test(head) || DOUBLING_HEADER.test(source)) return false;
  if (foreign === "GNU Smalltalk" || GNU_NOTICE.test(head) || hasGnuSyntax(source)) return true;
  return !dialect && !foreign && /^!?[\w.]+ (class )?methodsFor: /m.test(source) && quotesLoneMark(source);
}

/** Whether every string and comment is closed, and they hold a `!` but never two together. */
function quotesLoneMark(source: string): boolean {
  let found = false;
  for (const scanner = new Scanner(source); scanner.next();) {
    if (scanner.kind !== "comment" && scanner.kind !== "string") continue;
    if (scanner.unclosed || scanner.text.includes("!!")) return false;
    found ||= scanner.text.includes("!");
  }
  return found;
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

/** Code in Tonel or FileTree is Pharo's, unless its package or its repository names another Smalltalk that has them. */
export function packageTarget(uri: string, { foreign }: Target = {}): Target {
  const named = PLATFORM_PACKAGE.exec(uri)?.[1] ?? foreign;
  return named === "GemStone" || named === "Squeak" ? { foreign: named } : { dialect: "pharo" };
}

/** What the text of a chunk file or a script shows. It tries the surest signs first. */
function shownTarget(uri: string, source: string, format: Format, { units }: FileParts): Target | undefined {
  if (format === "gnu") return { foreign: "GNU Smalltalk" };
  const head = source.slice(0, HEAD_LENGTH);
  const banner = BANNER.exec(head);
  const maker = banner?.[1] ?? banner?.[2];
  if (maker === "Pharo") return { dialect: "pharo" };
  if (maker === "Squeak" || maker === "Cuis") return { foreign: maker };
  if (maker || DOLPHIN_EXTENSION.test(uri)) return { dialect: "dolphin" };
  if (GNU_NOTICE.test(head)) return { foreign: "GNU Smalltalk" };
  if (units.some(hasDolphinSyntax)) return { dialect: "dolphin" };
  if (format !== "chunks") return undefined;
  if (/ methodsFor!|classInstanceVariableNames:|PoolConstantsDictionary/.test(source)) return { dialect: "dolphin" };
  return /^\s+package: '/m.test(head) ? { dialect: "pharo" } : undefined;
}

/** `repository` is what the folders around the file show. */
export function readSourceFile(uri: string, source: string, repository: Target = {}): SourceFile {
  const format = formatOf(uri, source, repository);
  const parts = SPLITTERS[format](source, uri);
  const isPackaged = format === "tonel" || format === "filetree";
  const shown = isPackaged ? undefined : shownTarget(uri, source, format, parts);
  const target = isPackaged ? packageTarget(uri, repository) : (shown ?? repository);
  const isOldSqueak = OLD_SQUEAK_BANNER.test(source.slice(0, HEAD_LENGTH));
  // The repository may be what made it a file of GNU Smalltalk.
  const isTargetOpen = !shown || (format === "gnu" && repository.foreign === "GNU Smalltalk");
  return { ...parts, format, target, isTargetOpen, isOldSqueak };
}
