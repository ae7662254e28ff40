import { join } from "node:path";
import { runBundle } from "../node/cached-script";

runBundle(join(__dirname, "cli.js"));
