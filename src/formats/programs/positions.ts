// Positions as the Phase II instructions write them.
import { quote } from "../../domain/problems.ts";
import { bodyOf } from "../bodies.ts";
import { parsePosition } from "../coordinates.ts";
import type { PlacedText } from "../draft-proposal.ts";
import type { Findings } from "../findings.ts";
import { plainText } from "../typed-text.ts";
import type { Whereabouts } from "./targets.ts";

const tidy = (text: string): string => plainText(text).trim().replace(/\s+/g, " ");

/** The value of `KEY=`, up to its uncertainty or the next key. */
const assigned = (key: string, text: string): string | undefined =>
  new RegExp(`(?<![\\w-])${key} ?=(.*?)(?:\\+/-|±|,|\\bDEC ?=|$)`, "i").exec(text)?.[1];

/** Precession since 1950 is under a degree, which moves an edge of a window by up to a day. */
export const equinoxCaveat = (equinox: string): string | undefined =>
  /^(?:J?2000(?:\.0*)?|ICRS)?$/i.test(equinox.trim())
    ? undefined
    : `has the equinox ${quote(equinox.trim())}, but is taken as J2000`;

/** `RA=21H54M53.4S +/- 0.05", DEC=-30D29'18.9"`, or an offset `FROM` another target. */
export function fixedWhereabouts(
  position: PlacedText,
  equinox: string,
  findings: Findings,
): Whereabouts {
  const text = tidy(position.text);
  if (text === "" || /^TBD\b/i.test(text)) return {};
  const [ra, dec] = [assigned("RA", text), assigned("DEC", text)];
  if (ra !== undefined && dec !== undefined) {
    const found = findings.take(position.place, parsePosition(ra.trim(), dec.trim()));
    return { position: found, caveat: equinoxCaveat(equinox) };
  }
  const offsetFrom = /\bFROM ([^ ,]+)/i.exec(text)?.[1];
  if (offsetFrom) return { offsetFrom };
  const message = `Expected a position with "RA=" and "DEC=", but found ${quote(text)}.`;
  findings.error(position.place, message);
  return {};
}

const standardBody = (level: string): string | undefined =>
  /\bSTD ?= ?([^ ,]+)/i.exec(tidy(level))?.[1];

/** Level 1 is what goes round the Sun, level 2 a moon or a feature of it. */
export function movingWhereabouts(level1: string, level2: string, windows: string): Whereabouts {
  const body = bodyOf(standardBody(level1) ?? "");
  if (!body) return { caveat: "moves, and is neither a planet nor a moon of one" };
  const moon = standardBody(level2);
  const caveats = [
    moon && !bodyOf(moon) && `is taken to be at ${body}, from which it may stray by degrees`,
    windows.trim() && `has the windows ${quote(tidy(windows))}, which are not applied`,
  ];
  return { position: { body }, caveat: caveats.filter(Boolean).join(", and ") || undefined };
}
