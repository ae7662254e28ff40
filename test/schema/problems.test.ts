// What is reported: the place, the words, and what a fix needs.
import assert from "node:assert/strict";
import { flat } from "../../server/src/core/layout";
import { FORMATS } from "../../server/src/schema/formats";
import { layoutOf } from "../../server/src/schema/json";
import { compile, datum, described, DRAFTS, loadParser, problemsOf, validated } from "./support";

const check = (schema: object, value: string, ...expected: string[]) =>
  assert.deepEqual(problemsOf(schema, value).map(described), expected);

describe("a problem", () => {
  before(loadParser);

  it("says what is wanted and what was found", () => {
    check(
      { items: { type: ["integer", "null"] } },
      '[1, "2"]',
      '[2]: expected an integer or `null`, found the string `"2"`',
    );
    check({ exclusiveMinimum: 0 }, "0", ": expected more than `0`, found `0`");
    check({ maxLength: 1 }, '"😀😀"', ": expected at most 1 character, found 2");
    check({ minItems: 2 }, "[]", ": expected at least 2 items, found none");
    check({ type: "string", enum: ["a"] }, "1", ': expected `"a"`, found `1`');
    check({ uniqueItems: true }, "[0, 1, 1]", "[3]: expected no item twice, found `1`, which repeats the 2nd");
    check({ contains: { const: 1 } }, "[2]", ": expected at least 1 item that is `1`, found none");
    check({ not: { enum: [1, 2] } }, "1", ": expected anything but `1` or `2`, found `1`");
    check({ not: { type: "number", minimum: 1 } }, "1", ": the schema rules out `1` here");
    check({ not: { required: ["b", "a"] } }, "{a: 1, b: 1}", ".b (key): the keys `b` and `a` are not allowed together");
    check({ dependencies: { a: ["b"] } }, "{a: 1}", ": missing the key `b`, which `a` needs");
    check({ propertyNames: { pattern: "^a" } }, "{b: 1}", '.b (key): expected a key that matches `^a`, found `"b"`');
  });

  it("suggests the nearest key that is absent, or value", () => {
    const properties = { port: {}, post: {}, level: { enum: ["debug", "info"] } };
    for (const closed of [
      { properties, additionalProperties: false },
      { allOf: [{ properties }], unevaluatedProperties: false },
    ]) {
      const problems = problemsOf({ $schema: DRAFTS[2020], ...closed }, '{level: "debgu", port: 1, pot: 1}');
      assert.deepEqual(problems.map(described), [
        '.level: expected `"debug"` or `"info"`, found `"debgu"`; did you mean `"debug"`?',
        ".pot (key): the key `pot` is not allowed here; did you mean `post`?",
      ]);
      assert.deepEqual(
        problems.map(({ nearest }) => nearest),
        ["debug", "post"],
      );
    }
  });

  it("gives each missing key a value to start from", () => {
    const properties = { a: { default: [1] }, b: { $ref: "#/definitions/b" }, c: { type: "integer", minimum: 1 } };
    const schema = { properties, allOf: [{ required: ["a", "b", "c", "d"] }], definitions: { b: { enum: ["x"] } } };
    const [{ message, missing = [] }] = problemsOf(schema, "{}");
    assert.equal(message, "missing the required keys `a`, `b`, `c` and `d`");
    assert.deepEqual(
      missing.map(({ name, value }) => `${name}=${flat(layoutOf(value), 99)}`),
      ["a=[1]", 'b="x"', "c=1", "d=null"],
    );
  });

  for (const keyword of ["anyOf", "oneOf"]) {
    it(`is that of the branch of ${keyword} that was meant`, () => {
      const shape = (kind: string, size: string) => ({
        type: "object",
        properties: { kind: { const: kind }, [size]: { type: "number" } },
        required: ["kind", size],
      });
      const shapes = {
        [keyword]: [{ type: "string", minLength: 2 }, shape("disc", "radius"), shape("square", "side")],
      };
      check(shapes, '"a"', ": expected at least 2 characters, found 1");
      check(shapes, "1", ": expected a string or an object, found the number `1`");
      check(shapes, '{kind: "square", radius: 1}', ": missing the required key `side`");
      check(shapes, "{side: 1}", ": missing the required key `kind`");
      check(
        shapes,
        '{kind: "disk", side: 1}',
        '.kind: expected `"disc"` or `"square"`, found `"disk"`; did you mean `"disc"`?',
      );
      const deep = { properties: { a: { properties: { b: { type: "null" } } } } };
      check({ [keyword]: [{ required: ["z"] }, deep] }, "{a: {b: true}}", ".a.b: expected `null`, found `true`");
      check(
        { [keyword]: [{ required: ["a"] }, { required: ["b"] }] },
        "{}",
        ": missing a required key: expected `a` or `b`",
      );
      check(
        { [keyword]: [{ const: "on" }, { pattern: "^x" }] },
        '"a"',
        ': expected `"on"` or a string that matches `^x`, found `"a"`',
      );
    });
  }

  it("names the branches of oneOf that all match", () => {
    check(
      { oneOf: [{ required: ["a"] }, { required: ["b"] }] },
      "{a: 1, b: 1}",
      ": expected only one of `a` and `b`, found both",
    );
    const message = ": expected just one of the schema's alternatives to fit, found that `1` fits `Any` and the 3rd";
    check({ oneOf: [{ title: "Any" }, false, {}] }, "1", message);
  });

  it("is in the schema's own words, if it has any", () => {
    const schema = { pattern: "^a", minLength: 2, patternErrorMessage: "Start with\nan a.", errorMessage: "Too short" };
    check(schema, '"b"', ": Too short", ": Start with an a");
  });

  it("has its own kind for a format or a deprecation, which leave the value valid", () => {
    const properties = { a: { format: "ipv4" }, b: { deprecationMessage: "Use c." }, c: { format: "unheard-of" } };
    const { verdict, problems } = validated(compile({ properties }), datum('{a: "1.2.3", b: 1, c: ""}'));
    assert.equal(verdict, "valid");
    assert.deepEqual(
      problems.map((problem) => `${problem.kind} ${described(problem)}`),
      [
        'schema-format .a: expected an IPv4 address, found `"1.2.3"`',
        "schema-deprecated .b (key): the key `b` is deprecated: Use c",
      ],
    );
    check({ oneOf: [{ format: "date" }, { format: "ipv4" }] }, '"1.2.3.4"');
    check({ anyOf: [{ type: "string", deprecated: true }, { type: "number" }] }, "1");
  });

  it("is found for each format", () => {
    const samples: Record<string, [good: string, bad: string]> = {
      date: ["2000-02-29", "1900-02-29"],
      time: ["00:59:60.5+01:00", "12:00:60Z"],
      "date-time": ["2024-01-31t10:00:00z", "2024-01-31T10:00:00"],
      duration: ["P1MT5M", "P1DT"],
      email: ['"a b"@[10.0.0.1]', "a..b@example.com"],
      "idn-email": ["é@example.com", "é"],
      hostname: ["a-b.example", "a-.example"],
      "idn-hostname": ["é.example", "é..example"],
      ipv4: ["255.0.10.9", "1.02.3.4"],
      ipv6: ["::ffff:1.2.3.4", "1::2::3"],
      uri: ["https://me@[::1]:80/a?b#c", "/a"],
      "uri-reference": ["../a%20b", "a%2"],
      iri: ["https://example.com/é", "é"],
      "iri-reference": ["é#a", "é#a#b"],
      "uri-template": ["/a{?b,c}", "/a{b"],
      uuid: ["01234567-89ab-cdef-0123-456789ABCDEF", "0123456789abcdef0123456789abcdef"],
      "json-pointer": ["/a~0/", "/a~"],
      "relative-json-pointer": ["10#", "01/a"],
      regex: ["^[a-z]\\-$", "[a"],
      "color-hex": ["#abcd", "#abcde"],
    };
    for (const [name, { test }] of FORMATS) assert.deepEqual(samples[name].map(test), [true, false], name);
  });

  it("is short and on one line, and there are not too many", () => {
    const schema = { items: { enum: Array.from({ length: 5000 }, (_, at) => `${at}`.repeat(100)) } };
    const { problems, isTruncated } = validated(compile(schema), datum(Array(500).fill("`\n".repeat(500))));
    assert.deepEqual([problems.length, isTruncated], [100, true]);
    assert.match(problems[0].message, /^expected .{1,600} or 4,992 others, found `[^`]{1,200}`$/);
  });
});
