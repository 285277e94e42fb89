import "leaflet/dist/leaflet.css";
import "./styles/layout.css";
import "./styles/panels.css";
import "./styles/map.css";
import "./styles/orders.css";
import "./styles/plan.css";
import "./styles/timeline.css";
import "./styles/screens.css";
import { render } from "preact";
import { App } from "./app.js";

render(<App />, document.body);
