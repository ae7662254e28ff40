import type { Machine } from "../evaluation/machine";
import { boolean, type Instance, type Item, known, type NumberValue, point } from "../values/value";
import { asBoolean, asInstance, asNumber, type Method, type Methods, only } from "./method";

const coordinates = ({ items }: Instance): [NumberValue, NumberValue] => [
  asNumber(items[0] as Item),
  asNumber(items[1] as Item),
];

function pairwise(m: Machine, self: Instance, selector: string, other: Instance): [Item, Item] {
  const [[x, y], [otherX, otherY]] = [coordinates(self), coordinates(other)];
  return [m.send(x, selector, otherX), m.send(y, selector, otherY)];
}

const arithmetic =
  (selector: string): Method<Instance> =>
  (m, self, other) =>
    point(...pairwise(m, self, selector, known(other).kind === "point" ? (other as Instance) : point(other, other)));
const bound =
  (selector: string): Method<Instance> =>
  (m, self, other) =>
    point(...pairwise(m, self, selector, asInstance(other, "point")));
const comparing =
  (selector: string): Method<Instance> =>
  (m, self, other) =>
    boolean(pairwise(m, self, selector, asInstance(other, "point")).every(asBoolean));
const each =
  (selector: string): Method<Instance> =>
  (m, self) => {
    const [x, y] = coordinates(self);
    return point(m.send(x, selector), m.send(y, selector));
  };
const transposed: Method<Instance> = (_m, { items: [x, y] }) => point(y as Item, x as Item);

const table = (selectors: string[], method: (selector: string) => Method<Instance>): Methods<Instance> =>
  Object.fromEntries(selectors.map((selector) => [selector, method(selector)]));

export const POINT_METHODS: Methods<Instance> = {
  x: (_m, { items }) => items[0] as Item,
  y: (_m, { items }) => items[1] as Item,
  copy: (_m, self) => point(...coordinates(self)),
  ...table(["+", "-", "*", "/", "//"], arithmetic),
  ...table(["max:", "min:"], bound),
  ...table(["<", "<=", ">"], comparing),
  ...table(["abs", "rounded", "truncated"], each),
  negated: (m, self) => m.send({ kind: "integer", value: 0n }, "-", self),
  "dotProduct:": (m, self, other) => {
    const [x, y] = pairwise(m, self, "*", asInstance(other, "point"));
    return m.send(x, "+", y);
  },
  ...only<Instance>("dolphin", { transpose: transposed }),
  ...only<Instance>("pharo", { transposed, ">=": comparing(">=") }),
};
