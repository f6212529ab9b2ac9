// Small random link sets, and a brute force for them that shares no code with the product.
//
// Every bound is a multiple of a time slot or of 45°. The earliest schedule from any day on then
// lies on that grid, so trying the grid alone decides every day exactly.
import { Random } from "../../src/domain/random.ts";

export const START = Date.UTC(2027, 0, 1) / 1000;
export const DAYS = 8;
export const HALF_DAY = 43_200;
const ANGLES = [0, 45, 90, 135, 180, 225, 270, 315];
const LEAST_ORBIT_SECONDS = 92 * 60;
const SLOTS = 2 * DAYS;

export const iso = (time: number) => new Date(time * 1000).toISOString().replace(".000", "");
export const dayIndex = (time: number) => Math.floor((time - START) / 86_400);
const number = (visit: number) => `0${visit + 1}`;
const turn = (degrees: number) => ((Math.round(degrees * 1000) % 360_000) + 360_000) % 360_000;
const inArc = (angle: number, from: number, to: number, slack = 0) =>
  turn(angle - from + slack) <= turn(to - from) + 2000 * slack;

/** One member of a possible conflict. `ids` are the product's names for it. */
export interface ToyRule {
  ids: string[];
  visits: number[];
  /** Whether it holds between some starts. A GROUP is tested pair by pair. */
  time?(start: (visit: number) => number | undefined, flown: Set<number>): boolean;
  angle?(angle: number, start: number): boolean;
  link?(from: number, to: number, slack: number): boolean;
  flown?: { start: number; orient?: number; legal(angle: number): boolean };
}

export interface Toy {
  size: number;
  slot: number;
  rules: ToyRule[];
  file: {
    horizon: object;
    settings?: object;
    proposals: { id: string; visits: Record<string, unknown>[] }[];
  };
}

