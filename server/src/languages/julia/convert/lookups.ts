// Writes fields, keys, positions and slices in Julia.
import { isKeyed, type Lookup } from "../../../contract/term";
import { mayBe, typeOf } from "../../../convert/types";
import { atom, call, type Code, type JuliaWriter, LEVEL, operand } from "./code";
import { isPlainName } from "./names";
import { checkKey } from "./warnings";

export function lookupCode(term: Lookup, writer: JuliaWriter): Code {
  const { target, lenient, isField } = term;
  const sought = writer.sought(term);
  if (typeof sought === "string") return atom([operand(writer.code(target), LEVEL.atom), `.${sought}`]);
  const [type, keyType] = [typeOf(target), typeOf(sought)];
  if (keyType === "range" && (lenient || type === "range")) {
    return writer.refusal(term, "Julia has no such slice: take it of a vector, outside `??`");
  }
  const isPosition = !isKeyed(type) && keyType !== "string" && keyType !== "symbol";
  if (isPosition && type === undefined) writer.warnOf("assumed-vector", target);
  const key = writer.code(sought);
  if (lenient) {
    checkKey(target, sought, writer);
    return lenientCode(term, key, writer);
  }
  if (isPosition && type === "string") {
    // Julia indexes a string by bytes, and Litera by characters.
    return call("join", atom([call("collect", writer.code(target)).doc, "[", key.doc, "]"]));
  }
  const whole = operand(writer.code(target), LEVEL.atom);
  const hasFields = type === "named-tuple" || (type === undefined && writer.options.objects === "named-tuple");
  if (isField && hasFields && sought.kind === "symbol" && isPlainName(sought.value)) {
    return atom([whole, `.${sought.value}`]);
  }
  return atom([whole, "[", key.doc, "]"]);
}

/** A chain of lookups left of `??`, in which anything may be missing or null. */
function lenientCode({ target }: Lookup, key: Code, writer: JuliaWriter): Code {
  const path = [key];
  let root = target;
  while (root.kind === "lookup" && root.lenient && typeOf(root.key) !== "range") {
    const sought = writer.sought(root);
    if (typeof sought === "string") break;
    path.unshift(writer.code(sought));
    root = root.target;
  }
  const whole = typeOf(root) === "string" ? writer.items(root, true) : writer.code(root);
  if (path.length === 1 && !mayBe(root, "null")) return call("get", whole, key, "nothing");
  return call(writer.helper("dig"), whole, ...path);
}
