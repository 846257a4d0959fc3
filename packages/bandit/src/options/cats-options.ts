import { bandwidthOptions, float, integer, optionGroup, toggle } from "@leveret/learner/internal";

const saved = "model";
const LEAVES = { min: 1, max: 2 ** 20, saved } as const;

export const catsOptions = optionGroup("Continuous actions", {
  cats: integer({ ...LEAVES, help: "Draw an action from a range of numbers, by a tree with N leaves" }),
  catsPdf: integer({ ...LEAVES, help: "Like --cats, but predict the whole density and draw nothing" }),
  minValue: float({ saved, help: "Lowest action" }),
  maxValue: float({ saved, help: "Highest action" }),
  cbifyReg: toggle({ help: "Give --cbify a number as its label, and the distance from it as the cost" }),
  cbDiscrete: toggle({ saved, help: "Let --cbify_reg choose among evenly spaced numbers, and not use --cats" }),
  lossOption: integer({
    default: 0,
    min: 0,
    max: 2,
    help: "Cost under --cbify_reg: 0 squared, 1 absolute, 2 zero-one",
  }),
  lossReport: integer({
    default: 0,
    min: 0,
    max: 1,
    help: "Report that cost scaled to the range (0), or unscaled (1)",
  }),
  loss01Ratio: float({
    flag: "loss_01_ratio",
    default: 0.1,
    min: 0,
    help: "Share of the range within which the zero-one cost is 0",
  }),
  catsTree: integer({ ...LEAVES, help: "Choose among N numbered actions by the tree of --cats" }),
  treeBandwidth: integer({ default: 0, min: 0, saved, help: "The bandwidth in leaves; --cats sets it" }),
  samplePdf: toggle({ saved, help: "Set by --cats, as in VW's models" }),
  cbExplorePdf: toggle({ saved, help: "Set by --cats and --cats_pdf, as in VW's models" }),
  pmfToPdf: integer({ ...LEAVES, help: "Set by --cats and --cats_pdf, as in VW's models" }),
  getPmf: toggle({ saved, help: "Set by --cats and --cats_pdf, as in VW's models" }),
});

/** With the flag that `--ksvm` has too. */
export const catsGroups = [bandwidthOptions, catsOptions] as const;