export function randomToy(
  seed: number,
  { slot = HALF_DAY, angles = true, executions = true } = {},
): Toy {
  const random = new Random(seed);
  const size = random.int(2, 5);
  const at = (n: number) => START + n * slot;
  const rules: ToyRule[] = [];
  const visits = Array.from({ length: size }, (_, v) => ({
    id: number(v),
    orbits: (slot - 0.01) / LEAST_ORBIT_SECONDS,
    requirements: [] as string[],
  }));
  const require = (v: number, text: string) =>
    `1/${number(v)}:${visits[v].requirements.push(text)}`;
  const own = (v: number, ids: string[], test: (start: number) => boolean) =>
    rules.push({ ids, visits: [v], time: (start) => test(start(v) as number) });

  for (let v = 0; v < size; v++) {
    const first = rules.length;
    if (random.chance(0.5) || slot < HALF_DAY) {
      const cuts = [...new Set(Array.from({ length: 6 }, () => random.int(0, SLOTS - 1)))].sort(
        (a, b) => a - b,
      );
      const pieces = cuts.flatMap((cut, i) => (i % 2 ? [] : [[at(cut), at(cuts[i + 1] ?? cut)]]));
      Object.assign(visits[v], {
        windows: pieces.map(([start, end]) => ({ start: iso(start), end: iso(end) })),
      });
      own(v, [`1/${number(v)}:windows`], (t) =>
        pieces.some(([start, end]) => start <= t && t <= end),
      );
    }
    if (random.chance(0.2)) {
      const spans = [...new Set([random.int(0, 8), random.int(0, 10)])].map((from) => [
        at(from),
        at(from + 5),
      ]);
      const ids = spans.map(([start, end]) => require(v, `BETWEEN ${iso(start)} AND ${iso(end)}`));
      own(v, ids, (t) => spans.some(([start, end]) => start <= t && t <= end));
    }
    if (angles && random.chance(0.85)) {
      // The roll drifts, and now and then flips or has a day with none.
      let from = random.pick(ANGLES);
      const days = Array.from({ length: DAYS }, () => {
        from = (from + random.pick([0, 0, 45, 45, 45, 180])) % 360;
        return random.chance(0.1)
          ? null
          : { from, to: (from + random.pick([0, 45, 90, 90, 135])) % 360 };
      });
      const rollRanges = days.flatMap((range, d) =>
        range ? [{ day: iso(START + d * 86_400).slice(0, 10), ...range }] : [],
      );
      Object.assign(visits[v], { rollRanges });
      const angle = (a: number, t: number) =>
        Boolean(days[dayIndex(t)] && inArc(a, days[dayIndex(t)].from, days[dayIndex(t)].to));
      rules.push({ ids: [`1/${number(v)}:roll`], visits: [v], angle });
    }
    if (angles && random.chance(0.15)) {
      const from = random.pick(ANGLES);
      const to = (from + 180) % 360;
      rules.push({
        ids: [require(v, `ORIENT ${from}D TO ${to}D`)],
        visits: [v],
        angle: (a) => inArc(a, from, to),
      });
    }
    if (
      executions &&
      v < size - 1 &&
      random.chance(0.12) &&
      !rules.some(({ flown }) => flown && flown.orient === undefined)
    ) {
      const start = at(random.int(-2, 8));
      const orient =
        random.chance(0.7) || rules.some(({ flown }) => flown) ? random.pick(ANGLES) : undefined;
      Object.assign(visits[v], { execution: { start: iso(start), orient } });
      const mine = rules.splice(first).filter((rule) => rule.angle);
      const choices = [mine, mine.filter(({ ids }) => ids[0].endsWith("roll")), []];
      const binding = choices.find((some) =>
        ANGLES.some((a) => some.every((rule) => rule.angle(a, start))),
      );
      const legal = (a: number) => binding.every((rule) => rule.angle(a, start));
      rules.push({
        ids: [`1/${number(v)}:execution`],
        visits: [v],
        flown: { start, orient, legal },
      });
    }
  }

  const stated = new Set<string>();
  const state = (owner: number, text: string, rule: Omit<ToyRule, "ids">) => {
    if (stated.size < stated.add(`${owner} ${text}`).size)
      rules.push({ ids: [require(owner, text)], ...rule });
  };
  const apart = (a: number, b: number, min: number, max: number) => (start, flown) =>
    start(a) === undefined ||
    start(b) === undefined ||
    (flown.has(a) && flown.has(b)) ||
    (start(b) - start(a) >= min * slot && start(b) - start(a) <= max * slot);

  for (let i = 0, links = size - 1 + random.int(0, 4); i < links; i++) {
    const b = i < size - 1 ? i + 1 : random.int(1, size - 1);
    const a = random.int(0, b - 1);
    const kind = random.pick([
      "by",
      "by",
      "by",
      "after",
      "group",
      "seq",
      ...(angles ? ["same", "same", "from", "from", "from"] : []),
    ]);
    if (kind === "by") {
      const [from, to] = random.chance(0.9) ? [a, b] : [b, a];
      const min = random.int(0, 3);
      const max = min + random.int(0, 6);
      state(to, `AFTER ${number(from)} BY ${min * slot}S TO ${max * slot}S`, {
        visits: [a, b],
        time: apart(from, to, min, max),
      });
    } else if (kind === "after") {
      state(b, `AFTER ${number(a)}`, { visits: [a, b], time: apart(a, b, 1, Infinity) });
    } else if (kind === "same") {
      state(b, `SAME ORIENT AS ${number(a)}`, {
        visits: [a, b],
        link: (from, to, slack) => inArc(to - from, 0, 0, slack),
      });
    } else if (kind === "from") {
      const low = 45 * random.int(-4, 3);
      const high = ((low + 45 * random.pick([0, 1, 2, 3, 5]) + 540) % 360) - 180;
      const link = (from, to, slack) => inArc(to - from, low, high, slack);
      state(b, `ORIENT ${low}D TO ${high}D FROM ${number(a)}`, { visits: [a, b], link });
    } else {
      const members = [...visits.keys()].filter((v) => v === a || v === b || random.chance(0.5));
      const within = random.int(2, 8);
      const pairs = members.flatMap((x, k) =>
        members.slice(k + 1).map((y) => apart(x, y, -within, within)),
      );
      if (kind === "seq")
        pairs.push(...members.slice(1).map((y, k) => apart(members[k], y, 1, Infinity)));
      const text = `${kind.toUpperCase()} ${members.map(number)} WITHIN ${within * slot}S`;
      state(b, text, {
        visits: members,
        time: (start, flown) => pairs.every((holds) => holds(start, flown)),
      });
    }
  }
  const horizon = {
    firstDay: iso(START).slice(0, 10),
    lastDay: iso(START + (DAYS - 1) * 86_400).slice(0, 10),
  };
  return { size, slot, rules, file: { horizon, proposals: [{ id: "1", visits }] } };
}

const flownIn = (rules: ToyRule[]) =>
  new Map(rules.flatMap(({ flown, visits }) => (flown ? [[visits[0], flown] as const] : [])));

