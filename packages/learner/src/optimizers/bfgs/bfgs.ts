// L-BFGS (--bfgs) and conjugate gradient (--conjugate_gradient). Each pass sums the loss's gradient over all examples,
// and the weights then take one step. Nocedal and Wright, "Numerical Optimization", chapters 5 and 7.
import { DataError, OptionError } from "@leveret/runtime/internal";
import { updateOptions } from "../../options/learning-options.js";
import { float, integer, optionGroup, toggle } from "../../options/option.js";
import type { ModelFile, Run } from "../../stack/layer.js";
import type { LinearKernel } from "../../stack/optimizer.js";
import type { Query } from "../../stack/query.js";
import type { Reduction, Stack } from "../../stack/reduction.js";
import { REGRESSOR } from "../../stack/reduction.js";
import type { Regressor } from "../../stack/regressor.js";
import type { LinearModel } from "../../weights/linear-model.js";
import { gdSettings } from "../gd/gd-settings.js";
import { onlineState } from "../online-state.js";
import { finishPrediction } from "../prediction.js";
import { BfgsRun, type BfgsRunOptions } from "./bfgs-run.js";
import { measuresCurvature } from "./minimizer.js";
import { STRIDE } from "./pass-sums.js";
import { HEADING } from "./report.js";

export const bfgsOptions = optionGroup("Batch optimizers", {
  bfgs: toggle({ saved: "model", help: "Learn by L-BFGS, one step a pass; give --passes and --l2" }),
  conjugateGradient: toggle({ saved: "model", help: "Learn by conjugate gradient, one step every two passes" }),
  mem: integer({ default: 15, min: 0, max: 10_000, help: "Steps that L-BFGS remembers; 0 is conjugate gradient" }),
  hessianOn: toggle({ help: "Set each L-BFGS step size from the second derivative, in an extra pass" }),
  termination: float({
    default: 0.001,
    min: 0,
    help: "Stop L-BFGS once a step lowers the loss by under this fraction",
  }),
  l2AroundStart: toggle({
    saved: "never",
    help: "Make a batch optimizer's --l2 pull towards the loaded weights, and not 0",
  }),
  noBiasRegularization: toggle({ help: "Leave the constant feature out of a batch optimizer's --l2" }),
});

/** Without --l2 the preconditioner is 0 after the first step, and the run stops after this many passes. */
const PASSES_FOR_ONE_STEP = 3;

class Bfgs implements Regressor {
  readonly width = 1;
  readonly allreduce = "sums";
  readonly predictsApart = true;
  readonly heading = HEADING;
  readonly #stack: Stack;
  readonly #flag: string;
  readonly #options: BfgsRunOptions;
  readonly #model: LinearModel;
  readonly #kernel: LinearKernel;
  #run: BfgsRun | undefined;

  constructor(stack: Stack, flag: string, options: BfgsRunOptions) {
    this.#stack = stack;
    this.#flag = flag;
    this.#options = options;
    // The kernel's rule adds up the gradient alone, which is all that a step needs unless it measures curvature.
    const applies = (): boolean => this.#run?.wantsGradient ?? false;
    const rule = measuresCurvature(options) ? undefined : ({ name: "bfgs", parameters: [], applies } as const);
    const { model, kernel } = stack.linearModel({ stride: stack.training ? STRIDE : 1, rule, learnsByPass: true });
    this.#model = model;
    this.#kernel = kernel;
  }

  predict(query: Query): void {
    finishPrediction(this.#stack, query, this.#kernel.dot(query, 0));
  }

  learn(query: Query): void {
    if (!this.#run) throw new DataError(`${this.#flag} learns from whole passes; use fit in place of learn`);
    this.predict(query);
    this.#run.add(query);
  }

  update(query: Query): void {
    this.learn(query);
  }

  sensitivity(): number {
    return 0;
  }

  beginRun(run: Run): void {
    const stack = this.#stack;
    if (!stack.training) return;
    if (run.passes < 2) throw new OptionError(`${this.#flag} needs --passes of at least 2, or -t`);
    if (this.#options.l2 === 0 && run.passes > PASSES_FOR_ONE_STEP) {
      stack.advise(
        "bfgs-l2",
        `without --l2, ${this.#flag} stops after one step, as in VW; even --l2 1e-6 lets it go on`,
      );
    }
    if (stack.settings.get(updateOptions.l1) > 0) stack.advise("bfgs-l1", `--l1 has no effect under ${this.#flag}`);
    this.#run = new BfgsRun(this.#model, this.#kernel, this.#options, run, stack.stats);
  }

  endPass(): Promise<"stop" | undefined> | undefined {
    return this.#run?.endPass();
  }

  endRun(): void {
    this.#run?.close();
    this.#run = undefined;
  }

  /** Writes the weights alone. Reads them from a model of the default optimizer too, skipping its per-weight state. */
  state(file: ModelFile): void {
    const stack = this.#stack;
    const { adaptive, normalized } = gdSettings(stack.settings, stack.training);
    const layout = [0, ...[adaptive, normalized].filter(Boolean).map(() => STRIDE)];
    const unused = new Float64Array(stack.copiesAbove);
    onlineState({ ...file, resumable: false }, stack, this.#model, { normSums: unused, weightSums: unused }, layout);
  }

  loaded(): void {
    this.#model.applyRegularization();
  }
}

export const bfgs: Reduction<Regressor> = {
  name: "bfgs",
  options: Object.values(bfgsOptions),
  provides: REGRESSOR,
  build(stack) {
    const { settings } = stack;
    const { bfgs, conjugateGradient, mem, hessianOn, termination, noBiasRegularization } = bfgsOptions;
    settings.refuseTogether(conjugateGradient, bfgs, mem, termination);
    for (const option of [mem, termination]) settings.refuseWithout(option, bfgs);
    for (const option of [hessianOn, bfgsOptions.l2AroundStart, noBiasRegularization])
      settings.refuseWithout(option, bfgs, conjugateGradient);
    const isBfgs = settings.get(bfgs);
    return new Bfgs(stack, isBfgs ? "--bfgs" : "--conjugate_gradient", {
      memory: isBfgs ? settings.get(mem) : 0,
      usesCurvature: settings.get(hessianOn),
      tolerance: isBfgs ? settings.get(termination) : 0,
      l2: settings.get(updateOptions.l2),
      l2AroundStart: settings.get(bfgsOptions.l2AroundStart),
      noBiasRegularization: settings.get(noBiasRegularization),
    });
  },
};
