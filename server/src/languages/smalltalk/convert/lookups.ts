// Writes fields, keys, positions and slices in Smalltalk.
import { isKeyed, type Lookup } from "../../../contract/term";
import { mayBe, typeOf } from "../../../convert/types";
import { blockOf, type Code, lazily, primary, send, type SmalltalkWriter } from "./code";
import { withItems } from "./expressions";
import { checkedKey } from "./warnings";

const NIL_BLOCK = primary("[nil]");

export function lookupCode(term: Lookup, writer: SmalltalkWriter): Code {
  const { target, lenient } = term;
  const sought = writer.sought(term);
  if (typeof sought === "string") return send(writer.code(target), sought === "first" ? "key" : "value");
  const [type, keyType] = [typeOf(target), typeOf(sought)];
  const isPosition = type !== "dictionary" && keyType !== "string" && keyType !== "symbol";
  if (isPosition && (type === "string" || (isKeyed(type) && keyType))) {
    return writer.refusal(term, `in Smalltalk, a ${type} has no such positions`);
  }
  if (isPosition && type === undefined) writer.warnOf("assumed-vector", target);
  if (keyType === "range") {
    if (lenient) return writer.refusal(term, "Smalltalk has no such slice: take it outside `??`");
    const pick = (items: Code): Code =>
      send(
        writer.code(sought),
        "collect:",
        blockOf(writer, ["index"], (index) => send(items, "at:", index)),
      );
    return withItems(target, writer, pick);
  }
  const whole = writer.code(target);
  if (!lenient) return send(whole, "at:", writer.code(sought));
  const found = (holder: Code): Code =>
    send(holder, "at:ifAbsent:", term.isField ? writer.code(sought) : checkedKey(target, sought, writer), NIL_BLOCK);
  if (!mayBe(target, "null")) return found(whole);
  // A name can be written twice. Anything else is evaluated once, and passed to the block.
  const isName = writer.unfolded(target).kind === "name";
  return send(whole, "ifNotNil:", isName ? lazily(found(whole)) : blockOf(writer, ["found"], found));
}
