/** What `doctor` says about aliases that lead nowhere. */
import { locateSetting } from "../config/locate.ts";
import type { Settings } from "../config/schema.ts";
import { applications } from "../desktop/applications/catalogue.ts";
import { nearest } from "../formats/nearest.ts";
import type { Builtin } from "../plugin/builtin.ts";
import type { Finding } from "../plugin/finding.ts";

/** `builtins` are those that are on. The rows of other plugins are not known, since none is started. */
export async function checkAliases({ aliases }: Settings, builtins: readonly Builtin[]): Promise<Finding[]> {
  if (Object.keys(aliases).length === 0) return [];
  const catalogue = await applications();
  const ofApplications = Array.from({ length: catalogue.table.size }, (_, at) => {
    const { id, name } = catalogue.get(at);
    return [name, id, withoutEnding(id)];
  });
  const ofBuiltins = await Promise.all(builtins.map((builtin) => builtin.rowNames?.() ?? []));
  const targets = [...ofApplications, ...ofBuiltins].flat();
  const known = new Set(targets.map(comparable));
  return Object.entries(aliases)
    .filter(([, target]) => !known.has(comparable(target)))
    .map(([alias, target]) => {
      const meant = nearest(withoutEnding(target), targets.map(withoutEnding));
      return {
        level: "warning",
        ...locateSetting(["aliases", alias]),
        message: `the alias ${alias} is for "${target}", which is no listed application and no built-in row`,
        remedy: meant
          ? `did you mean "${meant}"?`
          : "give a desktop ID or a row's whole name, unless it is a plugin's row",
      };
    });
}

function comparable(name: string): string {
  return name.normalize().toLowerCase();
}

/** Every desktop ID has it, so it would make any two of them look alike. */
function withoutEnding(id: string): string {
  return id.replace(/\.desktop$/, "");
}
