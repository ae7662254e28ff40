// The built-in methods of characters. Those that classify a character or change its case are evaluated only for ASCII.
import { Hole } from "../../../core/result";
import {
  array,
  boolean,
  type Character,
  character,
  integer,
  type Item,
  string,
  symbol,
  unsupported,
} from "../values/value";
import { asCode, asIndex, constant, costing, isAscii, type Method, type Methods, only } from "./method";

export const LOCALE = new Hole("depends on the locale or the image's Unicode tables");

/** Whether a code point is a character in both dialects. */
export const isCharacterCode = (code: number): boolean =>
  code <= 0x10ffff && !/[\p{Cs}\p{Noncharacter_Code_Point}]/u.test(String.fromCodePoint(code));

export function characterAt(item: Item): Character {
  const code = asIndex(item, 0, 0x10ffff);
  return isCharacterCode(code) ? character(code) : unsupported();
}

/** Returns the text, or throws a hole if it goes beyond ASCII. */
export function ascii(text: string): string {
  if (!isAscii(text)) throw LOCALE;
  return text;
}

const textOf = ({ code }: Character): string => String.fromCodePoint(code);
const matching =
  (pattern: RegExp): Method<Character> =>
  (_machine, self) =>
    boolean(pattern.test(ascii(textOf(self))));
const comparing =
  (test: (difference: number) => boolean): Method<Character> =>
  (_machine, { code }, other) =>
    boolean(test(code - asCode(other)));
const codePoint: Method<Character> = (_machine, { code }) => integer(code);
const asciiCode: Method<Character> = (_machine, { code }) => (code < 128 ? integer(code) : unsupported());
const countBetween = (first: Item, last: Item): number => Math.max(0, asCode(last) - asCode(first) + 1);

export const CHARACTER_METHODS: Methods<Character> = {
  asInteger: constant(codePoint),
  codePoint: constant(codePoint),
  asciiValue: constant((machine, { code }) =>
    code < 128 || machine.dialect === "pharo" ? integer(code) : unsupported(),
  ),
  asString: constant((_machine, self) => string(textOf(self))),
  asSymbol: constant((_machine, self) => symbol(textOf(self))),
  asUppercase: constant((_machine, self) => character(ascii(textOf(self)).toUpperCase().charCodeAt(0))),
  asLowercase: constant((_machine, self) => character(ascii(textOf(self)).toLowerCase().charCodeAt(0))),
  digitValue: constant((_machine, self) =>
    /[0-9A-Z]/.test(textOf(self)) ? integer(parseInt(textOf(self), 36)) : unsupported(),
  ),
  isLetter: constant(matching(/[a-z]/i)),
  isDigit: constant(matching(/\d/)),
  isAlphaNumeric: constant(matching(/[a-z\d]/i)),
  isUppercase: constant(matching(/[A-Z]/)),
  isLowercase: constant(matching(/[a-z]/)),
  isVowel: constant(matching(/[aeiou]/i)),
  // Only Dolphin counts the vertical tab.
  isSeparator: constant((machine, self) =>
    self.code === 11 ? boolean(machine.requireDialect() === "dolphin") : matching(/\s/)(machine, self),
  ),
  "<": constant(comparing((difference) => difference < 0)),
  ">": constant(comparing((difference) => difference > 0)),
  "<=": constant(comparing((difference) => difference <= 0)),
  ">=": constant(comparing((difference) => difference >= 0)),
  "between:and:": constant((_machine, { code }, low, high) => boolean(code >= asCode(low) && code <= asCode(high))),
  "max:": constant((_machine, self, other) => (self.code > asCode(other) ? self : other)),
  "min:": constant((_machine, self, other) => (self.code < asCode(other) ? self : other)),
  ...only<Character>("dolphin", {
    code: constant(asciiCode),
    codeUnit: constant(asciiCode),
  }),
  ...only<Character>("pharo", { asCharacter: constant((_machine, self) => self) }),
  "to:": costing(
    ([first, last]) => countBetween(first as Item, last as Item),
    (_machine, self, last) =>
      array(Array.from({ length: countBetween(self, last) }, (_, index) => characterAt(integer(self.code + index)))),
  ),
};
