// One choice from every menu, and what it costs: the criteria of 5.1, summed over the whole plan.
import type { Settings } from "../../settings.ts";
import { bunchingOf } from "../criteria/stagger.ts";
import type { Extent } from "../programs.ts";
import { PARTS_PER_ORBIT } from "../weeks/capacity.ts";
import type { Load } from "../weeks/load.ts";
import { type Menu, PRESENT } from "./menu.ts";

export interface MovableProgram {
  /** Where its visits lie that cannot move. */
  readonly fixed: Extent;
  readonly menus: readonly Menu[];
}

/** A link set that may move, and where it is for now. */
export interface Item {
  readonly menu: Menu;
  readonly program: Program;
  choice: number;
}

export interface Program {
  readonly fixed: Extent;
  readonly items: Item[];
  first: number;
  last: number;
}

/** The parts of the cost. Only differences between arrangements mean anything. */
export type Costs = Record<
  "overload" | "reserve" | "levelling" | "bunching" | "completion" | "span" | "priority" | "merit",
  number
>;

/** Every program counts as this many visits, whatever its size. So does a visit's priority. */
const WEIGHT_OF_PROGRAM = 8;
const OVERLOAD_OVER_RESERVE = 8;
/** So that nothing moves for nothing. A published window also pays a share of `stability`. */
const COST_OF_MOVE = 0.05;
const SHARE_OF_STABILITY = 0.25;
/** The price of reserve at which a thousandth of a visit in it outweighs a good window. */
export const FULL_PRICE = 5000;

export class Arrangement {
  readonly items: Item[] = [];
  readonly programs: Program[];
  readonly mostPublishedMoves: number;
  publishedMoves = 0;
  /** The link sets that make those moves, in no order. */
  readonly leavingPublished: Item[] = [];
  private priceOfReserve = FULL_PRICE;
  /** Each week's load and closings, in the slots of a menu. */
  private readonly tallies: Float64Array;
  private readonly costOfTallies: Float64Array;
  private readonly room: Float64Array;
  private readonly reserve: Float64Array;
  private readonly meanWeek: number;
  private readonly visitsPerPart: number;
  private readonly rates: Readonly<
    Record<"load" | "stagger" | "completion" | "span" | "published", number>
  >;

  /** Everything starts where it is, and `load` is that of the whole plan so. */
  constructor(
    programs: readonly MovableProgram[],
    load: Load,
    { weights }: Settings,
    mostPublishedMoves: number,
  ) {
    const { room, reserve, meanWeek, daysAhead } = load.capacity;
    [this.room, this.reserve, this.meanWeek] = [room, reserve, meanWeek];
    this.mostPublishedMoves = mostPublishedMoves;
    this.tallies = Float64Array.from({ length: 2 * room.length }, (_, slot) =>
      slot % 2 === 0 ? load.ahead[slot >> 1] : load.closing[slot >> 1],
    );
    this.programs = programs.map(({ fixed, menus }) => {
      const program: Program = { fixed, items: [], first: 0, last: 0 };
      for (const menu of menus) program.items.push({ menu, program, choice: PRESENT });
      for (const item of program.items) this.items.push(item);
      measure(program);
      return program;
    });
    const visits = this.items.flatMap(({ menu }) => menu.visits);
    const orbits = visits.reduce((sum, { details }) => sum + details.orbits, 0);
    this.visitsPerPart = visits.length / (orbits * PARTS_PER_ORBIT || 1);
    this.rates = {
      load: weights.load,
      stagger: weights.stagger ?? 0,
      completion: (WEIGHT_OF_PROGRAM * (weights.completion ?? 0)) / daysAhead,
      span: (WEIGHT_OF_PROGRAM * (weights.cohesion ?? 0)) / daysAhead,
      published: SHARE_OF_STABILITY * weights.stability,
    };
    this.costOfTallies = this.tallies.map((_, slot) => this.costOfSlot(slot));
  }

  /** Sets the cost of a mean visit in a week's reserve. The search raises it as it goes. */
  setPrice(price: number): void {
    this.priceOfReserve = price;
    for (const slot of this.tallies.keys()) this.costOfTallies[slot] = this.costOfSlot(slot);
  }

