/**
 * The indices of the few lists that differ most: the first, and then each time the one furthest from all chosen so far.
 * By list, `nearest` has the position in `chosen` of the one that is most like it.
 */
export function farthestPoints(lists: ArrayLike<number>[], most: number): { chosen: number[]; nearest: number[] } {
  const distances = lists.map(() => Infinity);
  const nearest = lists.map(() => 0);
  const chosen: number[] = [];
  for (let next = 0; chosen.length < most && distances[next] > 0; next = distances.indexOf(Math.max(...distances))) {
    const centre = lists[next];
    for (const [index, list] of lists.entries()) {
      let difference = 0;
      for (let at = 0; at < list.length; at++) difference += Math.abs(list[at] - centre[at]);
      if (difference >= distances[index]) continue;
      distances[index] = difference;
      nearest[index] = chosen.length;
    }
    chosen.push(next);
  }
  return { chosen, nearest };
}
