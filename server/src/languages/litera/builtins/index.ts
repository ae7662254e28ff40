// The table of all of Litera's built-in functions.
import { chargeReading } from "../values/identity";
import { TYPES_BY_NAME } from "../values/types";
import { typeOf, typeValue } from "../values/value";
import { ASSERTION_BUILTINS } from "./assertions";
import { builtin, type Builtin } from "./builtin";
import { COLLECTION_BUILTINS } from "./collections";
import { ENCODING_BUILTINS } from "./encodings";
import { KEYED_BUILTINS } from "./keyed";
import { NUMBER_BUILTINS } from "./numbers";
import { STRING_BUILTINS } from "./strings";

const TYPEOF = builtin("typeof(x)", "The type of a value.", "metered", (args) => {
  const type = typeOf(args.value(0));
  chargeReading(args.budget, type.weight);
  return typeValue(type);
});

/** A Map, so that a name such as `constructor` finds nothing inherited. */
export const BUILTINS: ReadonlyMap<string, Builtin> = new Map(
  [
    ...COLLECTION_BUILTINS,
    ...KEYED_BUILTINS,
    ...NUMBER_BUILTINS,
    ...STRING_BUILTINS,
    ...ENCODING_BUILTINS,
    ...ASSERTION_BUILTINS,
    TYPEOF,
  ].map((entry) => [entry.name, entry]),
);

export const isBuiltIn = (name: string): boolean => BUILTINS.has(name) || TYPES_BY_NAME.has(name);
