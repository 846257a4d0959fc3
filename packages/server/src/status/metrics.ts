// Prometheus's text format, version 0.0.4. No label holds a user's text, so the number of series is bounded.
import type { DurableBanditStatistics } from "./statistics.js";

const BUCKET_SECONDS = [0.001, 0.0025, 0.005, 0.01, 0.02, 0.05, 0.1, 0.25, 1, 5, Infinity];

type Sample = readonly [suffix: string, value: number];

function family(name: string, type: string, help: string, samples: number | readonly Sample[]): string {
  const all = typeof samples === "number" ? [["", samples]] : samples;
  const lines = all.map(([suffix, value]) => `${name}${suffix} ${value}\n`);
  return `# HELP ${name} ${help}\n# TYPE ${name} ${type}\n${lines.join("")}`;
}

const byOutcome = (counts: Readonly<Record<string, number>>): Sample[] =>
  Object.entries(counts).map(([outcome, count]) => [`{outcome="${outcome}"}`, count]);

interface RouteMetrics {
  readonly statuses: Map<number, number>;
  readonly buckets: number[];
  seconds: number;
}

export class Metrics {
  readonly #routes = new Map<string, RouteMetrics>();

  observe(route: string, status: number, seconds: number): void {
    let metrics = this.#routes.get(route);
    if (!metrics) {
      metrics = { statuses: new Map(), buckets: BUCKET_SECONDS.map(() => 0), seconds: 0 };
      this.#routes.set(route, metrics);
    }
    metrics.statuses.set(status, (metrics.statuses.get(status) ?? 0) + 1);
    metrics.buckets[BUCKET_SECONDS.findIndex((bound) => seconds <= bound)]++;
    metrics.seconds += seconds;
  }

  text(statistics: DurableBanditStatistics): string {
    const routes = [...this.#routes];
    const requests = routes.flatMap(([route, { statuses }]) =>
      [...statuses].map(([status, count]): Sample => [`{route="${route}",status="${status}"}`, count]),
    );
    const durations = routes.flatMap(([route, { buckets, seconds }]): Sample[] => {
      let count = 0;
      const cumulative = BUCKET_SECONDS.map((bound, at): Sample => {
        count += buckets[at];
        return [`_bucket{route="${route}",le="${bound === Infinity ? "+Inf" : bound}"}`, count];
      });
      return [...cumulative, [`_sum{route="${route}"}`, seconds], [`_count{route="${route}"}`, count]];
    });
    return [
      family("leveret_http_requests_total", "counter", "Requests that this process has answered.", requests),
      family("leveret_http_request_duration_seconds", "histogram", "Time to answer a request.", durations),
      family("leveret_store_up", "gauge", "Whether this process can reach the store.", Number(statistics.isAvailable)),
      family("leveret_events_behind", "gauge", "Settled events that this process has yet to learn.", statistics.behind),
      family("process_resident_memory_bytes", "gauge", "Resident memory of this process.", process.memoryUsage.rss()),
      storeFamilies(statistics),
    ].join("");
  }
}

/** These are over all processes, so each reports the same. */
function storeFamilies(statistics: DurableBanditStatistics): string {
  const counter = (name: string, help: string, samples: number | Sample[]): string =>
    family(`leveret_store_${name}_total`, "counter", help, samples);
  return [
    family("leveret_store_events_waiting", "gauge", "Events that are ranked and not settled.", statistics.waiting),
    counter("events_ranked", "Events that were ranked.", statistics.ranked),
    counter("events_settled", "Events that were settled, and so logged and learnt.", statistics.settled),
    counter("events_unrewarded", "Settled events that got no reward.", statistics.unrewarded),
    counter("events_inactive", "Deferred events that were never activated.", statistics.inactive),
    counter("events_removed", "Events that retention or an export has removed.", statistics.removed),
    counter("repeated_ranks", "Ranks of an event id that the store already had.", statistics.repeatedRanks),
    counter("rewards", "Reward requests, by what became of them.", byOutcome(statistics.rewards)),
    counter("activations", "Activation requests, by what became of them.", byOutcome(statistics.activations)),
  ].join("");
}
