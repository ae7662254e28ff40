// Random float expressions, whose values in real Julia must lie within Litera's bounds and round to the digits shown.
import assert from "node:assert/strict";
import { DEFAULT_SETTINGS } from "../../server/src/contract/settings";
import { certainDigits } from "../../server/src/core/interval";
import { Hole, type Part } from "../../server/src/core/result";
import { finish } from "../../server/src/core/work";
import { Evaluation } from "../../server/src/languages/julia/evaluation/evaluation";
import { NO_FILES } from "../../server/src/languages/julia/names/chain";
import { modelOf, SourceFile } from "../../server/src/languages/julia/names/model";
import type { JuliaValue } from "../../server/src/languages/julia/values/value";
import { randomSource } from "../languages/julia/generators";
import { julia, MINUTES } from "./julia-support";

const SEED = Number(process.env.JULIA_SEED ?? 1);
const COUNT = 30_000;

const FUNCTIONS = `exp exp2 exp10 expm1 log log2 log10 log1p cbrt sin cos tan sind cosd tand sinpi cospi asin acos atan
  asind acosd atand sinh cosh tanh asinh acosh atanh sec csc cot sech csch coth sqrt abs abs2 inv - sign round floor ceil
  trunc deg2rad rad2deg float Float32 Float64`.split(/\s+/);

const RUNNER = String.raw`
for line in readlines()
    value = try eval(Meta.parse(line)) catch thrown; thrown end
    println(typeof(value), " ", value isa Real ? Float64(value) : "")
end`;

function expressionSource(seed: number) {
  const { next, below, pick } = randomSource(seed);
  const literal = (value: number) => `(${value.toExponential()})`;
  const sign = () => pick([1, 1, -1]);
  const number = () =>
    pick([
      () => literal(sign() * next()),
      () => literal(sign() * next() * 30),
      () => literal(sign() * next() * 750),
      () => literal(sign() * 10 ** (next() * 40 - 20)),
      () => literal(sign() * 10 ** (next() * 630 - 323)),
      () => literal(1 + sign() * 10 ** (-16 * next())),
      () => literal((below(1000) * Math.PI) / 2),
      () => `Float32${literal(sign() * 10 ** (next() * 6 - 4))}`,
      () => `(${below(400) - 40})`,
      () => pick(["0", "(-0.0)", "1", "2", "10", "0.5", "π", "ℯ", "true", "false", "(1//3)", "0x03", "Inf", "NaN"]),
    ])();
  const expression = (depth: number): string => {
    if (depth === 0) return number();
    const part = () => expression(below(depth));
    const list = (count: number, item = part) => Array.from({ length: count }, item).join(", ");
    const doubles = (count: number) => `Float64[${list(count, pick([part, () => `${below(9) - 4} / 4`]))}]`;
    const unary = () => `${pick(FUNCTIONS)}(${part()})`;
    const binary = () => `(${part()} ${pick(["+", "-", "*", "/", "^"])} ${part()})`;
    return pick([
      ...[unary, unary, unary, unary, unary, binary, binary, binary],
      () => `(${part()})^${pick([below(12) - 5, below(60_000) - 10_000])}`,
      () => `${pick(["log", "atan", "hypot", "min", "max"])}(${list(2)})`,
      () => `(${part()} ${pick(["<", "<=", "==", "≈"])} ${part()})`,
      () => `${pick(["muladd", "clamp"])}(${list(3)})`,
      () => `evalpoly(${part()}, ${pick([`(${list(3)})`, `[${list(4)}]`])})`,
      () => `${pick(["round", "floor"])}(${part()}, ${pick(["digits", "sigdigits"])} = ${below(18) - 2})`,
      () =>
        pick([
          () => `${pick(["sum", "maximum"])}([${list(3)}])`,
          () => `sum(${pick(["sin", "sqrt", "inv", "log"])}, ${pick(["Float32", "Float64"])}.(1:${16 + below(1500)}))`,
          () => `sum(${doubles(20)})`,
          () => `(${doubles(5)}' * ${doubles(5)})`,
          () => `(reshape(${doubles(4)}, 2, 2) * reshape(${doubles(4)}, 2, 2)')[2]`,
        ])(),
    ])();
  };
  return () => expression(1 + below(3));
}

/** The value with its bounds, which a record does not give, or the type of the exception. */
function outcomeOf(source: string): JuliaValue | string | undefined {
  const file = new SourceFile("", finish(modelOf(source)), "always");
  const node = file.model.tree.root.at(0);
  let last: Part<JuliaValue> | undefined;
  const result = finish(new Evaluation(file, NO_FILES, DEFAULT_SETTINGS).watch(node, node, (value) => (last = value)));
  return result.status === "error" ? result.type : last instanceof Hole ? undefined : last;
}

function agrees(outcome: JuliaValue | string, type: string, seen: number): boolean {
  if (typeof outcome === "string") return outcome === type;
  if (!("type" in outcome) || outcome.type.text !== type) return false;
  if (outcome.kind !== "approximate") return !("value" in outcome) || Object.is(Number(outcome.value), seen);
  const decimal = certainDigits(outcome);
  const digits = decimal?.replace(/e.*|\D/g, "").replace(/^0+/, "").length;
  return (
    outcome.low <= seen && seen <= outcome.high && (!digits || Number(seen.toPrecision(digits)) === Number(decimal))
  );
}

describe("approximations, judged by real Julia", function () {
  this.timeout(30 * MINUTES);

  it("30,000 random float expressions", () => {
    const next = expressionSource(SEED);
    const claims = new Map<string, JuliaValue | string>();
    while (claims.size < COUNT) {
      const source = next();
      const outcome = outcomeOf(source);
      if (outcome) claims.set(source, outcome);
    }
    const lines = julia(["--compile=min", "-O0", "-e", RUNNER], [...claims.keys()].join("\n")).split("\n");
    const wrong = [...claims].flatMap(([source, outcome], index) => {
      const [type, text] = lines[index].split(" ");
      const isRight = agrees(outcome, type, Number(text.replace("Inf", "Infinity")));
      const claim = JSON.stringify(outcome, ["low", "high", "type", "name"]);
      return isRight ? [] : `${source}: Julia has ${lines[index]}, Litera ${claim}`;
    });
    assert.deepEqual(wrong.slice(0, 40), []);
    const bounded = [...claims.values()].filter(
      (outcome) => typeof outcome !== "string" && outcome.kind === "approximate",
    );
    console.log(`    ${bounded.length} are approximate`);
    assert(bounded.length > COUNT / 3);
  });
});
