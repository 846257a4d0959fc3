const PANELS = 512;
/** In standard deviations: past this there is no mass that a double can hold. */
const MAX_DEVIATIONS = 9;

/**
 * The t for which Student's distribution has the mass `confidence` between -t and t. With t = √ν tan θ the density is
 * in proportion to cos^(ν-1) θ (Abramowitz and Stegun, 26.7), which is smooth and has no tail to integrate.
 */
export function studentQuantile(confidence: number, freedom: number): number {
  const density = (angle: number): number => Math.exp(((1 - freedom) / 2) * Math.log1p(Math.tan(angle) ** 2));
  const wanted = confidence * simpson(density, Math.min(Math.PI / 2, MAX_DEVIATIONS / Math.sqrt(freedom)));
  // The mass is concave in the angle, so Newton's steps rise to the answer from below.
  let angle = 0;
  for (let step = Infinity; step > 1e-12 * angle; angle += step) {
    step = (wanted - simpson(density, angle)) / density(angle);
  }
  return Math.sqrt(freedom) * Math.tan(angle);
}

/** So many degrees of freedom give the normal distribution to twelve digits. */
export const normalQuantile = (confidence: number): number => studentQuantile(confidence, 1e13);

function simpson(curve: (x: number) => number, end: number): number {
  const width = end / PANELS;
  let sum = curve(0) + curve(end);
  for (let at = 1; at < PANELS; at++) sum += (at % 2 === 1 ? 4 : 2) * curve(at * width);
  return (sum * width) / 3;
}
