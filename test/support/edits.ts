import { plan } from "../../src/index.js";
import { editPlan, findInsertions } from "../../src/planning/edit/edit-plan.js";
import { THIS_THREAD } from "../../src/planning/workers/pool.js";

export const planned = async (problem, network?) => ({ problem, plan: await plan(problem, { network }) });

const meansOf = ({ network, ...others } = {}) => ({ workers: THIS_THREAD, roads: network?.roads, ...others });

export const edit = (day, edits, means?) => editPlan(day, [edits].flat(), meansOf(means));

export const insertions = (day, request, means?) => findInsertions(day, request, meansOf(means));

/** By vehicle: the ids of its stops in one text. */
export const sequencesOf = ({ plan: { routes } }) =>
  Object.fromEntries(routes.map(({ vehicle, stops }) => [vehicle, stops.map(({ id }) => id).join(" ")]));
