import { render } from "preact";
import { followPlan } from "./api/session.ts";
import { App } from "./shell/app.tsx";
import "./styles/palette.css";
import "./styles/base.css";
import "./styles/shell.css";
import "./styles/chart.css";
import "./styles/timeline.css";
import "./styles/panels.css";
import "./styles/dialog.css";

followPlan();
render(<App />, document.getElementById("root") as HTMLElement);
