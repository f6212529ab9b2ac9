// The clauses about angles, each of which can be of ORIENT, of V3PA or of an aperture's angle.
import { type AngleRange, wrap } from "../../domain/angles.ts";
import { type Frame, signed } from "../../domain/constraints/frame.ts";
import type { Requirement } from "../../domain/constraints/requirement.ts";
import { Misread, type Scanner, token } from "./scanner.ts";
import * as read from "./values.ts";

const AS = token("AS");
const FROM = token("FROM");
const NOMINAL = token("NOMINAL");
const TO = token("TO");
const OPENING = token(String.raw`\(\s*V3\s*(?:PA)?`);
const CLOSING = /\)/y;

const FRAMES = {
  ORIENT: {},
  V3PA: { angleAxis: "V3" },
  APA: { angleAxis: "V3", aperture: 0 },
} as const satisfies Record<string, Frame>;
type AngleName = keyof typeof FRAMES;

function range(scanner: Scanner): AngleRange {
  const from = read.angle(scanner);
  return { from, to: scanner.take(TO) ? read.angle(scanner) : from };
}

/** An aperture's angles may be followed by the same as V3PA, which tells the aperture's offset. */
function frameOf(name: AngleName, written: AngleRange, scanner: Scanner): Frame {
  const { offset } = scanner;
  if (name !== "APA" || !scanner.take(OPENING)) return FRAMES[name];
  const { from, to } = range(scanner);
  scanner.need(CLOSING, '")"');
  if (wrap(written.from - from) !== wrap(written.to - to)) {
    throw new Misread(offset, "the V3PA range must be as wide as the APA range.");
  }
  return { angleAxis: "V3", aperture: signed(written.from - from) };
}

export const orient =
  (name: AngleName) =>
  (scanner: Scanner): Requirement => {
    const angles = range(scanner);
    if (!scanner.take(FROM)) {
      if (name === "APA" && !scanner.peek(OPENING)) {
        scanner.expected("FROM, or the same range as V3PA, as in APA 95 TO 105 (V3PA 90 TO 100)");
      }
      return { kind: "orient", ...angles, ...frameOf(name, angles, scanner) };
    }
    // An aperture is as far from its nominal as the axis is from its own.
    if (scanner.take(NOMINAL))
      return { kind: "orientFromNominal", ...angles, ...FRAMES[name === "APA" ? "V3PA" : name] };
    const visit = read.reference(scanner);
    return { kind: "orientFromVisit", visit, ...angles, ...frameOf(name, angles, scanner) };
  };

export const sameOrient =
  (name: AngleName) =>
  (scanner: Scanner): Requirement => {
    scanner.need(AS, "AS");
    const visit = read.reference(scanner);
    return { kind: "sameOrient", visit, ...frameOf(name, { from: 0, to: 0 }, scanner) };
  };
