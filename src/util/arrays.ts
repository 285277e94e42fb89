/** The last index in `[from, to)` whose value is at most `value`, or `from` if there is none. */
export function floorIndex(
  ascending: ArrayLike<number>,
  value: number,
  from: number = 0,
  to: number = ascending.length,
): number {
  let low = from;
  let high = to - 1;
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (ascending[middle] <= value) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** The whole numbers in `[from, to)`. */
export function range(from: number, to: number): number[] {
  const numbers: number[] = [];
  for (let number = from; number < to; number++) numbers.push(number);
  return numbers;
}

export function sum(values: number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

/** The groups are in the order of their first items. */
export function groupBy<Item, Key>(items: Iterable<Item>, keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.get(key)?.push(item)) groups.set(key, [item]);
  }
  return groups;
}
