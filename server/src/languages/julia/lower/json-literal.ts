// Rewrites JSON as a Julia literal. The value comes with the edits, so that a preview and its fix cannot disagree.
import type { Edit } from "../../../contract/diagnostic";
import { toBytes } from "../syntax/bytes";
import { isInteger, type Json } from "../syntax/json";
import { Node } from "../syntax/node";
import { dict, type Entry, joinedDict } from "../values/containers";
import { UNMETERED } from "../values/meter";
import { dictOpener, NULL_TEXT, textLiteral, vectorOpener } from "../values/spelling";
import { unknown } from "../values/stop";
import { ANY, generic, STRING } from "../values/type";
import { array, bool, type JuliaValue, NOTHING, string, typeOf } from "../values/value";
import { literalValue } from "./literals";

/** The edits that turn JSON text into Julia with the same data and the same layout, and the value that it then has. */
export function jsonAsJulia(root: Json): { value: JuliaValue; edits: Edit[] } {
  const edits: Edit[] = [];
  const put = (start: number, end: number, text: string): void => void edits.push({ span: { start, end }, text });

  const convert = (json: Json): JuliaValue => {
    const { start, end } = json.span;
    switch (json.kind) {
      case "string":
        put(start, end, textLiteral(json.value));
        return string(toBytes(json.value));
      case "word":
        if (json.text === "null") put(start, end, NULL_TEXT);
        return json.text === "null" ? NOTHING : bool(json.text === "true");
      case "number": {
        const text = json.text === "-0" ? "-0.0" : json.text;
        if (text !== json.text) put(start, end, text);
        const isLost =
          !isInteger(text) && (!Number.isFinite(Number(text)) || (Number(text) === 0 && /^[^e]*[1-9]/i.test(text)));
        return isLost
          ? unknown("holds a number beyond the range of `Float64`")
          : (literalValue(new Node("number", 0, 0, undefined, text)) as JuliaValue);
      }
      case "array": {
        const items = json.items.map(convert);
        const type = items[0] && typeOf(items[0]);
        const areOfOneType = type !== undefined && items.every((item) => typeOf(item).is(type));
        put(start, start + 1, vectorOpener(areOfOneType));
        return array(areOfOneType ? type : ANY, items);
      }
      case "object": {
        const entries = json.entries.map(({ key, colon, value }): Entry => {
          put(colon, colon + 1, `${colon === key.span.end ? " " : ""}=>${colon + 1 === value.span.start ? " " : ""}`);
          return [convert(key), convert(value)];
        });
        put(start, start + 1, dictOpener(entries.length));
        put(end - 1, end, ")");
        return entries.length > 0
          ? joinedDict(UNMETERED, "Dict", entries)
          : dict(UNMETERED, generic("Dict", STRING, ANY), []);
      }
      case "julia":
        return unknown("is not JSON");
    }
  };
  return { value: convert(root), edits: edits.sort((a, b) => a.span.start - b.span.start) };
}
