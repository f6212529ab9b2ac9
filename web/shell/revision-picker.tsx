import type { VNode } from "preact";
import type { Session } from "../api/session.ts";
import { useKeys } from "../lib/keys.ts";
import { lrpBefore, nameOf, type ViewProps } from "../lib/revisions.ts";
import { adjust, useRoute } from "../lib/route.ts";
import { dateOf } from "../lib/time.ts";

interface Props {
  readonly session: Session;
  readonly label: string;
  readonly param: string;
  /** The revision that is chosen, or undefined for the working plan. */
  readonly revision: number | undefined;
}

/** The working plan, each LRP, and the chosen revision if it is neither. */
export function PlanSelect({ session, label, param, revision }: Props): VNode {
  const value = revision === undefined ? "" : nameOf(session, revision);
  return (
    <select
      aria-label={label}
      value={value}
      onChange={(event) => adjust({ [param]: event.currentTarget.value })}
    >
      {param === "at" && (
        <option value="">
          {session.scenario ? "Scenario" : "Working plan"} · revision {session.head}
        </option>
      )}
      {param !== "at" && session.scenario && (
        <option value="">The live plan · revision {session.planHead}</option>
      )}
      {/^\d/.test(value) && <option value={value}>Revision {value}</option>}
      {session.lrps.toReversed().map((lrp) => (
        <option key={lrp.number} value={`lrp${lrp.number}`}>
          LRP {lrp.number} · {dateOf(lrp.publishedAt)}
        </option>
      ))}
    </select>
  );
}

export function RevisionPicker({ session, revision }: ViewProps): VNode {
  const { head, lrps } = session;
  const { at } = useRoute().params;
  const show = (wanted: number) => (): void =>
    adjust({ at: wanted >= head ? undefined : nameOf(session, Math.max(wanted, 0)) });
  const keys = {
    "{": show(lrpBefore(session, revision) ?? Math.min(revision, 1)),
    "[": show(revision - 1),
    "]": show(revision + 1),
    "}": show(lrps.find((lrp) => lrp.revision > revision)?.revision ?? head),
  };
  useKeys(keys);
  const step = (key: keyof typeof keys, label: string, sign: string, disabled: boolean): VNode => (
    <button
      type="button"
      aria-label={label}
      title={`${label} (${key})`}
      disabled={disabled}
      onClick={keys[key]}
    >
      {sign}
    </button>
  );
  return (
    <span class="joined">
      {step("{", "Previous LRP", "«", revision <= 1)}
      {step("[", "Previous revision", "‹", revision === 0)}
      <PlanSelect
        session={session}
        label="Plan shown"
        param="at"
        revision={at ? revision : undefined}
      />
      {step("]", "Next revision", "›", !at)}
      {step("}", "Next LRP", "»", !at)}
    </span>
  );
}
