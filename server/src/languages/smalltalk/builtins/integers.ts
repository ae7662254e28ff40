// The built-in methods that only integers have: bits, divisors, digits and `timesRepeat:`.
import { abs, bitLength } from "../../../core/exact";
import { Failure, Hole } from "../../../core/result";
import type { Task } from "../../../core/task";
import type { Machine } from "./machine";
import { chargeWords, gcd, product, wordsIn } from "../values/exact";
import { boolean, type Integer, integer, type Item, string, unsupported } from "../values/value";
import { chargeProduct, chargeSum } from "./arithmetic";
import { characterAt } from "./characters";
import { asBoolean, asIndex, asInteger, constant, linear, metered, type Method, type Methods, only } from "./method";

function bitwise(combine: (a: bigint, b: bigint) => bigint | boolean): Method<Integer> {
  return (_machine, { value }, item) => {
    const result = combine(value, asInteger(item));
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

function* repeat(machine: Machine, { value }: Integer, block: Item): Task<Item> {
  for (let turn = 0; turn < value; turn++) yield machine.turn(block);
  return LOOP_RESULT;
}

export const INTEGER_METHODS: Methods<Integer> = {
  "bitAnd:": linear(and),
  "&": linear(and),
  "bitOr:": linear(or),
  "|": linear(or),
  "bitXor:": linear(bitwise((a, b) => a ^ b)),
  "allMask:": linear(bitwise((a, b) => (a & b) === b)),
  "anyMask:": linear(bitwise((a, b) => (a & b) !== 0n)),
  "noMask:": linear(bitwise((a, b) => (a & b) === 0n)),
  bitInvert: metered((machine, { value }) => machine.send(integer(-1), "-", integer(value))),
  "bitShift:": metered(shiftLeft),
  "<<": metered(shiftLeft),
  ">>": metered((machine, { value }, by) => shifted(machine, value, -asInteger(by))),
  "bitAt:": metered((machine, { value }, index) =>
    integer(shifted(machine, value, BigInt(1 - asIndex(index, 1, 2 ** 20))).value & 1n),
  ),
  highBit: linear((_machine, { value }) => integer(bitLength(natural(value)))),
  lowBit: linear((_machine, { value }) => integer(bitLength(natural(value) & -value))),
  even: linear((_machine, { value }) => boolean((value & 1n) === 0n)),
  odd: linear((_machine, { value }) => boolean((value & 1n) === 1n)),
  isPowerOfTwo: linear((_machine, { value }) => boolean(value > 0n && (value & (value - 1n)) === 0n)),
  isPrime: metered((machine, self) => boolean(isPrime(machine, self))),
  factorial: metered(factorial),
  "gcd:": metered((machine, { value }, other) => integer(gcd(machine.budget, value, asInteger(other)))),
  "lcm:": metered((machine, self, item) => {
    const other = integer(asInteger(item));
    // The dialects differ on zero and on signs.
    if (self.value <= 0n || other.value <= 0n) unsupported();
    chargeProduct(machine, self, other);
    return integer(abs(self.value / gcd(machine.budget, self.value, other.value)) * other.value);
  }),
  asCharacter: constant((_machine, self) => characterAt(self)),
  "printStringBase:": metered(inBase),
  "printStringRadix:": metered((machine, { value }, item) => {
    const base = asIndex(item, 2, 36);
    return string(`${base}r${digits(machine, natural(value), base)}`);
  }),
  "timesRepeat:": metered(repeat),

  ...only<Integer>("dolphin", {
    "maskClear:": linear(clear),
    "maskSet:": linear(or),
    "mask:set:": linear((machine, self, mask, flag) => (asBoolean(flag) ? or : clear)(machine, self, mask)),
    highWord: linear((_machine, { value }) => integer((value >> 16n) & 0xffffn)),
    lowWord: linear((_machine, { value }) => integer(value & 0xffffn)),
    asBoolean: constant((_machine, { value }) => boolean(value !== 0n)),
  }),
  ...only<Integer>("pharo", {
    "bitClear:": linear(clear),
    "radix:": metered(inBase),
    printStringHex: metered((machine, { value }) => string(digits(machine, value, 16))),
  }),
};
