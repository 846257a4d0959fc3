import { join } from "node:path";
import { Learner } from "leveret";
import { writeModel } from "leveret/node";
import type { Example } from "./example.js";

const GENRES = ["comedy", "drama", "horror", "western"];
const [USERS, FILMS, RATINGS] = [500, 200, 40_000];

/** Simulated viewers, each with a liking for each genre. */
function simulate() {
  let state = 1;
  const random = (): number => {
    state = (state * 48271) % 2147483647;
    return state / 2147483647;
  };
  const likings = Array.from({ length: USERS }, () => GENRES.map(() => 3 * random() - 1.5));
  const films = Array.from({ length: FILMS }, (_, id) => `${GENRES[id % GENRES.length]}-${id}`);
  const ratings = Array.from({ length: RATINGS }, () => {
    const [user, film] = [Math.floor(USERS * random()), Math.floor(FILMS * random())];
    const stars = Math.round(2.5 + likings[user][film % GENRES.length] + random());
    return { features: { user: { id: `u${user}` }, film: { id: films[film] } }, label: stars };
  });
  return { likings, films, ratings };
}

export const ratings: Example = {
  summary: "Recommends films from simulated ratings, by matrix factorization",
  files: {},

  async run({ output }) {
    const { likings, films, ratings } = simulate();
    const [train, test] = [ratings.slice(0, 0.9 * RATINGS), ratings.slice(0.9 * RATINGS)];
    const linear = new Learner({ passes: 20 });
    const model = new Learner({ rank: 6, quadratic: "uf", learningRate: 0.1, powerT: 0, l2: 0.01, passes: 20 });
    const errors: number[] = [];
    for (const learner of [linear, model]) {
      await learner.fit(train);
      errors.push(Math.sqrt((await learner.test(test)).averageLoss ?? Number.NaN));
    }
    console.log(`RMSE in stars: ${errors[0].toFixed(3)} without factors, ${errors[1].toFixed(3)} with them`);
    writeModel(join(output, "ratings.leveret"), model.save());

    for (const user of [0, 1, 2]) {
      const scored = films.map((id) => ({ id, stars: model.predict({ user: { id: `u${user}` }, film: { id } }) }));
      const best = scored.sort((a, b) => b.stars - a.stars).slice(0, 4);
      const favourite = GENRES[likings[user].indexOf(Math.max(...likings[user]))];
      console.log(`u${user}, who likes ${favourite} best: ${best.map(({ id }) => id).join(", ")}`);
    }
    return { rmse: errors[1] };
  },
};
