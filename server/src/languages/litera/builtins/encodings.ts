// The built-in functions that write a value in another notation.
import { Unwritable } from "../../../convert/formats/data";
import { jsonText } from "../../../convert/formats/json";
import { yamlText } from "../../../convert/formats/yaml";
import type { Budget } from "../../../core/budget";
import type { Datum } from "../../../core/datum";
import { datumOf } from "../values/datum";
import { chargeString } from "../values/text";
import { argumentError, excessDigits, int, string, type Value } from "../values/value";
import { type Arguments, type Builtin, builtin } from "./builtin";

function hex(args: Arguments): Value {
  const value = args.int(0);
  chargeString(args.budget, excessDigits(int(value)));
  return string(value.toString(16));
}

const BASE64_DIGITS = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

function base64(args: Arguments): Value {
  const text = args.string(0);
  chargeString(args.budget, text.length);
  if (/\p{Cs}/u.test(text)) throw argumentError("`base64` needs UTF-8, which cannot hold half of a surrogate pair");
  const bytes = new TextEncoder().encode(text);
  const length = 4 * Math.ceil(bytes.length / 3);
  chargeString(args.budget, length);
  const digits = new Uint8Array(length).fill("=".charCodeAt(0));
  for (let digit = 0, bit = 0; bit < 8 * bytes.length; digit++, bit += 6) {
    const at = Math.floor(bit / 8);
    const twoBytes = ((bytes[at] as number) << 8) | (bytes[at + 1] ?? 0);
    digits[digit] = BASE64_DIGITS.charCodeAt((twoBytes >> (10 - (bit % 8))) & 63);
  }
  return string(new TextDecoder().decode(digits));
}

const writing =
  (write: (value: Datum, budget: Budget) => string): Builtin["run"] =>
  (args) => {
    try {
      return string(write(datumOf(args.value(0)), args.budget));
    } catch (thrown) {
      throw thrown instanceof Unwritable ? argumentError(thrown.reason) : thrown;
    }
  };

export const ENCODING_BUILTINS: readonly Builtin[] = [
  builtin("hex(i)", "An Int's hexadecimal digits in lower case, after `-` if it is negative.", "metered", hex),
  builtin("base64(s)", "The String's UTF-8 in Base64, padded.", "metered", base64),
  builtin("tojson(x)", "The value as JSON, with no spaces.", "metered", writing(jsonText)),
  builtin("toyaml(x)", "The value as YAML, with a last line break.", "metered", writing(yamlText)),
];
