// A cycle and its first weeks, the same on every run.
import type { Service } from "../commands/runner/service.ts";
import { Random } from "../domain/random.ts";
import { type Day, HOUR, startOfDay } from "../domain/time.ts";
import { CYCLE_YEAR, generateCycle } from "./cycle.ts";
import { HUBBLE_STORY } from "./hubble/story.ts";
import { Operations } from "./operations.ts";
import type { Story } from "./story.ts";
import { WEBB_STORY } from "./webb/story.ts";

export const STORIES = { hst: HUBBLE_STORY, jwst: WEBB_STORY } satisfies Record<string, Story>;

export const firstQueryOf = ({ firstVisit }: Story): string => `{
  plan {
    visit(id: "${firstVisit}") {
      planWindows { start end }
      moves(first: 10) { nodes { explanation cause { actor reason } } }
    }
  }
}`;

export const FIRST_QUERY: string = firstQueryOf(HUBBLE_STORY);

/** The time in the story, for the service that records it. */
export class StoryClock {
  private milliseconds = 0;
  readonly now = (): number => this.milliseconds;

  set(day: Day, hours: number): void {
    this.milliseconds = (startOfDay(day) + hours * HOUR) * 1000;
  }
}

/** Fills an empty plan through the real commands. Each week is closed on the Monday after it. */
export async function seedDemo(
  service: Service,
  { community, opening, news }: Story = HUBBLE_STORY,
  clock: StoryClock = new StoryClock(),
): Promise<void> {
  const operations = new Operations(service);
  const random = new Random(1);
  clock.set(CYCLE_YEAR.firstDay - 21, 10);
  await operations.importCycle(generateCycle({ community, opening }));
  clock.set(CYCLE_YEAR.firstDay - 20, 16);
  await operations.publish(CYCLE_YEAR.firstDay);
  for (const requests of news) {
    const monday = operations.plan.planningDate + 7;
    clock.set(monday, 8);
    await operations.flyWeek(random);
    for (const [i, request] of requests.entries()) {
      clock.set(monday, 10 + i);
      await operations.send(...request);
    }
    clock.set(monday, 16);
    await operations.publish(monday);
  }
}
