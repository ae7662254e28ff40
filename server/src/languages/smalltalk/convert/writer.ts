// Writes a program of terms as a Smalltalk expression or method.
import type { WriteOptions, Writer } from "../../../contract/writer";
import { above, below, type Doc, hardline, indent, join } from "../../../convert/layout";
import { type Backend, type FunctionParts, isFunction, ProgramWriter } from "../../../convert/program-writer";
import { block, type Code, LEVEL, operand, primary, STYLE } from "./code";
import { collectionCode } from "./collections";
import { conditionalCode, invocationCode, itemsCode, letCode, pairCode, rangeCode, templateCode } from "./expressions";
import { type Helper, HELPERS } from "./helpers";
import { lookupCode } from "./lookups";
import { capitalised, legalName, RESERVED_NAMES } from "./names";
import { OPERATIONS } from "./operations";
import { scalarCode } from "./scalars";
import { CAVEATS } from "./warnings";

const MAX_ARGUMENTS = 15;
/** The text that a statement may follow. After any other, pasted code is an operand and may need parentheses. */
const BEFORE_STATEMENT = /(^|:=|[\^.[({|!"])\s*$/;

/** `button` with `user` and `size` is `buttonWithUser: user size: size`. */
function messagePattern(name: string, parameters: readonly string[]): string {
  const keywords = parameters.map((parameter, index) =>
    index > 0 ? parameter : `${name}With${capitalised(parameter)}`,
  );
  return parameters.map((parameter, index) => `${keywords[index]}: ${parameter}`).join(" ") || name;
}

function methodDoc({ name, parameters, locals, helpers, statements, opening, closing }: FunctionParts<Helper>): Doc {
  const temporaries = [...helpers, ...locals];
  const declaration = temporaries.length > 0 ? [`| ${temporaries.join(" ")} |`] : [];
  const definitions = helpers.map((helper) => [`${helper} := `, join(hardline, HELPERS[helper].split("\n")), "."]);
  const body = join(hardline, [...declaration, ...definitions, ...statements]);
  return [messagePattern(name, parameters), indent([hardline, above(opening, STYLE), body, below(closing, STYLE)])];
}

const expressionDoc = (value: Code, { preceding = "" }: WriteOptions): Doc =>
  operand(value, BEFORE_STATEMENT.test(preceding) ? LEVEL.cascade : LEVEL.unary);

const SMALLTALK: Backend<Code, Helper> = {
  name: "Smalltalk",
  style: STYLE,
  reservedNames: RESERVED_NAMES,
  legalName,
  // No block may use the name of one of its method's temporaries.
  declaresLocalsFirst: true,
  unorderedTypes: ["dictionary", "named-tuple", "set"],
  caveats: CAVEATS,
  operations: OPERATIONS,

  atom: primary,
  scalar: scalarCode,
  collection: collectionCode,
  pair: pairCode,
  range: rangeCode,
  template: templateCode,
  lookup: lookupCode,
  conditional: conditionalCode,
  let: letCode,
  invocation: invocationCode,
  items: itemsCode,

  assignment: (name, value) => [`${name} := `, value.doc, "."],
  definition: (name, parameters, body) => [`${name} := `, block(parameters, [body.doc]).doc, "."],
  statement: (value) => [value.doc, "."],
  returnStatement: (value) => ["^", value.doc],
  function: methodDoc,
  expression: expressionDoc,
};

/** Dolphin evaluates `##( )` when it compiles the method. A literal is built then anyway. */
const builtOnce = (code: Code): Code => (code.isLiteral ? code : primary(["##(", code.doc, ")"]));

export const writeSmalltalk: Writer = (program, chosen) => {
  // Only Dolphin has `LookupTable`, so asking for it chooses the dialect.
  const wantsTables = chosen.objects === "lookup-table";
  const hasTables = wantsTables && chosen.smalltalk !== "pharo";
  const options: WriteOptions = hasTables ? { ...chosen, smalltalk: "dolphin" } : chosen;
  const sharesConstants = isFunction(program, options) && options.smalltalk === "dolphin" && options.share !== false;
  const writer = new ProgramWriter(SMALLTALK, options, sharesConstants ? builtOnce : undefined);

  const { value } = program.result;
  if (wantsTables && !hasTables) writer.refuse(value, "Pharo has no `LookupTable`");
  if (program.inputs.length > MAX_ARGUMENTS) {
    writer.refuse(value, `a Smalltalk method takes at most ${MAX_ARGUMENTS} arguments: gather the inputs in one`);
  }
  for (const statement of program.statements) {
    if (!("callee" in statement) || statement.callee.parameters.length <= MAX_ARGUMENTS) continue;
    writer.refuse(statement.callee, `a Smalltalk block takes at most ${MAX_ARGUMENTS} arguments: gather them in one`);
  }
  const text = writer.write(program);
  return { text: options.chunk ? text.replaceAll("!", "!!") : text, diagnostics: writer.diagnostics };
};
