/** The indices of the few lists that differ most: the first, and then each time the one furthest from all chosen so far. */
export function farthestPoints(lists: ArrayLike<number>[], most: number): number[] {
  const distances = lists.map(() => Infinity);
  const chosen: number[] = [];
  for (let next = 0; chosen.length < most && distances[next] > 0; next = distances.indexOf(Math.max(...distances))) {
    chosen.push(next);
    for (const [index, list] of lists.entries()) {
      let difference = 0;
      for (let at = 0; at < list.length; at++) difference += Math.abs(list[at] - lists[next][at]);
      distances[index] = Math.min(distances[index], difference);
    }
  }
  return chosen;
}
