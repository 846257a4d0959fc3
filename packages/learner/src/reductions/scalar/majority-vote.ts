/**
 * The most common of some numbers, each rounded to a whole one. Without a majority the choice is VW's: Boyer and
 * Moore's candidate, unless a third value shows up and one below the highest has several votes. `votes` is scratch space.
 */
export function majorityVote(numbers: Float32Array, votes: Float64Array): number {
  let candidate = 0;
  let margin = 0;
  let hasThird = false;
  for (let at = 0; at < numbers.length; at++) {
    const next = Math.floor(numbers[at] + 0.5);
    votes[at] = next;
    hasThird ||= at > 0 && candidate !== votes[0] && next !== candidate && next !== votes[0];
    if (margin === 0) candidate = next;
    margin += next === candidate ? 1 : -1;
  }
  if (!hasThird) return candidate;

  votes.sort();
  let winner = candidate;
  let most = 1;
  for (let start = 0, end = 1; start < votes.length; start = end++) {
    while (end < votes.length && votes[end] === votes[start]) end++;
    if (2 * (end - start) > votes.length) return votes[start];
    if (end - start <= most || end === votes.length) continue;
    winner = votes[start];
    most = end - start;
  }
  return winner;
}
