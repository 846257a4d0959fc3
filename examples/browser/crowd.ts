export const READERS = ["Student", "Nurse", "Farmer", "Chef"];

const FAVOURITE_RATE = 0.7;
const OTHER_RATE = 0.1;

/** Made-up readers. Each mostly clicks on one story, and seldom on any other. */
export class Crowd {
  readonly bestRate = FAVOURITE_RATE;
  #favourites = [2, 3, 0, 1];
  #state = 1;

  nextReader(): string {
    return READERS[Math.floor(this.#random() * READERS.length)];
  }

  favouriteOf(reader: string): number {
    return this.#favourites[READERS.indexOf(reader)];
  }

  clicks(reader: string, story: number): boolean {
    return this.#random() < (story === this.favouriteOf(reader) ? FAVOURITE_RATE : OTHER_RATE);
  }

  /** What picking among so many stories at random would earn. */
  randomRate(stories: number): number {
    return OTHER_RATE + (FAVOURITE_RATE - OTHER_RATE) / stories;
  }

  changeTastes(stories: number): void {
    this.#favourites = this.#favourites.map((story) => (story + 1) % stories);
  }

  /** Seeded, so that the page tells the same story each time. */
  #random(): number {
    this.#state = (this.#state * 48_271) % 2_147_483_647;
    return this.#state / 2_147_483_647;
  }
}
