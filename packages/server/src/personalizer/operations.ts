// The operations of Azure Personalizer's API that serve an app: versions 1.0, 1.1-preview.3 and 2022-09-01-preview.
import { DataError, quoted } from "@leveret/runtime/internal";
import type { DurableBandit } from "../durable/durable-bandit.js";
import type { Outcome } from "../store/commands.js";
import { rankBody, rewardBody, slotRewardsBody } from "./bodies.js";
import { bodyTooLarge, type HttpAnswer, HttpError, type HttpRequest, jsonAnswer, MAX_BODY_BYTES } from "./exchange.js";

const PATH =
  /^\/personalizer(?:\/v1\.0|\/v1\.1-preview\.[1-3])?(\/multislot)?\/(?:rank|events\/([^/]+)\/(reward|activate))\/?$/i;
const JSON_TYPE = /^(application\/([\w.-]+\+)?json|text\/json) *(;|$)/i;
const utf8 = /* @__PURE__ */ new TextDecoder("utf-8", { fatal: true });

export interface Operation {
  /** Its label in the metrics. */
  readonly name: string;
  /** Personalizer's code for a request that is not valid. */
  readonly errorCode: string;
  run(bandit: DurableBandit, request: HttpRequest): Promise<HttpAnswer>;
}

export function operationAt(path: string): Operation | undefined {
  const match = PATH.exec(path);
  if (!match) return undefined;
  const [, multislot, encodedId, verb = "rank"] = match;
  const name = (multislot ? "multislot_" : "") + verb.toLowerCase();
  if (encodedId === undefined) return { name, errorCode: "InvalidRankRequest", run: multislot ? rankSlots : rank };
  if (name.endsWith("activate")) {
    const run: Operation["run"] = async (bandit) => noContent(await bandit.activate(decoded(encodedId)));
    return { name, errorCode: "InvalidEventIdToActivate", run };
  }
  const run: Operation["run"] = async (bandit, request) => {
    const reward = (multislot ? slotRewardsBody : rewardBody)(await jsonOf(request));
    return noContent(await bandit.reward(decoded(encodedId), reward, { requestId: requestIdOf(request) }));
  };
  return { name, errorCode: "InvalidRewardRequest", run };
}

async function rank(bandit: DurableBandit, request: HttpRequest): Promise<HttpAnswer> {
  const { context, actions, eventId, excluded, deferActivation } = rankBody(
    await jsonOf(request),
    false,
    bandit.policy !== "auto",
  );
  const options = { eventId, excluded, deferActivation, requestId: requestIdOf(request) };
  const result = await bandit.rank(context, actions, options);
  const { ranking } = result;
  if (ranking.length < actions.length) {
    const excludedIds = new Set<unknown>(excluded);
    for (const { id } of actions) if (excludedIds.has(id)) ranking.push({ id, probability: 0 });
  }
  return jsonAnswer(201, { ranking, eventId: result.eventId, rewardActionId: result.action.id });
}

async function rankSlots(bandit: DurableBandit, request: HttpRequest): Promise<HttpAnswer> {
  const { context, actions, slots, eventId, excluded, deferActivation } = rankBody(
    await jsonOf(request),
    true,
    bandit.policy !== "auto",
  );
  const options = { eventId, excluded, deferActivation, requestId: requestIdOf(request) };
  const result = await bandit.rankSlots(context, actions, slots, options);
  const filled = result.slots.map(({ id, action }) => ({ id, rewardActionId: action.id }));
  return jsonAnswer(201, { slots: filled, eventId: result.eventId });
}

/** The clients take any other status for a failure, so what became of the call is in a header. */
const noContent = (outcome: Outcome): HttpAnswer => ({ status: 204, headers: { "leveret-outcome": outcome } });

const requestIdOf = (request: HttpRequest): string | undefined => request.header("x-ms-client-request-id") || undefined;

function decoded(id: string): string {
  try {
    return decodeURIComponent(id);
  } catch {
    throw new DataError(`the event id ${quoted(id)} is not percent-encoded UTF-8`);
  }
}

/** A form or a script of another origin cannot send this type without asking first, and nothing here says yes. */
async function jsonOf(request: HttpRequest): Promise<unknown> {
  if (!JSON_TYPE.test(request.header("content-type") ?? "")) {
    throw new HttpError(415, "BadRequest", "the body must be JSON, with the header Content-Type: application/json");
  }
  if ((request.header("content-encoding") ?? "identity") !== "identity") {
    throw new HttpError(415, "BadRequest", "the body must not be compressed");
  }
  if (Number(request.header("content-length")) > MAX_BODY_BYTES) throw bodyTooLarge();
  const bytes = await request.body();
  try {
    return JSON.parse(utf8.decode(bytes));
  } catch (error) {
    throw new HttpError(400, "BadRequest", `the body is not JSON in UTF-8: ${(error as Error).message}`);
  }
}
