import type { Operations } from "./operations.ts";
import type { FileProposal } from "./plan-file.ts";
import type { Community } from "./program-kind.ts";

/** A cycle and its first weeks. */
export interface Story {
  readonly community: Community;
  /** Proposals 90001 and on, which the news and the docs refer to. */
  readonly opening: readonly Omit<FileProposal, "id">[];
  /** What happens in each week, besides the flights. */
  readonly news: readonly (readonly Parameters<Operations["send"]>[])[];
  /** A visit whose window has a history to show. */
  readonly firstVisit: string;
}
