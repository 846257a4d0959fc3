// The plots of a training report, each as SVG.
import * as Plot from "@observablehq/plot";
import type { TrainSummary } from "../train/summary.js";
import type { Point } from "../train/validation/scorecard.js";
import { axis, dots, figure, PRIMARY_COLOR, REFERENCE_LINE } from "./figure.js";

export interface ReportFigure {
  readonly svg: string;
  readonly caption: string;
}

const SIZE = { columns: 1, width: 440, height: 400 };
const DIAGONAL: Point[] = [
  [0, 0],
  [1, 1],
];

export function reportFigures({ label, classes, curves }: TrainSummary): ReportFigure[] {
  const { roc = [], calibration = [], predictions = [] } = curves;
  if (!classes) return [predictionFigure(predictions, label), residualFigure(predictions, label)];
  const subject = classes.length === 2 ? `“${classes[1]}”` : undefined;
  const figures = [
    {
      svg: unitSquare("Calibration", "Predicted probability", "How often it came true", calibration, true),
      caption: `Rows grouped by the probability of ${subject ?? "the predicted class"}. On the dashed line, a probability means what it says.`,
    },
  ];
  if (roc.length === 0) return figures;
  const caption = `${subject ?? "Each class against the rest, pooled"}: the share of its rows that are found, against the share of other rows that are taken for it, at every threshold. The dashed line is chance.`;
  return [
    { svg: unitSquare("ROC curve", "False positive rate", "True positive rate", roc, false), caption },
    ...figures,
  ];
}

function unitSquare(title: string, x: string, y: string, line: readonly Point[], hasDots: boolean): string {
  const marks = [
    Plot.line(DIAGONAL, REFERENCE_LINE),
    Plot.line(line, { stroke: PRIMARY_COLOR, strokeWidth: 2 }),
    Plot.dot(hasDots ? line : [], { r: 3.5, fill: PRIMARY_COLOR }),
  ];
  const scale = { domain: [0, 1], ticks: 5 };
  return figure([{ x: { ...axis("x", x, 340), ...scale }, y: { ...axis("y", y, 320), ...scale }, marks }], {
    title,
    ...SIZE,
  });
}

function predictionFigure(predictions: readonly Point[], label: string): ReportFigure {
  const domain = [Math.min(...predictions.flat()), Math.max(...predictions.flat())];
  const panel = {
    x: { ...axis("x", `Predicted ${label}`, 340), domain, ticks: 5 },
    y: { ...axis("y", `Actual ${label}`, 320), domain, ticks: 5 },
    marks: [
      Plot.line(
        domain.map((end) => [end, end]),
        REFERENCE_LINE,
      ),
      dots(predictions.map(([actual, predicted]) => [predicted, actual])),
    ],
  };
  return {
    svg: figure([panel], { title: "Actual against predicted", ...SIZE }),
    caption: `Each dot is one of ${predictions.length} held-out rows. A perfect model lies on the dashed line.`,
  };
}

function residualFigure(predictions: readonly Point[], label: string): ReportFigure {
  const panel = {
    x: { ...axis("x", `Predicted ${label}`, 340), ticks: 5 },
    y: { ...axis("y", "Actual minus predicted", 320), ticks: 5 },
    marks: [
      Plot.ruleY([0], REFERENCE_LINE),
      dots(predictions.map(([actual, predicted]) => [predicted, actual - predicted])),
    ],
  };
  return {
    svg: figure([panel], { title: "Residuals", ...SIZE }),
    caption: "The error of the same rows. A curve shows where the model is biased, and a funnel where it is less sure.",
  };
}
