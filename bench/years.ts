// Twelve years of operation: a cycle each year, with the horizon rolling forward and old visits flown.
import type { CommandName } from "../src/commands/runner/commands.ts";
import { Service } from "../src/commands/runner/service.ts";
import { scheduleWeek } from "../src/demo/short-term.ts";
import { needsWindow } from "../src/domain/placement.ts";
import { Random } from "../src/domain/random.ts";
import { DAY, type Day, dayOf, isoDay, isoInstant } from "../src/domain/time.ts";
import type { Plan } from "../src/projections/plan.ts";
import { MemoryStore } from "../src/store/memory.ts";
import { cycleText, send } from "./flown-cycle.ts";
import { median, printTable, rounded, timed } from "./measure.ts";

const YEARS = 12;
const YEAR_DAYS = 364;
const COMMANDS_PER_WEEK = 10;

const dayFrom = (iso: string): Day => dayOf(Date.parse(iso) / 1000);

interface Cycle {
  horizon: { firstDay: string; lastDay: string };
  orbitsPerDay: number;
  proposals: { id: string }[];
}

/** The flown cycle under other ids, with all its dates some years later. */
function cycleOf(year: number): Cycle {
  const later = (iso: string): string => isoDay(dayFrom(iso) + year * YEAR_DAYS);
  const cycle: Cycle = JSON.parse(cycleText().replace(/\d{4}-\d\d-\d\d/g, later));
  const proposals = cycle.proposals.map((each) => ({ ...each, id: `${each.id}-${year}` }));
  // It took nearly two years to fly, and here comes every year.
  return { ...cycle, orbitsPerDay: 2 * cycle.orbitsPerDay, proposals };
}

async function accepted(service: Service, name: CommandName, input: object): Promise<void> {
  const { errors } = await send(service, name, input);
  if (errors.length > 0) throw new Error(`${name} was refused: ${errors[0].message}`);
}

/** The week is flown as in the simulation. A visit that has no window is given up. */
function weeksNews(plan: Plan, random: Random): object[] {
  const flown = scheduleWeek(plan, random).map(({ visit, start, orient }) => ({
    recordExecutionTime: { visit, start: isoInstant(start), orient: orient && orient / 1000 },
  }));
  const lost = plan
    .visits(plan.pendingIds())
    .filter((visit) => needsWindow(visit) && plan.placement(visit.id).windows.length === 0);
  return [...flown, ...lost.map(({ id }) => ({ withdrawVisit: { visit: id } }))];
}

/** A plan in operation, with the times of its present year's commands and publishes. */
class Operations {
  readonly service: Service;
  commands: number[] = [];
  publishes: number[] = [];
  private readonly random = new Random(1);

  constructor(service: Service) {
    this.service = service;
  }

  async begin(year: number): Promise<void> {
    const cycle = cycleOf(year);
    if (year > 0) await accepted(this.service, "changeSettings", { horizon: cycle.horizon });
    await accepted(this.service, "importFile", { name: "cycle.json", text: JSON.stringify(cycle) });
    [this.commands, this.publishes] = [[], []];
  }

  async week(): Promise<void> {
    const { service, random } = this;
    const { present } = service.history;
    const planned = present.pendingIds().filter((id) => present.placement(id).windows.length > 0);
    for (let n = 0; n < COMMANDS_PER_WEEK; n++) {
      const visit = random.pick(planned);
      const end = present.placement(visit).windows.at(-1)?.end ?? 0;
      const input = { visit, requirement: `BEFORE ${isoInstant(end - DAY)}` };
      this.commands.push(await timed(() => send(service, "addConstraint", input)));
    }
    const news = weeksNews(service.history.present, random);
    if (news.length > 0) await accepted(service, "batch", { commands: news });
    const from = isoDay(present.planningDate + 7);
    this.publishes.push(await timed(() => accepted(service, "publishLrp", { from })));
  }
}

export async function years(): Promise<void> {
  const old = new Operations(await Service.open(new MemoryStore()));
  const young = new Operations(await Service.open(new MemoryStore()));
  for (let year = 0; year < YEARS; year++) {
    // The first year is run again beside the last, week about, so that both meet the same machine.
    const plans = year === YEARS - 1 ? [old, young] : [old];
    for (const plan of plans) await plan.begin(plan === old ? year : 0);
    for (let week = 0; week < YEAR_DAYS / 7; week++) for (const plan of plans) await plan.week();
  }
  const rows = [young, old].map(({ service, commands, publishes }) => {
    const visits = service.history.present.visits();
    return {
      year: service === old.service ? YEARS : 1,
      visits: visits.length,
      flown: visits.filter(({ execution }) => execution).length,
      "command, ms": rounded(median(commands)),
      "command, ratio": rounded(median(commands) / median(young.commands)),
      "publish, ms": rounded(median(publishes)),
      "publish, ratio": rounded(median(publishes) / median(young.publishes)),
    };
  });
  printTable("The median command and publish, in a plan's first year and its last", rows);
}
