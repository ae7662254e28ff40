// Writes a program of terms as a Julia expression or function.
import type { Writer } from "../../../contract/writer";
import { above, below, type Doc, group, hardline, indent, join, line } from "../../../convert/layout";
import { type Backend, type FunctionParts, ProgramWriter } from "../../../convert/program-writer";
import { typeOf } from "../../../convert/types";
import { atom, call, type Code, STYLE } from "./code";
import { collectionCode, pairCode } from "./collections";
import { conditionalCode, itemsCode, letCode, rangeCode, templateCode } from "./expressions";
import { type Helper, HELPERS } from "./helpers";
import { lookupCode } from "./lookups";
import { legalName, RESERVED_NAMES } from "./names";
import { OPERATIONS } from "./operations";
import { scalarCode } from "./scalars";
import { CAVEATS } from "./warnings";

function functionDoc({ name, parameters, helpers, statements, opening, closing }: FunctionParts<Helper>): Doc {
  const heading = call(`function ${name}`, ...parameters).doc;
  const body = join(hardline, [...helpers.flatMap((helper) => HELPERS[helper].split("\n")), ...statements]);
  return [above(opening, STYLE), heading, indent([hardline, body]), hardline, "end", below(closing, STYLE)];
}

const JULIA: Backend<Code, Helper> = {
  name: "Julia",
  style: STYLE,
  reservedNames: RESERVED_NAMES,
  legalName,
  declaresLocalsFirst: false,
  unorderedTypes: ["dictionary", "set"],
  caveats: CAVEATS,
  operations: OPERATIONS,

  atom,
  scalar: scalarCode,
  collection: collectionCode,
  pair: pairCode,
  range: rangeCode,
  template: templateCode,
  lookup: lookupCode,
  conditional: conditionalCode,
  let: letCode,
  invocation: (name, operands) => call(name, ...operands),
  items: itemsCode,
  withType: (code, term) => (typeOf(term) === "boolean" ? { ...code, type: "Bool" } : code),

  assignment: (name, value) => [`${name} = `, value.doc],
  definition: (name, parameters, body) => group([call(name, ...parameters).doc, " =", indent([line, body.doc])]),
  statement: (value) => value.doc,
  returnStatement: (value) => ["return ", value.doc],
  function: functionDoc,
  expression: (value) => value.doc,
};

export const writeJulia: Writer = (program, options) => {
  // The fields of a named tuple are symbols, so lookups must use symbols too.
  const writer = new ProgramWriter(JULIA, options.objects === "named-tuple" ? { ...options, keys: "symbol" } : options);
  return { text: writer.write(program), diagnostics: writer.diagnostics };
};
