// Picks the command, and turns an exception into one line and an exit status.
import { version } from "../../../package.json";
import { COMMANDS } from "./commands";
import { commandHelp, overview } from "./help";
import { EXIT, Options, UsageError } from "./options";
import { complain, print, tell } from "./terminal";

async function main([name, ...args]: string[]): Promise<number | undefined> {
  if (name === undefined) {
    tell(overview());
    return EXIT.misuse;
  }
  if (["--help", "-h", "help", "--version", "-V", "-v"].includes(name)) {
    await print(/v/i.test(name) ? `${version}\n` : overview());
    return EXIT.fine;
  }
  const command = COMMANDS.get(name);
  if (!command) throw new UsageError(`unknown command "${name}"; litera --help lists them`);
  const options = new Options(args, { ...command.flags, help: { short: "h", help: "" } });
  if (!options.has("help")) return command.run(options);
  await print(commandHelp(name, command));
  return EXIT.fine;
}

function stop(error: unknown): never {
  // The program that reads the output has closed it, as `| head` does.
  if ((error as NodeJS.ErrnoException).code === "EPIPE") complain("the output was closed before all was written");
  else if (process.env.LITERA_DEBUG && error instanceof Error) tell(error.stack ?? error.message);
  else complain(error instanceof Error ? error.message : String(error));
  process.exit(EXIT.misuse);
}

process.stdout.on("error", stop);
main(process.argv.slice(2)).then((status) => (process.exitCode = status), stop);
