// The values of `format` that are checked. Each test takes linear time.
import { isTooLarge, parsePattern } from "./pattern";

export interface Format {
  /** Completes "expected …". */
  readonly wanted: string;
  /** Undefined if it cannot tell. */
  readonly test: (text: string) => boolean | undefined;
}

/** A longer string is not judged, as the engine's own stack might not hold the match. */
export const LONGEST_FORMATTED = 100_000;

function isDate(text: string): boolean {
  const [, year = 0, month = 0, day = 0] = /^(\d{4})-(\d\d)-(\d\d)$/.exec(text)?.map(Number) ?? [];
  const isLeap = year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
  return day >= 1 && day <= ([31, isLeap ? 29 : 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31][month - 1] ?? 0);
}

const TIME = /^([01]\d|2[0-3]):([0-5]\d):([0-5]\d|60)(?:\.\d+)?(?:z|([+-])([01]\d|2[0-3]):([0-5]\d))$/i;

function isTime(text: string): boolean {
  const [, hour, minute, second, sign, zoneHour = 0, zoneMinute = 0] = TIME.exec(text) ?? [];
  if (second !== "60") return second !== undefined;
  // A leap second ends a day of UTC.
  const zone = (sign === "-" ? -1 : 1) * (Number(zoneHour) * 60 + Number(zoneMinute));
  return (Number(hour) * 60 + Number(minute) - zone + 1) % 1440 === 0;
}

const isDateTime = (text: string): boolean =>
  isDate(text.slice(0, 10)) && /t/i.test(text.charAt(10)) && isTime(text.slice(11));

const isIpv4 = (text: string): boolean => /^(?:(?:25[0-5]|2[0-4]\d|1\d\d|[1-9]?\d)\.){4}$/.test(`${text}.`);

function isIpv6(text: string): boolean {
  const last = text.lastIndexOf(":") + 1;
  const halves = (isIpv4(text.slice(last)) ? `${text.slice(0, last)}0:0` : text).split("::");
  const groups = halves.flatMap((half) => (half === "" ? [] : half.split(":")));
  const hasAll = halves.length === 1 ? groups.length === 8 : halves.length === 2 && groups.length < 8;
  return hasAll && groups.every((group) => /^[\da-f]{1,4}$/i.test(group));
}

/** An international form is checked as the plain one, with a letter in place of each character beyond ASCII. */
const international = (test: (text: string) => boolean) => (text: string) =>
  test(text.replace(/[\xa0-\u{10ffff}]/gu, "x"));

const isHostname = (text: string): boolean =>
  text.length <= 254 && /^(?:(?!-)[a-z\d-]{1,63}(?<!-)\.)+$/i.test(text.endsWith(".") ? text : `${text}.`);

function isEmail(text: string): boolean {
  const at = text.lastIndexOf("@");
  const [user, host] = [text.slice(0, Math.max(at, 0)), text.slice(at + 1)];
  const [, version6, address] = /^\[(IPv6:)?(.*)\]$/.exec(host) ?? [];
  const isAtom = (atom: string): boolean => /^[\w!#$%&'*+/=?^`{|}~-]+$/.test(atom);
  const isUser = user.split(".").every(isAtom) || /^"(?:[ !#-[\]-~]|\\[ -~])*"$/.test(user);
  return isUser && (address === undefined ? isHostname(host) : version6 ? isIpv6(address) : isIpv4(address));
}

const SCHEME = /^[a-z][a-z\d+.-]*:/i;
const AUTHORITY = /^(?:[\w.~!$&'()*+,;=:%-]*@)?(?:\[([^\]]*)\]|[\w.~!$&'()*+,;=%-]*)(?::\d*)?$/;

function isUriReference(text: string): boolean {
  const [, authority = "", rest = ""] = /^(?:\/\/([^/?#]*))?(.*)$/s.exec(text.replace(SCHEME, "")) ?? [];
  const host = AUTHORITY.exec(authority);
  if (!host || (host[1] !== undefined && !isIpv6(host[1]))) return false;
  const isAmbiguous = !SCHEME.test(text) && /^[^/?#]*:/.test(text);
  return !isAmbiguous && !/%(?![\da-f]{2})/i.test(text) && /^[\w.~!$&'()*+,;=:@/?%-]*$/.test(rest.replace("#", ""));
}

const isUri = (text: string): boolean => SCHEME.test(text) && isUriReference(text);
const isPointer = (text: string): boolean => /^(?:\/|$)/.test(text) && !/~(?![01])/.test(text);
const isRelativePointer = (text: string): boolean => /^(?:0|[1-9]\d*)(?:#$|\/|$)/.test(text) && !/~(?![01])/.test(text);
const matching = (expression: RegExp) => (text: string) => expression.test(text);

const DURATION = /^P(?:\d+W|(?=.)(?:\d+Y)?(?:\d+M)?(?:\d+D)?(?:T(?=.)(?:\d+H)?(?:\d+M)?(?:\d+S)?)?)$/;

const TABLE: [name: string, wanted: string, test: Format["test"]][] = [
  ["date", "a date such as `2025-12-31`", isDate],
  ["time", "a time such as `23:59:00Z`", isTime],
  ["date-time", "a date and time such as `2025-12-31T23:59:00Z`", isDateTime],
  ["duration", "a duration such as `P1DT12H`", matching(DURATION)],
  ["email", "an email address", isEmail],
  ["idn-email", "an email address", international(isEmail)],
  ["hostname", "a host name", isHostname],
  ["idn-hostname", "a host name", international(isHostname)],
  ["ipv4", "an IPv4 address", isIpv4],
  ["ipv6", "an IPv6 address", isIpv6],
  ["uri", "a URI such as `https://example.com/a%20b`", isUri],
  ["uri-reference", "a URI or a relative one such as `../a%20b`", isUriReference],
  ["iri", "an IRI such as `https://example.com/é`", international(isUri)],
  ["iri-reference", "an IRI or a relative one such as `../é`", international(isUriReference)],
  ["uri-template", "a URI template such as `/users/{id}`", matching(/^(?:[^\s"<>\\^`{|}]|\{[^\s{}]+\})*$/)],
  ["uuid", "a UUID", matching(/^[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}$/i)],
  ["json-pointer", "a JSON Pointer such as `/a/0`", isPointer],
  ["relative-json-pointer", "a relative JSON Pointer such as `1/a`", isRelativePointer],
  ["regex", "a regular expression", (text) => (isTooLarge(text) ? undefined : parsePattern(text) !== undefined)],
  ["color-hex", "a colour such as `#ff8800`", matching(/^#(?:[\da-f]{3,4}|[\da-f]{6}|[\da-f]{8})$/i)],
];

export const FORMATS: ReadonlyMap<string, Format> = new Map(
  TABLE.map(([name, wanted, test]) => [name, { wanted, test }]),
);
