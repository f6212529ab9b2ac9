// The causes of forced moves, against a solver that shares no code with the product's.
import { expect, it } from "vitest";
import { Random } from "../../src/domain/random.ts";
import { day, planFile, startService } from "../support/harness.ts";

const PLANS = Number(process.env.PROPERTY_CASES ?? 50);
const BATCHES_PER_PLAN = 40;
const [VISITS, DAYS, DAY] = [4, 60, 86_400];
const ZERO = Date.UTC(2027, 0, 0) / 1000;
const NODES = [...Array(VISITS).keys()];
const idOf = (node: number) => `1/0${node + 1}`;

/** `gap` bounds the seconds from the start of `from`, or from day 0, to the start of `visit`. */
interface Fact {
  visit?: number;
  from?: number;
  gap?: [number, number];
  flown?: boolean;
  held?: boolean;
  /** Found in the text of its cause. */
  text: string;
  command: object;
}

function requirementOn(random: Random, visit: number): Fact {
  const command = (requirement: string) => ({
    addConstraint: { visit: idOf(visit), requirement, allowUnschedulable: true },
  });
  if (visit > 0 && random.chance(0.5)) {
    const [from, least] = [random.int(0, visit - 1), random.int(1, 12)];
    const most = least + random.int(1, 20);
    const text = `AFTER 0${from + 1} BY ${least}D TO ${most}D`;
    return { visit, from, gap: [least * DAY, most * DAY], text, command: command(text) };
  }
  const isAfter = random.chance(0.6);
  const on = isAfter ? random.int(1, 25) : random.int(8, 50);
  const text = `${isAfter ? "AFTER" : "BEFORE"} ${inWords(on)}`;
  const gap: Fact["gap"] = isAfter ? [on * DAY, Infinity] : [0, on * DAY];
  return { visit, gap, text, command: command(text) };
}

function inWords(n: number) {
  const [, date, month, year] = new Date(day(n)).toUTCString().toUpperCase().split(" ");
  return `${date}-${month}-${year}`;
}

function randomFacts(random: Random, old: number[][]): Fact[] {
  const facts = NODES.flatMap((visit): Fact[] => {
    const kind = random.int(0, 9);
    const on = Math.max(1, Math.floor(old[visit][0] / DAY) + random.int(-3, 10));
    const noon = on * DAY + DAY / 2;
    const start = `${day(on)}T12:00:00Z`;
    if (kind < 2) {
      const command = { recordExecutionTime: { visit: idOf(visit), start } };
      return [{ visit, gap: [noon, noon], flown: true, text: "was executed", command }];
    }
    if (kind === 2)
      return [
        { visit, held: true, text: "on hold", command: { holdVisit: { visit: idOf(visit) } } },
      ];
    return Array.from({ length: kind % 3 }, () => requirementOn(random, visit));
  });
  const last = random.int(25, DAYS - 1);
  const command = { changeSettings: { horizon: { firstDay: day(1), lastDay: day(last) } } };
  const horizon: Fact = { gap: [DAY, (last + 1) * DAY - 1], text: "the horizon", command };
  return random.chance(0.2) ? [...facts, horizon] : facts;
}

/** The earliest and latest start of each visit, by relaxing bounds until they rest. Null if none. */
function boundsOf(nodes: number[], facts: Fact[]) {
  const isFlown = (node) => facts.some(({ visit, flown }) => flown && visit === node);
  const bounds = NODES.map((node) => {
    const flight = facts.find(({ visit, flown }) => flown && visit === node);
    const own = facts.filter(
      ({ visit = node, from, gap }) => gap && visit === node && from === undefined,
    );
    const gaps = flight
      ? [flight.gap]
      : [[DAY, (DAYS + 1) * DAY - 1], ...own.map(({ gap }) => gap)];
    return [Math.max(...gaps.map(([least]) => least)), Math.min(...gaps.map(([, most]) => most))];
  });
  const links = facts.filter(
    ({ visit, from }) => from !== undefined && (nodes.includes(visit) || nodes.includes(from)),
  );
  for (let before = ""; before !== String(bounds); ) {
    before = String(bounds);
    for (const { visit, from, gap } of links) {
      const [a, b] = [bounds[from], bounds[visit]];
      if (!isFlown(visit))
        bounds[visit] = [Math.max(b[0], a[0] + gap[0]), Math.min(b[1], a[1] + gap[1])];
      if (!isFlown(from))
        bounds[from] = [Math.max(a[0], b[0] - gap[1]), Math.min(a[1], b[1] - gap[0])];
    }
    if (nodes.some((node) => bounds[node][0] > bounds[node][1])) return null;
  }
  return bounds;
}

