export { AllreduceError, type AllreduceErrorCode } from "./common/allreduce-error.js";
export type { Member, MemberOptions, SummableArray } from "./common/member.js";
