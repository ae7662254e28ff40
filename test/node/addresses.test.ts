// The rule for addresses, as a pure function: nothing here makes a connection.
import assert from "node:assert/strict";
import { specialKindOf } from "../../server/src/node/addresses";
import { firstUrlFor } from "../../server/src/node/download";

const IPV4 = {
  loopback: "127.0.0.1 127.255.255.255",
  private: "10.0.0.0 10.255.255.255 100.64.0.0 100.127.255.255 172.16.0.0 172.31.255.255 192.168.0.1",
  "link-local": "169.254.0.0 169.254.255.255",
  reserved: "0.0.0.0 0.1.2.3 192.0.0.8 192.0.2.1 198.19.0.1 203.0.113.1 224.0.0.1 240.0.0.1 255.255.255.255",
  public: "1.0.0.0 9.255.255.255 11.0.0.0 100.63.255.255 100.128.0.0 172.15.255.255 172.32.0.0 223.255.255.255",
};
const IPV6 = {
  loopback: "::1 0:0:0:0:0:0:0:1 ::ffff:7f00:1 0:0:0:0:0:FFFF:7F00:1",
  private: "fc00:: fdff::1 64:ff9b::a00:1",
  "link-local": "fe80::1 febf::1 fe80::1%eth0",
  reserved:
    ":: ::127.0.0.1 ::ffff:0:7f00:1 64:ff9b:1::1 100::1 2001::1 2001:db8::1 2002:7f00:1:: 4000:: fec0::1 ff02::1",
  public: "2001:200::1 2600::1 2a00::1",
  malformed: "localhost 127.1 0x7f.0.0.1 [::1] ",
};

describe("an address", () => {
  const check = (address: string, kind: string) => assert.equal(specialKindOf(address) ?? "public", kind, address);

  for (const [kind, addresses] of Object.entries(IPV4)) {
    it(`of IPv4 is ${kind} in each of its forms`, () => {
      for (const address of addresses.split(" "))
        for (const prefix of ["", "::ffff:", "64:ff9b::"]) check(prefix + address, kind);
    });
  }
  for (const [kind, addresses] of Object.entries(IPV6)) {
    it(`may otherwise be ${kind}`, () => addresses.split(" ").forEach((address) => check(address, kind)));
  }
});

describe("an http URL", () => {
  it("is asked for over https, unless its host is allowed", () => {
    const schemeWith = (...allowed: string[]) => firstUrlFor("http://a.example/s", allowed).href;
    for (const other of ["example", "b.a.example", "a.example:81"])
      assert.equal(schemeWith(other), "https://a.example/s");
    for (const own of ["a.example", "a.example:80"]) assert.equal(schemeWith(own), "http://a.example/s");
  });
});
