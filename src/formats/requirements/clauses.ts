// The grammar: each clause's opening words, and how the rest of it is read.

import type { Requirement } from "../../domain/constraints/requirement.ts";
import type { VisitNumber } from "../../domain/ids.ts";
import { MAX_DURATION, type Seconds } from "../../domain/time.ts";
import { orient, sameOrient } from "./angle-clauses.ts";
import { period, phase } from "./phase-clauses.ts";
import { Misread, type Scanner, token } from "./scanner.ts";
import * as read from "./values.ts";

type Known = ReadonlySet<VisitNumber> | undefined;
type Clause = (scanner: Scanner, known: Known) => Requirement;

const AND = token("AND");
const AT_LEAST = token(String.raw`AT\s+LEAST`);
const BY = token("BY");
const FOR = token("FOR");
const NON_INTERRUPTIBLE = token(String.raw`NON[-\s]*INTERRUPTIBLE`);
const TO = token("TO");
const WITHIN = token("WITHIN");
const PLUS_OR_MINUS = token(String.raw`PLUS\s+OR\s+MINUS|\+/?-|±`);
/** One word, not followed by what would make it the start of a date. */
const LONE_VISIT =
  /VISIT|OBS|\d{1,3}:\d{1,3}(?:\s*$|\s+BY)|[0-9a-z]{1,8}(?:\s*$|\s+(?!\d|\s|[a-z]{3,9}[\s,.]+\d{4}\b)[a-z])/iy;

const between: Clause = (scanner) => {
  const start = read.date(scanner);
  scanner.need(AND, "AND");
  return { kind: "between", start, end: read.date(scanner) };
};

function delay(scanner: Scanner): { min: Seconds; max?: Seconds } {
  if (scanner.take(AT_LEAST)) return { min: read.duration(scanner) };
  const first = read.amount(scanner);
  const isCentered = scanner.take(PLUS_OR_MINUS) !== undefined;
  if (!isCentered) scanner.need(TO, "TO");
  const second = read.amountWithUnit(scanner);
  const [a, b] = [read.secondsOf(first, second.unit), read.secondsOf(second, second.unit)];
  if (!isCentered) return { min: a, max: b };
  if (b > a) throw new Misread(second.offset, "the tolerance is greater than the delay.");
  return { min: a - b, max: Math.min(a + b, MAX_DURATION) };
}

const after: Clause = (scanner) => {
  if (scanner.isAtEnd) scanner.expected("a date or a visit number");
  if (!scanner.peek(LONE_VISIT)) return { kind: "afterDate", time: read.date(scanner) };
  const visit = read.reference(scanner);
  return scanner.take(BY)
    ? { kind: "afterVisit", visit, by: delay(scanner) }
    : { kind: "afterVisit", visit };
};

const listed =
  (kind: "group" | "sequence"): Clause =>
  (scanner, known) => {
    const visits = read.visitList(scanner, known);
    if (scanner.take(NON_INTERRUPTIBLE)) return { kind, visits };
    // With no WITHIN, only the order is asked for.
    if (kind === "sequence" && scanner.isAtEnd) return { kind, visits, within: MAX_DURATION };
    scanner.need(WITHIN, "WITHIN");
    return { kind, visits, within: read.duration(scanner) };
  };

const onHold: Clause = (scanner, known) => ({
  kind: "onHold",
  visits: scanner.take(FOR) ? read.visitList(scanner, known) : [],
});

const BINDING_WORD =
  /\b(?:BETWEEN|AFTER|BEFORE|GROUP|SEQ|SAME|ORIENT|V3PA|APA|PERIOD|PHASE|CVZ|ON\s+HOLD)\b|$/i;

/** A note stops short of any word that opens a binding clause, which it would otherwise hide. */
const note: Clause = (scanner) => {
  const end = scanner.offset + scanner.text.slice(scanner.offset).search(BINDING_WORD);
  scanner.moveTo(end);
  const text = scanner.text.slice(0, end).trim().replace(/\s+/g, " ");
  return { kind: "note", text: text.replace(/[a-z]+/g, (word) => word.toUpperCase()) };
};

const SCHEDULABILITY = /(?:100|\d\d?)\s*%?(?![\d.])/y;

const schedulability: Clause = (scanner) => {
  const share = scanner.take(SCHEDULABILITY) ?? scanner.expected("a percentage up to 100");
  return { kind: "note", text: `SCHED ${Number.parseInt(share, 10)}` };
};

const GRAMMAR: readonly (readonly [name: string, opening: string, clause: Clause])[] = [
  ["BETWEEN", "BETWEEN", between],
  ["AFTER", "AFTER", after],
  ["BEFORE", "BEFORE", (scanner) => ({ kind: "beforeDate", time: read.date(scanner) })],
  ["ORIENT", "ORIENT(?:ATION)?", orient("ORIENT")],
  ["V3PA", "V3 PA", orient("V3PA")],
  ["APA", "APA|APERTURE PA", orient("APA")],
  ["SAME ORIENT", "SAME ORIENT(?:ATION)?", sameOrient("ORIENT")],
  ["SAME V3PA", "SAME V3 PA", sameOrient("V3PA")],
  ["SAME APA", "SAME (?:APA|APERTURE PA)", sameOrient("APA")],
  ["GROUP", "GROUP", listed("group")],
  ["SEQ", "SEQ(?:UENTIAL|UENCE)?", listed("sequence")],
  ["PERIOD", "PERIOD", period],
  ["PHASE", "PHASE", phase],
  ["ON HOLD", "ON -?HOLD", onHold],
  ["CVZ", "CVZ", () => ({ kind: "cvz" })],
  ["STAR TRACKERS OFF", "STAR -?TRACKERS? OFF", () => ({ kind: "starTrackersOff" })],
  ["SCHED", "SCHED(?:ULABILITY)?", schedulability],
  ["PCS MODE", "PCS MODE", note],
  ["GYRO MODE", "GYRO MODE", note],
  ["GUID TOL", "GUID(?:ING)? TOL(?:ERANCE)?", note],
  ["DROP TO GYRO", "DROP TO GYRO", note],
  ["NOTRACK", "NO TRACK", note],
  ["VISIBILITY INTERVAL", "VISIBILITY INTERVAL", note],
  ["TARGET OF OPPORTUNITY", "TARGET OF OPPORTUNITY|TOO RESPONSE TIME", note],
];

export const CLAUSES: readonly { name: string; opening: RegExp; read: Clause }[] = GRAMMAR.map(
  ([name, opening, read]) => ({ name, opening: token(opening.replaceAll(" ", "\\s*")), read }),
);
