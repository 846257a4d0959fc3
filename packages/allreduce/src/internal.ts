// Shared between Leveret's packages, and no promise to anyone else. Nothing here needs Node.
export { MAX_TIMEOUT_MS } from "./common/checks.js";
export { MAX_THREADS } from "./threads/group-memory.js";
export { joinThreadGroup } from "./threads/join-thread-group.js";
export { createLocalGroup } from "./threads/local-group.js";
export { abortThreadGroup, createThreadGroup, type ThreadGroup } from "./threads/thread-group.js";
