// The list of languages.
import type { Language } from "../contract/language";
import { julia } from "./julia/language";
import { LITERA_LANGUAGES } from "./litera/language";
import { smalltalk } from "./smalltalk/language";

export const LANGUAGES: readonly Language[] = [...LITERA_LANGUAGES, julia, smalltalk];
