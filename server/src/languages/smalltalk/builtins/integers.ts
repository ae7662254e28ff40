import { abs, bitLength } from "../../../core/exact";
import { Failure, Hole } from "../../../core/result";
import type { Machine } from "../evaluation/machine";
import { chargeWords, gcd, product, wordsIn } from "../values/exact";
import { boolean, type Integer, integer, type Item, string, unsupported } from "../values/value";
import { chargeProduct, chargeSum } from "./arithmetic";
import { characterAt } from "./characters";
import { asBoolean, asIndex, asInteger, type Method, type Methods, only } from "./method";

function bitwise(combine: (a: bigint, b: bigint) => bigint | boolean): Method<Integer> {
  return (m, { value }, item) => {
    const other = asInteger(item);
    chargeSum(m, wordsIn(value) + wordsIn(other));
    const result = combine(value, other);
    return typeof result === "boolean" ? boolean(result) : integer(result);
  };
}

function shifted(m: Machine, value: bigint, by: bigint): Integer {
  if (value === 0n) return integer(0);
  if (by > 64n) chargeWords(m.budget, Math.ceil(Number(by) / 64));
  chargeSum(m, wordsIn(value));
  return integer(-by > bitLength(value) ? (value < 0n ? -1 : 0) : value << by);
}

function factorial(m: Machine, { value }: Integer): Integer {
  if (value < 0n) throw new Failure("Error", "takes the factorial of a negative number");
  const n = Number(value);
  m.budget.spend(n);
  chargeWords(m.budget, Math.ceil((n * Math.log2(Math.max(2, n / 2))) / 64));
  return integer(product(1n, value));
}

function isPrime(m: Machine, { value }: Integer): boolean {
  if (value < 2n) return false;
  const n = Number(value);
  if (!Number.isSafeInteger(n)) unsupported();
  m.budget.spend(Math.floor(Math.sqrt(n) / 16));
  for (let divisor = 2; divisor * divisor <= n; divisor++) if (n % divisor === 0) return false;
  return true;
}

function digits(m: Machine, value: bigint, base: number): string {
  chargeWords(m.budget, wordsIn(value));
  return value.toString(base).toUpperCase();
}

const and = bitwise((a, b) => a & b);
const or = bitwise((a, b) => a | b);
const clear = bitwise((a, b) => a & ~b);
const shiftLeft: Method<Integer> = (m, { value }, by) => shifted(m, value, asInteger(by));
const inBase: Method<Integer> = (m, { value }, base) => string(digits(m, value, asIndex(base, 2, 36)));
const natural = (value: bigint): bigint => (value < 0n ? unsupported() : value);

/** Compilers inline counted loops, and what they then answer is their own affair. */
export const LOOP_RESULT = new Hole("is a loop, whose own value depends on the compiler");

function repeat(m: Machine, { value }: Integer, block: Item): Item {
  for (let turn = 0; turn < value; turn++) m.turn(block);
  return LOOP_RESULT;
}

export const INTEGER_METHODS: Methods<Integer> = {
  "bitAnd:": and,
  "&": and,
  "bitOr:": or,
  "|": or,
  "bitXor:": bitwise((a, b) => a ^ b),
  "allMask:": bitwise((a, b) => (a & b) === b),
  "anyMask:": bitwise((a, b) => (a & b) !== 0n),
  "noMask:": bitwise((a, b) => (a & b) === 0n),
  bitInvert: (m, { value }) => m.send(integer(-1), "-", integer(value)),
  "bitShift:": shiftLeft,
  "<<": shiftLeft,
  ">>": (m, { value }, by) => shifted(m, value, -asInteger(by)),
  "bitAt:": (m, { value }, index) => integer(shifted(m, value, BigInt(1 - asIndex(index, 1, 2 ** 20))).value & 1n),
  highBit: (_m, { value }) => integer(bitLength(natural(value))),
  lowBit: (_m, { value }) => integer(bitLength(natural(value) & -value)),
  even: (_m, { value }) => boolean((value & 1n) === 0n),
  odd: (_m, { value }) => boolean((value & 1n) === 1n),
  isPowerOfTwo: (_m, { value }) => boolean(value > 0n && (value & (value - 1n)) === 0n),
  isPrime: (m, self) => boolean(isPrime(m, self)),
  factorial,
  "gcd:": (m, { value }, other) => integer(gcd(m.budget, value, asInteger(other))),
  "lcm:": (m, self, item) => {
    const other = integer(asInteger(item));
    // The dialects differ on zero and on signs.
    if (self.value <= 0n || other.value <= 0n) unsupported();
    chargeProduct(m, self, other);
    return integer(abs(self.value / gcd(m.budget, self.value, other.value)) * other.value);
  },
  asCharacter: (_m, self) => characterAt(self),
  "printStringBase:": inBase,
  "printStringRadix:": (m, { value }, item) => {
    const base = asIndex(item, 2, 36);
    return string(`${base}r${digits(m, natural(value), base)}`);
  },
  "timesRepeat:": repeat,

  ...only<Integer>("dolphin", {
    "maskClear:": clear,
    "maskSet:": or,
    "mask:set:": (m, self, mask, flag) => (asBoolean(flag) ? or : clear)(m, self, mask),
    highWord: (_m, { value }) => integer((value >> 16n) & 0xffffn),
    lowWord: (_m, { value }) => integer(value & 0xffffn),
    asBoolean: (_m, { value }) => boolean(value !== 0n),
  }),
  ...only<Integer>("pharo", {
    "bitClear:": clear,
    "radix:": inBase,
    printStringHex: (m, { value }) => string(digits(m, value, 16)),
  }),
};
