import type { VNode } from "preact";
import type { VisitDetailFragment } from "../api/generated.ts";
import { Status } from "../chart/legend.tsx";
import { CommandButton } from "../commands/command-button.tsx";
import type { Values } from "../commands/form.ts";
import type { CommandName } from "../commands/forms.ts";
import { hrefAt } from "../lib/route.ts";
import { datesOf, fullDatesOf, fullTime, isoDay } from "../lib/time.ts";
import { size } from "../lib/units.ts";
import { count, degrees, targetName } from "../lib/words.ts";
import { Facts } from "../shell/facts.tsx";

interface Props {
  readonly visit: VisitDetailFragment;
}

function placeOf(target: VisitDetailFragment["target"]): string | undefined {
  if (target?.ra == null || target.dec === null) return target?.body ?? undefined;
  return `RA ${degrees(target.ra)}, Dec ${degrees(target.dec)}`;
}

export function Summary({ visit }: Props): VNode {
  const { proposal, execution, pin, fixedOrient, assignedOrient, rollRestriction } = visit;
  const angles = rollRestriction.map(({ from, to }) =>
    from === to ? degrees(from) : `${degrees(from)} – ${degrees(to)}`,
  );
  const facts = {
    "Plan window": visit.planWindows.length > 0 && fullDatesOf(visit.planWindows),
    [execution?.failed ? "Flew and failed" : "Executed"]: execution && fullTime(execution.start),
    "Angle flown": execution?.orient != null && degrees(execution.orient),
    "Pinned to": pin && datesOf([{ start: pin.firstDay, end: pin.lastDay }]),
    [fixedOrient === null ? "Assigned angle" : "Fixed angle"]:
      (fixedOrient ?? assignedOrient) !== null && degrees(fixedOrient ?? assignedOrient ?? 0),
    "Roll restriction":
      !execution && (angles.length > 3 ? count(angles.length, "range") : angles.join(", ")),
    Size: size(visit.orbits),
    Target: placeOf(visit.target),
    "Other targets": visit.otherTargets.map(targetName).join(", "),
  };
  return (
    <>
      <div class="buttons">
        <h1>
          {visit.id} <span class="target-name">{targetName(visit.target)}</span>
        </h1>
        <Status status={visit.status} />
        <a class="last clipped" href={hrefAt("plan", { q: `${proposal.id}/` })}>
          Proposal {[proposal.id, proposal.title].filter(Boolean).join(": ")}
        </a>
      </div>
      <Facts items={facts} />
    </>
  );
}

/** The commands that make sense for a visit as it stands. `day` is the day that is picked. */
export function Actions({ visit, day }: Props & { day?: string }): VNode {
  const { status, fixedOrient, assignedOrient, pin, planWindows } = visit;
  const toCome = status !== "EXECUTED" && status !== "WITHDRAWN";
  const days = planWindows.length > 0 && {
    firstDay: isoDay(planWindows[0].start),
    lastDay: isoDay(planWindows[planWindows.length - 1].end),
  };
  const button = (name: CommandName, values?: Values): VNode => (
    <CommandButton key={name} name={name} values={{ visit: visit.id, ...values }} />
  );
  return (
    <div class="buttons actions">
      {toCome && button("addConstraint")}
      {toCome && button("fixOrientAngle", { angle: assignedOrient?.toString() })}
      {toCome && fixedOrient !== null && button("releaseOrientAngle")}
      {toCome && button("recordExecutionTime", { start: day })}
      {status === "EXECUTED" && button("retractExecution")}
      {toCome && (pin ? button("unpinPlanWindow") : days && button("pinPlanWindow", days))}
      {toCome && button(status === "ON_HOLD" ? "releaseVisit" : "holdVisit")}
      {toCome && button("withdrawVisit")}
    </div>
  );
}
