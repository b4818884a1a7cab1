/** What the tests of script plugins and of search rules share. */
import { NASTY, PLUGINS } from "./sandbox.ts";

export const TEXT = { execution: 'output_format = "text"' };
export const VALUES = [NASTY, "--help -x", "żółć 日本語 $HOME *"];

export function rule(box, action, rest = 'pattern: StartsWithKeyword(["k"])', file = "config") {
  const fields = Object.entries(action).map(([key, value]) => `${key}: r##"${value}"##`);
  return box.write(`${PLUGINS}/search/${file}.ron`, `(rules: [(${rest}, action: (${fields.join(", ")}))])`);
}
