// Parts of the plan file, for callers that hold a value and not a file.
import type { Checked } from "../../domain/problems.ts";
import type { Observatory } from "../../domain/sky/observatory.ts";
import type { SubmittedProposal } from "../../domain/submission.ts";
import { finish } from "../../domain/work.ts";
import { Field } from "../shared/field.ts";
import { Findings } from "../shared/findings.ts";
import { observatoryOf } from "./observatory.ts";
import { proposalOf } from "./proposal.ts";

function readValue<Value>(
  value: unknown,
  place: string,
  read: (field: Field) => Value | undefined,
): Checked<Value> {
  const findings = new Findings("INVALID_INPUT");
  return findings.verdict(place, read(new Field(value, place, findings)));
}

/** One proposal in the plan file's shape, without its visits' state. Null counts as left out. */
export const readProposal = (value: unknown, place: string): Checked<SubmittedProposal> =>
  readValue(value, place, (field) => finish(proposalOf(field)));

/** A preset's name, or an object whose parts are laid over the preset it names or else `base`. */
export const readObservatory = (value: unknown, base: Observatory): Checked<Observatory> =>
  readValue(value, "observatory", (field) => observatoryOf(field, base));
