// Writes docs/parameters.md from the stages' declarations. test/parameters-page.test.ts keeps the page up to date.
import type { StageClass } from "@leveret/pipeline";
import { expectation, type ParamSpec, type ParamSpecs } from "../packages/runtime/src/params.js";

const INTRODUCTION = `# Stage parameters

<!-- Generated from the stages' declarations by scripts/parameters-page.ts. -->

Each stage of a [pipeline](pipelines.md) takes an object of these parameters. A fitted model has those of its estimator,
or for a [VW stage](vw-stages.md) those that affect scoring. A parameter with an empty default may be left out.`;

function defaultOf({ default: value, optional }: ParamSpec): string {
  if (value === undefined) return optional ? "" : "Required";
  return `\`${JSON.stringify(value)}\``;
}

function row([name, spec]: [string, ParamSpec]): string {
  const help = spec.saved === false ? `${spec.help} Not saved with the stage.` : spec.help;
  const cells = [`\`${name}\``, help, expectation(spec), defaultOf(spec)];
  return `| ${cells.map((cell) => cell.replaceAll("|", "\\|")).join(" | ")} |`;
}

export function parametersPage(stages: readonly StageClass[]): string {
  const sections = stages
    .filter(({ stageName }) => !stageName.endsWith("Model"))
    .map(({ stageName, paramSpecs }) =>
      [
        `## ${stageName}\n`,
        "| Parameter | Meaning | Takes | Default |",
        "| --- | --- | --- | --- |",
        ...Object.entries(paramSpecs as ParamSpecs).map(row),
      ].join("\n"),
    );
  return `${[INTRODUCTION, ...sections].join("\n\n")}\n`;
}
