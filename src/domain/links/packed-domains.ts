// Domains as one array of integers, for keeping. Those of visits with orient links have a step for
// each day, and as objects they would be most of what a plan holds in memory.
import type { Millidegrees } from "../angles.ts";
import type { Instant } from "../time.ts";
import type { Step, Steps } from "./steps.ts";

export interface PackedDomains {
  /** The first time of each domain. The others count from it, so that they fit in 32 bits. */
  readonly origins: readonly Instant[];
  /** Each domain's count of steps. Then each step's start, end, count of angles, and angles. */
  readonly numbers: Int32Array;
}

export function pack(domains: readonly Steps[]): PackedDomains {
  let length = domains.length;
  for (const steps of domains) for (const { angles } of steps) length += 3 + angles.length;
  const origins = domains.map((steps) => steps.at(0)?.start ?? 0);
  const numbers = new Int32Array(length);
  let at = 0;
  for (let node = 0; node < domains.length; node++) {
    numbers[at++] = domains[node].length;
    for (const { start, end, angles } of domains[node]) {
      numbers[at++] = start - origins[node];
      numbers[at++] = end - origins[node];
      numbers[at++] = angles.length;
      for (let i = 0; i < angles.length; i++) numbers[at++] = angles[i];
    }
  }
  return { origins, numbers };
}

export function unpack({ origins, numbers }: PackedDomains): Steps[] {
  const domains: Steps[] = [];
  let at = 0;
  for (const origin of origins) {
    const steps: Step[] = [];
    for (let left = numbers[at++]; left > 0; left--) {
      const start = origin + numbers[at++];
      const end = origin + numbers[at++];
      const count = numbers[at++];
      const angles: Millidegrees[] = [numbers[at], numbers[at + 1]];
      for (let i = 2; i < count; i++) angles.push(numbers[at + i]);
      at += count;
      steps.push({ start, end, angles });
    }
    domains.push(steps);
  }
  return domains;
}
