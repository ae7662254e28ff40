// `litera schemas fetch` over https, from a server on loopback whose certificate OpenSSL makes.
import assert from "node:assert/strict";
import { execFile, execFileSync } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:https";
import type { AddressInfo } from "node:net";
import { join } from "node:path";
import { promisify } from "node:util";
import { folderWith, LITERA } from "../support/cli";

describe("litera schemas fetch over https", () => {
  it("takes only a certificate that is trusted, even from an allowed host", async () => {
    const cwd = folderWith();
    const request = "req -x509 -newkey rsa:2048 -nodes -keyout key -out cert -subj /CN=test";
    execFileSync("openssl", [...request.split(" "), "-addext", "subjectAltName=IP:127.0.0.1"], { cwd, stdio: "pipe" });
    const [key, cert] = ["key", "cert"].map((name) => readFileSync(join(cwd, name)));
    const server = createServer({ key, cert }, (_, response) => response.end('{"schemas": []}'));
    await once(server.listen(0, "127.0.0.1"), "listening");
    const url = `https://127.0.0.1:${(server.address() as AddressInfo).port}/catalog`;
    const fetchWith = (env: object) =>
      promisify(execFile)(process.execPath, [LITERA, "schemas", "fetch", "--catalog", url, "--allow", "127.0.0.1"], {
        cwd,
        env: { ...process.env, XDG_CACHE_HOME: folderWith(), ...env },
      });
    try {
      await assert.rejects(fetchWith({}), { code: 1, stderr: /self.signed certificate/ });
      assert.equal((await fetchWith({ NODE_EXTRA_CA_CERTS: join(cwd, "cert") })).stdout, `fetched ${url}\n`);
    } finally {
      server.close();
    }
  });
});
