/** KRunner's interface, which its plugins and KWin's list of windows both speak. */

export const RUNNER_INTERFACE = "org.kde.krunner1";

/** The type of a match was unsigned in early descriptions of the interface, and plugins still send that. */
export const MATCH_SIGNATURES = ["a(sssida{sv})", "a(sssuda{sv})"];

export type Match = [
  id: string,
  text: string,
  icon: string,
  type: number,
  relevance: number,
  properties: Record<string, unknown>,
];
