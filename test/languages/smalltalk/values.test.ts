// What Smalltalk expressions evaluate to, in each dialect.
import assert from "node:assert/strict";
import fc from "fast-check";
import { floatOfRatio } from "../../../server/src/languages/smalltalk/values/exact";
import { floatText } from "../../../server/src/languages/smalltalk/values/print";
import { open, recordsOf } from "../../support/documents";
import { examples } from "../../support/examples";
import { BOTH, DOLPHIN, inDialect, PHARO, valueOf, valuesIn } from "./support";

const r = String.raw;

describe("Smalltalk values", () => {
  examples(
    "literals",
    valuesIn(BOTH),
    r`
    -8r17 ⇒ -15
    12e2 ⇒ 1200
    2.5d2 ⇒ 250.0
    -0.125s ⇒ -0.125s3
    7s ⇒ 7s0
    5.0e-324 ⇒ 5.0e-324
    1.7976931348623157e308 ⇒ 1.7976931348623157e308
    #(1-2 - 3 (nil) #nil a:b: $)) ⇒ #(1 -2 #- 3 #(nil) #nil #a:b: $))
    {$ . $é. #'it''s'. #''} ⇒ {Character value: 32. $é. #'it''s'. #''}
    #[1 256] ⇒ ! SyntaxError`,
  );
  examples(
    "special cases of both class libraries",
    valuesIn(BOTH),
    r`
    (1 to: 3.5s1) last ⇒ ?
    (1 to: 7 / 2) last ⇒ 3
    | a | a := {Float nan}. a = a ⇒ ?
    {Float nan} = {1.0} ⇒ false
    Array withAll: (Dictionary new at: #a put: 1; yourself) ⇒ ?
    #(1) beginsWith: (Dictionary new at: #a put: 1; yourself) ⇒ ?
    'abc' copyReplaceAll: 'abc' with: #x ⇒ ?
    'abcd' copyReplaceAll: 'abc' with: #x ⇒ 'xd'
    (IdentitySet with: 1) asSet class ⇒ IdentitySet
    | b | b := [false]. b whileTrue ⇒ ?
    | n | n := 0. [(n := n + 1) < 3] whileTrue. n ⇒ 3
    'abc' asUppercase ⇒ 'ABC'
    (7 @ -7) // 2 ⇒ 3 @ -4`,
  );
  examples(
    "special cases of Dolphin's class library",
    valuesIn(DOLPHIN),
    r`
    #(1 2) with: #(3 4) collect: [:a :b | a + b] ⇒ ? does not evaluate in Dolphin
    $a asCharacter ⇒ ? does not evaluate in Dolphin
    (-63 @ 0) // 0.7 ⇒ -90 @ 0
    'i' asUppercase ⇒ ? locale
    'I' asLowercase ⇒ ? locale
    nil displayString ⇒ ''
    0 // 0.0 ⇒ ?
    (Array new: 1) beImmutableObject ⇒ ? read-only before
    (Array new: 1) isImmutable: true; yourself ⇒ #(nil)`,
  );
  examples(
    "special cases of Pharo's class library",
    valuesIn(PHARO),
    r`
    #(1 2) with: #(3 4) collect: [:a :b | a + b] ⇒ #(4 6)
    $a asCharacter ⇒ $a
    (-63 @ 0) // 0.7 ⇒ -91 @ 0
    'i' asUppercase ⇒ 'I'
    nil displayString ⇒ 'nil'
    0 // 0.0 ⇒ ! ZeroDivide
    (3 * (10 raisedTo: 35) + 1) sqrt ⇒ ?
    (10 raisedTo: 36) sqrt ⇒ 1000000000000000000`,
  );
  examples(
    "Dolphin's literals",
    valuesIn(DOLPHIN),
    r`
    16rff ⇒ ? not one number in Dolphin
    #(1 16rff) ⇒ ? not one number
    1.0e+3 ⇒ 1000.0
    25e-2 ⇒ (1/4)
    {$\t. $\x20AC. $\ } ⇒ {Character value: 9. Character value: 8364. $\}
    #(a.b #{Foo class}) ⇒ #(#'a.b' #{Foo class})
    | a b | a := 1. b := 2. a.b ⇒ ? a.b
    | a | a := 1. ##(a) ⇒ ?
    ##(self foo ifTrue: [^1]. 2) ⇒ ?`,
  );
  examples(
    "Pharo's literals",
    valuesIn(PHARO),
    r`
    2r1e4 ⇒ 16
    2r1.1 ⇒ 1.5
    100e-2 ⇒ 1
    1.0e+3 ⇒ ? not one number in Pharo
    #(a.b ;) ⇒ #(#a #'.' #b #';')
    | a b | a := 1. b := 2. a.b ⇒ 2
    1@-2 ⇒ ? @-
    ##a ⇒ #a`,
  );

  examples(
    "numbers",
    valuesIn(BOTH),
    r`
    7 \\ -2 ⇒ -1
    (7/2) \\ (1/3) ⇒ (1/6)
    -7.5 rem: 2 ⇒ -1.5
    1 // 0.1 ⇒ 10
    (-2/3) ** -3 ⇒ (-27/8)
    0 ** -1 ⇒ ! ZeroDivide
    -1 ** (10 ** 30) ⇒ 1
    2.0 ** 10 ⇒ 1024.0
    1.1 ** 10 ⇒ ? C library
    0.49999999999999994 rounded ⇒ 0
    (-5/2) rounded ⇒ -3
    17 roundTo: 5 ⇒ 15
    (10 ** 400 + 1 / (10 ** 399)) asFloat ⇒ 10.0
    1.5s2 + (1/2) ⇒ 2.00s2
    1.5s2 + 0.5 ⇒ 2.0
    Float nan = Float nan ⇒ false
    -1 >> 100 ⇒ -1
    {12 gcd: -18. 4 lcm: 6. 256 highBit. 12 lowBit. 97 isPrime} ⇒ #(6 12 9 3 true)
    255 printStringRadix: 16 ⇒ '16rFF'
    (1 @ 2) * (3 @ 4) / 2 ⇒ (3/2) @ 4
    10 - (1 @ 2) ⇒ 9 @ 8
    (10 to: 1 by: -3) asArray ⇒ #(10 7 4 1)
    (1 to: 10 ** 30) size ⇒ 1000000000000000000000000000000`,
  );
  examples(
    "Dolphin's numbers",
    valuesIn(DOLPHIN),
    `
    1 max: 1.0 ⇒ 1
    (9/4) sqrt ⇒ 1.5
    3 asScaledDecimal: 2 ⇒ 3s0
    0.5 asFraction ⇒ ?
    Float infinity * 0 ⇒ ?
    SmallInteger maxVal ⇒ ? in Dolphin
    VMConstants.IsWin64. SmallInteger maximum ⇒ ? word size`,
  );
  examples(
    "Pharo's numbers",
    valuesIn(PHARO),
    `
    1 max: 1.0 ⇒ 1.0
    (9/4) sqrt ⇒ (3/2)
    3 asScaledDecimal: 2 ⇒ 3.00s2
    0.5 asFraction ⇒ (1/2)
    Float infinity * 0 ⇒ Float nan
    nil ?? 4 ⇒ ? in Pharo`,
  );
  examples(
    "where the dialect is not known",
    valuesIn([{}]),
    r`
    7 % 2 ⇒ 1
    -7 % 2 ⇒ ? differs between Dolphin and Pharo
    1e-3 ⇒ ? differs
    'é' size ⇒ ? differs
    Dictionary withAll: {1 -> 2} ⇒ ? differs
    LookupTable withAll: {1 -> 2} ⇒ LookupTable new at: 1 put: 2; yourself
    {1 -> 2} asDictionary ⇒ Dictionary new at: 1 put: 2; yourself
    {nil ?? 16rff. 3*-2. $\n} ⇒ {255. -6. Character value: 10}
    ##(1). -7 % 2 ⇒ -1
    '##('. -7 % 2 ⇒ ? differs
    #() at: 1 ⇒ ! Error`,
  );

  examples(
    "strings and collections",
    valuesIn(BOTH),
    `
    'hello' asUppercase reversed first: 3 ⇒ 'OLL'
    'É' asLowercase ⇒ ? locale
    'hello' select: [:each | each isVowel] ⇒ 'eo'
    'a-b' copyReplaceAll: '-' with: '+' ⇒ 'a+b'
    {12 printString. 'a' printString. (1/2) printString} ⇒ #('12' '''a''' '(1/2)')
    String streamContents: [:s | s nextPutAll: 'a'; space; print: 1] ⇒ 'a 1'
    (1 to: 4) inject: 1 into: [:a :b | a * b] ⇒ 24
    #(1 2 3) collect: #squared ⇒ #(1 4 9)
    #(1 2) , (3 to: 4) = (1 to: 4) ⇒ true
    #(1) = (OrderedCollection with: 1) ⇒ false
    #(1 2) detect: [:x | x > 2] ifNone: [0] ⇒ 0
    Set withAll: {1/2. 0.5. #(1). {1.0}} ⇒ Set withAll: {(1/2). #(1)}
    IdentityDictionary new at: 1 put: 1; at: 1.0 put: 2; size ⇒ 2
    IdentityDictionary new at: 'a' put: 1; at: 'a' put: 2; size ⇒ ? may or may not be one object
    Dictionary new at: 1 put: 2; at: 3 put: 4; removeKey: 1; yourself ⇒ Dictionary new at: 3 put: 4; yourself
    (Set with: 1 with: 2) = (Set with: 2 with: 1) ⇒ true
    (Set with: 1 with: 2) inject: 0 into: [:a :b | b] ⇒ ? order
    (Character value: 10) -> Float infinity ⇒ (Character value: 10) -> (Float infinity)
    {[1]. (self foo). x} ⇒ ~ {[1]. self foo. x}
    Dictionary new at: x put: 1; yourself ⇒ ? x
    s := 'ab' copy. t := s , ''. s at: 1 put: $x. {s. t} ⇒ #('xb' 'ab')
    String streamContents: [:s | #(1 2) do: [:n | s print: n] separatedBy: [s << ', ']] ⇒ '1, 2'
    3 perform: #max: with: 4 ⇒ 4
    (1 to: 5) includes: 2.0000000001 ⇒ ?
    3 constructor ⇒ ? constructor`,
  );

  examples(
    "control flow",
    valuesIn(BOTH),
    `
    | n | n := 0. 1 to: 4 do: [:i | n := n + i]. n ⇒ 10
    n := 1. [n < 100] whileTrue: [n := n * 2]. n ⇒ 128
    f := [:n | n < 2 ifTrue: [1] ifFalse: [n * (f value: n - 1)]]. f value: 5 ⇒ 120
    ((#(1 2) collect: [:i | [i]]) collect: [:b | b value]) ⇒ #(1 2)
    | a | a ifNil: [3] ifNotNil: [:x | x] ⇒ 3
    true ifTrue: [a := 1]. a ⇒ 1
    a := 5. 1 / 0. a + 1 ⇒ 6
    a := 5. 3 + . a + 1 ⇒ 6`,
  );

  examples(
    "what unknown code can reach is unknown",
    valuesIn(BOTH),
    `
    a := 1. x ifTrue: [a := 2]. a ⇒ ? a
    a := 1. x ifTrue: [a := 2]. a := 3. a ⇒ 3
    a := 1. x ifTrue: [a foo]. a ⇒ 1
    self keep: [a := 2]. a := 3. self run. a ⇒ ?
    self keep: [a at: 1 put: 2]. a := Array new: 1. self run. a ⇒ ?
    a := Array new: 1. b := {a}. self foo: b. a ⇒ ? foo:
    a := Array new: 1. b := {a}. self foo: a. b ⇒ ? foo:
    a := Array new: 1. ({a} at: x) at: 1 put: 2. a ⇒ ?
    a := Array new: 1. (x ifTrue: [a]) at: 1 put: 2. a ⇒ ?
    a := Array new: 1. Global := a. self run. a ⇒ ? Global
    a := Array new: 1. b := [a at: 1 put: 2]. self run: [b value]. a ⇒ ?
    a := Array new: 1. self foo: a. b := Array new: 1. a at: 1 put: b. b ⇒ ?
    k := {1}. d := Dictionary new. d at: k put: 2. k at: 1 put: 3. d ⇒ ?
    e := 1 -> 2. d := Dictionary new. d add: e. e value: 3. d at: 1 ⇒ ?
    e := 1 -> 2. d := Dictionary new. d add: e. d at: 1 put: 3. e ⇒ 1 -> 3
    n := 0. #(1 2) do: [:i | self check. n := n + i]. n ⇒ ?
    a := 1. a := 1 / 0. a ⇒ ?
    a := 1. a := (2 + . a ⇒ ! SyntaxError
    a := 1. a := 2 + . a ⇒ ?
    a := 1. thisContext tempAt: 1 put: 2. a ⇒ ? thisContext
    #(1 2) collect: [:i | {self foo: i}] ⇒ ?
    o := OrderedCollection with: 1. o do: [:i | o add: i]. o size ⇒ ?`,
  );

  examples(
    "dangerous and endless code is refused",
    valuesIn(DOLPHIN),
    `
    ##(Object become: Object new) ⇒ ?
    ##(10^10 ⇒ ! SyntaxError
    [] repeat ⇒ ? budget
    100000 factorial factorial ⇒ ? budget
    1 bitShift: 1e12 ⇒ ? budget
    1e999999999 ⇒ ? budget
    (1 to: 1e12) asArray ⇒ ? budget
    String new: 1e9 ⇒ ? budget
    f := [f value]. f value ⇒ ? calls
    a := {}. 1 to: 60 do: [:i | a := {a. a}]. a ⇒ ? budget`,
  );

  it("shows each statement's value as it was then", async () => {
    const document = await open(
      "smalltalk",
      "o := OrderedCollection new. o add: 1. o. o addFirst: 2; removeLast. o. self foo: o. o",
    );
    assert.deepEqual(
      recordsOf(document).map(({ value }) => value),
      [
        "OrderedCollection new",
        "1",
        "OrderedCollection withAll: #(1)",
        "1",
        "OrderedCollection withAll: #(2)",
        undefined,
        "OrderedCollection withAll: #(2)",
        undefined,
      ],
    );
  });

  it("gives an integer between the dialects' ranges their common class", async () => {
    const types = async (dialect: string) =>
      recordsOf(await open("smalltalk", "1e9. 1e10. 1e19", inDialect(dialect))).map(({ type }) => type);
    assert.deepEqual(await types("auto"), ["SmallInteger", "Integer", "LargeInteger"]);
    assert.deepEqual(await types("dolphin"), ["SmallInteger", "LargeInteger", "LargeInteger"]);
  });

  it("rounds a ratio to the double that JavaScript reads from its digits", () => {
    const property = fc.property(
      fc.bigInt({ min: 1n, max: 10n ** 30n }),
      fc.integer({ min: 1, max: 360 }),
      (digits, places) => {
        assert.equal(
          floatOfRatio({ numerator: digits, denominator: 10n ** BigInt(places) }),
          Number(`${digits}e-${places}`),
        );
      },
    );
    fc.assert(property, { seed: 4, numRuns: 5000 });
  });

  it("reads every canonical value back as itself", async () => {
    const { value } = fc.letrec<{ value: string }>((tie) => ({
      value: fc.oneof(
        { maxDepth: 3 },
        fc.bigInt().map(String),
        fc.double().map(floatText),
        fc
          .tuple(fc.integer(), fc.integer({ min: 1 }), fc.constantFrom("", " + 0s2"))
          .map(([a, b, scale]) => `${a} / ${b}${scale}`),
        fc.tuple(fc.constantFrom("", "#"), fc.string()).map(([hash, text]) => `${hash}'${text.replaceAll("'", "''")}'`),
        fc.nat(300).map((code) => `Character value: ${code}`),
        fc.array(tie("value"), { maxLength: 3 }).map((items) => `{${items.join(". ")}}`),
        fc.tuple(tie("value"), tie("value")).map(([key, item]) => `(${key}) -> (${item})`),
        tie("value").map((item) => `Dictionary new at: #k put: (${item}); yourself`),
        tie("value").map((item) => `OrderedCollection with: (${item})`),
      ),
    }));
    const property = fc.asyncProperty(value, fc.constantFrom(...BOTH), async (source, fixture) => {
      const text = await valueOf(`${source}.`, fixture);
      assert.doesNotMatch(text, /^[?!~] /);
      assert.equal(await valueOf(`${text}.`, fixture), text);
    });
    await fc.assert(property, { seed: 4, numRuns: 400 });
  });
});
