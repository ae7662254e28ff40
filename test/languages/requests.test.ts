// In each language: a request has one budget, pauses as it goes, and is answered alike whatever came before it.
import assert from "node:assert/strict";
import { Budget, STATEMENTS_PER_PASS } from "../../server/src/core/budget";
import { asRequest, finish, STEPS_PER_PAUSE, type Work } from "../../server/src/core/work";
import { codeActions } from "../../server/src/features/code-actions";
import { diagnostics } from "../../server/src/features/diagnostics";
import { hover } from "../../server/src/features/hover";
import { inlayHints } from "../../server/src/features/inlay-hints";
import { preview } from "../../server/src/features/preview/preview";
import type { OpenDocument } from "../../server/src/workspace/open-document";
import { open, unmark } from "../support/documents";

type Ask = (document: OpenDocument, offset: number) => Work<unknown>;

const REQUESTS: Record<string, Ask> = {
  hover,
  diagnostics: (document) => diagnostics(document),
  hints: (document) => inlayHints(document, { start: 0, end: document.text.length }),
  actions: (document, offset) => codeActions(document, { start: offset, end: offset }),
  preview: (document, offset) => preview(document, offset, { scope: "cursor" }, undefined),
  definition: ({ analysis }, offset) => analysis.definitionAt(offset),
};

const lines = (count: number, line: (index: number) => string) =>
  Array.from({ length: count }, (_, index) => line(index)).join("\n");
const opened = (language: string, text: string, steps: number) =>
  open(language, text, { settings: { budget: { steps }, inlayHints: { types: true }, "smalltalk.dialect": "pharo" } });

/** The steps that any budget is charged before each pause of some work, and before its end. */
function stretchesOf(work: Work<unknown>): number[] {
  const { spend } = Budget.prototype;
  const found = [0];
  Budget.prototype.spend = function (steps) {
    spend.call(this, steps);
    found[found.length - 1] += steps;
  };
  try {
    while (!work.next().done) found.push(0);
  } finally {
    Budget.prototype.spend = spend;
  }
  return found;
}
const total = (steps: number[]) => steps.reduce((a, b) => a + b);

describe("every request pauses in a long evaluation", () => {
  const STEPS = 4 * STEPS_PER_PAUSE;
  const nested = (open: string, close: string) => `${open.repeat(30)}1${close.repeat(30)}`;
  const julia = (call: string) => [
    "julia",
    `const a = [¦${call.replace("F", `x -> ${nested("map(x -> ", ", [1, 2])")}`)}]`,
    "diagnostics",
  ];
  const smalltalk = (send: string) => ["smalltalk", `a := {¦${send.replace("F", "[true] whileTrue")}}`, "diagnostics"];
  for (const [language, marked, only] of [
    ["litera", "a = [¦[x for x in 1:10^9]]"],
    ["litera", "a = [x for x in 1:10^9]\n[¦a]"],
    ["litera", "[¦x for x in 1:10^9 if x < 0]"],
    ["litera", "{[x for x in 1:10^9] => ¦1, 2 => 3}"],
    ["litera", "[1 + null, ¦[x for x in 1:10^9]]"],
    ["litera", `{${lines(40, (index) => `sum([x for x in 1:1000]) + ${index} => 1,`)} 1 => ¦2}`],
    ["julia", "const a = [x for x in 1:10^9]\nconst b = [¦a]"],
    ["julia", "const a = [¦x for x in 1:10^9]"],
    ["julia", `Dict(${lines(40, (index) => `sum([x for x in 1:1000]) + ${index} => 1,`)} 1 => ¦2, 3 => f())`],
    ["smalltalk", "a := {¦[true] whileTrue}"],
    ...["map(F, [1])", "(F).([1])", "filter(F, [1])", "sum(F, [1])", "maximum(F, [1])", "any(F, [1])"].map(julia),
    ...["ntuple(F, 1)", "sort([1], by = F)", "findall(F, [1])", 'split("a", F)', "1 |> (F)", "(abs ∘ (F))(1)"].map(
      julia,
    ),
    ...["mapreduce(F, +, [1, 2])", "foldl((a, b) -> (F)(a), [1, 2])", "first((F)(i) for i in 1:2)"].map(julia),
    ...["[] repeat", "1 to: 1000000 do: [:i | i]", "1000000 timesRepeat: []", "true ifTrue: [F]"].map(smalltalk),
    ...["#(1) do: [:x | F]", "#(1) collect: [:x | F]", "#(1) select: [:x | F]", "#(1) detect: [:x | F]"].map(smalltalk),
    ...["#(1) inject: 0 into: [:s :x | F]", "[F] perform: #value", "{[F]} collect: #value"].map(smalltalk),
    ...["Dictionary new at: 1 ifAbsentPut: [F]", "String streamContents: [:s | F]"].map(smalltalk),
  ]) {
    it(`${language}: ${marked.slice(0, 50).replaceAll("\n", "⏎")}`, async () => {
      const { text, offset } = unmark(marked);
      let steps = 0;
      for (const [name, ask] of Object.entries(only ? { [only]: REQUESTS[only] } : REQUESTS)) {
        const document = await opened(language, text, STEPS);
        const found = stretchesOf(asRequest(() => ask(document, offset)));
        assert(Math.max(...found) <= 1.1 * STEPS_PER_PAUSE, `${name}: ${found}`);
        steps += total(found);
      }
      assert(steps >= STEPS, `only ${steps} steps were taken`);
    }).timeout(60_000);
  }
});

