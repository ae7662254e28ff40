// Turns lowered patterns into the core's. The node that declares a name serves as its variable.
import type { Pattern as CorePattern } from "../../../core/expression";
import { spanOf } from "../../../core/span";
import type { Pattern } from "../lower/lowered";
import { field } from "../values/lookup";
import type { Value } from "../values/value";
import { splittingInto } from "./operations";

export function compilePattern(pattern: Pattern): CorePattern<Value> {
  switch (pattern.kind) {
    case "name":
      return { kind: "name", variable: pattern.declared };
    case "positions": {
      const parts = pattern.parts.map(compilePattern);
      return { kind: "parts", span: spanOf(pattern.span), parts, split: splittingInto(parts.length) };
    }
    case "fields": {
      const { names } = pattern;
      return {
        kind: "parts",
        span: spanOf(pattern.span),
        parts: names.map((variable) => ({ kind: "name", variable })),
        split: (value, { budget }) => names.map(({ name }) => field(value, name, { budget, lenient: false })),
      };
    }
  }
}
