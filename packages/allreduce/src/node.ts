export { type Coordinator, type CoordinatorOptions, startCoordinator } from "./tcp/coordinator.js";
export { type ClusterOptions, joinCluster } from "./tcp/join-cluster.js";
export { joinThreadGroup } from "./threads/join-thread-group.js";
export { abortThreadGroup, createThreadGroup, type ThreadGroup } from "./threads/thread-group.js";
