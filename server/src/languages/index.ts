import type { Language } from "../analysis/language";

export const LANGUAGES: readonly Language[] = [];
