// Tells the addresses of the public internet from those that a project's file must not make Litera connect to.
import { BlockList, isIP } from "node:net";

/** The blocks that IANA sets aside. The first that holds an address names its kind. */
const SPECIAL: Readonly<Record<string, readonly string[]>> = {
  loopback: ["127.0.0.0/8", "::1/128"],
  private: ["10.0.0.0/8", "100.64.0.0/10", "172.16.0.0/12", "192.168.0.0/16", "fc00::/7"],
  "link-local": ["169.254.0.0/16", "fe80::/10"],
  reserved: [
    ...["0.0.0.0/8", "192.0.0.0/24", "192.0.2.0/24", "192.88.99.0/24", "198.18.0.0/15", "198.51.100.0/24"],
    ...["203.0.113.0/24", "224.0.0.0/3", "2001::/23", "2001:db8::/32", "2002::/16", "3fff::/20"],
  ],
};

/** The 96 bits before an IPv4 address in IPv6: its mapped form, and that of a network which translates to IPv4. */
const EMBEDDINGS = ["::ffff:", "64:ff9b::"];

function listOf(blocks: readonly string[]): BlockList {
  const list = new BlockList();
  for (const block of blocks) {
    const [start = "", bits] = block.split("/");
    if (isIP(start) === 6) list.addSubnet(start, Number(bits), "ipv6");
    else for (const prefix of EMBEDDINGS) list.addSubnet(prefix + start, 96 + Number(bits), "ipv6");
  }
  return list;
}

const KINDS = Object.entries(SPECIAL).map(([kind, blocks]) => ({ kind, list: listOf(blocks) }));
/** The rest of IPv6 is not given out. */
const ASSIGNED = listOf(["0.0.0.0/0", "2000::/3"]);

/** What kind of special address it is. Undefined for a public one. */
export function specialKindOf(address: string): string | undefined {
  // What follows a `%` names one of this machine's interfaces.
  const full = isIP(address) === 4 ? EMBEDDINGS[0] + address : address.replace(/%.*/s, "");
  if (isIP(full) !== 6) return "malformed";
  const special = KINDS.find(({ list }) => list.check(full, "ipv6"));
  return special?.kind ?? (ASSIGNED.check(full, "ipv6") ? undefined : "reserved");
}
