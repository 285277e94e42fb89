import "leaflet/dist/leaflet.css";
import "./styles/layout.css";
import "./styles/panels.css";
import "./styles/timeline.css";
import { render } from "preact";
import { App } from "./app.js";

render(<App />, document.body);
