/** The rows of AppImages and of shortcuts on the desktop. */
import type { Catalogue, Standalone } from "#desktop/applications/application.ts";
import type { Row } from "#plugin/row.ts";
import { fieldsOf } from "#ranking/match/fields.ts";
import { iconOf } from "./action-rows.ts";

/** Someone fetched it or put it there, as with a well-known program. */
const PRIOR = 20;

export function standaloneRows(applications: Standalone[], catalogue: Catalogue): Row[] {
  return applications.filter((application) => !isInstalled(application, catalogue)).map(toRow);
}

/** Whether a listed entry starts the same thing. Installers make both. */
function isInstalled({ path, name, exec, standalone }: Standalone, catalogue: Catalogue): boolean {
  if (standalone === "program")
    return catalogue.mentioning(path.toLowerCase()).some((at) => at < catalogue.table.size);
  const commandOf = (line: string): string => line.replace(/^\S*\/| %[fFuU]/g, "");
  return (
    exec !== "" && catalogue.named(name).some((at) => commandOf(catalogue.get(at).exec) === commandOf(exec))
  );
}

function toRow(application: Standalone): Row {
  const { id, name, description, path, texts } = application;
  return {
    kind: "application",
    key: id,
    name,
    description,
    icon: iconOf(application),
    prior: PRIOR,
    fields: fieldsOf(texts, true),
    target: path,
    tabText: name,
    activate: async () => (await import("./launch.ts")).launchApplication(application),
    actions: async () => (await import("./menu.ts")).menuFor(application),
  };
}