function anglesHold(rules: ToyRule[], starts: number[], angles: number[], visit: number): boolean {
  return rules.every(({ visits, angle, link, flown: fact }) => {
    const a = visits[0];
    const b = visits[1];
    if (fact && a === visit)
      return fact.orient === undefined ? fact.legal(angles[a]) : fact.orient === angles[a];
    if (angle && a === visit) return angle(angles[a], starts[a]);
    if (!link || b !== visit) return true;
    const known = rules.filter(
      (rule) => rule.flown?.orient !== undefined && visits.includes(rule.visits[0]),
    ).length;
    return known === 2 || link(angles[a], angles[b], known * 0.05);
  });
}

/** Checks any schedule, on the grid or off it. */
export function satisfies(rules: ToyRule[], starts: number[], angles: number[]): boolean {
  const flown = flownIn(rules);
  const done = new Set(flown.keys());
  return (
    [...flown].every(([visit, { start }]) => starts[visit] === start) &&
    rules.every(({ time }) => time?.((visit) => starts[visit], done) ?? true) &&
    starts.every((_, visit) => anglesHold(rules, starts, angles, visit))
  );
}

/** Every choice of angles for some starts. */
function* anglesFor(
  rules: ToyRule[],
  starts: number[],
  choices: number[][],
  angles: number[] = [],
): Generator<number[]> {
  if (angles.length === starts.length) return yield angles;
  for (const angle of choices[angles.length]) {
    const next = [...angles, angle];
    if (anglesHold(rules, starts, next, angles.length))
      yield* anglesFor(rules, starts, choices, next);
  }
}

interface Search {
  /** Slots to try on each side of the horizon. */
  margin?: number;
  /** Further limits on each visit's start and angle. */
  allows?(visit: number, start: number): boolean;
  angleOf?(visit: number): number | null;
}

/** Every list of starts on the grid that some angles complete to a schedule. */
export function* schedules(
  toy: Toy,
  rules: ToyRule[],
  { margin = 0, allows, angleOf }: Search = {},
): Generator<number[]> {
  const flown = flownIn(rules);
  const done = new Set(flown.keys());
  const mentions = (visit: number, test: (rule: ToyRule) => unknown) =>
    rules.some((rule) => rule.visits.includes(visit) && test(rule));
  const grid = Array.from(
    { length: SLOTS + 2 * margin },
    (_, n) => START + (n - margin) * toy.slot,
  );
  const everyone = [...Array(toy.size).keys()];
  const angleChoices = everyone.map((v) => {
    const given = flown.get(v)?.orient ?? angleOf?.(v) ?? null;
    return given !== null ? [given] : mentions(v, (rule) => !rule.time) ? ANGLES : [0];
  });
  const startChoices = everyone.map((v) => {
    if (flown.has(v)) return [flown.get(v).start];
    const alone = rules.filter(
      ({ visits, link }) => visits.length === 1 && visits[0] === v && !link,
    );
    const fits = (t: number) =>
      (allows?.(v, t) ?? true) &&
      angleChoices[v].some((a) =>
        alone.every(({ time, angle }) => time?.(() => t, done) ?? angle(a, t)),
      );
    const starts = grid.filter(fits);
    return allows || mentions(v, (rule) => !rule.link) ? starts : starts.slice(0, 1);
  });

  const hasAngles = new Map<string, boolean>();
  const dated = everyone.filter((v) => mentions(v, (rule) => rule.angle));
  function* extend(starts: number[]): Generator<number[]> {
    if (starts.length === toy.size) {
      const key = dated.map((v) => dayIndex(starts[v])).join();
      if (!hasAngles.has(key))
        hasAngles.set(key, !anglesFor(rules, starts, angleChoices).next().done);
      if (hasAngles.get(key)) yield starts;
      return;
    }
    const binding = rules.filter(({ time, visits }) => time && visits.includes(starts.length));
    for (const start of startChoices[starts.length]) {
      const next = [...starts, start];
      if (binding.every(({ time }) => time((visit) => next[visit], done))) yield* extend(next);
    }
  }
  if (startChoices.every((choices) => choices.length > 0)) yield* extend([]);
}

export const hasSchedule = (toy: Toy, rules: ToyRule[], search?: Search) =>
  !schedules(toy, rules, search).next().done;

/** The angles of the grid that a visit has in some schedule. */
export const feasibleAngles = (toy: Toy, visit: number) =>
  ANGLES.filter((angle) =>
    hasSchedule(toy, toy.rules, { angleOf: (v) => (v === visit ? angle : null) }),
  );
