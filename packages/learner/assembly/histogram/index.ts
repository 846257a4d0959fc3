// The SIMD version of the pipeline package's trees/boosting/plain-kernel.ts. A histogram's cell, and a row's statistics, are four i32.

/** Rows are gathered this many at a time. Keep in step with `GATHER_ROWS` in workspace.ts. */
const GATHER_ROWS: usize = 1024;

function addTo(cell: usize, statistics: v128): void {
  v128.store(cell, i32x4.add(v128.load(cell), statistics));
}

/**
 * Adds `count` rows to the cells of the dense features. The rows are first copied together, in a loop short enough that
 * many cache misses overlap. Then eight features are done at a time, whose cells fit in the first-level cache.
 */
export function addDense(
  histogram: usize,
  order: usize,
  count: usize,
  statistics: usize,
  rowBins: usize,
  stride: usize,
  firstCells: usize,
  scratch: usize,
): void {
  const gatheredBins = scratch + 16 * GATHER_ROWS;
  for (let done: usize = 0; done < count; done += GATHER_ROWS) {
    const length = min(GATHER_ROWS, count - done);
    const rows = order + 4 * done;
    for (let k: usize = 0; k < length; k++) {
      const row = <usize>load<u32>(rows + 4 * k);
      v128.store(scratch + 16 * k, v128.load(statistics + 16 * row));
      store<u64>(gatheredBins + 8 * k, load<u64>(rowBins + row * stride));
    }
    for (let first: usize = 0; first < stride; first += 8) {
      if (first > 0) {
        const bins = rowBins + first;
        for (let k: usize = 0; k < length; k++) {
          store<u64>(gatheredBins + 8 * k, load<u64>(bins + <usize>load<u32>(rows + 4 * k) * stride));
        }
      }
      addEightFeatures(histogram, firstCells + 4 * first, scratch, gatheredBins, length);
    }
  }
}

function addEightFeatures(histogram: usize, firstCells: usize, statistics: usize, bins: usize, length: usize): void {
  const cells0 = histogram + 16 * load<u32>(firstCells, 0);
  const cells1 = histogram + 16 * load<u32>(firstCells, 4);
  const cells2 = histogram + 16 * load<u32>(firstCells, 8);
  const cells3 = histogram + 16 * load<u32>(firstCells, 12);
  const cells4 = histogram + 16 * load<u32>(firstCells, 16);
  const cells5 = histogram + 16 * load<u32>(firstCells, 20);
  const cells6 = histogram + 16 * load<u32>(firstCells, 24);
  const cells7 = histogram + 16 * load<u32>(firstCells, 28);
  for (const end = bins + 8 * length; bins < end; bins += 8, statistics += 16) {
    const row = v128.load(statistics);
    addTo(cells0 + ((<usize>load<u8>(bins, 0)) << 4), row);
    addTo(cells1 + ((<usize>load<u8>(bins, 1)) << 4), row);
    addTo(cells2 + ((<usize>load<u8>(bins, 2)) << 4), row);
    addTo(cells3 + ((<usize>load<u8>(bins, 3)) << 4), row);
    addTo(cells4 + ((<usize>load<u8>(bins, 4)) << 4), row);
    addTo(cells5 + ((<usize>load<u8>(bins, 5)) << 4), row);
    addTo(cells6 + ((<usize>load<u8>(bins, 6)) << 4), row);
    addTo(cells7 + ((<usize>load<u8>(bins, 7)) << 4), row);
  }
}

/** Copies `count` bins from a column to rows that are `stride` apart. */
export function packColumn(rowBins: usize, stride: usize, column: usize, count: usize): void {
  for (const end = column + count; column < end; column++, rowBins += stride) store<u8>(rowBins, load<u8>(column));
}

export function addSparse(
  histogram: usize,
  order: usize,
  count: usize,
  statistics: usize,
  offsets: usize,
  cells: usize,
): void {
  for (const end = order + 4 * count; order < end; order += 4) {
    const row = <usize>load<u32>(order);
    const own = v128.load(statistics + 16 * row);
    const last = cells + 4 * load<u32>(offsets + 4 * row, 4);
    for (let entry = cells + 4 * load<u32>(offsets + 4 * row); entry < last; entry += 4) {
      addTo(histogram + 16 * load<u32>(entry), own);
    }
  }
}

/** Returns the number of rows that go left. Each row is written to both sides, since a branch would be mispredicted. */
export function partition(order: usize, count: usize, column: usize, goesLeft: usize, scratch: usize): usize {
  let left = order;
  let right = scratch;
  for (let at = order, end = order + 4 * count; at < end; at += 4) {
    const row = load<u32>(at);
    const step = (<usize>load<u8>(goesLeft + <usize>load<u8>(column + row))) << 2;
    store<u32>(left, row);
    store<u32>(right, row);
    left += step;
    right += 4 - step;
  }
  memory.copy(left, scratch, right - scratch);
  return (left - order) >> 2;
}

export function add(target: usize, source: usize, numCells: usize): void {
  for (const end = target + 16 * numCells; target < end; target += 16, source += 16) addTo(target, v128.load(source));
}

export function subtract(target: usize, source: usize, numCells: usize): void {
  for (const end = target + 16 * numCells; target < end; target += 16, source += 16) {
    v128.store(target, i32x4.sub(v128.load(target), v128.load(source)));
  }
}

/**
 * Returns the greatest score of a threshold, or `score` if none is above it. `search` holds the node's sums, the least
 * sums of a side, and room for the result. A small node leaves most bins empty, so the others are first packed together.
 */
export function scanThresholds(
  cells: usize,
  from: usize,
  to: usize,
  search: usize,
  lambda: f64,
  score: f64,
  scratch: usize,
): f64 {
  const all = v128.load(search);
  const least = v128.load(search, 16);
  const lambdas = f64x2.splat(lambda);
  let sums = i32x4.splat(0);
  for (let bin: usize = 1; bin < from; bin++) sums = i32x4.add(sums, v128.load(cells + 16 * bin));
  let end = scratch;
  for (let bin = from; bin <= to; bin++) {
    const cell = cells + 16 * bin;
    sums = i32x4.add(sums, v128.load(cell));
    v128.store(end, sums);
    store<u32>(end, bin, 16);
    end += (<usize>(load<i32>(cell, 8) !== 0)) << 5;
  }
  const directions = load<i32>(cells, 8) > 0 ? 2 : 1;
  for (let missingGoesLeft = 0; missingGoesLeft < directions; missingGoesLeft++) {
    const missing = missingGoesLeft ? v128.load(cells) : i32x4.splat(0);
    for (let at = scratch; at < end; at += 32) {
      const left = i32x4.add(v128.load(at), missing);
      const right = i32x4.sub(all, left);
      if (v128.any_true(i32x4.gt_s(least, i32x4.min_s(left, right)))) continue;
      const pairs = v128.shuffle<i32>(left, right, 0, 4, 1, 5);
      const gradients = f64x2.convert_low_i32x4_s(pairs);
      const hessians = f64x2.add(f64x2.convert_low_i32x4_s(v128.shuffle<i64>(pairs, pairs, 1, 1)), lambdas);
      const scores = f64x2.div(f64x2.mul(gradients, gradients), hessians);
      const own = f64x2.extract_lane(scores, 0) + f64x2.extract_lane(scores, 1);
      if (own <= score) continue;
      score = own;
      store<i32>(search, load<i32>(at, 16), 32);
      store<i32>(search, missingGoesLeft, 36);
    }
  }
  return score;
}
