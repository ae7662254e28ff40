// What each kind of expression evaluates to, how holes spread, and which failure is reported where.
import assert from "node:assert/strict";
import { OverBudget, SKIPPED_RESULT } from "../../server/src/core/budget";
import type { Definition, Operation } from "../../server/src/core/expression";
import { Failure, Hole, mapResult } from "../../server/src/core/result";
import { Scope } from "../../server/src/core/scope";
import { shifted } from "../../server/src/core/span";
import {
  apply,
  assign,
  block,
  branch,
  budgetOf,
  call,
  each,
  fail,
  lambda,
  LIST,
  list,
  literal,
  literals,
  loop,
  newSpan,
  OPAQUE,
  parts,
  read,
  refer,
  run,
  spread,
  SUM,
  sum,
  textOf,
  type Toy,
  unknown,
  when,
} from "./toy";

const [x, y, f] = ["x", "y", "f"].map((name) => ({ name }));

const gives = (expression, value) => assert.deepEqual(run(expression), { status: "constant", value });
const isUnknown = (expression, reason) => assert.deepEqual(run(expression), { status: "unknown", reason });

function errorOf(expression) {
  const result = run(expression);
  assert(result.status === "error", result.status);
  return result;
}

function failsAt(expression, type, { span }) {
  const error = errorOf(expression);
  assert.deepEqual([error.type, error.span], [type, span]);
}

const throwing = (thrown: unknown): Operation<Toy> => ({
  run() {
    throw thrown;
  },
});

