/** A file of any known format, which is told from its content. */
export interface InputFile {
    /** Opens each message about the file. */
    readonly name: string;
    /** Give bytes where you have them, so that the encoding can be found. */
    readonly content: string | Uint8Array;
}
export interface PlanOptions {
    /** The days to plan, in place of what the files state or suggest. */
    readonly horizon?: {
        readonly firstDay: string;
        readonly lastDay: string;
    };
    /** Takes the windows and daily rolls that SPIKE stored in an APT file, in place of the model. */
    readonly useSpikeWindows?: boolean;
    /** Two-line element sets, each as one text. They are added to the observatory's. */
    readonly tles?: readonly string[];
}
export interface ExplainOptions extends PlanOptions {
    /** A day to find a witness for, or else the reason why there is none. */
    readonly day?: string;
}
/** An error or a warning. Switch on the code: the wording may change. */
export interface Problem {
    readonly code: string;
    readonly message: string;
}
export interface Interval {
    readonly start: string;
    readonly end: string;
}
export interface PlannedVisit {
    /** `proposal/number` */
    readonly id: string;
    readonly status: "PLANNED" | "EXECUTED" | "ON_HOLD" | "UNSCHEDULABLE" | "WITHDRAWN" | "UNDECIDED";
    /** The target's name; null for an internal calibration. */
    readonly target: string | null;
    readonly orbits: number;
    /** The pieces of its plan window. Empty unless it is PLANNED. */
    readonly planWindows: readonly Interval[];
    /** Null unless an orient link binds it. */
    readonly assignedOrient: number | null;
    readonly execution: {
        readonly start: string;
        readonly orient: number | null;
    } | null;
    /** When it can start, with values above 0 and up to 1. */
    readonly suitability: readonly (Interval & {
        readonly value: number;
    })[];
    /** Whether every suitable day is known to have a schedule of the whole link set. */
    readonly proven: boolean;
}
export interface PlanResult {
    readonly horizon: {
        readonly firstDay: string;
        readonly lastDay: string;
    };
    readonly visits: readonly PlannedVisit[];
    /** A row for each week, from Monday to Sunday, in orbits. */
    readonly load: readonly {
        readonly firstDay: string;
        readonly lastDay: string;
        readonly orbits: number;
        readonly capacity: number;
    }[];
    readonly warnings: readonly Problem[];
}
export interface Constraint {
    readonly visit: string;
    /** A requirement, or a rule of the observatory such as `SUN LIMIT`. */
    readonly text: string;
}
/** Constraints that cannot all hold. */
export interface Conflict {
    readonly explanation: string;
    readonly constraints: readonly Constraint[];
    /** Whether it was shown that none of them can be left out. */
    readonly minimal: boolean;
    /** Any one of these would do: a constraint, and the requirement to put in its place. */
    readonly remedies: readonly {
        readonly constraint: Constraint;
        readonly requirement: string;
    }[];
}
export interface VisitExplanation extends PlannedVisit {
    readonly requirements: readonly string[];
    /** The times that each of its own constraints allows, before links. */
    readonly suitabilityByConstraint: readonly {
        readonly text: string;
        readonly intervals: readonly Interval[];
    }[];
    /** All the angles at which it can be scheduled. A range may pass through 0. */
    readonly rollRestriction: readonly {
        readonly from: number;
        readonly to: number;
    }[];
    /** The visits of its link set, itself included. */
    readonly linkSet: readonly string[];
    /** Why the link set has no schedule, if it has none. */
    readonly conflict: Conflict | null;
    /** A schedule of the link set that starts the visit on the day asked about, if one is known. */
    readonly witness: readonly {
        readonly visit: string;
        readonly start: string;
        readonly orient: number | null;
    }[] | null;
    /** Why it cannot start on the day asked about, if it cannot. */
    readonly whyNot: Conflict | null;
    readonly warnings: readonly Problem[];
}
