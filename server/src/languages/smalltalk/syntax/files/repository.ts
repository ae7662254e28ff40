// Tells which Smalltalk a repository is for, from the files that each one's tools leave in it.
import type { Files, Reader } from "../../../../contract/files";
import { childOf, foldersAbove } from "../../../../text/uri";
import type { Target } from "../dialect";

interface Mark {
  /** A pattern can match only names that have one of Smalltalk's extensions. */
  readonly name: string | RegExp;
  /** For a name that other tools use too: whether the file's text is what Smalltalk's write. */
  readonly content?: Reader<boolean>;
  readonly target: Target;
}

const holding = (pattern: RegExp): Reader<boolean> => ({
  ignoresEdits: true,
  *read(_uri, text) {
    return pattern.test(text);
  },
});

const MARKS: readonly Mark[] = [
  { name: /\.pax$/i, target: { dialect: "dolphin" } },
  { name: ".gitattributes", content: holding(/^\*\.pax\s/m), target: { dialect: "dolphin" } },
  { name: ".project", content: holding(/'srcDirectory'/), target: { dialect: "pharo" } },
  { name: ".properties", content: holding(/#format\s*:\s*#(tonel|filetree)/), target: { dialect: "pharo" } },
  { name: /^properties\.st$/, content: holding(/#convention\s*:\s*'Rowan/), target: { foreign: "GemStone" } },
  { name: ".squot", target: { foreign: "Squeak" } },
  { name: /\.pck\.st$/i, target: { foreign: "Cuis" } },
  { name: "package.xml", content: holding(/<filein>/), target: { foreign: "GNU Smalltalk" } },
  { name: "packages.xml", content: holding(/<prereq>/), target: { foreign: "GNU Smalltalk" } },
];

async function hasMark(files: Files, folder: string, names: string[], { name, content }: Mark): Promise<boolean> {
  const found = typeof name === "string" ? name : names.find((each) => name.test(each));
  if (found === undefined) return false;
  if (!content) return files.exists(childOf(folder, found));
  const read = await files.read(childOf(folder, found), content);
  return read.status === "read" && read.value;
}

/** The nearest folder above the document that has any mark decides. If its marks disagree, nothing is known. */
export async function repositoryTarget(files: Files): Promise<Target> {
  for (const folder of foldersAbove(files.uri)) {
    const names = await files.namesIn(folder);
    if (!names) break;
    const targets = new Map<string | undefined, Target>();
    for (const mark of MARKS) {
      if (await hasMark(files, folder, names, mark))
        targets.set(mark.target.dialect ?? mark.target.foreign, mark.target);
    }
    const [only, another] = targets.values();
    if (only) return another ? {} : only;
  }
  return {};
}
