/** Picks the job from the name we were started under and the arguments, and loads only that. */
import { builtins } from "../builtin-plugins/index.ts";
import { serve } from "./service/serve.ts";

async function main(): Promise<number> {
  const name = process.argv0.slice(process.argv0.lastIndexOf("/") + 1);
  const builtin = builtins.find(({ executable }) => executable === name);
  const args = process.argv.slice(2);
  if (builtin) await (await import("./cli/plugin-mode.ts")).actAsPlugin(builtin);
  else if (args.length > 0) return (await import("./cli/run.ts")).runCommandLine(args, builtins);
  else await serve(builtins, {});
  return 0;
}

void main().then((status) => process.exit(status));
