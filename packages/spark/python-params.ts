// Writes the PySpark package's parameter lists from the stages' own declarations.
import type { ParamSpec, ParamSpecs } from "@leveret/runtime/internal";

interface StageClass {
  readonly stageName: string;
  readonly paramSpecs: ParamSpecs;
}

type PythonType = readonly [annotation: string, converter: string];

const BY_KIND: Readonly<Record<string, PythonType>> = {
  number: ["float", "toFloat"],
  integer: ["int", "toInt"],
  string: ["str", "toString"],
  choice: ["str", "toString"],
  strings: ["list[str]", "toListString"],
  boolean: ["bool", "toBoolean"],
};

/** The parameters that have a check of their own. */
const BY_NAME: Readonly<Record<string, PythonType>> = {
  inputCols: BY_KIND.strings,
  thresholds: ["list[float]", "toListFloat"],
  interactions: ["list[Any]", "toList"],
  classes: ["list[Any]", "toList"],
  splitColValues: ["list[Any]", "toList"],
  rewards: ["dict[str, str]", "identity"],
  initialModel: ["Any", "identity"],
};

/** What SynapseML's getters give for a parameter that is not set. Leveret then chooses, as the help says. */
const SHOWN_DEFAULTS: Readonly<Record<string, unknown>> = {
  numBits: 18,
  hashSeed: 0,
  numClasses: 2,
  labelConversion: false,
  epsilon: 0.05,
  rawPredictionCol: "rawPrediction",
};

const isWanted = ({ stageName }: StageClass): boolean =>
  /^(?:VowpalWabbit.*|VectorZipper|ComputeModelStatistics)$/.test(stageName);

const literal = (value: unknown): string =>
  typeof value === "boolean" ? (value ? "True" : "False") : JSON.stringify(value);

function paramOf(name: string, spec: ParamSpec) {
  const type = BY_KIND[spec.type] ?? BY_NAME[name];
  if (!type) throw new Error(`the parameter ${name} needs a Python type`);
  const [annotation, converter] = type;
  const title = name[0].toUpperCase() + name.slice(1);
  const fallback = spec.default ?? SHOWN_DEFAULTS[name];
  const help = spec.help + (spec.default === undefined ? "" : ` Default: ${literal(spec.default)}.`);
  return {
    declaration: `    ${name}: Param[${annotation}] = Param(Params._dummy(), "${name}", ${literal(help)}, TypeConverters.${converter})`,
    keyword: `        ${name}: ${annotation} | None = None,`,
    fallback: fallback === undefined ? [] : [`"${name}": ${literal(fallback)}`],
    methods: `
    def get${title}(self) -> ${annotation}:
        ${literal(help)}
        return self.getOrDefault(self.${name})

    def set${title}(self: S, value: ${annotation}) -> S:
        ${literal(help)}
        return self.setParams(${name}=value)`,
  };
}

function classOf({ stageName, paramSpecs }: StageClass): string {
  const params = Object.entries(paramSpecs).flatMap(([name, spec]) =>
    spec.saved === false ? [] : [paramOf(name, spec)],
  );
  return `
class ${stageName}Params(Stage):
    _name = "${stageName}"
    _defaults = {${params.flatMap(({ fallback }) => fallback).join(", ")}}

${params.map(({ declaration }) => declaration).join("\n")}

    def __init__(
        self,
        *,
${params.map(({ keyword }) => keyword).join("\n")}
    ) -> None:
        given = {name: value for name, value in locals().items() if name not in ("self", "__class__")}
        super().__init__()
        self.setParams(**given)
${params.map(({ methods }) => methods).join("\n")}
`;
}

export function pythonParams(stages: readonly StageClass[]): string {
  return `# Generated from the stages' declarations in TypeScript. Do not edit it, but run:
#     npx vitest run --project unit python-params --update
from __future__ import annotations

from typing import Any

from pyspark.ml.param import Param, Params, TypeConverters

from ._stage import S, Stage

${stages.filter(isWanted).map(classOf).join("\n")}`;
}
