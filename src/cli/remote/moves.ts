// Moves and stability figures, as several subcommands ask for them.
import { endOf, type Row, startOf, type Windows } from "../output/windows.ts";

/** What a move and a difference have in common. */
export interface Shift {
  readonly visit: { readonly id: string };
  readonly kind: string;
  readonly before: Windows;
  readonly after: Windows;
  readonly orientBefore: number | null;
  readonly orientAfter: number | null;
  readonly shiftDays: number;
}

export const SHIFT_FIELDS =
  "visit { id } kind before { start end } after { start end } orientBefore orientAfter shiftDays";

export const SHIFT_COLUMNS: readonly string[] = [
  "visit",
  "kind",
  "beforeStart",
  "beforeEnd",
  "afterStart",
  "afterEnd",
  "orientBefore",
  "orientAfter",
  "shiftDays",
];

export const shiftRow = (shift: Shift): Row => ({
  visit: shift.visit.id,
  kind: shift.kind,
  beforeStart: startOf(shift.before),
  beforeEnd: endOf(shift.before),
  afterStart: startOf(shift.after),
  afterEnd: endOf(shift.after),
  orientBefore: shift.orientBefore,
  orientAfter: shift.orientAfter,
  shiftDays: shift.shiftDays,
});

export interface Cause {
  readonly revision: number;
  readonly at: string;
  readonly command: string;
  readonly actor: string;
  readonly reason: string | null;
}

export const CAUSE_FIELDS = "revision at command actor reason";

export const FIGURES = [
  "visitsCompared",
  "visitsMoved",
  "visitsNarrowed",
  "visitsAdded",
  "visitsDropped",
  "visitsExecuted",
  "meanShiftDays",
  "largestShiftDays",
  "overlap",
] as const;

export type Figures = Readonly<Record<(typeof FIGURES)[number], number>>;
