import { quote } from "../../domain/problems.ts";
import type { Position, Target } from "../../domain/sky/target.ts";
import type { Work } from "../../domain/work.ts";
import { isInternalTarget, type Whereabouts } from "../programs/targets.ts";
import { atLine, type Source } from "../shared/reading.ts";
import { all, attribute, type Element, fieldOf, first, textAt } from "../shared/syntax/xml.ts";
import { bodyOf } from "../shared/values/bodies.ts";
import { parseCoordinates } from "../shared/values/coordinates.ts";
import type { Observation } from "./observation.ts";

interface ListedTarget extends Whereabouts {
  readonly name: string;
  readonly place: string;
}

/** By number. */
export type Targets = ReadonlyMap<number, ListedTarget>;

const valuesIn = ({ text, attributes, children }: Element): string[] => [
  text,
  ...Object.values(attributes).map(String),
  ...children.flatMap(valuesIn),
];

/** The planet that the target's first level names. Without levels, its own name must be one. */
function planetOf(target: Element, name: string): Position | undefined {
  const levels = target.children.filter((child) => child.name.startsWith("Level1"));
  const values = levels.length > 0 ? levels.flatMap(valuesIn) : [name];
  // Some asteroids have the names of moons.
  if (values.some((value) => /asteroid|comet/i.test(value))) return undefined;
  const body = values.map((value) => bodyOf(value.replace(/^\s*STD\s*=/i, ""))).find(Boolean);
  return body && { body };
}

function whereaboutsOf(target: Element, name: string, source: Source): Whereabouts {
  if (Object.values(target.attributes).some((value) => value?.endsWith("SolarSystemTargetType"))) {
    const position = planetOf(target, name);
    const caveat = position
      ? "is taken to be where its planet is, and its observing windows are not applied"
      : "is a moving target that is not a planet or one of their moons";
    return { position, caveat };
  }
  const coordinates = first(target, "EquatorialCoordinates");
  const text = attribute(coordinates, "Value");
  if (!coordinates || text === "") return {};
  const place = atLine(source, coordinates.line);
  return { position: source.findings.take(place, parseCoordinates(text)) };
}

function addTarget(targets: Map<number, ListedTarget>, target: Element, source: Source): void {
  const place = atLine(source, target.line);
  const number = Number.parseInt(textAt(target, "Number"), 10);
  if (Number.isNaN(number)) return;
  const named = first(target, "TargetName");
  const name = (named && fieldOf(source, named).given?.text()) ?? `Target ${number}`;
  const earlier = targets.get(number);
  if (earlier) {
    const message = `Target ${number} is given twice. The first is at ${earlier.place}.`;
    source.findings.error(place, message);
  } else targets.set(number, { name, place, ...whereaboutsOf(target, name, source) });
}

export function* readTargets(root: Element, source: Source): Work<Targets> {
  const targets = new Map<number, ListedTarget>();
  for (const target of all(root, "Targets/Target")) {
    addTarget(targets, target, source);
    yield;
  }
  return targets;
}

/** `TargetID` is the target's number and name. An observation with none is internal. */
export function targetOf(
  { element, place, warn }: Observation,
  targets: Targets,
): Target | undefined {
  const written = textAt(element, "TargetID");
  if (written === "" || isInternalTarget(written)) return undefined;
  const listed = targets.get(Number.parseInt(written, 10));
  const subject = `The target ${quote(listed?.name ?? written)}`;
  if (listed?.position) {
    if (listed.caveat) warn(listed.place, `${subject} ${listed.caveat}.`, "APPROXIMATED");
    return { name: listed.name, position: listed.position };
  }
  const why = listed ? (listed.caveat ?? "has no position") : "is not in the list of targets";
  const message = `${subject} ${why}, so the field of regard and roll limits are not applied.`;
  warn(listed?.place ?? place, message, "NOT_READ");
  return undefined;
}
