// Downloads into the cache, from the test's own servers.
import assert from "node:assert/strict";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { gzipSync } from "node:zlib";
import { cachedPathOf } from "../../server/src/node/schema-cache";
import { type FetchOptions, startFetch } from "../../server/src/node/schema-fetch";
import { CATALOGUE } from "../../server/src/workspace/file-system";
import { redirectTo, type Site, useSites } from "../support/site";

const cached = (key: string) => readFileSync(cachedPathOf(key), "utf8");

/** The failures of one run, without the URL that each begins with. */
async function failuresOf(site: Site, keys: string[], options: Partial<FetchOptions> = {}): Promise<string[]> {
  const failures: string[] = [];
  const fetch = startFetch({ catalogue: site.url("/catalog"), allowed: [site.host], ...options }, ({ failure }) => {
    if (failure) failures.push(failure.replace(/^cannot fetch \S+: /, ""));
  });
  for (const key of keys) await fetch(key);
  return failures;
}

describe("fetching", () => {
  const start = useSites();

  it("follows redirects, and keeps the text as it is, under the name that was asked for", async () => {
    const text = '{"maximum": 9007199254740993, "title": "é"}';
    const site = await start({ "/a": redirectTo("b/c"), "/b/c": redirectTo("d"), "/b/d": `\ufeff${text}` });
    assert.deepEqual(await failuresOf(site, [site.url("/a"), site.url("/a")]), []);
    assert.equal(cached(site.url("/a")), text);
    assert.deepEqual(site.requests, ["/a", "/b/c", "/b/d"]);
  });

  const FAILURES: Record<string, [Site["pages"][string] | undefined, RegExp, FetchOptions["limits"]?]> = {
    "a 404": [undefined, /^the server answers 404 Not Found$/],
    "a page that is not JSON": ["<html>", /^it is not JSON$/],
    "JSON that is no schema": ['"try later"', /^it is no schema/],
    "bytes that are not UTF-8": [(response) => response.end(Buffer.of(0x22, 0xff, 0x22)), /^it is not UTF-8$/],
    "a compressed body": [
      (response) => response.writeHead(200, { "content-encoding": "gzip" }).end(gzipSync("{}")),
      /compressed/,
    ],
    "a length that is too large": [
      (response) => response.writeHead(200, { "content-length": 1e9 }).write("{"),
      /^it is larger than the limit of 20,000,000 bytes$/,
    ],
    "a body that grows too large": [(response) => response.write(" ".repeat(101)), /of 100 bytes$/, { bytes: 100 }],
    "a stall before the answer": [() => undefined, /^it takes longer than 0.05 s$/, { ms: 50 }],
    "a stall in the body": [(response) => response.write("{}"), /^it takes longer than 0.05 s$/, { ms: 50 }],
    "a body that is cut short": [
      (response) => response.writeHead(200, { "content-length": 9 }).write("{}", () => response.destroy()),
      /^the connection was cut$/,
    ],
    "a change of protocol": [
      (response) => response.writeHead(101, { connection: "upgrade", upgrade: "other" }).end(),
      /^the connection was cut$/,
    ],
    "a loop of redirects": [redirectTo("/s"), /there are more than 5 redirects$/],
    "a redirect to no URL": [redirectTo("http://["), /^it redirects to what is no URL$/],
    "a redirect to another scheme": [redirectTo("data:,{}"), /only https is fetched$/],
  };
  for (const [title, [page, message, limits]] of Object.entries(FAILURES)) {
    it(`keeps the cached copy after ${title}`, async () => {
      const site = await start({ "/s": "true" });
      const url = site.url("/s");
      await failuresOf(site, [url]);
      site.pages["/s"] = page as object;
      assert.match((await failuresOf(site, [url], { limits })).join(), message);
      assert.equal(cached(url), "true");
      assert.equal(readdirSync(dirname(cachedPathOf(url))).length, 1);
    });
  }

  it("takes only a catalogue as the catalogue", async () => {
    const site = await start();
    await failuresOf(site, [CATALOGUE]);
    site.pages["/catalog"] = {};
    assert.match((await failuresOf(site, [CATALOGUE])).join(), /^it is no catalogue/);
    assert.equal(cached(CATALOGUE), '{"schemas":[]}');
  });

  it("makes no connection to loopback, however it is named, unless that is allowed", async () => {
    const site = await start();
    for (const host of ["127.0.0.1", "localhost", "2130706433", "0x7f.1", "[::ffff:127.0.0.1]"]) {
      for (const scheme of ["http", "https"]) {
        const failures = await failuresOf(site, [`${scheme}://${host}:${site.port}/s`], { allowed: [] });
        assert.match(failures.join(), /loopback address.*--allow/, host);
      }
    }
    assert.equal(await site.visits(), 0);
  });

  it("checks where an allowed host redirects to", async () => {
    const [site, other] = [await start(), await start()];
    for (const [target, message] of [
      [other.url("/s"), /only https is fetched$/],
      [`https://${other.host}/s`, /^it redirects to https:\S+: 127.0.0.1 is a loopback address/],
      [`https://localhost:${other.port}/s`, /localhost has the loopback address/],
    ] as const) {
      site.pages["/s"] = redirectTo(target);
      assert.match((await failuresOf(site, [site.url("/s")])).join(), message);
    }
    assert.equal(await other.visits(), 0);
  });

  it("sends no password, and does not fall back from https", async () => {
    const site = await start({ "/s": {} });
    const failures = await failuresOf(site, [`http://a:b@${site.host}/s`, `https://${site.host}/s`]);
    assert.match(failures.join("\n"), /password is not fetched\nthe server does not speak https$/);
    assert.deepEqual(site.requests, []);
  });

  for (const [limits, message, count] of [
    [{ totalCount: 2 }, "2 downloads", 2],
    [{ totalBytes: 3 }, "3 bytes", 2],
    [{ totalMs: 0 }, "0 s", 0],
  ] as const) {
    it(`stops a run at its limit of ${message}`, async () => {
      const paths = ["/a", "/b", "/c", "/d"];
      const site = await start(Object.fromEntries(paths.map((path) => [path, {}])));
      const failures = await failuresOf(site, paths.map(site.url), { limits });
      assert.deepEqual(failures, [`the run has reached its limit of ${message}, and fetches no more`]);
      assert.equal(site.requests.length, count);
    });
  }

  it("says so if the cache cannot be written", async () => {
    writeFileSync(join(process.env.XDG_CACHE_HOME as string, "litera"), "");
    assert.match((await failuresOf(await start(), [CATALOGUE])).join(), /^cannot write /);
  });
});