describe("the evaluator", () => {
  describe("on plain forms", () => {
    it("answers a literal, an unknown and a failure", () => {
      gives(literal(0), 0);
      isUnknown(unknown("depends on a"), "depends on a");
      const failing = fail("Oops", "syntax");
      const { type, reason, code, span, inherited, cause } = errorOf(failing);
      assert.deepEqual([type, reason, code, span], ["Oops", "fails", "syntax", failing.span]);
      assert(!inherited && !cause);
    });

    it("applies an operation to single, spread and bulk operands, in order", () => {
      gives(list(1, spread(list(2, 3)), literals(4, 5), sum(2, 4), spread(list())), [1, 2, 3, 4, 5, 6]);
      gives(list(spread(literal(7), (source) => [source, source])), [7, 7]);
    });

    it("evaluates only the chosen arm of a branch, or answers the test itself", () => {
      gives(branch(0, 10, fail("Other")), 10);
      gives(branch(1, fail("Other"), 11), 11);
      gives(branch(list(5), fail("Other")), [5]);
    });

    it("shows every value of every expression to an observer, inner ones first", () => {
      const [source, item] = [literal([1, 2]), read(x)];
      const whole = loop([each(x, source)], [item], SUM);
      const seen: unknown[] = [];
      run(whole, { observe: (expression, value) => seen.push([expression, value]) });
      assert.deepEqual(seen, [
        [source, [1, 2]],
        [item, 1],
        [item, 2],
        [whole, 3],
      ]);
    });

    it("lets an exception that is no answer escape", () =>
      assert.throws(() => run(apply(throwing(new TypeError("a bug")))), TypeError));
  });

  describe("on loops", () => {
    it("nests clauses from left to right, and filters", () => {
      const pairs = [each(x, list(0, 1)), each(y, list(read(x), 5))];
      gives(loop(pairs, [list(read(x), read(y))]), [
        [0, 0],
        [0, 5],
        [1, 1],
        [1, 5],
      ]);
      gives(loop([...pairs, when(read(x))], [read(y)]), [1, 5]);
    });

    it("collects the leading values, then each turn's operands", () => {
      gives(
        loop([each(x, list(1, 2))], [read(x), spread(list(7)), literals(8)], LIST, [literal(0)]),
        [0, 1, 7, 8, 2, 7, 8],
      );
      gives(loop([each(x, list())], [fail("Never")]), []);
    });

    it("binds its names anew on each turn, and hides an outer one only inside", () => {
      const closures = loop([each(x, list(1, 2))], [lambda([], read(x))]);
      gives(loop([each(f, closures)], [call(read(f))]), [1, 2]);
      gives(block([x], [assign(x, 9), closures], read(x)), 9);
    });

    it("is unknown, never partial, if a source, a condition or an item is", () => {
      isUnknown(loop([each(x, unknown("a"))], [1]), "a");
      isUnknown(loop([each(x, list(1, unknown("a")))], [1]), "a");
      isUnknown(loop([each(x, literal(OPAQUE))], [1]), "opaque");
      isUnknown(loop([each(x, list(1)), when(unknown("a"))], [1]), "a");
      isUnknown(loop([each(x, list(1))], [list(unknown("a"))]), "a");
      isUnknown(loop([each(x, list(0, 1))], [spread(branch(read(x), unknown("a"), unknown("b")))]), "a");
    });
  });

  describe("on variables", () => {
    it("tells variables apart by identity, and takes one with no value for unknown", () => {
      isUnknown(block([x], [], read(x)), "depends on the variable `x`");
      isUnknown(block([x], [assign(x, 1)], read({ name: "x" })), "depends on the variable `x`");
      gives(block([x], [assign(x, 0)], read(x)), 0);
    });

    it("assigns where a variable was declared, and answers the value", () => {
      gives(assign(x, 3), 3);
      gives(block([x], [assign(x, 1), block([], [assign(x, 2)], 0)], read(x)), 2);
      gives(block([x], [assign(x, 1), block([x], [assign(x, 2)], 0)], read(x)), 1);
    });

    it("reads and assigns in the scope that it is given", () => {
      const scope = new Scope<Toy>();
      scope.declare(x, 4);
      run(assign(y, sum(read(x), 1)), { scope });
      assert.equal(scope.read(y), 5);
    });

    it("takes values apart by nested patterns, keeping the known parts of a partial one", () => {
      gives(block([], [assign(parts(x, parts(y)), list(1, list(2)))], list(read(y), read(x))), [2, 1]);
      const after = (value, last) => block([], [assign(parts(x, y), value)], last);
      gives(after(list(1, unknown("a")), read(x)), 1);
      isUnknown(after(list(1, unknown("a")), read(y)), "a");
      isUnknown(after(unknown("a"), read(y)), "a");
      isUnknown(after(literal(OPAQUE), read(x)), "opaque");
    });

    it("calls a function in the scope where it was made, with parameters of its own", () => {
      const adder = lambda([x], lambda([y], sum(read(x), read(y))));
      gives(block([x], [assign(x, 100)], list(call(call(adder, 1), 2), read(x))), [3, 100]);
      gives(block([x, f], [assign(x, 1), assign(f, lambda([], read(x))), assign(x, 2)], call(read(f))), 2);
      isUnknown(call(lambda([x, y], read(y)), 1), "depends on an argument that was not given");
    });
  });

  describe("on holes", () => {
    it("keeps a hole in a collection, with its reason and the source of its own operand", () => {
      const [first, second] = [sum(1, unknown("a")), unknown("b")];
      const value = [1, [new Hole("a", textOf(first.span))], new Hole("b", textOf(second.span))];
      assert.deepEqual(run(list(1, list(first), second)), { status: "partial", value, reason: "a" });
      assert.deepEqual([new Hole("a", "x").source, new Hole("a").source], ["x", ""]);
    });

    it("runs an operation only on the operands that it accepts", () => {
      const operands = () => [list(1), list(unknown("a")), unknown("a")];
      const statuses = (accepts) => operands().map((operand) => run(apply({ accepts, run: () => 0 }, operand)).status);
      assert.deepEqual(statuses(undefined), ["constant", "unknown", "unknown"]);
      assert.deepEqual(statuses("constants"), ["constant", "unknown", "unknown"]);
      assert.deepEqual(statuses("partials"), ["constant", "constant", "unknown"]);
      assert.deepEqual(statuses("holes"), ["constant", "constant", "constant"]);
    });

    it("gives the first hole's reason", () => {
      isUnknown(sum(1, unknown("a"), unknown("b")), "a");
      isUnknown(list(spread(unknown("a")), spread(unknown("b")), literals(1)), "a");
    });

    it("knows nothing of a collection whose length is not known", () => {
      isUnknown(list(1, spread(unknown("a"))), "a");
      isUnknown(list(1, spread(literal(OPAQUE))), "opaque");
    });

    it("takes no arm of a branch whose test is not known", () => {
      isUnknown(branch(unknown("a"), fail("Never")), "a");
      isUnknown(branch(OPAQUE, fail("Never")), "opaque");
    });
  });

  describe("on failures", () => {
    it("reports the leftmost, even after a hole", () => {
      const first = fail("First");
      failsAt(sum(1, first, fail("Second")), "First", first);
      failsAt(sum(unknown("a"), first), "First", first);
      failsAt(list(spread(unknown("a")), spread(first)), "First", first);
      failsAt(block([], [unknown("a"), first], fail("Second")), "First", first);
      failsAt(loop([each(x, fail("Second"))], [], LIST, [first]), "First", first);
      failsAt(loop([each(x, list(0, 1, 2))], [branch(read(x), unknown("a"), first, fail("Second"))]), "First", first);
    });

    it("evaluates every operand before the operation can fail", () => {
      const operand = fail("Operand");
      failsAt(sum(list(), operand), "Operand", operand);
    });

    it("locates one at the innermost expression, or where the operation says", () => {
      const inner = apply(throwing(new Failure("Oops", "fails")), 1);
      failsAt(list(list(inner)), "Oops", inner);
      const span = newSpan();
      failsAt(apply(throwing(new Failure("Oops", "fails", { span, operand: 0 })), 1), "Oops", { span });
      const body = fail("Body");
      failsAt(call(lambda([], body)), "Body", body);
    });

    it("locates one at the operand that it names, unless a spread has moved the operands", () => {
      const culprit = list();
      failsAt(sum(culprit, 1), "NotNumber", culprit);
      failsAt(sum(1, culprit), "NotNumber", culprit);
      const moved = sum(spread(list(1, 2)), culprit, 3);
      failsAt(moved, "NotNumber", moved);
      const collected = loop([each(x, list(1))], [culprit], SUM);
      failsAt(collected, "NotNumber", collected);
    });

    it("locates one at the spread, test, source or pattern that could not take its value", () => {
      const five = literal(5);
      const [spreading, pattern] = [spread(five), parts(x, y)];
      failsAt(list(1, spreading), "NotIterable", spreading);
      failsAt(branch(five, 0), "NoArm", five);
      failsAt(loop([each(x, five)], [1]), "NotIterable", five);
      failsAt(loop([each(x, list(1)), when(five)], [1]), "NotBoolean", five);
      failsAt(assign(pattern, five), "NoMatch", pattern);
      failsAt(loop([each(pattern, list(5))], [1]), "NoMatch", pattern);
    });
  });

  describe("on references to definitions", () => {
    const define = (name: string, expression, more: Partial<Definition<Toy>> = {}): Definition<Toy> => ({
      name,
      result: () => run(expression),
      locate: (span) => ({ uri: `file:///${name}`, span }),
      ...more,
    });
    const through = (definition) => refer(define("c", refer(define("b", refer(definition)))));

    it("passes on a constant, a partial value and an unknown", () => {
      gives(through(define("a", literal(0))), 0);
      const partial = list(1, unknown("u"));
      assert.deepEqual(run(through(define("a", partial))), run(partial));
      isUnknown(through(define("a", unknown("u"))), "u");
      assert.equal(run(list(refer(define("a", unknown("u"))))).status, "partial");
    });

    it("inherits an error at the name, and names only the definition where it arose", () => {
      const failing = fail("Oops", "syntax");
      for (const use of [refer(define("a", list(failing))), through(define("a", list(failing)))]) {
        const { cause, ...error } = errorOf(sum(1, use));
        const expected = { type: "Oops", reason: "fails (in `a`)", span: use.span, code: undefined, inherited: true };
        assert.deepEqual(error, { status: "error", ...expected, trace: undefined });
        assert.deepEqual(cause?.(), { uri: "file:///a", span: failing.span });
      }
    });

    it("asks for the cause's location only when it is wanted, as edits move definitions", () => {
      const failing = fail("Oops");
      let moved = 0;
      const { cause } = errorOf(
        through(define("a", failing, { locate: (span) => ({ uri: "a", span: shifted(span, moved) }) })),
      );
      moved = 10;
      assert.deepEqual(cause?.()?.span, shifted(failing.span, 10));
    });

    it("gives no cause, rather than a wrong one, if the first definition has no location", () =>
      assert.equal(errorOf(through(define("a", fail("Oops"), { locate: undefined }))).cause?.(), undefined));

    it("stops at a definition that passed its budget, and tells one that was skipped", () => {
      const over = define("a", apply(throwing(new OverBudget("is too big"))));
      const skipped = define("a", undefined, { result: () => SKIPPED_RESULT });
      const stopped = { status: "unknown", overBudget: true, inherited: true };
      for (const use of [refer, through]) {
        assert.deepEqual(run(list(use(over), fail("Never"))), {
          ...stopped,
          reason: "depends on `a`, which is too big",
          skipped: false,
        });
        assert.deepEqual(run(list(use(skipped))), {
          ...stopped,
          reason: `depends on \`a\`, which ${SKIPPED_RESULT.reason}`,
          skipped: true,
        });
      }
    });

    it("does not charge for a definition's work again", () => {
      const result = run(refer(define("a", sum(1, 2))), { budget: budgetOf({ steps: 0 }) });
      assert.deepEqual(result, { status: "constant", value: 3 });
    });
  });
});

describe("mapResult", () => {
  it("converts the value of a constant or partial result, and keeps the rest", () => {
    assert.deepEqual(mapResult({ status: "constant", value: 0 }, String), { status: "constant", value: "0" });
    assert.deepEqual(mapResult({ status: "partial", value: 1, reason: "a" }, String), {
      status: "partial",
      value: "1",
      reason: "a",
    });
    for (const result of [run(unknown("a")), run(fail("Oops"))]) assert.equal(mapResult(result, String), result);
  });
});
