// Downloads one text. This is Litera's only use of the network, and the URL may come from a stranger's file.
import { lookup } from "node:dns";
import { once } from "node:events";
import { get as getPlain, type IncomingMessage, STATUS_CODES } from "node:http";
import { get as getSecure } from "node:https";
import { isIP, type LookupFunction } from "node:net";
import { version } from "../../../package.json";
import { grouped } from "../core/budget";
import { specialKindOf } from "./addresses";

export interface DownloadRules {
  /** Hosts that may have any address, and may be asked over plain http. Each is a name, or a name with a port. */
  readonly allowed: readonly string[];
  readonly maxBytes: number;
  /** For all of it, from the first look-up to the last byte. */
  readonly maxMs: number;
}

const MAX_REDIRECTS = 5;
const REDIRECTS = [301, 302, 303, 307, 308];
/** Asking for no compression leaves nothing that could unpack to more than the limit. */
const HEADERS = { accept: "application/json, */*", "accept-encoding": "identity", "user-agent": `litera/${version}` };

const CAUSES: Readonly<Record<string, string>> = {
  ENOTFOUND: "there is no such host",
  EAI_AGAIN: "the host's name cannot be looked up",
  ECONNREFUSED: "the connection was refused",
  ECONNRESET: "the connection was cut",
  EPROTO: "the server does not speak https",
  ERR_ENCODING_INVALID_ENCODED_DATA: "it is not UTF-8",
};

/** The message of what it throws says why it failed, to follow "cannot fetch URL: ". */
export async function download(address: string, rules: DownloadRules): Promise<string> {
  const signal = AbortSignal.timeout(rules.maxMs);
  let [url, redirects] = [firstUrlFor(address, rules.allowed), 0];
  try {
    for (; ; redirects++) {
      const response = await request(url, rules, signal);
      try {
        const { statusCode = 0, headers } = response;
        if (!REDIRECTS.includes(statusCode) || !headers.location) return await textOf(response, rules);
        if (redirects === MAX_REDIRECTS) throw new Error(`there are more than ${MAX_REDIRECTS} redirects`);
        if (!URL.canParse(headers.location, url.href)) throw new Error("it redirects to what is no URL");
        url = new URL(headers.location, url);
      } finally {
        response.destroy();
      }
    }
  } catch (cause) {
    const { code = "", message } = cause as NodeJS.ErrnoException;
    const reason = signal.aborted
      ? `it takes longer than ${rules.maxMs / 1000} s`
      : (CAUSES[code] ?? (message || code));
    throw new Error(redirects > 0 ? `it redirects to ${url.href}: ${reason}` : reason, { cause });
  }
}

/** Many schemas are still known by the name that they had before their site moved to https. */
export function firstUrlFor(address: string, allowed: readonly string[]): URL {
  const url = new URL(address);
  if (url.protocol === "http:" && !isAllowed(url, allowed)) url.protocol = "https:";
  return url;
}

function isAllowed({ protocol, hostname, port }: URL, allowed: readonly string[]): boolean {
  return allowed.includes(hostname) || allowed.includes(`${hostname}:${port || (protocol === "http:" ? 80 : 443)}`);
}

async function request(url: URL, rules: DownloadRules, signal: AbortSignal): Promise<IncomingMessage> {
  const isFree = isAllowed(url, rules.allowed);
  const isPlain = url.protocol === "http:";
  if (isPlain ? !isFree : url.protocol !== "https:") throw new Error("only https is fetched");
  if (url.username || url.password) throw new Error("a URL with a user's name or password is not fetched");
  // Node looks up nothing for a host that is written as an address.
  const host = url.hostname.replace(/^\[|\]$/g, "");
  const refusal = isFree || !isIP(host) ? undefined : refusalOf(host, host);
  if (refusal) throw refusal;

  // Without an agent, no connection is used again and none goes through a proxy, so each one is checked.
  const options = { headers: HEADERS, signal, agent: false, lookup: isFree ? undefined : publicLookup };
  const sent = (isPlain ? getPlain : getSecure)(url, options);
  // An error after the answer has begun reaches the reader of its body too.
  sent.on("error", () => undefined);
  // Node drops a connection that changes to another protocol, and tells of that by no other event.
  const dropped = once(sent, "close").then(() => Promise.reject(new Error(CAUSES.ECONNRESET)));
  const [response] = (await Promise.race([once(sent, "response"), dropped])) as [IncomingMessage];
  return response;
}

function refusalOf(host: string, address: string): Error | undefined {
  const kind = specialKindOf(address);
  if (kind === undefined) return undefined;
  const what = host === address ? `${host} is a ${kind} address` : `${host} has the ${kind} address ${address}`;
  return new Error(`${what}, which is refused without \`litera schemas fetch --allow ${host}\``);
}

/** The socket connects to the very addresses that are judged here, so a name cannot change its own in between. */
const publicLookup: LookupFunction = (host, options, answer) =>
  lookup(host, options, (error, found, family) => {
    if (error) return answer(error, found, family);
    const addresses = typeof found === "string" ? [found] : found.map(({ address }) => address);
    answer(addresses.map((address) => refusalOf(host, address)).find(Boolean) ?? null, found, family);
  });

async function textOf(response: IncomingMessage, { maxBytes }: DownloadRules): Promise<string> {
  const { statusCode = 0, headers } = response;
  if (statusCode !== 200) throw new Error(`the server answers ${statusCode} ${STATUS_CODES[statusCode] ?? ""}`.trim());
  if ((headers["content-encoding"] ?? "identity") !== "identity") throw new Error("it is compressed, unasked");
  const tooLarge = new Error(`it is larger than the limit of ${grouped(maxBytes)} bytes`);
  if (Number(headers["content-length"]) > maxBytes) throw tooLarge;
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of response as AsyncIterable<Buffer>) {
    size += chunk.length;
    if (size > maxBytes) throw tooLarge;
    chunks.push(chunk);
  }
  return new TextDecoder("utf-8", { fatal: true }).decode(Buffer.concat(chunks));
}
