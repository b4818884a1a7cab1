/** `--help` and the man page. */
import { version } from "../../package.json";
import { COMMANDS, type Command, spellingOf, usageOf } from "./commands.ts";
import { styled, table } from "./print.ts";

const ABOUT = "the search service behind Linux application launchers";

export const versionLine = `pop-launcher ${version}`;

export function helpFor(command: Command): string {
  const prefix = command.name && `${command.name} `;
  const under = COMMANDS.filter(({ name }) => name !== "" && name.startsWith(prefix));
  const sections = [
    command.name === "" && `${versionLine}: ${ABOUT}`,
    `${styled("bold", "Usage:")} ${usageOf(command)}\n${command.summary}`,
    under.length > 0 &&
      `${styled("bold", "Commands:")}\n${table(
        under.map(({ name, operand = "", summary }) => [`${name} ${operand}`, summary]),
        "  ",
      )}`,
    `${styled("bold", "Options:")}\n${table(
      command.options.map((option) => [spellingOf(option), option.summary]),
      "  ",
    )}`,
  ];
  return sections.filter(Boolean).join("\n\n");
}

const REFERENCE: Record<string, [string, string][]> = {
  FILES: [
    ["~/.config/pop-launcher/config.toml", "Settings, over /etc/pop-launcher/config.toml"],
    [
      "~/.local/share/pop-launcher/",
      "Plugins and scripts, before those in /etc/pop-launcher and /usr/lib/pop-launcher",
    ],
    ["~/.local/state/pop-launcher/", "The history and the log"],
    ["~/.cache/pop-launcher/", "Indexes and site icons, which can be deleted at any time"],
  ],
  ENVIRONMENT: [
    ["POP_LAUNCHER_LOG, RUST_LOG", "The log level: off, error, warn, info (the default), debug or trace"],
    ["NO_COLOR", "Turns colours off"],
    ["XDG_CONFIG_HOME, XDG_DATA_HOME, XDG_STATE_HOME, XDG_CACHE_HOME", "Move the folders above"],
  ],
  "EXIT STATUS": [
    ["0", "Success"],
    ["1", "A failure, or an error found by doctor"],
    ["2", "A wrong call"],
  ],
};

export function manPage(): string {
  const roff = (text: string): string => text.replaceAll("-", "\\-").replaceAll("~", "\\(ti");
  const item = (term: string, text: string): string => `.TP\n\\fB${roff(term)}\\fR\n${roff(text)}.`;
  return [
    `.TH POP\\-LAUNCHER 1 "" "${versionLine}" "User Commands"`,
    `.SH NAME\npop\\-launcher \\- ${ABOUT}`,
    ".SH SYNOPSIS\n.B pop\\-launcher\n[\\fIcommand\\fR] [\\fIoptions\\fR]",
    ".SH DESCRIPTION\nA frontend such as Pop Shell, the COSMIC launcher or Onagre starts it and sends what is typed.",
    "It asks its plugins, and answers with a ranked list.\n.SH COMMANDS",
    ...COMMANDS.flatMap((command) => [
      `.SS ${roff(usageOf(command))}\n${command.summary}.`,
      ...command.options.map((option) => item(spellingOf(option), option.summary)),
    ]),
    ...Object.entries(REFERENCE).flatMap(([title, items]) => [
      `.SH ${title}`,
      ...items.map(([term, text]) => item(term, text)),
    ]),
  ].join("\n");
}
