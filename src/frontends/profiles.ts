/** What each frontend does with our responses. No other folder knows one by its name: they ask for a trait. */

export interface Frontend {
  name: string;
  /** The kernel's name for its process. */
  process?: string;
  /** The application ID of its window, where that is an ordinary one and would be listed. */
  windowId?: string;
  /** A person is at the keys, and Enter may be pressed twice or held. A program means each request. */
  hasPerson: boolean;
  /** Where its highlight is after an Update: on the first row, at the same position, or on the same row. */
  highlight: "first" | "position" | "row" | "unknown";
  /** A click, or Ctrl and a digit, chooses a row wherever the highlight is. */
  choosesDirectly: boolean;
  /** One Tab sends two Completes, and takes the highlight to the first row. */
  doublesTab: boolean;
  /** It moves the rows that have `window` to the top. */
  liftsWindows: boolean;
  /** It shows the description of a row that has `window` as the headline. */
  swapsWindowTexts: boolean;
  /** What must be sent upside down for the empty text. */
  reverses: "nothing" | "all" | "windows";
  /** It sends its text without the spaces around it. */
  trimsText: boolean;
  /** It can crash on a Fill that drops what it took for a prefix. */
  needsTextKept: boolean;
  /** After a web keyword it hides our rows, and Enter activates the first. */
  hidesWebRows: boolean;
  /** The other texts for which it does so. */
  hidesRowsFor?: RegExp;
  /** It can show a context menu. COSMIC's launcher asks for one, and hides itself when that takes the keyboard. */
  hasMenus: boolean;
  /** Its copy key takes a row's description, or the name where that is empty. */
  copiesDescription: boolean;
  entries: EntryHandling;
}

/** How it starts a desktop entry that we hand it. */
export interface EntryHandling {
  /** It splits `Exec` as a shell would, drops the words that start with `%`, and ignores `Path`. */
  runsBareWords: boolean;
  /** It drops the rest of `Exec` from a word that starts with `#`. */
  seesComments: boolean;
  /** It ignores `Terminal` and the escapes in `Exec`, and stops at a repeated key or a line of blanks. */
  readsPlainIni: boolean;
  /** It refuses a file with an unknown escape in any value, or with a blank before an `=`. */
  isStrict: boolean;
  /** It starts the action that `action_name` names. */
  startsActions: boolean;
  /** It can start an entry on any graphics card, and not only on the default one or the other. */
  choosesAnyGpu: boolean;
}

const BY_SPECIFICATION: EntryHandling = {
  runsBareWords: false,
  seesComments: false,
  readsPlainIni: false,
  isStrict: false,
  startsActions: false,
  choosesAnyGpu: false,
};

/** Any client that we do not know. It may have any of the harmless habits of the others. */
export const OTHER: Frontend = {
  name: "another client",
  hasPerson: false,
  highlight: "unknown",
  choosesDirectly: false,
  doublesTab: false,
  liftsWindows: false,
  swapsWindowTexts: false,
  reverses: "nothing",
  trimsText: true,
  needsTextKept: false,
  hidesWebRows: false,
  hasMenus: false,
  copiesDescription: false,
  entries: BY_SPECIFICATION,
};

const POP_SHELL: Frontend = {
  ...OTHER,
  name: "Pop Shell",
  process: "gnome-shell",
  hasPerson: true,
  highlight: "first",
  choosesDirectly: true,
  copiesDescription: true,
  entries: { ...BY_SPECIFICATION, seesComments: true },
};

const COSMIC: Frontend = {
  ...OTHER,
  name: "COSMIC",
  process: "cosmic-launcher",
  hasPerson: true,
  highlight: "position",
  choosesDirectly: true,
  doublesTab: true,
  liftsWindows: true,
  swapsWindowTexts: true,
  reverses: "all",
  trimsText: false,
  entries: {
    ...BY_SPECIFICATION,
    runsBareWords: true,
    seesComments: true,
    isStrict: true,
    startsActions: true,
    choosesAnyGpu: true,
  },
};

const ONAGRE: Frontend = {
  ...OTHER,
  name: "Onagre",
  process: "onagre",
  windowId: "onagre",
  hasPerson: true,
  highlight: "position",
  trimsText: false,
  needsTextKept: true,
  hidesWebRows: true,
  hidesRowsFor: /web|terminal|^run |^:/,
  entries: { ...BY_SPECIFICATION, runsBareWords: true, seesComments: true, readsPlainIni: true },
};

/** `pop-launcher ui`. */
export const TERMINAL: Frontend = {
  ...OTHER,
  name: "the terminal launcher",
  hasPerson: true,
  highlight: "row",
  trimsText: false,
  hasMenus: true,
};

/** An unknown client in a COSMIC session was written against what that desktop's own launcher is sent. */
export const OTHER_ON_COSMIC: Frontend = {
  ...OTHER,
  swapsWindowTexts: true,
  reverses: "windows",
  entries: COSMIC.entries,
};

export const BY_PROCESS: readonly Frontend[] = [POP_SHELL, COSMIC, ONAGRE];

export function isFrontendsWindow(appId: string): boolean {
  return BY_PROCESS.some(({ windowId }) => windowId === appId.toLowerCase());
}
