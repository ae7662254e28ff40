// Checks that the class library in a folder has each message that Litera evaluates in its dialect, for that receiver.
import { DEFAULT_SETTINGS } from "../../server/src/contract/settings";
import { finish } from "../../server/src/core/work";
import { CLASS_METHODS } from "../../server/src/languages/smalltalk/builtins/classes";
import { isIn } from "../../server/src/languages/smalltalk/builtins/method";
import { tableOf } from "../../server/src/languages/smalltalk/builtins/send";
import { smalltalk } from "../../server/src/languages/smalltalk/language";
import { coreClass, Instance, type Value } from "../../server/src/languages/smalltalk/values/value";
import { nodePlatform } from "../../server/src/node/disk";
import { SourceText } from "../../server/src/text/source-text";
import { Workspace } from "../../server/src/workspace/workspace";
import { ClassLibrary } from "./class-library";

/** A kind of value, an expression that makes one, and the classes that it has in Dolphin or Pharo. */
const SAMPLES: [Value["kind"], string, string][] = [
  ["integer", "3", "SmallInteger"],
  ["integer", "(2 raisedTo: 70)", "LargeInteger LargePositiveInteger"],
  ["integer", "(-2 raisedTo: 71)", "LargeNegativeInteger"],
  ["fraction", "(1 / 2)", "Fraction"],
  ["scaled", "1.5s1", "ScaledDecimal"],
  ["float", "1.5", "Float SmallFloat64 BoxedFloat64"],
  ["nil", "nil", "UndefinedObject"],
  ["boolean", "true", "True False"],
  ["character", "$a", "Character"],
  ["symbol", "#a", "Symbol ByteSymbol WideSymbol"],
  ["string", "'a' copy", "AnsiString Utf8String ByteString WideString"],
  ["sequence", "{1 -> 1}", "Array"],
  ["sequence", "#[1] copy", "ByteArray"],
  ["sequence", "(OrderedCollection with: 1 -> 1)", "OrderedCollection"],
  ["interval", "(1 to: 1)", "Interval"],
  ["set", "(Set with: 1 -> 1)", "Set IdentitySet"],
  ["dictionary", "(Dictionary with: 1 -> 1)", "Dictionary IdentityDictionary LookupTable"],
  ["association", "(1 -> 1)", "Association"],
  ["point", "(1 @ 1)", "Point"],
  ["stream", "(WriteStream on: String new)", "WriteStream"],
  ["block", "[true]", "BlockClosure"],
];
const ARGUMENTS = ["1", "'a'", "#(1)", "[:a | true]", "[:a :b | true]"];
/** In Pharo only their subclasses have instances. */
const ABSTRACT_IN_PHARO = ["LargeInteger", "Float", "Symbol"];
const REFUSES = /^[^"]*(?:"[^"]*"\s*)?\^?\s*self\s+(?:shouldNotImplement|subclassResponsibility)/;

const library = new ClassLibrary();
const dialect = library.has("LookupTable") ? "dolphin" : "pharo";
const workspace = new Workspace([smalltalk], nodePlatform());

function* receivers(): Generator<[name: string, source: string, receiver: Value]> {
  for (const [kind, source, names] of SAMPLES) {
    for (const name of names.split(" ")) {
      const isAbstract = dialect === "pharo" && ABSTRACT_IN_PHARO.includes(name);
      if (library.has(name) && !isAbstract) yield [name, source, new Instance(kind as Instance["kind"], name)];
    }
  }
  for (const name of Object.keys(CLASS_METHODS)) if (library.has(name)) yield [`${name} class`, name, coreClass(name)];
}

/** A table serves several classes, and its method may answer unknown for some. So it is tried with a few arguments. */
async function isEvaluated(receiver: string, selector: string): Promise<boolean> {
  const keywords = selector.match(/\w+:|^\W+$/g);
  const sends = (keywords ?? []).reduce(
    (starts, keyword) => starts.flatMap((start) => ARGUMENTS.map((argument) => `${start} ${keyword} ${argument}`)),
    [keywords ? receiver : `${receiver} ${selector}`],
  );
  const settings = { ...DEFAULT_SETTINGS, smalltalk: { ...DEFAULT_SETTINGS.smalltalk, dialect } } as const;
  for (const source of sends) {
    const document = await workspace.open(smalltalk, { uri: "untitled:a", text: new SourceText(source), settings });
    const [{ result }] = finish(document.analysis.fileValue());
    document.close();
    if (result.status !== "unknown") return true;
  }
  return false;
}

async function main(): Promise<void> {
  const counts = { implemented: 0, missing: 0 };
  for (const [name, source, receiver] of receivers()) {
    for (const [selector, builtin] of tableOf(receiver)) {
      if (!isIn(dialect, builtin)) continue;
      const method = library.lookUp(name, selector);
      if (method && !REFUSES.test(method)) {
        counts.implemented++;
      } else if (await isEvaluated(source, selector)) {
        counts.missing++;
        console.log(`${name}>>${selector} is evaluated, but not implemented`);
      }
    }
  }
  console.log(`${counts.implemented} pairs of a class and a selector are implemented, and ${counts.missing} are not`);
  process.exitCode = Number(counts.missing > 0);
}

void main();
