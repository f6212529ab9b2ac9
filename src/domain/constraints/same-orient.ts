import { z } from "zod";
import { angleText } from "../words.ts";
import { axisAngles, besideAxis, type Frame, frame, nameOf, sayRange, signed } from "./frame.ts";
import type { Kind } from "./kind.ts";

export const schema = frame.extend({ kind: z.literal("sameOrient"), visit: z.string() });

const NO_OFFSET = { from: 0, to: 0 };

/** Unlike apertures at the same angle put the axis at different ones. */
const offsetOf = (r: Frame, words: typeof sayRange): string =>
  r.aperture ? besideAxis({ ...r, ...NO_OFFSET }, signed, words) : "";

/** `SAME ORIENT AS v` (3.3). */
export const kind: Kind<z.infer<typeof schema>> = {
  print: (r) => `SAME ${nameOf(r)} AS ${r.visit}${offsetOf(r, ({ from }) => angleText(from))}`,
  say: (r, subject) =>
    `${subject.id} must have the same ${nameOf(r)} as ${subject.nameOf(r.visit)}${offsetOf(r, sayRange)}`,
  names: ({ visit }) => [visit],
  links(r, { id, membersOf }) {
    const offsets = axisAngles({ from: 0, to: 0, aperture: r.aperture });
    const members = membersOf(r.visit);
    // The visits of one observation all state this of it, so each need only be tied to the first.
    const others = members.includes(id) ? members.slice(0, 1).filter((m) => m !== id) : members;
    return others.map((from) => ({ type: "orient", from, to: id, offsets }));
  },
};
