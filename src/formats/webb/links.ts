// A program's `LinkingRequirements`. Each becomes a requirement of the observations that it binds.
import { arc, CIRCLE, DEGREE, widthOf } from "../../domain/angles.ts";
import { type Frame, sayRange, signed } from "../../domain/constraints/frame.ts";
import { observationReference } from "../../domain/constraints/references.ts";
import type { Requirement } from "../../domain/constraints/requirement.ts";
import { quote } from "../../domain/problems.ts";
import type { Field } from "../shared/field.ts";
import { atLine, type Source } from "../shared/reading.ts";
import {
  all,
  attribute,
  type Element,
  fieldOf,
  first,
  isTrue,
  textAt,
} from "../shared/syntax/xml.ts";
import { type Observation, offsetOf, state } from "./observation.ts";
import { listedLink } from "./special-requirements.ts";
import * as read from "./values.ts";

interface Context {
  readonly source: Source;
  readonly place: string;
  named(field: Field): Observation | undefined;
}

type Stated = readonly (readonly [Observation, Requirement])[];
/** A reason in place of requirements says why the link is not applied. */
type Reader = (link: Element, context: Context) => Stated | string;

const TOO_FEW = "it names fewer than two observations";

const listedIn = (link: Element, { source, named }: Context): Observation[] => [
  ...new Set(
    all(link, "Observation").flatMap((each) => {
      const field = fieldOf(source, each).given;
      return (field && named(field)) ?? [];
    }),
  ),
];

/** The observation that a link binds, and the one that it refers to. Null if either is left empty. */
function pairIn(link: Element, other: string, { source, named }: Context): Observation[] | null {
  const fields = ["PrimaryObs", other].map((name) => fieldOf(source, link, name));
  return fields.every(({ given }) => given) ? fields.flatMap((field) => named(field) ?? []) : null;
}

const frameBetween = (mode: string, own: Observation, other: Observation): Frame =>
  /^V3/i.test(mode)
    ? { angleAxis: "V3" }
    : { angleAxis: "V3", aperture: signed(offsetOf(own) - offsetOf(other)) };

const groupWithin: Reader = (link, context) => {
  const members = listedIn(link, context).sort((a, b) => a.number - b.number);
  if (members.flatMap(({ visits }) => visits).length < 2) return TOO_FEW;
  const time = first(link, "Time");
  const found = listedLink(
    link,
    members.map(({ number }) => number),
    time && fieldOf(context.source, time),
    isTrue(link, "Sequence"),
  );
  if (typeof found === "string") return found;
  return members.flatMap((member) => found.map((requirement) => [member, requirement] as const));
};

const orientFrom: Reader = (link, context) => {
  const { source, place } = context;
  const pair = pairIn(link, "OrientFromObs", context);
  if (!pair) return TOO_FEW;
  const [own, other] = pair;
  const [min, max] = ["MinAngle", "MaxAngle"].map((name) =>
    read.angle(fieldOf(source, link, name)),
  );
  if (!other || min === undefined || max === undefined) return [];
  const width = widthOf(arc(min, max));
  if (min > max && width > CIRCLE / 2) {
    const message = `The offset of observation ${own.number} from ${other.number}, ${sayRange({ from: min, to: max })}, runs upward through ${Math.round(width / DEGREE)}°, as it does for APT's Visit Planner. Was ${sayRange({ from: max, to: min })} meant?`;
    own.warn(place, message, "ASSUMED");
  }
  const [from, to] = max - min >= CIRCLE ? [-CIRCLE / 2, CIRCLE / 2] : [min, max].map(signed);
  const frame = frameBetween(attribute(link, "Mode"), own, other);
  const visit = observationReference(other.number);
  return [[own, { kind: "orientFromVisit", visit, from, to, ...frame }]];
};

const after: Reader = (link, context) => {
  const pair = pairIn(link, "AfterObs", context);
  if (!pair) return TOO_FEW;
  const [own, other] = pair;
  const [min = 0, max] = ["MinInterval", "MaxInterval"].map((name) => {
    const field = fieldOf(context.source, link, name).given;
    return field && read.duration(field);
  });
  if (!other) return [];
  return [
    [own, { kind: "afterVisit", visit: observationReference(other.number), by: { min, max } }],
  ];
};

const sameOrient: Reader = (link, context) => {
  const [base, ...others] = listedIn(link, context);
  if (others.length === 0) return TOO_FEW;
  const visit = observationReference(base.number);
  const mode = textAt(link, "Mode") || attribute(link, "Mode");
  return others.map((own) => [
    own,
    { kind: "sameOrient", visit, ...frameBetween(mode, own, base) },
  ]);
};

const READERS = new Map<string, Reader>([
  ["GroupWithinLink", groupWithin],
  ["OrientFromLink", orientFrom],
  ["AfterObservationLink", after],
  ["SameOrientLink", sameOrient],
]);

export function readLink(
  link: Element,
  observations: ReadonlyMap<number, Observation>,
  source: Source,
): void {
  const place = atLine(source, link.line);
  function named(field: Field): Observation | undefined {
    const number = read.observationNumber(field);
    if (number === undefined) return undefined;
    const message = `The program has no observation ${number}.`;
    return observations.get(number) ?? field.error(message, "UNKNOWN_VISIT");
  }
  const found = READERS.get(link.name)?.(link, { source, place, named }) ?? "it is not known";
  if (typeof found === "string") {
    const message = `The link ${quote(link.name)} is not applied, as ${found}.`;
    source.findings.warn(place, message, "NOT_READ");
  } else for (const [observation, requirement] of found) state(observation, requirement, place);
}
