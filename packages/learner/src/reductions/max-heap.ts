/** A binary heap of whole numbers by priority. Among equal priorities it takes the order of GNU's C++ library, as VW does. */
export class MaxHeap {
  size = 0;
  readonly items: number[] = [];
  readonly priorities: number[] = [];

  push(item: number, priority: number): void {
    this.#rise(this.size++, item, priority);
  }

  /** Removes the top, by Floyd's method: its hole sinks to a leaf, and the last item rises from there. */
  pop(): void {
    const { items, priorities } = this;
    const size = --this.size;
    let hole = 0;
    for (let child = 1; child < size; child = 2 * hole + 1) {
      if (child + 1 < size && !(priorities[child + 1] < priorities[child])) child++;
      items[hole] = items[child];
      priorities[hole] = priorities[child];
      hole = child;
    }
    if (size > 0) this.#rise(hole, items[size], priorities[size]);
  }

  #rise(from: number, item: number, priority: number): void {
    const { items, priorities } = this;
    let hole = from;
    for (let parent = (hole - 1) >> 1; hole > 0 && priorities[parent] < priority; parent = (hole - 1) >> 1) {
      items[hole] = items[parent];
      priorities[hole] = priorities[parent];
      hole = parent;
    }
    items[hole] = item;
    priorities[hole] = priority;
  }
}