/** Each has many expressions that fit a budget of 1,000 steps, or that only just pass it. */
const STEPS = 1000;
const COSTLY = [
  ["litera", `${lines(60, (index) => `a${index} = sum([x for x in 1:300])\nb${index} = [a${index}]`)}\n[¦b59]`],
  ["litera", `input u\n{${lines(60, (index) => `sum([x for x in 1:300]) + ${index} => u,`)} ¦1 => 2}`],
  ["litera", `input u\n${"(sum([x for x in 1:5]) + ".repeat(60)}¦u${")".repeat(60)}`],
  ["julia", `${lines(60, (index) => `const a${index} = [sum([x for x in 1:300])]`)}\nconst b = [¦a59]`],
  ["julia", `const a = ${"map(x -> ".repeat(40)}¦x${", [1, 2])".repeat(40)}`],
  ["julia", `${lines(60, (index) => `const a${index} = sum([x for x in 1:300]) + a${index + 1}`)}\nconst b = ¦a0`],
  ["julia", "const a = [1, b]\nconst b = [2, ¦c]\nconst c = [3, a]"],
  ["smalltalk", `${lines(60, (index) => `a${index} := {(1 to: 200) inject: 0 into: [:s :x | s + x]}.`)}\n{¦1 + 1}`],
  [
    "smalltalk",
    `!A methodsFor!\n${lines(60, (index) => `m${index} ^{(1 to: 200) inject: 0 into: [:s :x | s + x]}!`)}\nn ^{¦1 + 1}! !`,
  ],
];

describe("a request among many costly expressions", () => {
  for (const [index, [language, marked]] of COSTLY.entries()) {
    const { text, offset } = unmark(marked);

    it(`has one budget (${language}, ${index})`, async () => {
      for (const [name, ask] of Object.entries(REQUESTS)) {
        const document = await opened(language, text, STEPS);
        // The actions include the fixes of the file's diagnostics, whose pass has its own budget.
        const passes = name === "actions" ? 2 : 1;
        const steps = total(stretchesOf(asRequest(() => ask(document, offset))));
        assert(steps <= passes * (STATEMENTS_PER_PASS + 2) * STEPS, `${name}: ${steps}`);
      }
    });

    it(`is answered alike, whatever came before (${language}, ${index})`, async () => {
      const used = await opened(language, text, STEPS);
      for (let at = text.length - 1; at >= 0; at -= 17) finish(hover(used, at));
      for (const [name, ask] of [...Object.entries(REQUESTS), ...Object.entries(REQUESTS)]) {
        const fresh = await opened(language, text, STEPS);
        const [actual, expected] = [used, fresh].map((document) => JSON.stringify(finish(ask(document, offset))));
        assert.equal(actual, expected, name);
      }
    }).timeout(60_000);
  }
});

