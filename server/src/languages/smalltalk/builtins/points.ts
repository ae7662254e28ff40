// The built-in methods of points, most of which send their own selector to each coordinate.
import type { Machine } from "./machine";
import { boolean, type Instance, type Item, known, type NumberValue, point } from "../values/value";
import { areEqual } from "./equality";
import { asBoolean, asInstance, asNumber, constant, metered, type Method, type Methods, only } from "./method";

const coordinates = ({ items }: Instance): [NumberValue, NumberValue] => [
  asNumber(items[0] as Item),
  asNumber(items[1] as Item),
];

function pairwise(machine: Machine, self: Instance, selector: string, other: Instance): [Item, Item] {
  const [[x, y], [otherX, otherY]] = [coordinates(self), coordinates(other)];
  return [machine.send(x, selector, otherX), machine.send(y, selector, otherY)];
}

const arithmetic =
  (selector: string): Method<Instance> =>
  (machine, self, other) =>
    point(
      ...pairwise(machine, self, selector, known(other).kind === "point" ? (other as Instance) : point(other, other)),
    );
const bound =
  (selector: string): Method<Instance> =>
  (machine, self, other) =>
    point(...pairwise(machine, self, selector, asInstance(other, "point")));
const comparing =
  (selector: string): Method<Instance> =>
  (machine, self, other) =>
    boolean(pairwise(machine, self, selector, asInstance(other, "point")).every(asBoolean));
const each =
  (selector: string): Method<Instance> =>
  (machine, self) => {
    const [x, y] = coordinates(self);
    return point(machine.send(x, selector), machine.send(y, selector));
  };
const transposed: Method<Instance> = (_machine, { items: [x, y] }) => point(y as Item, x as Item);

const table = (selectors: string[], method: (selector: string) => Method<Instance>): Methods<Instance> =>
  Object.fromEntries(selectors.map((selector) => [selector, metered(method(selector))]));

export const POINT_METHODS: Methods<Instance> = {
  x: constant((_machine, { items }) => items[0] as Item),
  y: constant((_machine, { items }) => items[1] as Item),
  copy: constant((_machine, self) => point(...coordinates(self))),
  ...table(["+", "-", "*", "/"], arithmetic),
  // Dolphin divides and then takes the floor, which with a float is not always what a coordinate's `//` answers.
  "//": metered((machine, self, other) => {
    const floored = (): Instance => {
      const [x, y] = coordinates(asInstance(machine.send(self, "/", other), "point"));
      return point(machine.send(x, "floor"), machine.send(y, "floor"));
    };
    const byCoordinate = (): Instance => arithmetic("//")(machine, self, other) as Instance;
    if (machine.dialect) return machine.dialect === "dolphin" ? floored() : byCoordinate();
    const answer = floored();
    if (!areEqual(machine, answer, byCoordinate())) machine.requireDialect();
    return answer;
  }),
  ...table(["max:", "min:"], bound),
  ...table(["<", "<=", ">"], comparing),
  ...table(["abs", "rounded", "truncated"], each),
  negated: metered((machine, self) => machine.send({ kind: "integer", value: 0n }, "-", self)),
  "dotProduct:": metered((machine, self, other) => {
    const [x, y] = pairwise(machine, self, "*", asInstance(other, "point"));
    return machine.send(x, "+", y);
  }),
  ...only<Instance>("dolphin", { transpose: constant(transposed) }),
  ...only<Instance>("pharo", { transposed: constant(transposed), ">=": metered(comparing(">=")) }),
};
