import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { folderWith, PROJECT } from "./cli";

let tarball: string | undefined;

/** What `npm pack` makes of the present build. */
export function packed(): string {
  if (!tarball) {
    const folder = folderWith();
    const name = execFileSync("npm", ["pack", "--silent", "--ignore-scripts", "--pack-destination", folder], {
      cwd: PROJECT,
    });
    tarball = join(folder, String(name).trim().split("\n").at(-1) ?? "");
  }
  return tarball;
}

/** A new home folder, and the environment of a user there who has installed the tarball. */
export function newUser(files: Record<string, string> = {}) {
  const home = folderWith(files);
  const prefix = join(home, "npm");
  execFileSync("npm", ["install", "--global", "--offline", "--silent", "--prefix", prefix, packed()], { cwd: home });
  const inherited = Object.entries(process.env).filter(([name]) => !/^(XDG_|npm_config_(global_)?prefix)/i.test(name));
  const env = {
    ...Object.fromEntries(inherited),
    HOME: home,
    npm_config_prefix: prefix,
    PATH: `${prefix}/bin:${process.env.PATH}`,
  };
  return { home, env };
}