describe("requests that take turns", () => {
  for (const [language, marked] of [
    ["litera", "a = sum([x for x in 1:100000])\nb = a + 1\n[¦b]"],
    ["julia", "const a = sum([x for x in 1:100000])\nconst b = a + 1\n[¦b]"],
    ["smalltalk", "| a | a := (1 to: 100000) inject: 0 into: [:s :x | s + x]. {a ¦+ 1}"],
  ]) {
    const { text, offset } = unmark(marked);

    it(`carry on one evaluation, also when the first is dropped (${language})`, async () => {
      const [alone, shared] = [await opened(language, text, 1e6), await opened(language, text, 1e6)];
      const once = total(stretchesOf(asRequest(() => hover(alone, offset))));
      const [dropped, ...others] = [0, 1, 2].map(() => asRequest(() => hover(shared, offset)));
      const answers: unknown[] = [];
      function* inTurns(): Work<void> {
        for (let turn = 0; answers.length < others.length; turn++) {
          if (turn < 3) assert(!dropped.next().done);
          for (const { done, value } of others.map((work) => work.next())) if (done && value) answers.push(value);
          yield;
        }
      }
      assert(total(stretchesOf(inTurns())) < 1.01 * once);
      const expected = finish(hover(alone, offset));
      assert.match(JSON.stringify(expected), /5000050001/);
      assert.deepEqual(answers, [expected, expected]);
    });
  }
});

describe("an expression that passes the budget", () => {
  const nested = (open: string, close: string) => `${open.repeat(40)}6 ¦* 7${close.repeat(40)}`;
  for (const [language, marked] of [
    ["litera", nested("length([", " for x in 1:2])")],
    ["julia", `const a = ${nested("map(x -> ", ", [1, 2])")}`],
    ["smalltalk", nested("#(1 2) collect: [:x | ", "]")],
  ]) {
    it(`is not evaluated again at each level of its nesting (${language})`, async () => {
      const steps = 200_000;
      const { text, offset } = unmark(marked);
      const document = await opened(language, text, steps);
      assert(total(stretchesOf(asRequest(() => REQUESTS.actions(document, offset)))) < 4 * steps);
      assert.match(JSON.stringify(finish(hover(document, offset))), /"code":"42"/);
    }).timeout(60_000);
  }
});

describe("a Dolphin constant", () => {
  const classWith = (constants: string, methods: string) =>
    `Core.Object subclass: #A instanceVariableNames: '' classVariableNames: '' imports: #() ` +
    `classInstanceVariableNames: '' classConstants: {${constants}}!\n!A methodsFor!\n${methods} !`;

  it("pauses in a long evaluation, and does not look circular to a request that comes meanwhile", async () => {
    const constant = "'K' -> ((1 to: 50000) inject: 0 into: [:s :x | s + x])";
    const { text, offset, span } = unmark(classWith(constant, "a ^¦K!\nb ^¦K!"));
    const document = await open("smalltalk", text, { name: "A.cls" });
    const first = asRequest(() => hover(document, offset));
    for (let count = 0; count < 8; count++) assert(!first.next().done);
    assert.match(JSON.stringify(finish(hover(document, span.end))), /1250025000/);
    assert.match(JSON.stringify(finish(first)), /1250025000/);
  });
});

describe("a document that is edited within a request", () => {
  it("gives the values of its new text", async () => {
    const document = await opened("litera", "[1 + 1]", STEPS);
    const work = asRequest(function* () {
      const before = yield* hover(document, 3);
      document.edit({ start: 1, end: 2 }, "8");
      return JSON.stringify([before, yield* hover(document, 3)]);
    });
    assert.match(finish(work), /"code":"2".*"code":"9"/);
  });
});

describe("a hover has its own budget", () => {
  it("after the statements that its own one names have used up the request's", async () => {
    const names = Array.from({ length: 30 }, (_, index) => `a${index}`);
    const { text, offset } = unmark(
      `${names.map((name) => `${name} = sum([x for x in 1:300])\n`).join("")}[${names}, 6 ¦* 7]`,
    );
    assert.match(JSON.stringify(finish(hover(await opened("litera", text, STEPS), offset))), /"code":"42"/);
  });
});
