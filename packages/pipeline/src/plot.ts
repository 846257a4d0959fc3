export { type FeaturePlotOptions, plotFeatures } from "./plot/plot-features.js";
export { type HistoryPlotOptions, plotHistory } from "./plot/plot-history.js";
export { type LinePlotOptions, plotLines } from "./plot/plot-lines.js";
export { type PredictionPlotOptions, plotPredictions } from "./plot/plot-predictions.js";
export { plotRoc, type RocPlotOptions } from "./plot/plot-roc.js";
export { trainingReport } from "./plot/training-report.js";
