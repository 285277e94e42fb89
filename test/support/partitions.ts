/** Random set partitioning problems, and their optimum by HiGHS. */
import loadHighs from "highs";
import { times } from "./generate.js";

const highs = await loadHighs();

/** The columns are those of many partitions into stretches of near rows, as routes are. The first partition is known. */
export function randomPartitionProblem(die, rowCount) {
  const partitions = times(30, () => {
    const rows = times(rowCount, (row) => [row, row + 5 * die.fraction()])
      .sort((a, b) => a[1] - b[1])
      .map(([row]) => row);
    const columns = [];
    while (rows.length > 0) columns.push(rows.splice(0, die.between(2, 5)));
    return columns.map((own) => ({
      rows: own,
      cost: 10 + own.length * (1 + 3 * die.fraction()),
      group: die.between(0, 1),
    }));
  });
  const [known] = partitions;
  return {
    rowCount,
    columns: partitions.flat(),
    mostPerGroup: [Infinity, die.pick([Infinity, known.filter(({ group }) => group === 1).length])],
    mostInAll: die.pick([Infinity, known.length]),
    known: [...known.keys()],
    costToBeat: known.reduce((total, { cost }) => total + cost, 0),
  };
}

export function exactOptimum({ rowCount, columns, mostPerGroup, mostInAll }, isWhole = true) {
  const sumOf = (isIn) => columns.flatMap((column, at) => (isIn(column) ? `x${at}` : [])).join(" + ");
  const limits = [
    [mostInAll, () => true],
    ...mostPerGroup.map((most, group) => [most, (column) => column.group === group]),
  ];
  const model = [
    `Minimize\n cost: ${columns.map(({ cost }, at) => `${cost} x${at}`).join(" + ")}\nSubject To`,
    ...times(rowCount, (row) => ` row${row}: ${sumOf(({ rows }) => rows.includes(row))} = 1`),
    ...limits.flatMap(([most, isIn], at) => (most < Infinity ? ` limit${at}: ${sumOf(isIn)} <= ${most}` : [])),
    ...(isWhole ? ["Binary", ...columns.map((_, at) => ` x${at}`)] : []),
    "End",
  ];
  return highs.solve(model.join("\n"), { mip_rel_gap: 0 }).ObjectiveValue;
}
