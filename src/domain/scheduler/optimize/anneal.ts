// The search of optimizePlan: simulated annealing over the menus. A step tries one link set elsewhere.
import type { Random } from "../../random.ts";
import type { Work } from "../../work.ts";
import { type Arrangement, FULL_PRICE, type Item, type Program } from "./arrangement.ts";
import { type Menu, PRESENT } from "./menu.ts";

/** Over a share of the steps, the temperature and the price of reserve go from one value to another. */
interface Stage {
  readonly share: number;
  readonly temperature: readonly [number, number];
  readonly price: readonly [number, number];
}

/** While the reserve is cheap, link sets can pass through full weeks and so change places. */
const WARM: Stage = { share: 0.85, temperature: [1, 0.03], price: [1, 30] };
const COLD: Stage = { share: 0.15, temperature: [0.03, 0.001], price: [30, FULL_PRICE] };

const STEPS_BETWEEN_PAUSES = 2000;
/** No one move shortens a program whose ends hold several link sets, so small ones also move whole. */
const CHANCE_OF_WHOLE_PROGRAM = 0.03;
const MOST_IN_WHOLE_PROGRAM = 40;
const NOISE = 1e-6;

/** The alternative whose visits lie nearest to a day. */
function nearest({ first, last }: Menu, day: number): number {
  let low = Math.min(1, first.length - 1);
  for (let high = first.length - 1; low < high; ) {
    const at = (low + high) >> 1;
    if (first[at] + last[at] + first[at + 1] + last[at + 1] < 4 * day) low = at + 1;
    else high = at;
  }
  return low;
}

/** Some other choice: anywhere, among its program, beside the one that it has, or back home. */
function proposalFor({ menu, program, choice }: Item, random: Random): number {
  const count = menu.first.length;
  const kind = random.next();
  if (kind < 0.05) return PRESENT;
  if (kind < 0.3) return Math.floor(((kind - 0.05) / 0.25) * count);
  if (kind < 0.5 || choice === PRESENT)
    return nearest(menu, program.first + (program.last - program.first) * random.next());
  const shift = Math.floor((kind - 0.5) * 12) - 3;
  return Math.max(0, Math.min(count - 1, choice + (shift < 0 ? shift : shift + 1)));
}

class Search {
  private temperature = 0;
  private readonly plan: Arrangement;
  private readonly random: Random;
  private readonly smallPrograms: readonly Program[];
  /** The moves on trial: each link set, and the choice that it left. */
  private readonly tried: Item[] = [];
  private readonly left: number[] = [];

  constructor(plan: Arrangement, random: Random) {
    this.plan = plan;
    this.random = random;
    this.smallPrograms = plan.programs.filter(
      ({ items }) => items.length > 1 && items.length <= MOST_IN_WHOLE_PROGRAM,
    );
  }

  *run(stage: Stage, steps: number, onSteps: (taken: number) => void): Work<void> {
    const { plan, random } = this;
    const along = ([from, to]: readonly number[], done: number): number =>
      from * (to / from) ** (done / steps);
    for (let done = 0; done < steps; ) {
      this.temperature = along(stage.temperature, done);
      plan.setPrice(along(stage.price, done));
      const batch = Math.min(STEPS_BETWEEN_PAUSES, steps - done);
      for (let taken = 0; taken < batch; ) {
        const isWhole = this.smallPrograms.length > 0 && random.chance(CHANCE_OF_WHOLE_PROGRAM);
        taken += isWhole
          ? this.tryProgram(random.pick(this.smallPrograms))
          : this.tryItem(random.pick(plan.items));
      }
      done += batch;
      onSteps(batch);
      yield;
    }
    plan.setPrice(FULL_PRICE);
  }

  private move(item: Item, choice: number): number {
    if (choice === item.choice) return 0;
    this.tried.push(item);
    this.left.push(item.choice);
    return this.plan.choose(item, choice);
  }

  /**
   * Keeps or undoes the moves on trial. If they move too many published windows, others go home in
   * exchange: otherwise the first moves to be found would use up the allowance for good.
   */
  private judge(riseOfMoves: number): void {
    const { plan, random, temperature, tried, left } = this;
    let rise = riseOfMoves;
    const isHopeless = rise > 20 * temperature;
    while (!isHopeless && plan.publishedMoves > plan.mostPublishedMoves)
      rise += this.move(random.pick(plan.leavingPublished), PRESENT);
    if (isHopeless || (rise > 0 && !random.chance(Math.exp(-rise / temperature))))
      for (let i = tried.length - 1; i >= 0; i--) plan.choose(tried[i], left[i]);
    while (tried.pop()) left.pop();
  }

  /** Each returns the steps that it took. */
  private tryItem(item: Item): number {
    this.judge(this.move(item, proposalFor(item, this.random)));
    return 1;
  }

  /** Gathers a program around a day that one of its link sets can have. */
  private tryProgram({ items }: Program): number {
    const { first } = this.random.pick(items).menu;
    const day = first[this.random.int(0, first.length - 1)];
    let rise = 0;
    for (const item of items) rise += this.move(item, nearest(item.menu, day));
    this.judge(rise);
    return items.length;
  }
}

/** Sends home each link set that gains nothing by its move, so that every move left has a reason. */
function* undoNeedlessMoves(plan: Arrangement): Work<void> {
  for (let undone = true; undone; ) {
    undone = false;
    for (const item of plan.items) {
      const { choice } = item;
      if (choice === PRESENT) continue;
      if (plan.choose(item, PRESENT) <= NOISE) undone = true;
      else plan.choose(item, choice);
    }
    yield;
  }
}

/** Sends everything home, unless the arrangement costs less than that and has no more overload. */
function keepIfBetter(plan: Arrangement): boolean {
  const { items, overload } = plan;
  const found = items.map(({ choice }) => choice);
  const gain = items.reduce((sum, item) => sum + plan.choose(item, PRESENT), 0);
  if (gain <= NOISE || plan.overload < overload) return false;
  for (const [i, item] of items.entries()) plan.choose(item, found[i]);
  return true;
}

/** Takes only the steps that help, or nearly so. It never leaves the plan worse than at home. */
export function* polish(plan: Arrangement, steps: number, random: Random): Work<void> {
  if (plan.items.length > 0) yield* new Search(plan, random).run(COLD, steps, () => {});
  yield* undoNeedlessMoves(plan);
  keepIfBetter(plan);
}

/** Improves an arrangement. `onSteps` is told of each batch of steps, which sum to `steps`. */
export function* anneal(
  plan: Arrangement,
  steps: number,
  random: Random,
  onSteps: (taken: number) => void,
): Work<void> {
  if (plan.items.length === 0) return onSteps(steps);
  const search = new Search(plan, random);
  const cold = Math.floor((steps * COLD.share) / 2);
  yield* search.run(WARM, steps - 2 * cold, onSteps);
  yield* search.run(COLD, cold, onSteps);
  // With few steps the warm stage can do harm. The last ones then start again from home.
  keepIfBetter(plan);
  yield* search.run({ ...COLD, price: [FULL_PRICE, FULL_PRICE] }, cold, onSteps);
  yield* polish(plan, 0, random);
}
