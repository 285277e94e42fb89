import express, { type Router } from "express";
import { html } from "../formats/html.js";
import { packagePath } from "../package-path.js";
import type { Settings } from "../settings.js";

/** The one outside host that a browser may be sent to, and only where the operator asks for it. */
export const PDOK: string = "https://service.pdok.nl";

/** The planner's page. It holds no data, so it needs no key. */
export function pageRoutes({ basemap }: Settings): Router {
  const tiles = basemap === "pdok" ? `${PDOK}/brt/achtergrondkaart/wmts/v2_0/grijs/EPSG:28992/{z}/{x}/{y}.png` : "";
  const page = html`<!doctype html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<title>Spits</title><link rel="icon" href="data:,"><link rel="stylesheet" href="assets/main.css">
<script type="module" src="assets/main.js"></script></head>
<body data-basemap="${tiles}"><noscript>The planner's page needs JavaScript.</noscript></body></html>
`;
  return express
    .Router()
    .get("/", (_request, response) => void response.send(page.text))
    .use("/assets", express.static(packagePath("dist", "web"), { index: false, redirect: false }));
}
