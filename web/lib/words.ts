import type { ConstraintKind } from "../api/generated.ts";

const NUMBERS = new Intl.NumberFormat("en", { maximumFractionDigits: 1 });

export const number = (value: number): string => NUMBERS.format(value);
export const percent = (share: number): string => `${number(share * 100)}%`;
export const degrees = (angle: number): string => `${Number(angle.toFixed(3))}°`;
export const count = (n: number, noun: string): string =>
  `${number(n)} ${noun}${n === 1 ? "" : "s"}`;

/** `ON_HOLD` as "On hold", and `publishLrp` as "Publish LRP". */
export function inWords(name: string): string {
  const words = name.replace(/([a-z])([A-Z])|_/g, "$1 $2").toLowerCase();
  return (words[0].toUpperCase() + words.slice(1)).replace(/\b(lrp|cvz)\b/i, (s) =>
    s.toUpperCase(),
  );
}

export const proposalOf = (visitId: string): string => visitId.slice(0, visitId.indexOf("/"));

export const targetName = (target: { name: string } | null): string =>
  target?.name ?? "Internal calibration";

export const isOrientLink = (kind: ConstraintKind): boolean =>
  kind === "SAME_ORIENT" || kind === "ORIENT_FROM_VISIT";
