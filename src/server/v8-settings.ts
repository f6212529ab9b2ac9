// Defaults of V8 that suit the planner badly. None changes any result.
import { getHeapStatistics, setFlagsFromString } from "node:v8";

/** Below this, more collections would cost time and save little. */
const LARGE_HEAP_BYTES = 100 * 2 ** 20;
const GROWTH_PERCENT = 25;
const CHECK_EVERY_MS = 250;

/**
 * An import is over in seconds, and by default V8 spends as long compiling it as running it. So
 * functions are inlined less. Node 20 has no quick middle compiler, and there they also run about
 * four times as long before they are optimized, and loops are not peeled. Later V8s lack the first
 * of those flags.
 */
export function limitCompiling(): void {
  setFlagsFromString("--max-inlined-bytecode-size-cumulative=200");
  if (!process.versions.node.startsWith("20.")) return;
  setFlagsFromString("--interrupt-budget=300000");
  setFlagsFromString("--no-turbo-loop-peeling");
}

/**
 * V8 lets a heap grow to four times its live size before it collects, and a large import fills all
 * that with suitability that the cache has dropped. It reads this flag anew at each collection.
 */
export function limitHeapGrowth(): NodeJS.Timeout {
  const timer = setInterval(() => {
    if (getHeapStatistics().used_heap_size < LARGE_HEAP_BYTES) return;
    setFlagsFromString(`--heap-growing-percent=${GROWTH_PERCENT}`);
    clearInterval(timer);
  }, CHECK_EVERY_MS);
  return timer;
}
