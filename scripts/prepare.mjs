// Builds after `npm ci`, and when Litera is installed from a git URL.
import { execSync } from "node:child_process";
import { existsSync } from "node:fs";

// For a global install from git, npm runs this without the development dependencies.
if (!existsSync("node_modules/esbuild")) {
  execSync("npm ci --global=false --prefix . --include=dev --ignore-scripts", { stdio: "inherit" });
}
await import("./build.mjs");
