// The benchmark's part for other files: long include chains, and a large workspace whose client sends no events.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { pathToFileURL } from "node:url";
import { folderWith } from "../test/support/cli";
import { dolphinClass, includeCycle, smalltalk, usedModules } from "./documents";
import { checkRun, median, processorTime, startLitera, timed } from "./measure";
import { type Row, seconds } from "./report";

const CLASSES = 5000;
const IDLE_MS = 20_000;

export function chains(row: Row): void {
  const timeFor = (files: Record<string, string>) => seconds(checkRun(join(folderWith(files), "0.jl")).time);
  row("a cycle of 2,000 includes", timeFor(includeCycle(2000)));
  row("6,000 used modules", timeFor({ "0.jl": usedModules(6000) }));
}

export async function largeWorkspace(row: Row): Promise<void> {
  const methods = smalltalk(2000);
  const classes = Array.from({ length: CLASSES }, (_, index) => [
    `${index % 100}/C${index}.cls`,
    dolphinClass(`C${index}`, `K${index}`, 1000) + methods,
  ]);
  const folder = folderWith(Object.fromEntries(classes));
  // A file that is only moments old has no stamp to trust, and is read again at each check.
  await setTimeout(2500);

  const server = await startLitera(folder);
  const text = `${dolphinClass("Tile", "Own", 0, "C0")}!Tile methodsFor!\nsize ^¦K0! !`;
  const at = server.openMarked(text, "smalltalk", pathToFileURL(join(folder, "Tile.cls")).href);
  const hover = async () => JSON.stringify(await server.request("textDocument/hover", at));
  const secondsUntil = async (value: number) => {
    const time = await timed(async () => {
      while (!(await hover()).includes(String(value))) await setTimeout(20);
    });
    return `${(time / 1000).toFixed(1)} s`;
  };

  row(`opening among ${CLASSES} classes, to a value`, await secondsUntil(1000));
  const hovers: number[] = [];
  for (let count = 0; count < 51; count++) hovers.push(await timed(hover));
  row("a hover there", `${median(hovers).toFixed(1)} ms`);
  const before = processorTime(server);
  await setTimeout(IDLE_MS);
  row("idle", `${((100 * (processorTime(server) - before)) / IDLE_MS).toFixed(1)}% of a processor`);

  const pool = join(folder, "0/C0.cls");
  writeFileSync(pool, dolphinClass("C0", "K0", 2000));
  row("a change on disk, with no event", await secondsUntil(2000));
  writeFileSync(pool, dolphinClass("C0", "K0", 3000));
  server.notify("workspace/didChangeWatchedFiles", { changes: [{ uri: pathToFileURL(pool).href, type: 2 }] });
  row("the same with an event", await secondsUntil(3000));
  await server.stop();
}
