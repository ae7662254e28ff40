// `litera schemas fetch`.
import { isIPv6 } from "node:net";
import { DEFAULT_CATALOGUE, startFetch } from "../node/schema-fetch";
import { CATALOGUE } from "../workspace/file-system";
import { EXIT, type Options, UsageError } from "./options";
import { Sources } from "./sources";
import { complain, print, printable, tell } from "./terminal";

export async function schemas(options: Options): Promise<number> {
  if (options.paths.shift() !== "fetch") throw new UsageError("the one command for schemas is: litera schemas fetch");
  if (options.paths.length === 0) options.paths.push(".");
  const catalogue = options.text("catalog") ?? DEFAULT_CATALOGUE;
  if (!/^https?:/i.test(catalogue) || !URL.canParse(catalogue)) {
    throw new UsageError(`--catalog takes an https URL, not "${catalogue}"`);
  }
  const allowed = options.given.filter(({ name }) => name === "allow").map(({ value }) => hostOf(value));
  const sources = new Sources(options);

  const counts = { fetched: 0, unchanged: 0, failed: 0 };
  const fetch = startFetch({ catalogue, allowed }, ({ url, isChanged, failure }) => {
    const outcome = failure ? "failed" : isChanged ? "fetched" : "unchanged";
    counts[outcome]++;
    if (failure) complain(failure);
    else void print(`${outcome} ${printable(url)}\n`);
  });
  await fetch(CATALOGUE);
  for await (const { document } of sources.each()) await document.schemas?.refresh(fetch);

  tell(`Fetched ${counts.fetched}; ${counts.unchanged} unchanged; ${counts.failed} failed.`);
  if (sources.failed) return EXIT.misuse;
  return counts.failed > 0 ? EXIT.failed : EXIT.fine;
}

/** A host as a URL spells it, with its port if it has one. */
function hostOf(given: string): string {
  const [, name, port = ""] = /^(\[.+\]|[^\s:/\\?#@*]+)(:\d+)?$/.exec(isIPv6(given) ? `[${given}]` : given) ?? [];
  if (name && URL.canParse(`https://${name}`)) return new URL(`https://${name}`).hostname + port;
  throw new UsageError(`--allow takes a host, such as schemas.example.com or localhost:8080, not "${given}"`);
}
