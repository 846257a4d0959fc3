export { AllreduceError, type AllreduceErrorCode } from "./allreduce-error.js";
export type { Member, MemberOptions, Vector } from "./member.js";
