// APT's elements are put back into requirement text, so that one parser checks every format.
import { quote } from "../../domain/problems.ts";
import type { Warn } from "../programs/exposures.ts";
import type { PlacedText } from "../shared/draft-proposal.ts";
import { atLine, type Source } from "../shared/reading.ts";
import { all, attribute, type Element, first } from "../shared/syntax/xml.ts";

/** APT writes out every switch that is off, and empty placeholders. */
export const isSet = (value: string | undefined): boolean =>
  !/^(?:false|no)?$/i.test(value?.trim() ?? "");

/** The path of each value that is set in an element, such as `From/@Degrees`. */
function valuesOf({ attributes, children, text }: Element): string[] {
  const own = Object.keys(attributes).filter((name) => isSet(attributes[name]));
  return [
    ...(isSet(text) ? ["text"] : []),
    ...own.map((name) => `@${name}`),
    ...children.flatMap((child) => valuesOf(child).map((path) => `${child.name}/${path}`)),
  ];
}

export const phasesIn = (element: Element): string[] =>
  all(element, "Phase")
    .map((phase) => [attribute(phase, "Start"), attribute(phase, "End")])
    .flatMap(([start, end]) => (start || end ? `PHASE ${start} TO ${end}` : []));

interface Spelling {
  /** An element with any other value may mean something else, and is not read at all. */
  readonly values: RegExp;
  text(element: Element): string;
}

const ELEMENTS: Readonly<Record<string, Spelling>> = {
  Between: {
    values: /^@(?:Start|End)$/,
    text: (e) => `BETWEEN ${attribute(e, "Start")} AND ${attribute(e, "End")}`,
  },
  Orient: {
    values: /^(?:(?:From|To)\/@Degrees|FromVisit\/@Visit)$/,
    text(e) {
      const [from, to] = ["From", "To"].map((end) => attribute(first(e, end), "Degrees"));
      const visit = attribute(first(e, "FromVisit"), "Visit");
      return `ORIENT ${from}D TO ${to}D${visit && ` FROM ${visit}`}`;
    },
  },
  OnHold: { values: /^@OnHold$/, text: () => "ON HOLD" },
  Period: {
    values:
      /^(?:Period\/@(?:Days|Hours|Mins|Minutes|Secs|Seconds|Orbits)|ZeroPhase\/@[HB]JD|Phase\/@(?:Start|End))$/,
    text(e) {
      const given = Object.entries(first(e, "Period")?.attributes ?? {});
      const length = given.flatMap(([unit, count]) => (isSet(count) ? `${count} ${unit}` : []));
      const system = attribute(first(e, "ZeroPhase"), "BJD") ? "BJD" : "HJD";
      const zero = attribute(first(e, "ZeroPhase"), system);
      // Phase I has no exposures, and keeps the phases here.
      return [`PERIOD ${length.join(" ")} AND ZERO-PHASE (${system}) ${zero}`, ...phasesIn(e)].join(
        "; ",
      );
    },
  },
};

const ATTRIBUTES: Readonly<Record<string, (value: string) => string>> = {
  After: (date) => `AFTER ${date}`,
  Before: (date) => `BEFORE ${date}`,
  Schedulability: (share) => `SCHED ${share.replace(/^SCHED\s*/i, "")}`,
  CVZ: () => "CVZ",
  OnHold: () => "ON HOLD",
};

const notRead = (what: string, name: string): string =>
  `The ${what} ${quote(name)} is not read. If it is a requirement, add it as text, or import the formatted listing.`;

/** An element's requirements. Whatever else is set, and not among `others`, is warned of. */
export function requirementsOf(
  element: Element,
  others: RegExp,
  source: Source,
  warn: Warn,
): PlacedText[] {
  const found: PlacedText[] = [];
  const place = atLine(source, element.line);
  for (const [name, value = ""] of Object.entries(element.attributes)) {
    if (!isSet(value) || others.test(`@${name}`)) continue;
    if (Object.hasOwn(ATTRIBUTES, name))
      found.push({ text: ATTRIBUTES[name](value.trim()), place });
    else warn(place, notRead("attribute", name), "NOT_READ");
  }
  for (const child of element.children) {
    const values = others.test(child.name) ? [] : valuesOf(child);
    if (values.length === 0) continue;
    const at = atLine(source, child.line);
    const spelling = Object.hasOwn(ELEMENTS, child.name) ? ELEMENTS[child.name] : undefined;
    const unknown = spelling && values.find((path) => !spelling.values.test(path));
    if (spelling && !unknown) found.push({ text: spelling.text(child), place: at });
    else
      warn(
        at,
        notRead(unknown ? `${child.name} with` : "element", unknown ?? child.name),
        "NOT_READ",
      );
  }
  return found;
}
