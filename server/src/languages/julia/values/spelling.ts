// How data is spelt in Julia, for both conversion and the actions that rewrite JSON where it stands.
import { toBytes } from "../syntax/bytes";
import { stringText } from "./text";

export const NULL_TEXT = "nothing";

export const textLiteral = (text: string): string => stringText(toBytes(text));

/** Without `Any`, Julia converts items of different types to one: `[1, 2.5]` holds 1.0. */
export const vectorOpener = (areOfOneType: boolean): string => (areOfOneType ? "[" : "Any[");

/** `Dict(pairs...)` converts nothing, so only an empty one needs its types. */
export const dictOpener = (count: number, keyType = "String"): string =>
  count > 0 ? "Dict(" : `Dict{${keyType},Any}(`;
