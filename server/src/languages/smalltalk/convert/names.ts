// Which names generated Smalltalk code can use for variables and methods.
import { RESERVED_WORDS } from "../syntax/lexicon";
import { HELPER_NAMES } from "./helpers";

export const RESERVED_NAMES: readonly string[] = [...RESERVED_WORDS, ...HELPER_NAMES];

export const capitalised = (word: string): string => word.charAt(0).toUpperCase() + word.slice(1);

/** `max_age` and `MaxAge` become `maxAge`: a capital would name a global. */
export function legalName(wanted: string): string {
  const words = wanted
    .normalize("NFKD")
    .replace(/\p{M}/gu, "")
    .match(/[a-z\d]+/gi) ?? ["each"];
  const name = words
    .map(capitalised)
    .join("")
    .replace(/^[A-Z]+/, (start) => start.toLowerCase());
  return /^\d/.test(name) || RESERVED_NAMES.includes(name) ? `a${capitalised(name)}` : name;
}
