const N = 100_000;
const many = (count: number, item: (index: number) => string, separator: string) =>
  Array.from({ length: count }, (_, index) => item(index)).join(separator);

const binary = Uint8Array.from({ length: 300_000 }, (_, index) => (Math.imul(index, 2654435761) >>> 13) & 0xff);

/** Files that are past a limit, or near one, by name. */
export function hostileFiles(): Record<string, string | Uint8Array> {
  const sum = many(N, () => "1", " + ");
  const digits = "7".repeat(1_000_000);
  const items = (separator: string) => many(3 * N, (index) => String(index), separator);
  const json = {
    brackets: "[".repeat(N),
    sum,
    digits,
    items: `[${items(",")}]`,
    keys: `{${many(N, () => '"a": 1', ",\n")}}`,
    binary,
  };
  const byExtension = {
    json,
    lit: json,
    jl: { ...json, keys: `Dict(${many(N, () => ":a => 1", ",\n")})` },
    st: {
      ...json,
      brackets: "(".repeat(N),
      items: `#(${items(" ")})`,
      keys: `Dictionary new ${many(N, () => "at: #a put: 1", ";\n")}; yourself`,
    },
  };
  return Object.fromEntries(
    Object.entries(byExtension).flatMap(([extension, files]) =>
      Object.entries(files).map(([name, content]) => [`${name}.${extension}`, content]),
    ),
  );
}
