// Generates the benchmark's documents, of any size and the same on every run.
import { seeded } from "../test/support/random";

const WORDS = "north south east west upper lower inner outer".split(" ");

/** Lines made by `item`, until they fill about `bytes`. */
function fill(bytes: number, separator: string, item: (index: number) => string): string {
  const items: string[] = [];
  for (let length = 0; length < bytes; length += items[items.length - 1].length + separator.length)
    items.push(item(items.length));
  return items.join(separator);
}

/** One object with a member for each record, indented by two spaces. */
export function json(bytes: number): string {
  const { below, pick } = seeded(1);
  const record = (index: number) => ({
    title: `${pick(WORDS)} ${pick(WORDS)}`,
    count: below(100_000),
    colour: `#${(0x100000 + below(0xefffff)).toString(16)}`,
    home: `https://example.com/${index}`,
    labels: [pick(WORDS), pick(WORDS)],
    size: { width: below(1000) / 4, height: below(1000) },
  });
  const member = (index: number) =>
    `  "item${index}": ${JSON.stringify(record(index), null, 2).replaceAll("\n", "\n  ")}`;
  return `{\n${fill(bytes, ",\n", member)}\n}\n`;
}

/** A schema that looks at every part of what `json` makes, and allows no title of over 25 characters. */
export const JSON_SCHEMA = {
  type: "object",
  properties: { $schema: { type: "string" } },
  additionalProperties: { $ref: "#/definitions/item" },
  definitions: {
    item: {
      type: "object",
      required: ["title", "count"],
      additionalProperties: false,
      properties: {
        title: { type: "string", maxLength: 25 },
        count: { type: "integer", minimum: 0 },
        colour: { type: "string", pattern: "^#[0-9a-f]{6}$" },
        home: { type: "string", format: "uri" },
        labels: { type: "array", items: { enum: WORDS } },
        size: { type: "object", additionalProperties: { anyOf: [{ type: "string" }, { type: "number" }] } },
      },
    },
  },
};

/** One array of flat records, a line each. */
export function records(bytes: number): string {
  const record = (id: number) =>
    JSON.stringify({ id, name: `user ${id}`, email: `u${id}@example.com`, tags: ["a", "b"], score: id % 97, ok: true });
  return `[${fill(bytes, ",\n", record)}]\n`;
}

/** Chains of ten bindings, each built on the one before. */
export function bindings(count: number): string {
  const line = (index: number) => `v${index} = ${index % 10 === 0 ? `${index} * 60` : `v${index - 1} + 1`}\n`;
  return `${Array.from({ length: count }, (_, index) => line(index)).join("")}[v9, v${count - 1}]\n`;
}

export const julia = (bytes: number): string =>
  fill(
    bytes,
    "\n",
    (index) =>
      `const K${index} = 60 * ${index}\nfunction f${index}(x)\n    Dict(:title => "north", :k => K${index}, :x => x)\nend\n`,
  );

export const smalltalk = (bytes: number): string =>
  `!Tile methodsFor!\n\n${fill(bytes, "\n", (index) => `size${index}: x\n\t^Dictionary new at: #k put: ##(60 * ${index}); at: #x put: x; yourself!\n`)} !\n`;

/** Julia files that each include the next, the last the first. Each constant is built on the next file's. */
export const includeCycle = (count: number): Record<string, string> =>
  Object.fromEntries(
    Array.from({ length: count }, (_, index) => [
      `${index}.jl`,
      `include("${(index + 1) % count}.jl")\nconst K${index} = ${index + 1 < count ? `K${index + 1} + 1` : 0}\n`,
    ]),
  );

/** Julia modules that one file brings in with `using`. */
export const usedModules = (count: number): string =>
  Array.from(
    { length: count },
    (_, index) => `module M${index}\nexport K${index}\nconst K${index} = 1\nend\nusing .M${index}\nf(K${index} + 1)\n`,
  ).join("");

/** A Dolphin class that has one constant and imports another class. */
export const dolphinClass = (name: string, constant: string, value: number, imported = "Core"): string =>
  `Core.Object subclass: #'${name}' instanceVariableNames: '' classVariableNames: '' imports: #(#{${imported}}) ` +
  `classInstanceVariableNames: '' classConstants: {'${constant}' -> ${value}}!\n`;

/** A Julia package of one module. Each file has constants that build on the file's before it, a struct and methods. */
export function juliaPackage(count: number): Record<string, string> {
  const method = (index: number, variant: number) => `
"""
    resize${variant}(tile, factor)

The tile, with its width scaled and kept within the limit.
"""
function resize${variant}(tile::Tile${index}, factor::Real = ${variant} / 2)
    width = clamp(round(Int, tile.width * factor), 1, LIMIT${index})
    if width > 2^${variant + 4} && haskey(SIZES${index}, tile.name)
        throw(ArgumentError("$(tile.name) is too wide: $width"))
    end
    for (name, size) in SIZES${index}
        size == width && return Tile${index}(name, size)
    end
    return Tile${index}(tile.name, width)
end
`;
  const file = (index: number) => `const LIMIT${index} = ${index % 10 === 0 ? "60 * 60" : `LIMIT${index - 1} + 1`}
const SIZES${index} = Dict(:small => 16, :medium => 16 * 4, :large => LIMIT${index} ÷ 2)

struct Tile${index}
    name::Symbol
    width::Int
end

Base.show(io::IO, tile::Tile${index}) = print(io, tile.name, " of ", tile.width)
${[1, 2, 3, 4, 5].map((variant) => method(index, variant)).join("")}`;
  const indices = Array.from({ length: count }, (_, index) => index);
  return {
    "Tiles/Project.toml": 'name = "Tiles"\n',
    "Tiles/src/Tiles.jl": `module Tiles\n${indices.map((index) => `include("tile${index}.jl")\n`).join("")}end\n`,
    ...Object.fromEntries(indices.map((index) => [`Tiles/src/tile${index}.jl`, file(index)])),
  };
}