  /** Makes a choice, and returns by how much that raises the cost. */
  choose(item: Item, choice: number): number {
    const { menu, program, choice: old } = item;
    const { first, last } = program;
    const crowding = this.tally(menu, old, -1) + this.tally(menu, choice, 1);
    item.choice = choice;
    this.countPublished(item, menu.publishedMoves[old], menu.publishedMoves[choice]);
    if (menu.first[old] === first || menu.last[old] === last) measure(program);
    else {
      program.first = Math.min(first, menu.first[choice]);
      program.last = Math.max(last, menu.last[choice]);
    }
    return (
      crowding * this.visitsPerPart +
      this.rates.completion * (program.last - last) +
      this.rates.span * (program.last - last + first - program.first) +
      this.ownCost(menu, choice) -
      this.ownCost(menu, old)
    );
  }

  /** The cost of the weeks, and of one link set and its program, by its parts. */
  costsAround({ menu, choice, program }: Item): Costs {
    const overWeeks = (cost: (week: number) => number): number =>
      this.visitsPerPart * this.room.reduce((sum, _, week) => sum + cost(week), 0);
    return {
      overload: overWeeks(
        (week) => this.priceOfReserve * OVERLOAD_OVER_RESERVE * this.overloadOf(week),
      ),
      reserve: overWeeks((week) => this.priceOfReserve * this.inReserveOf(week)),
      levelling: overWeeks((week) => this.levellingOf(week)),
      bunching: overWeeks((week) => this.bunchingCostOf(week)),
      completion: this.rates.completion * program.last,
      span: this.rates.span * (program.last - program.first),
      priority: -WEIGHT_OF_PROGRAM * menu.earliness[choice],
      merit: -menu.merit[choice],
    };
  }

  get overload(): number {
    return this.room.reduce((sum, _, week) => sum + this.overloadOf(week), 0);
  }

  overloadOf(week: number): number {
    return Math.max(0, this.tallies[2 * week] - this.room[week]);
  }

  /** With any overload. */
  inReserveOf(week: number): number {
    return Math.max(0, this.tallies[2 * week] - this.room[week] + this.reserve[week]);
  }

  private countPublished(item: Item, before: number, after: number): void {
    this.publishedMoves += after - before;
    const items = this.leavingPublished;
    if (before === 0 && after > 0) items.push(item);
    if (before > 0 && after === 0) items.splice(items.lastIndexOf(item), 1);
  }

  private levellingOf(week: number): number {
    const parts = this.tallies[2 * week];
    const room = this.room[week];
    return room > 0 ? (this.rates.load * parts * parts) / (2 * room) : 0;
  }

  private bunchingCostOf(week: number): number {
    const parts = this.tallies[2 * week + 1];
    return this.rates.stagger * parts * bunchingOf(parts / this.meanWeek);
  }

  private costOfSlot(slot: number): number {
    const week = slot >> 1;
    if (slot & 1) return this.bunchingCostOf(week);
    const excess = this.inReserveOf(week) + OVERLOAD_OVER_RESERVE * this.overloadOf(week);
    return this.levellingOf(week) + this.priceOfReserve * excess;
  }

  private tally({ starts, slots, amounts }: Menu, choice: number, sign: number): number {
    let change = 0;
    const { tallies, costOfTallies } = this;
    for (let i = starts[choice], end = starts[choice + 1]; i < end; i++) {
      const slot = slots[i];
      tallies[slot] += sign * amounts[i];
      const cost = this.costOfSlot(slot);
      change += cost - costOfTallies[slot];
      costOfTallies[slot] = cost;
    }
    return change;
  }

  private ownCost(menu: Menu, choice: number): number {
    return (
      COST_OF_MOVE * menu.moves[choice] +
      this.rates.published * menu.publishedMoves[choice] -
      WEIGHT_OF_PROGRAM * menu.earliness[choice] -
      menu.merit[choice]
    );
  }
}

function measure(program: Program): void {
  let { first, last } = program.fixed;
  for (const { menu, choice } of program.items) {
    if (menu.first[choice] < first) first = menu.first[choice];
    if (menu.last[choice] > last) last = menu.last[choice];
  }
  program.first = first;
  program.last = last;
}
