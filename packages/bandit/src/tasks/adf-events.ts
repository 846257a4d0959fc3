import { firstActionLine, type LabelType, LineError, misplacedSharedLine, type Stack } from "@leveret/learner/internal";
import { adfLabels, type CbLabel } from "../labels/cb-label.js";
import type { Outcome } from "../labels/outcome.js";
import { writeBanditEvent } from "../labels/typed-events.js";
import type { Decision } from "../stack/policy.js";
import type { EventSource, Lines } from "./event-source.js";
import { EventWarnings } from "./event-warnings.js";

/** Events with a line for each action, after an optional shared one. The line of the action taken has the label. */
export class AdfEvents implements EventSource {
  readonly labels: LabelType<CbLabel> = adfLabels;
  readonly multiline = true;
  readonly write = writeBanditEvent;
  readonly #warnings: EventWarnings;

  constructor(stack: Stack) {
    this.#warnings = new EventWarnings(stack);
  }

  read(lines: Lines, decision: Decision): Outcome | undefined {
    const head = lines[0];
    const first = firstActionLine(lines);
    let outcome: Outcome | undefined;
    for (let at = first; at < lines.length; at++) {
      const line = lines[at];
      if (line.label.isShared) throw misplacedSharedLine(line);
      if (line.labelled) {
        if (outcome) throw new LineError(line, "only one action of an event may have a cost; is a blank line missing?");
        outcome = line.label.outcome;
        outcome.action = at - first;
        outcome.weight = line.weight;
      }
    }
    decision.setLines(lines, first, lines.length - first, head, first ? head.features : undefined);
    decision.weight = head.weight;
    return outcome;
  }

  review(lines: Lines, decision: Decision): void {
    this.#warnings.checkActions(decision, lines);
    if (lines[0].heldOut) this.#warnings.noteHeldOut();
  }
}
