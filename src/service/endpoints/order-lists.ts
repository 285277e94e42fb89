/** A spreadsheet as a planner sees it before planning. The caller keeps the list, changes it, and has it read again. */
import { z } from "zod";
import { columnKeys } from "../../formats/orders/headers.js";
import { openOrderList } from "../../formats/orders/open-list.js";
import { readOrderList } from "../../formats/orders/read-list.js";
import { templateWorkbook } from "../../formats/orders/template.js";
import { ADDRESS_MATCHES } from "../../model/address.js";
import { MEANINGS, SHEET_CONTENTS } from "../../model/column-meanings.js";
import type { Language } from "../../model/language.js";
import { LIMITS } from "../../model/limits.js";
import { listOf } from "../../model/list-schema.js";
import { type Cell, type ListColumn, type ListReading, type OrderList, REMARK_LEVELS } from "../../model/order-list.js";
import { STOP_KINDS } from "../../model/plan.js";
import { fleetSchema } from "../../model/problem-schema.js";
import { closedObject, numbers, texts, validate } from "../../model/validation.js";
import { type Call, type Endpoint, endpoint, language } from "../endpoint.js";
import { foundAddressSchema } from "../schemas.js";
import { FILE_QUERY, mapOf, XLSX } from "./problems.js";

const MOST_SHEETS: number = 300;

const columnsSchema: z.ZodType<ListColumn[]> = listOf(
  closedObject({ header: z.string(), meaning: z.enum(MEANINGS), isChosen: z.boolean().optional() }),
).max(LIMITS.listColumns);

const cell: z.ZodType<Cell> = z.union([z.string(), z.number(), closedObject({ formula: z.string() })]);

const listSchema: z.ZodType<OrderList> = closedObject({
  name: z.string().max(200),
  sheets: listOf(
    closedObject({
      name: z.string(),
      content: z.enum(SHEET_CONTENTS),
      decimalMark: z.enum([".", ","]).optional(),
      columns: columnsSchema,
      rows: listOf(
        closedObject({
          number: z.int(),
          cells: listOf(cell).max(2 * LIMITS.listColumns),
          isLeftOut: z.boolean().optional(),
        }),
      ).max(LIMITS.listRows),
    }),
  )
    .min(1)
    .max(MOST_SHEETS),
  otherSheets: listOf(z.string()).max(MOST_SHEETS),
}).meta({ id: "OrderList" });

const readingSchema: z.ZodType = z
  .object({
    day: z.record(z.string(), z.unknown()).describe("A problem without vehicles, and perhaps without depots"),
    fleet: fleetSchema.optional(),
    dates: z.array(z.string()),
    stops: z.array(
      z.object({
        ...numbers("sheet", "row"),
        kind: z.enum(STOP_KINDS),
        id: z.string(),
        name: z.string().optional(),
        address: z.string().optional(),
        match: z.enum(ADDRESS_MATCHES).optional(),
        point: z.object(numbers("x", "y")).optional(),
        candidates: z.array(foundAddressSchema).optional(),
      }),
    ),
    remarks: z.array(
      z.object({
        level: z.enum(REMARK_LEVELS),
        ...texts("path", "message"),
        sheet: z.number().optional(),
        row: z.number().optional(),
        column: z.number().optional(),
      }),
    ),
  })
  .meta({ id: "ListReading" });

async function read(
  { store, query }: Call<{ date?: string; language: Language }>,
  list: OrderList,
): Promise<ListReading> {
  const reading = await readOrderList(list, { date: query.date, map: () => mapOf(store), placesEveryStop: true });
  const remarks = reading.remarks.map(({ path, message, ...remark }) => ({
    ...remark,
    path: path[query.language],
    message: message[query.language],
  }));
  return { ...reading, remarks };
}

export const ORDER_LIST_ENDPOINTS: Endpoint[] = [
  endpoint({
    method: "post",
    path: "/v1/order-lists",
    name: "openOrderList",
    summary: "Open a spreadsheet: its cells, what each column was taken to mean, and what its rows come to",
    access: "planning",
    query: { name: FILE_QUERY.name, date: FILE_QUERY.date, sheet: FILE_QUERY.sheet, language },
    body: ["text/csv", XLSX],
    responses: { 200: [z.object({ list: listSchema, reading: readingSchema })] },
    handle: async (call) => {
      const { store, query } = call;
      const options = { sheet: query.sheet, layouts: await store.layouts.list() };
      const list = await call.document(query.name, (source) => openOrderList(source, options));
      return { list, reading: await read(call, list) };
    },
  }),
  endpoint({
    method: "post",
    path: "/v1/order-lists/readings",
    name: "readOrderList",
    summary: "Read a list again, once cells or meanings have been corrected",
    access: "planning",
    query: { date: FILE_QUERY.date, language },
    body: [listSchema],
    responses: { 200: [readingSchema] },
    handle: async (call) => read(call, validate(listSchema, await call.json(), "The list")),
  }),
  endpoint({
    method: "post",
    path: "/v1/order-lists/layouts",
    name: "rememberColumns",
    summary: "Remember the chosen meanings among a sheet's columns, for later uploads with much the same headers",
    access: "planning",
    body: [closedObject({ columns: columnsSchema })],
    responses: { 204: [] },
    handle: async ({ store, json }) => {
      const { columns } = validate(closedObject({ columns: columnsSchema }), await json(), "The layout");
      const headers = columnKeys(columns.map(({ header }) => header));
      const meanings = Object.fromEntries(
        columns.flatMap(({ meaning, isChosen }, at) => (isChosen ? [[headers[at], meaning]] : [])),
      );
      await store.layouts.save({ headers, meanings });
    },
  }),
  endpoint({
    method: "get",
    path: "/v1/order-lists/template",
    name: "getTemplate",
    summary: "A workbook to fill in, with sheets for orders, vehicles and depots",
    access: "open",
    query: { language },
    responses: { 200: [XLSX] },
    handle: async ({ response, query }) =>
      void response.attachment("spits-template.xlsx").send(Buffer.from(templateWorkbook(query.language))),
  }),
];
