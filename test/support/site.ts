// A web server on loopback, which is all that a test of fetching may name. No test uses the default catalogue.
import { once } from "node:events";
import { createServer, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { folderWith } from "./cli";

/** A string is sent as it is, a function answers for itself, and anything else is sent as JSON. */
type Page = string | object | ((response: ServerResponse) => void);

export const redirectTo = (location: string) => (response: ServerResponse) =>
  void response.writeHead(302, { location }).end();

export class Site {
  pages: Record<string, Page> = {};
  /** The paths that were asked for. */
  readonly requests: string[] = [];
  connections = 0;
  readonly server = createServer(({ url = "" }, response) => {
    this.requests.push(url);
    const page = this.pages[url];
    if (page === undefined) response.writeHead(404).end("{}");
    else if (typeof page === "function") page(response);
    else response.end(typeof page === "string" ? page : JSON.stringify(page));
  }).on("connection", () => this.connections++);

  get port(): number {
    return (this.server.address() as AddressInfo).port;
  }

  get host(): string {
    return `127.0.0.1:${this.port}`;
  }

  readonly url = (path: string) => `http://${this.host}${path}`;

  /** How many connections others have made. One of its own goes last, so that none is still on its way. */
  async visits(): Promise<number> {
    await (await fetch(this.url("/"), { headers: { connection: "close" } })).text();
    return --this.connections;
  }
}

/** Starts sites that are stopped after each test, and gives each test an empty cache. */
export function useSites(): (pages?: Site["pages"]) => Promise<Site> {
  const started: Site[] = [];
  const shared = process.env.XDG_CACHE_HOME;
  beforeEach(() => void (process.env.XDG_CACHE_HOME = folderWith()));
  afterEach(() => {
    process.env.XDG_CACHE_HOME = shared;
    for (const { server } of started.splice(0)) server.close().closeAllConnections();
  });
  return async (pages = {}) => {
    const site = Object.assign(new Site(), { pages: { "/catalog": { schemas: [] }, ...pages } });
    started.push(site);
    await once(site.server.listen(0, "127.0.0.1"), "listening");
    return site;
  };
}
