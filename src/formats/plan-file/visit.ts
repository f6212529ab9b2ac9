import { type ProposalId, visitId } from "../../domain/ids.ts";
import { unite } from "../../domain/intervals.ts";
import type { OrbitNeeds, Target } from "../../domain/sky/target.ts";
import type { VisitReport } from "../../domain/submission.ts";
import { DAY } from "../../domain/time.ts";
import type { Execution, VisitDetails } from "../../domain/visit.ts";
import type { DraftVisit, PlacedText } from "../shared/draft-proposal.ts";
import type { Field } from "../shared/field.ts";
import * as common from "../shared/values/common-fields.ts";
import { dayRange, interval, rollRanges, windows } from "./ranges.ts";

const STATED_KEYS = [
  ...["id", "orbits", "hours", "target", "requirements", "otherTargets", "orbitNeeds", "saaModel"],
  ...["windows", "rollRanges", "windowsReplaceSky", "withdrawn"],
];
const REPORTED_KEYS = ["execution", "held", "fixedOrient", "pin", "planWindows", "assignedOrient"];
const ALL_KEYS = [...STATED_KEYS, ...REPORTED_KEYS];

/** Reads the value of a key, if there is one. */
const maybe = <Value>(of: Field, key: string, read: (field: Field) => Value): Value | undefined => {
  const field = of.optional(key);
  return field && read(field);
};

function target(field: Field): Target | undefined {
  if (!field.object(["name", "ra", "dec", "body"])) return undefined;
  const name = field.optional("name")?.text();
  const body = field.optional("body");
  if (body && (field.optional("ra") || field.optional("dec"))) {
    return field.error('A target has either "ra" and "dec", or "body".');
  }

  const position = body
    ? common.bodyPosition(body)
    : common.fixedPosition(field, field.at("ra"), field.at("dec"));
  return position && { name: name ?? body?.text() ?? common.nameOfPosition(position), position };
}

function orbitNeeds(field: Field): OrbitNeeds | undefined {
  const keys = ["pcsTime", "siVisUtilization", "pcsVisibility"];
  if (!field.object([...keys, "lowSky"])) return undefined;
  const [pcsTime = 0, siVisUtilization = 0, pcsVisibility = 0] = keys.map((key) =>
    field.at(key).number(0, DAY, "a number of seconds"),
  );
  const lowSky = field.optional("lowSky")?.boolean();
  return common.stated({ pcsTime, siVisUtilization, pcsVisibility, lowSky });
}

function details(field: Field): VisitDetails | undefined {
  const before = field.findings.errorCount;
  const read = common.stated({
    orbits: common.size(field.at("orbits"), field.at("hours")) ?? 0,
    target: maybe(field, "target", target),
    otherTargets: field.optional("otherTargets")?.list(target),
    orbitNeeds: maybe(field, "orbitNeeds", orbitNeeds),
    saaModel: field.optional("saaModel")?.wholeNumber(0, 999),
    windows: maybe(field, "windows", windows),
    rollRanges: maybe(field, "rollRanges", rollRanges),
    windowsReplaceSky: field.optional("windowsReplaceSky")?.boolean(),
  });
  if (read.otherTargets?.length && !field.optional("target")) {
    field.error('"otherTargets" needs a "target".');
  }
  if (read.windowsReplaceSky && !read.windows) field.error('"windowsReplaceSky" needs "windows".');
  return field.findings.errorCount === before ? read : undefined;
}

const requirement = (field: Field): PlacedText | undefined =>
  typeof field.value === "string"
    ? { text: field.value, place: field.place }
    : field.expected("a requirement as text");

function requirements(field: Field): PlacedText[] {
  const { value, place } = field;
  return typeof value === "string" ? [{ text: value, place }] : field.list(requirement);
}

function execution(field: Field): Execution | undefined {
  if (!field.object(["start", "orient", "failed"])) return undefined;
  const flight = common.execution(field.at("start"), field.optional("orient"));
  return field.optional("failed")?.boolean() && flight ? { ...flight, failed: true } : flight;
}

const news = (field: Field): Omit<VisitReport, "visit" | "place"> => ({
  execution: maybe(field, "execution", execution),
  held: field.optional("held")?.boolean(),
  fixedOrient: maybe(field, "fixedOrient", common.orient),
  pin: maybe(field, "pin", dayRange),
  planWindows: maybe(field, "planWindows", (rows) => unite(rows.list((row) => interval(row)))),
  assignedOrient: maybe(field, "assignedOrient", common.orient),
});

/** A visit's state goes to `reports`. Where there is no such list, its keys are refused. */
export function readVisit(
  item: Field,
  proposal: ProposalId,
  reports: VisitReport[] | undefined,
): DraftVisit | undefined {
  if (!item.isObject) return item.expected("an object");
  const number = common.visitNumber(item.at("id"));
  const field = number ? item.about(`visit ${visitId(proposal, number)}`) : item;
  field.object(reports ? ALL_KEYS : STATED_KEYS);
  const place = item.path;
  const draft = {
    number: number ?? "",
    place,
    details: details(field),
    requirements: maybe(field, "requirements", requirements) ?? [],
    withdrawn: field.optional("withdrawn")?.boolean(),
  };
  if (
    reports &&
    (draft.withdrawn !== undefined || REPORTED_KEYS.some((key) => field.optional(key)))
  ) {
    const visit = visitId(proposal, draft.number);
    reports.push(common.stated({ visit, place, withdrawn: draft.withdrawn, ...news(field) }));
  }
  return number ? draft : undefined;
}
