import type { Features } from "../examples/features.js";

interface Asked {
  readonly features: Features;
  readonly offset: number;
}

/** What a layer has just predicted for. A task predicts and then learns, and the layer need not do the work twice. */
export class LatestQuery {
  #features: Features | undefined = undefined;
  #version = 0;
  #offset = 0;

  note({ features, offset }: Asked): void {
    if (this.#features !== features) this.#features = features;
    this.#version = features.version;
    this.#offset = offset;
  }

  forget(): void {
    this.#version = -1;
  }

  is({ features, offset }: Asked): boolean {
    return features === this.#features && features.version === this.#version && offset === this.#offset;
  }
}
