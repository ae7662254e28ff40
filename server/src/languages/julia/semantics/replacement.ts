// Writes a value as source text that can replace its expression.
import { DEFAULT_SETTINGS } from "../../../contract/settings";
import { flat } from "../../../core/layout";
import { encloses } from "../../../core/span";
import { finish } from "../../../core/work";
import { BUILT_INS } from "../builtins/names";
import { Evaluation } from "../evaluation/evaluation";
import { NO_FILES } from "../names/chain";
import { modelOf, SourceFile } from "../names/model";
import { isOneOf } from "../syntax/kinds";
import { descendants, type Node, operatorOf, pathTo } from "../syntax/node";
import { textOf } from "../values/datum";
import { UNMETERED } from "../values/meter";
import { show } from "../values/show";
import { type JuliaValue, typeOf } from "../values/value";

const MAX_LENGTH = 100_000;

/** Equal, with the same type at every level. */
function isSame(a: JuliaValue, b: JuliaValue): boolean {
  if (a.kind === "type" || b.kind === "type") return a.kind === "type" && b.kind === "type" && a.is(b);
  if (!typeOf(a).is(typeOf(b))) return false;
  if (!("items" in a) || !("items" in b)) return textOf(a) === textOf(b) && !typeOf(a).text.includes("TwicePrecision");
  const [left, right] = [a.items, b.items] as [JuliaValue[], JuliaValue[]];
  return left.length === right.length && left.every((item, index) => isSame(item, right[index] as JuliaValue));
}

/** Whether Base's names mean at `offset` what they mean in an empty file. */
export function meansBase(evaluation: Evaluation, offset: number, names: Iterable<string>): boolean {
  const pirated = new Set(evaluation.program.methods.piracies().map(([, { effect }]) => effect.name));
  return [...names].every((name) => {
    const resolution = evaluation.program.globals.resolve(evaluation.file.moduleAt(offset), name);
    return (
      !evaluation.file.model.localNames.has(name) &&
      (resolution.kind === "builtin" ? !pirated.has(name) && resolution.value === BUILT_INS.get(name) : name === "Base")
    );
  });
}

/** Whether anything that binds less tightly than a call needs parentheses in the place of `node`. */
function isTight(node: Node, parent: Node): boolean {
  if (parent.kind === "call" && parent.text === "") return node === parent.at(0);
  return !isOneOf(parent.kind, "block", "parens", "tuple", "vector", "parameters", "=", "update", "jump", "generator");
}

/** Text that reads back as the same value in the place of `node`. `repr` often does not: it writes `Int8(1)` as `1`. */
export function replacementOf(evaluation: Evaluation, node: Node, value: JuliaValue): string | undefined {
  const { tree, targets, locals } = evaluation.file.model;
  const assignsOutside = (part: Node): boolean =>
    targets.has(part) && !encloses(node, locals.get(part)?.owner ?? { start: -1, end: -1 });
  if ([...descendants(node)].some(assignsOutside)) return undefined;
  const path = pathTo(tree.root, node.start);
  const around = path.slice(0, path.indexOf(node));
  const parent = around.at(-1);
  const holder = around.findLast(({ kind }) => kind !== "parens");
  const shown = flat(show(UNMETERED, value), MAX_LENGTH);
  // Two places cannot take a literal. `2^-1` differs from `2^n` with `n` at -1. In `(; x)` and `"$x"` the syntax
  // needs the name.
  const isExponent = holder?.children[0]?.text === "^" && encloses(holder.at(-1), node);
  const isField = parent?.kind === "parameters" || parent?.kind === "string";
  if (value.kind === "transposed" || !parent || isExponent || isField || shown.length > MAX_LENGTH) return undefined;

  const typed =
    value.kind === "type"
      ? []
      : [typeOf(value).name === "BigInt" ? `big(${shown})` : `${typeOf(value).text}(${shown})`];
  for (const text of [shown, ...typed]) {
    const alone = new Evaluation(new SourceFile("", finish(modelOf(text)), "always"), NO_FILES, DEFAULT_SETTINGS);
    const [read, more] = alone.file.model.tree.root.children;
    const result = read && !more ? alone.result(read) : undefined;
    if (!read || result?.status !== "constant" || !isSame(result.value, value)) continue;
    const fields = new Set(
      [...descendants(read)].flatMap((part) =>
        isOneOf(part.kind, "quote", "=", ".", "string-macro", "macro-call") ? part.at(part.kind === "." ? 1 : 0) : [],
      ),
    );
    const names = [...descendants(read)]
      .filter((part) => part.kind === "name" && !fields.has(part))
      .map((name) => name.text);
    if (!meansBase(evaluation, node.start, new Set(names))) return undefined;
    const isLoose =
      operatorOf(read) !== undefined ||
      text.startsWith("-") ||
      parent.text === "juxtapose" ||
      (read.kind === "number" && isOneOf(parent.kind, ".", "index"));
    const touchesWord = /[\p{L}\d_.:]/u.test(
      evaluation.file.text.charAt(node.start - 1) + evaluation.file.text.charAt(node.end),
    );
    return (isLoose && isTight(node, parent)) || touchesWord ? `(${text})` : text;
  }
  return undefined;
}
