// `litera schemas fetch`, and that nothing else uses the network.
import assert from "node:assert/strict";
import { execFile } from "node:child_process";
import { writeFileSync } from "node:fs";
import { cachedPathOf } from "../../server/src/node/schema-cache";
import { folderWith, LITERA } from "../support/cli";
import { Server } from "../support/server";
import { type Site, useSites } from "../support/site";

/** The test's own servers must go on answering while the command runs. */
const run = (cwd: string, ...args: string[]) =>
  new Promise<{ status: unknown; stdout: string; stderr: string }>((resolve) =>
    execFile(process.execPath, [LITERA, ...args], { cwd }, (error, stdout, stderr) =>
      resolve({ status: error?.code ?? 0, stdout, stderr }),
    ),
  );
const schemas = (site: Site, cwd: string, ...args: string[]) =>
  run(cwd, "schemas", "--catalog", site.url("/catalog"), ...args);
const fetchFrom = (site: Site, cwd: string, ...args: string[]) =>
  schemas(site, cwd, "fetch", "--allow", site.host, ...args);
const naming = (url: string) => JSON.stringify({ $schema: url, port: "x" });

const SERVICE = {
  "/s": { properties: { port: { $ref: "d/port#/$defs/a" } } },
  "/d/port": { $defs: { a: { $ref: "n" } } },
};

describe("litera schemas fetch", () => {
  const start = useSites();

  it("brings the catalogue, what the folder's files need, and all that those refer to", async () => {
    const site = await start({ ...SERVICE, "/d/n": { type: "integer" }, "/listed": { required: ["id"] } });
    const listed = (name: string) => ({ url: site.url(`/${name}`), fileMatch: [`${name}.json`] });
    site.pages["/catalog"] = { schemas: [listed("listed"), listed("unused")] };
    const cwd = folderWith({
      "a.json": naming(site.url("/s")),
      "b.lit": naming(site.url("/s")),
      "listed.json.lit": "{a: 1}",
    });
    const paths = ["/catalog", "/s", "/d/port", "/d/n", "/listed"];
    assert.deepEqual(await fetchFrom(site, cwd), {
      status: 0,
      stdout: paths.map((path) => `fetched ${site.url(path)}\n`).join(""),
      stderr: "Fetched 5; 0 unchanged; 0 failed.\n",
    });
    assert.equal((await run(cwd, "check", ".")).stderr, "Checked 3 files: 3 warnings.\n");
    assert.deepEqual(site.requests, paths);
  });

  it("refreshes its copies, and follows what they refer to now", async () => {
    const site = await start({ ...SERVICE, "/d/n": { type: "integer" } });
    const cwd = folderWith({ "a.json": naming(site.url("/s")) });
    await fetchFrom(site, cwd);
    site.pages["/d/port"] = { $defs: { a: { $ref: "/text" } } };
    site.pages["/text"] = { type: "string" };
    site.requests.length = 0;
    writeFileSync(cachedPathOf(site.url("/s")), "\0\0\0\0");
    assert.equal((await fetchFrom(site, cwd, "a.json")).stderr, "Fetched 3; 1 unchanged; 0 failed.\n");
    assert.deepEqual(site.requests, ["/catalog", "/s", "/d/port", "/text"]);
    assert.equal((await run(cwd, "check", ".")).stderr, "Checked 1 file: no problems.\n");
  });

  it("goes on after a failure, with the cached copy, and exits with 1", async () => {
    const site = await start({ ...SERVICE, "/d/n": { type: "integer" } });
    const cwd = folderWith({ "a.json": naming(site.url("/s")) });
    await fetchFrom(site, cwd);
    delete site.pages["/s"];
    const { status, stderr } = await fetchFrom(site, cwd);
    const failure = `litera: cannot fetch ${site.url("/s")}: the server answers 404 Not Found`;
    assert.deepEqual([status, stderr], [1, `${failure}\nFetched 0; 3 unchanged; 1 failed.\n`]);
    assert.match((await run(cwd, "check", ".")).stdout, /\[schema\]/);
  });

  it("fetches for a local schema and for --schema, and not what a folder has", async () => {
    const site = await start({ "/remote": {}, "/flagged": {} });
    const cwd = folderWith({
      ".litera.json": JSON.stringify({ schemaFolders: { [site.url("/kept/")]: "./vendor" } }),
      "vendor/a.json": JSON.stringify({ $ref: site.url("/remote") }),
      "local.json": JSON.stringify({ $ref: site.url("/kept/a") }),
      "a.json": naming("./local.json"),
    });
    assert.equal((await fetchFrom(site, cwd, "a.json")).status, 0);
    assert.equal((await fetchFrom(site, cwd, "a.json", "--schema", site.url("/flagged"))).status, 0);
    assert.deepEqual(site.requests, ["/catalog", "/remote", "/catalog", "/flagged"]);
  });

  it("makes no connection to loopback without --allow", async () => {
    const site = await start(SERVICE);
    const { status, stdout, stderr } = await schemas(site, folderWith({ "a.json": naming(site.url("/s")) }), "fetch");
    assert.deepEqual([status, stdout, await site.visits()], [1, "", 0]);
    assert.equal(stderr.match(/is a loopback address, which is refused without .*--allow 127.0.0.1/g)?.length, 2);
  });

  it("allows only the hosts that are named, with or without a port", async () => {
    const [site, other] = [await start(), await start({ "/s": {} })];
    const cwd = folderWith({ "a.json": naming(other.url("/s")) });
    assert.deepEqual([(await fetchFrom(site, cwd)).status, await other.visits()], [1, 0]);
    assert.equal((await fetchFrom(site, cwd, "--allow", "127.0.0.1")).status, 0);
  });

  it("exits with 2 for wrong usage, before any connection, and for a missing file", async () => {
    const [site, cwd] = [await start(), folderWith()];
    for (const [args, message] of [
      [[], /litera schemas fetch/],
      [["list"], /litera schemas fetch/],
      [["fetch", "--allow", site.url("/")], /--allow takes a host/],
      [["fetch", "--allow", "*"], /--allow takes a host/],
      [["fetch", "--catalog", "catalog.json"], /--catalog takes an https URL/],
    ] as const) {
      const { status, stderr } = await schemas(site, cwd, ...args);
      assert.equal(status, 2);
      assert.match(stderr, message);
    }
    assert.equal(await site.visits(), 0);
    assert.equal((await fetchFrom(site, cwd, "missing.json")).status, 2);
  });

  it("is the only command that connects to a host that a file names", async () => {
    const site = await start(SERVICE);
    const text = naming(site.url("/s"));
    const cwd = folderWith({ "a.json": text });
    assert.match((await run(cwd, "check", "a.json")).stdout, /has not been fetched/);
    assert.match((await run(cwd, "check", "a.json", "--schema", site.url("/s"))).stdout, /has not been fetched/);
    for (const command of ["eval", "values"]) assert.equal((await run(cwd, command, "a.json")).status, 0);

    const server = await Server.start();
    try {
      const at = server.openMarked(text.replace("http", "¦http"), "json");
      assert.match((await server.diagnostics(at.textDocument))[0].message, /has not been fetched/);
      for (const method of ["hover", "completion", "definition", "documentLink"])
        await server.request(`textDocument/${method}`, at);
      const actions = await server.request("textDocument/codeAction", { ...at, context: { diagnostics: [] } });
      assert(actions.some(({ title }) => title.startsWith("Fetch")));
    } finally {
      await server.stop();
    }
    assert.equal(await site.visits(), 0);
  });
});
