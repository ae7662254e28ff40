// The values of Base's string macros: `raw`, `r`, `v`, `b`, `big`, `int128` and `uint128`.
import { codeUnits } from "../builtins/strings";
import { toText } from "../syntax/bytes";
import { ParseError } from "../syntax/errors";
import { dottedPath, type Node, plainBytes } from "../syntax/node";
import { decode } from "../syntax/strings";
import { UNMETERED } from "../values/meter";
import { fits } from "../values/numbers";
import { unknown, unmodelled } from "../values/stop";
import { rawContent } from "../values/text";
import { BIG_INT, typeNamed } from "../values/type";
import { atom, int, type JuliaValue, string } from "../values/value";
import { MAX_DIGITS } from "./literals";
import { isValidPattern } from "./regex";

function version(text: string): JuliaValue {
  const [, numbers, rest = ""] = /^v?(\d{1,9}(?:\.\d{1,9}){0,2})(-|\+|(?:-[\w.-]+)?(?:\+[\w.-]+)?)$/.exec(text) ?? [];
  if (!numbers || /_|\b0\d|\d{10}|[-+.]\.|\.($|\+)/.test(rest)) return unmodelled("this form of version");
  return atom(
    typeNamed("VersionNumber"),
    `v"${[...numbers.split(".").map(Number), 0, 0].slice(0, 3).join(".")}${rest}"`,
  );
}

/** The name of a string macro that is Base's, if nothing shadows it. */
export function stringMacroName(node: Node): string | undefined {
  const path = node.at(1).kind === "string" ? dottedPath(node.at(0))?.join(".") : undefined;
  return path?.match(/^(?:Base\.)?(raw|r|v|b|big|int128|uint128)$/)?.[1];
}

export function stringMacroValue(node: Node, name: string): JuliaValue {
  const bytes = plainBytes(node.at(1)) ?? "";
  const text = toText(bytes) ?? unmodelled("text that is not valid Unicode");
  if (name === "r" && /^[imsxa]*$/.test(node.text)) {
    if (!isValidPattern(text, node.text)) unknown("is a pattern that Litera cannot check");
    const flags = [..."imsxa"].filter((flag) => node.text.includes(flag)).join("");
    return atom(typeNamed("Regex"), `r"${rawContent(text)}"${flags}`);
  }
  if (node.text !== "") return unmodelled(`the suffix \`${node.text}\``);
  if (name === "raw") return string(bytes);
  if (name === "v") return version(text);
  if (name === "b") return codeUnits(UNMETERED, unescaped(text));
  const type = name === "big" ? BIG_INT : typeNamed(name === "int128" ? "Int128" : "UInt128");
  const isInteger = (name === "big" ? /^-?\d+(_\d+)*$/ : /^\d+$/).test(text) && text.length <= MAX_DIGITS;
  const value = isInteger
    ? BigInt(text.replaceAll("_", ""))
    : unmodelled(name === "big" ? "`BigFloat`" : "this number");
  return fits(value, type) ? int(value, type) : unmodelled("this number");
}

function unescaped(text: string): string {
  let all = "";
  try {
    if (/\\['$`]/.test(text)) unmodelled("this escape");
    decode(text, 0, false, (bytes) => (all += bytes));
  } catch (thrown) {
    throw thrown instanceof ParseError ? unmodelled("this escape") : thrown;
  }
  return all;
}
