// A float that is known but for its last digits. It is a hole, so whatever needs its exact value is unknown.
import { certainDigits, type Interval } from "../../../core/interval";
import { Hole, type UnknownResult } from "../../../core/result";

const LAST_DIGIT = "uses a floating-point function whose last digit depends on the C library";

export class Approximate extends Hole {
  constructor(
    readonly bounds: Interval,
    source = "",
  ) {
    super(LAST_DIGIT, source);
  }

  override printedAs(source: string): Hole {
    return new Approximate(this.bounds, source);
  }

  toResult(): UnknownResult {
    const decimal = certainDigits(this.bounds);
    if (!decimal)
      return { status: "unknown", reason: `${this.reason}, and that leaves no digit of the result certain` };
    const shown = {
      type: () => "Float",
      layout: () => `≈ ${decimal}`,
      shape: () => ({ kind: "other" }) as const,
      identity: () => undefined,
    };
    return { status: "unknown", reason: this.reason, approximation: { shown, decimal } };
  }
}
