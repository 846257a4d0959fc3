export type Metrics = Partial<Record<"auc" | "accuracy" | "mae" | "rmse" | "r2" | "perplexity", number>>;

export interface Folders {
  /** Holds the example's data files. */
  readonly data: string;
  /** Takes its plots and models. */
  readonly output: string;
}

export interface Example {
  readonly summary: string;
  /** The files that it reads from the data folder, each with where to get it. */
  readonly files: Readonly<Record<string, string>>;
  run(folders: Folders): Promise<Metrics>;
}
