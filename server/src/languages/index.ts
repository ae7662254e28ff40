import type { Language } from "../contract/language";
import { julia } from "./julia/language";
import { DIALECT_LANGUAGES } from "./litera/language";
import { smalltalk } from "./smalltalk/language";

export const LANGUAGES: readonly Language[] = [...DIALECT_LANGUAGES, julia, smalltalk];
