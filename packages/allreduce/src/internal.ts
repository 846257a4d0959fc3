// Shared between Leveret's packages, and no promise to anyone else. Nothing here needs Node.
export { MAX_TIMEOUT_MS } from "./checks.js";
export { createLocalGroup } from "./local-group.js";
export { MAX_THREADS } from "./threads/group-memory.js";
export { joinThreadGroup } from "./threads/join-thread-group.js";
export { abortThreadGroup, createThreadGroup, type ThreadGroup } from "./threads/thread-group.js";
