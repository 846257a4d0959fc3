// npm run example:browser
import { Bandit } from "leveret";
import { showChances } from "./chances.js";
import { ClickChart, percent } from "./click-chart.js";
import { Crowd, READERS } from "./crowd.js";

const YOU = "You";
const VISITS_PER_TICK = 20;
const TICK_MS = 50;

const stories = [
  { id: "Late goal settles the cup final" },
  { id: "Six soups for a cold week" },
  { id: "A telescope finds water on a far planet" },
  { id: "The night trains are coming back" },
  { id: "What higher rates mean for your rent" },
];

const element = <Type extends HTMLElement>(id: string): Type => document.getElementById(id) as Type;

// The policy "auto" learns events in order, and so would learn nothing from the crowd while your story waits for you.
const bandit = new Bandit({ seed: 1 });
const crowd = new Crowd();
const chart = new ClickChart(element("chart"));
/** Each reader's latest ranking, by name. */
const rankings = new Map<string, { id: string; probability: number }[]>();

function pickFor(reader: string) {
  const pick = bandit.rank({ reader }, stories);
  rankings.set(reader, pick.ranking);
  return pick;
}

function showPolicy(): void {
  const columns = [YOU, ...READERS].map((reader) => ({
    reader,
    ranking: rankings.get(reader) ?? [],
    favourite: reader === YOU ? undefined : stories[crowd.favouriteOf(reader)].id,
  }));
  showChances(element("chances"), stories, columns);
}

function showStory(): string {
  const { eventId, action, probability } = pickFor(YOU);
  element("story").textContent = action.id;
  element("chance").textContent = `It had a chance of ${percent(probability)} of being shown.`;
  showPolicy();
  return eventId;
}

function simulate(): void {
  for (let visit = 0; visit < VISITS_PER_TICK; visit++) {
    const reader = crowd.nextReader();
    const { eventId, action } = pickFor(reader);
    const clicked = crowd.clicks(reader, stories.indexOf(action));
    bandit.reward(eventId, clicked ? 1 : 0);
    chart.count(clicked);
  }
  chart.draw(crowd.bestRate, crowd.randomRate(stories.length));
  element("rate").textContent = percent(chart.rate);
  element("visits").textContent = `after ${chart.visits.toLocaleString("en")} visits`;
  showPolicy();
}

let shown = showStory();
let timer: number | undefined = window.setInterval(simulate, TICK_MS);

function answer(reward: number): void {
  bandit.reward(shown, reward);
  shown = showStory();
}

element("read").addEventListener("click", () => answer(1));
element("skip").addEventListener("click", () => answer(0));
element("change").addEventListener("click", () => {
  crowd.changeTastes(stories.length);
  showPolicy();
});
element("simulate").addEventListener("click", () => {
  window.clearInterval(timer);
  timer = timer === undefined ? window.setInterval(simulate, TICK_MS) : undefined;
  element("simulate").textContent = timer === undefined ? "Resume" : "Pause";
});
element("add").addEventListener("submit", (event) => {
  event.preventDefault();
  const headline = element<HTMLInputElement>("headline");
  const id = headline.value.trim();
  if (id !== "" && !stories.some((story) => story.id === id)) stories.push({ id });
  headline.value = "";
  showPolicy();
});
