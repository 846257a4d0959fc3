export { AllreduceError, type AllreduceErrorCode } from "./allreduce-error.js";
export type { Member, MemberOptions, SummableArray } from "./member.js";
