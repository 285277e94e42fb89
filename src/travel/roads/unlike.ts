/** The indices of the few lists that differ most: the first, and then each time the one that is least like any so far. */
export function mostUnlike(lists: ArrayLike<number>[], most: number): number[] {
  const unlikeness = lists.map(() => Infinity);
  const chosen: number[] = [];
  for (let next = 0; chosen.length < most && unlikeness[next] > 0; next = unlikeness.indexOf(Math.max(...unlikeness))) {
    chosen.push(next);
    for (const [index, list] of lists.entries()) {
      let difference = 0;
      for (let at = 0; at < list.length; at++) difference += Math.abs(list[at] - lists[next][at]);
      unlikeness[index] = Math.min(unlikeness[index], difference);
    }
  }
  return chosen;
}
