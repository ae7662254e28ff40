// Random Julia expressions and programs, whose values in Litera must be those of real Julia.
import assert from "node:assert/strict";
import { join } from "node:path";
import { finish } from "../../server/src/core/work";
import { applyEdits } from "../../server/src/features/fix-all";
import { recordOf } from "../../server/src/features/values";
import { expressions, program, randomSource } from "../languages/julia/generators";
import { folderWith } from "../support/cli";
import { diagnosticsOf, type Fixture, open, recordsOf } from "../support/documents";
import { itWithShared } from "../support/shared";
import { confirmed, julia, MINUTES } from "./julia-support";

const SEED = Number(process.env.JULIA_SEED ?? 1);

async function lastRecord(source: string, fixture?: Fixture) {
  const document = await open("julia", source, fixture);
  return recordOf(document.text, finish(document.analysis.fileValue())[0]);
}

/**
 * The oracle compares a Dict or Set in another order by reading it back, and some text that `repr` writes does not
 * read back.
 */
const isBeyondOracle = (value = "") =>
  /(Dict|Set)[({]/.test(value) &&
  /undef| where |(Dict\{|Set\()(Union\{[\w, ]*)?Float|0x\w+im|Ordinal|AbstractUnit|Dense|×|Irrational|Some\{|typeof|Base\./.test(
    value,
  );

// Each program runs in a module of its own, with helpers that Litera cannot see.
const RUNNER = String.raw`
module Unseen
export probe, change, opaque, @changing, @setting
program = ""
probe(id, value) = println(program, " ", id, " ", repr(value), " :: ", typeof(value))
change(x, rest...) = x isa Dict ? (x[1] = 9) : x isa Vector ? push!(x, first(x)) : nothing
opaque(x) = x
macro changing(name) :(change($(esc(name)))) end
macro setting(name) :($(esc(name)) = 42) end
end
for name in readdir(ARGS[1])
    Unseen.program = name
    home = Module()
    Core.eval(home, :(using Main.Unseen))
    for statement in Meta.parseall(read(joinpath(ARGS[1], name), String)).args
        try Core.eval(home, statement) catch end
    end
end`;

describe("generated Julia, judged by real Julia", function () {
  this.timeout(30 * MINUTES);

  itWithShared("20,000 random expressions", async () => {
    const records = new Map<string, string>();
    for (const source of expressions(SEED)) {
      const record = await lastRecord(source);
      if (record.closed && /constant|error/.test(record.status) && !isBeyondOracle(record.value))
        records.set(source, JSON.stringify(record));
      if (records.size >= 20_400) break;
    }
    assert((await confirmed([...records.values()].join("\n"))) >= 20_000);
  });

  it("1,000 programs with constants, locals, shadowing, aliases and mutation", async () => {
    const programs = Object.fromEntries(
      Array.from({ length: 1000 }, (_, index) => [`${index}.jl`, program(1000 * SEED + index)]),
    );
    const claims = new Map<string, string>();
    for (const [name, source] of Object.entries(programs)) {
      const lines = source.split("\n");
      for (const { start, end, status, type, value } of recordsOf(await open("julia", source))) {
        const id = /probe\((\d+), $/.exec(lines[start.line].slice(0, start.character))?.[1];
        const isWhole = lines[end.line].slice(end.character) === ") catch end";
        if (id && isWhole && status !== "partial")
          claims.set(`${name} ${id}`, status === "error" ? "throws" : `${value} :: ${type}`);
      }
    }
    const runner = join(folderWith({ "runner.jl": RUNNER }), "runner.jl");
    const compared = new Set<string>();
    for (const line of julia(["--compile=min", "-O0", runner, folderWith(programs)]).split("\n")) {
      const [, name, id, seen] = /^(\S+) (\d+) (.*)$/.exec(line) ?? [];
      const claim = claims.get(`${name} ${id}`);
      if (claim === undefined) continue;
      assert.equal(claim, seen, `probe ${id}: Litera has ${claim}, Julia has ${seen}, in\n${programs[name]}`);
      compared.add(`${name} ${id}`);
    }
    console.log(`    ${compared.size} probes compared`);
    assert(compared.size > 2000);
  });

  itWithShared("every legacy fix gives code with the value that the hover showed", async () => {
    const { pick, below } = randomSource(SEED);
    const some = (item: () => string) =>
      Array.from({ length: below(4) }, item).join(pick([", ", ",\n  ", ", # note\n"]));
    const scalar = () => pick(["1", "2.5", '"s"', ":k", "true", "-1", "nothing"]);
    const pair = (depth: number) => `${pick(["1", '"a"', ":b", "2.0"])}${pick(["=>", " => "])}${legacy(depth - 1)}`;
    const json = (depth: number): string =>
      pick([
        () => pick(["1", "2.5", "null", "true", '"é\\n"', "1e3", "-0", "12345678901234567890"]),
        () => (depth > 0 ? `[${Array.from({ length: below(4) }, () => json(depth - 1))}]` : "[]"),
        () => (depth > 0 ? `{"a": ${json(depth - 1)},\n "b":${json(depth - 1)}}` : "{}"),
      ])();
    const legacy = (depth: number): string =>
      depth === 0
        ? scalar()
        : pick([
            () => `{${some(() => legacy(depth - 1))}}`,
            () => `{${some(() => pair(depth))}}`,
            () => `[${pair(depth)}, ${pair(depth)}]`,
            () => `(Any=>Any)[${some(() => pair(depth))}]`,
            () => `(Int => Float64)[i => i for i in 1:${below(3)}]`,
            () => `{i => ${legacy(depth - 1)} for i = 1:2}`,
            () => `[i => i^2 for i in 1:3]`,
            () => `{${legacy(depth - 1)} for i in 1:2, j in 1:2}`,
            () => `{${scalar()} ${scalar()}; ${scalar()} ${scalar()}}`,
            () => `{"k": ${json(3)}}`,
            () => `{"k": 1 + 1, "j":2}`,
          ])();

    const fixture = { settings: { "julia.version": "0.3" } };
    const records: string[] = [];
    while (records.length < 500) {
      let source = legacy(1 + below(3));
      const shown = await lastRecord(source, fixture);
      assert.equal(shown.status, "constant", source);
      if (isBeyondOracle(shown.value)) continue;
      for (
        let fix;
        (fix = diagnosticsOf(await open("julia", source, fixture)).find(({ code }) => code === "legacy-syntax"));
      ) {
        assert(fix.fixes, source);
        source = applyEdits(source, fix.fixes[0].edits);
      }
      records.push(JSON.stringify({ ...shown, source, closed: true }));
    }
    assert.equal(await confirmed(records.join("\n")), 500);
  });
});
