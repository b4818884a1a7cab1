/** The environment of a program that we start: the one that we were given, byte for byte. */
import { programDirectories } from "../disk/paths.ts";

/** A variable whose value is `undefined` is removed. */
export type Environment = Record<string, string | undefined>;

/** These let one window take the focus once. They were meant for the launcher's own window. */
const SPENT: Environment = { XDG_ACTIVATION_TOKEN: undefined, DESKTOP_STARTUP_ID: undefined };
/** What `process.env` shows in place of bytes that are not UTF-8. */
const REPLACEMENT = "\ufffd";

/** The `cmd` and `env` for `Bun.spawn`. */
export function withEnvironment(
  argv: string[],
  added: Environment = {},
): { cmd: string[]; env?: Environment } {
  const PATH = process.env.PATH ?? programDirectories().join(":");
  const changes: Environment = { PATH, ...SPENT, ...added };
  const mangled = Object.entries(process.env).some(([name, value]) =>
    `${name}${value}`.includes(REPLACEMENT),
  );
  if (!mangled) return { cmd: argv, env: { ...process.env, ...changes } };
  // Given no `env`, Bun passes on the bytes that it was started with. Then env(1) makes the changes.
  const needed = Object.entries(changes).filter(([name, value]) => process.env[name] !== value);
  if (needed.length === 0) return { cmd: argv };
  const removals = needed.flatMap(([name, value]) => (value === undefined ? ["-u", name] : []));
  const assignments = needed.flatMap(([name, value]) => (value === undefined ? [] : [`${name}=${value}`]));
  // It would take a program whose path holds `=` for one more variable.
  const command = argv[0]?.includes("=") ? ["/bin/sh", "-c", 'exec "$@"', "sh", ...argv] : argv;
  return { cmd: ["/usr/bin/env", ...removals, "--", ...assignments, ...command] };
}
