export { type EventLogFile, openEventLog } from "./node/event-log-file.js";
export { readEventLog } from "./node/read-event-log.js";
export { ScoringPool, type ScoringPoolOptions } from "./pool/scoring-pool.js";
