// The built-in methods that only integers have: bits, divisors, digits and `timesRepeat:`.
import { abs, bitLength } from "../../../core/exact";
import { Failure, Hole } from "../../../core/result";
import type { Machine } from "./machine";
import { chargeWords, gcd, product, wordsIn } from "../values/exact";
import { boolean, type Integer, integer, type Item, string, unsupported } from "../values/value";
import { chargeProduct, chargeSum } from "./arithmetic";
import { characterAt } from "./characters";
import { asBoolean, asIndex, asInteger, type Method, type Methods, only } from "./method";

function bitwise(combine: (a: bigint, b: bigint) => bigint | boolean): Method<Integer> {
  return (machine, { value }, item) => {
    const other = asInteger(item);
    chargeSum(machine, wordsIn(value) + wordsIn(other));
    const result = combine(value, other);
    return typeof result === "boolean" ? boolean(result) : integer(result);
  };
}

function shifted(machine: Machine, value: bigint, by: bigint): Integer {
  if (value === 0n) return integer(0);
  if (by > 64n) chargeWords(machine.budget, Math.ceil(Number(by) / 64));
  chargeSum(machine, wordsIn(value));
  return integer(-by > bitLength(value) ? (value < 0n ? -1 : 0) : value << by);
}

function factorial(machine: Machine, { value }: Integer): Integer {
  if (value < 0n) throw new Failure("Error", "takes the factorial of a negative number");
  const n = Number(value);
  machine.budget.spend(n);
  chargeWords(machine.budget, Math.ceil((n * Math.log2(Math.max(2, n / 2))) / 64));
  return integer(product(1n, value));
}

function isPrime(machine: Machine, { value }: Integer): boolean {
  if (value < 2n) return false;
  const n = Number(value);
  if (!Number.isSafeInteger(n)) unsupported();
  machine.budget.spend(Math.floor(Math.sqrt(n) / 16));
  for (let divisor = 2; divisor * divisor <= n; divisor++) if (n % divisor === 0) return false;
  return true;
}

function digits(machine: Machine, value: bigint, base: number): string {
  chargeWords(machine.budget, wordsIn(value));
  return value.toString(base).toUpperCase();
}

const and = bitwise((a, b) => a & b);
const or = bitwise((a, b) => a | b);
const clear = bitwise((a, b) => a & ~b);
const shiftLeft: Method<Integer> = (machine, { value }, by) => shifted(machine, value, asInteger(by));
const inBase: Method<Integer> = (machine, { value }, base) => string(digits(machine, value, asIndex(base, 2, 36)));
const natural = (value: bigint): bigint => (value < 0n ? unsupported() : value);

/** Compilers inline counted loops, and do not agree on what the loop itself then answers. */
export const LOOP_RESULT = new Hole("is a loop, whose own value depends on the compiler");

function repeat(machine: Machine, { value }: Integer, block: Item): Item {
  for (let turn = 0; turn < value; turn++) machine.turn(block);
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
  bitInvert: (machine, { value }) => machine.send(integer(-1), "-", integer(value)),
  "bitShift:": shiftLeft,
  "<<": shiftLeft,
  ">>": (machine, { value }, by) => shifted(machine, value, -asInteger(by)),
  "bitAt:": (machine, { value }, index) =>
    integer(shifted(machine, value, BigInt(1 - asIndex(index, 1, 2 ** 20))).value & 1n),
  highBit: (_machine, { value }) => integer(bitLength(natural(value))),
  lowBit: (_machine, { value }) => integer(bitLength(natural(value) & -value)),
  even: (_machine, { value }) => boolean((value & 1n) === 0n),
  odd: (_machine, { value }) => boolean((value & 1n) === 1n),
  isPowerOfTwo: (_machine, { value }) => boolean(value > 0n && (value & (value - 1n)) === 0n),
  isPrime: (machine, self) => boolean(isPrime(machine, self)),
  factorial,
  "gcd:": (machine, { value }, other) => integer(gcd(machine.budget, value, asInteger(other))),
  "lcm:": (machine, self, item) => {
    const other = integer(asInteger(item));
    // The dialects differ on zero and on signs.
    if (self.value <= 0n || other.value <= 0n) unsupported();
    chargeProduct(machine, self, other);
    return integer(abs(self.value / gcd(machine.budget, self.value, other.value)) * other.value);
  },
  asCharacter: (_machine, self) => characterAt(self),
  "printStringBase:": inBase,
  "printStringRadix:": (machine, { value }, item) => {
    const base = asIndex(item, 2, 36);
    return string(`${base}r${digits(machine, natural(value), base)}`);
  },
  "timesRepeat:": repeat,

  ...only<Integer>("dolphin", {
    "maskClear:": clear,
    "maskSet:": or,
    "mask:set:": (machine, self, mask, flag) => (asBoolean(flag) ? or : clear)(machine, self, mask),
    highWord: (_machine, { value }) => integer((value >> 16n) & 0xffffn),
    lowWord: (_machine, { value }) => integer(value & 0xffffn),
    asBoolean: (_machine, { value }) => boolean(value !== 0n),
  }),
  ...only<Integer>("pharo", {
    "bitClear:": clear,
    "radix:": inBase,
    printStringHex: (machine, { value }) => string(digits(machine, value, 16)),
  }),
};
