// Positions as the Phase II instructions write them.

import { quote } from "../../domain/problems.ts";
import type { PlacedText } from "../shared/draft-proposal.ts";
import { Field } from "../shared/field.ts";
import type { Findings } from "../shared/findings.ts";
import { bodyOf } from "../shared/values/bodies.ts";
import { parsePosition } from "../shared/values/coordinates.ts";
import { type Frame, frameNamed, GALACTIC, J2000 } from "../shared/values/frames.ts";
import { plainText } from "../shared/values/typed-text.ts";
import type { Whereabouts } from "./targets.ts";

const LONGITUDE = "L(?:-?II)?|GLON";
const LATITUDE = "B(?:-?II)?|GLAT";

/** An equinox may follow the coordinates, as in `DEC=+22D, EQUINOX=1950` or `DEC=+22D (B1950)`. */
const OWN_EQUINOX =
  /[ ,(]{1,3}(?:EQUINOX ?[=:]? ?([\w.]+)|([JB]\d{4}(?:\.\d+)?|FK[45]|ICRS)\b)\)?/i;

const tidy = (text: string): string => plainText(text).trim().replace(/\s+/g, " ");

/** The value of `KEY=`, up to its uncertainty or the next key. */
const assigned = (key: string, text: string): string | undefined =>
  new RegExp(`(?<![\\w-])(?:${key}) ?=(.*?)(?:\\+/-|±|,(?!\\d)|\\b(?:DEC|${LATITUDE}) ?=|$)`, "i")
    .exec(text)?.[1]
    .trim();

/** The frame that a program's equinox names. With none it is J2000. */
export function frameOfEquinox(
  equinox: string,
  place: string,
  findings: Findings,
): Frame | undefined {
  const frame = equinox.trim() === "" ? J2000 : frameNamed(equinox);
  return (
    frame ??
    new Field(equinox.trim(), place, findings).expected("an equinox such as J2000 or B1950")
  );
}

/** `RA=21H54M53.4S +/- 0.05", DEC=-30D29'18.9"`, `L=184.6D, B=-5.8D`, or an offset `FROM` another target. */
export function fixedWhereabouts(
  position: PlacedText,
  equinox: string,
  findings: Findings,
): Whereabouts {
  const text = tidy(position.text);
  if (text === "" || /^TBD\b/i.test(text)) return {};
  const [ra, dec] = ["RA", "DEC"].map((key) => assigned(key, text.replace(OWN_EQUINOX, ",")));
  if (ra !== undefined && dec !== undefined) {
    const [, named, year] = OWN_EQUINOX.exec(text) ?? [];
    const frame = frameOfEquinox(named ?? year ?? equinox, position.place, findings);
    return { position: findings.take(position.place, parsePosition(ra, dec, { frame })) };
  }
  const [l, b] = [assigned(LONGITUDE, text), assigned(LATITUDE, text)];
  if (l !== undefined && b !== undefined) {
    return { position: findings.take(position.place, parsePosition(l, b, { frame: GALACTIC })) };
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
