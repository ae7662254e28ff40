// Between a colour's hexadecimal spelling and its channels, for the colour picker.
/** Each from 0 to 1. */
export interface Channels {
  readonly red: number;
  readonly green: number;
  readonly blue: number;
  readonly alpha: number;
}

export function channelsOf(digits: string): Channels {
  const pairs = (digits.length > 4 ? digits : digits.replace(/./g, "$&$&")).match(/../g) ?? [];
  const [red = 0, green = 0, blue = 0, alpha = 1] = pairs.map((pair) => parseInt(pair, 16) / 255);
  return { red, green, blue, alpha };
}

const WRITTEN_COLOUR = /^(["'])#[\da-f]+\1$/i;

/**
 * A colour spelt in the letter case of the string that it replaces, and in that string's quotes. An expression that
 * computes a colour is left as it is.
 */
export function spellColour({ red, green, blue, alpha }: Channels, replaced: string): { label: string; text: string } {
  const digits = [red, green, blue, ...(alpha < 1 ? [alpha] : [])]
    .map((channel) => Math.round(Math.min(1, Math.max(0, channel)) * 255))
    .map((byte) => byte.toString(16).padStart(2, "0"))
    .join("");
  const label = `#${/[A-F]/.test(replaced) ? digits.toUpperCase() : digits}`;
  const quote = WRITTEN_COLOUR.exec(replaced)?.[1];
  return { label, text: quote ? quote + label + quote : replaced };
}