/** What is left of a visit's old window, when old windows are held soonest first for as long as they fit. */
function leftOf(node: number, facts: Fact[], old: number[][]) {
  const has = (visit, key) => facts.some((fact) => fact.visit === visit && fact[key]);
  if (has(node, "flown") || has(node, "held")) return null;
  const nodes = [node];
  for (const each of nodes) {
    for (const { visit, from } of facts) {
      const other = visit === each ? from : from === each ? visit : undefined;
      if (other !== undefined && !has(other, "flown") && !nodes.includes(other)) nodes.push(other);
    }
  }
  const suitable = boundsOf(nodes, facts);
  if (!suitable) return null;
  const opening = (visit) => Math.max(old[visit][0], Math.floor(suitable[visit][0] / DAY) * DAY);
  const held = [...facts];
  const kept: number[] = [];
  for (const visit of nodes.toSorted((a, b) => opening(a) - opening(b) || a - b)) {
    const window = { visit, gap: old[visit] } as Fact;
    if (has(visit, "held") || !boundsOf(nodes, [...held, window])) continue;
    held.push(window);
    kept.push(visit);
  }
  return kept.includes(node) ? String(boundsOf(nodes, held)[node]) : null;
}

it("names for each forced move the facts that it needed, and no others", async () => {
  const sizes = new Map<number, number>();
  for (let seed = 0; seed < PLANS; seed++) {
    const random = new Random(seed);
    const links = NODES.slice(1).flatMap((visit) =>
      random.chance(0.7) ? requirementOn(random, visit) : [],
    );
    const { load, send } = await startService();
    const visits = NODES.map((node) => ({
      requirements: links.filter(({ visit }) => visit === node).map(({ text }) => text),
    }));
    const horizon = { firstDay: day(1), lastDay: day(DAYS) };
    const { plan } = await load(planFile(visits, { horizon, settings: { windowDays: 14 } }));
    const windows = NODES.map((node) => plan.placement(idOf(node)).windows);
    if (windows.some(({ length }) => length === 0)) continue;
    const old = windows.map(([{ start, end }]) => [start - ZERO, end - ZERO]);

    for (let batch = 0; batch < BATCHES_PER_PLAN; batch++) {
      const facts = randomFacts(random, old);
      const commands = facts.map(({ command }) => command);
      const { moves } = await send("batch", { commands, dryRun: true });
      for (const { move } of moves.filter(({ move }) => move.forced)) {
        const about = `seed ${seed}, batch ${batch}: ${move.explanation}`;
        const left = (some: Fact[]) =>
          leftOf(Number(move.visit.at(-1)) - 1, [...links, ...some], old);
        // A window that loses nothing itself moves for a partner, and has the partner's causes.
        if (left(facts) === left([])) continue;
        const named = move.causes.map((cause) =>
          facts.find(
            ({ visit, text }) =>
              cause.text.includes(text) && (visit === undefined || idOf(visit) === cause.visit),
          ),
        );
        expect(left(named), about).toBe(left(facts));
        for (const fact of named)
          expect(left(named.filter((other) => other !== fact)), about).not.toBe(left(facts));
        expect([move.reason, move.causesUnproven]).toEqual([move.causes[0].reason, undefined]);
        sizes.set(named.length, (sizes.get(named.length) ?? 0) + 1);
      }
    }
  }
  expect([1, 2, 3].map((size) => sizes.get(size) > 0)).toEqual([true, true, true]);
});
