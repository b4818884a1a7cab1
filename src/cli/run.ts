/** Runs the command that the arguments name, and gives its exit status. */

import { messageOf } from "../base/errors.ts";
import { printable } from "../formats/text.ts";
import type { Builtin } from "../plugin/builtin.ts";
import { finishBackground } from "../process/background.ts";
import { serve } from "../service/serve.ts";
import { type Call, parseCall, UsageError } from "./arguments.ts";

export async function runCommandLine(args: string[], builtins: readonly Builtin[]): Promise<number> {
  try {
    return (await dispatch(parseCall(args), builtins)) ?? 0;
  } catch (error) {
    console.warn(`pop-launcher: ${printable(messageOf(error))}`);
    if (!(error instanceof UsageError)) return 1;
    console.warn("See pop-launcher --help.");
    return 2;
  } finally {
    await finishBackground();
  }
}

// biome-ignore lint/suspicious/noConfusingVoidType: a command with no status of its own has succeeded
async function dispatch(call: Call, builtins: readonly Builtin[]): Promise<number | void> {
  if (call.has("help")) return console.log((await import("./help.ts")).helpFor(call.command));
  if (call.has("version")) return console.log((await import("./help.ts")).versionLine);
  switch (call.command.name) {
    case "search":
      return (await import("./search.ts")).printSearch(call, builtins);
    case "ui":
      return (await import("./ui.ts")).openUi(call);
    case "doctor":
      return (await import("./doctor.ts")).doctor(call, builtins);
    case "plugins list":
      return (await import("./plugins.ts")).listPlugins(call, builtins);
    case "plugins enable":
    case "plugins disable":
      return (await import("./plugins.ts")).switchPlugin(call, builtins);
    case "plugins new":
      return (await import("./new-plugin.ts")).newPlugin(call, builtins);
    case "history":
      return (await import("./history.ts")).printHistory();
    case "history forget":
      return (await import("./history.ts")).forgetRow(call.operand);
    case "history clear":
      return (await import("./history.ts")).forgetHistory();
    case "install":
      return (await import("./install.ts")).install(call, builtins);
    case "uninstall":
      return (await import("./install.ts")).uninstall(call);
    case "completions":
      return console.log((await import("./completions.ts")).completionsFor(call.operand));
    case "man":
      return console.log((await import("./help.ts")).manPage());
    default:
      return serve(builtins, call.service);
  }
}
