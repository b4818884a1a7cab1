/** A `plugin.ron` plugin. */
import { type Plugin, Priority } from "../plugin/plugin.ts";
import type { ProcessManifest } from "../plugin/process-manifest.ts";
import type { Conversation } from "./process-conversation.ts";
import { queryRules } from "./query-rules.ts";

export function hostProcess(id: string, argv: string[], manifest: ProcessManifest): Plugin {
  const { name, description, icon, query, history, long_lived } = manifest;
  const rules = queryRules(query);
  let conversation: Conversation | undefined;
  return {
    id,
    name,
    description,
    icon,
    help: query.help || undefined,
    isProcess: true,
    order: query.no_sort ? "keep" : "sort",
    priority: Priority[query.priority],
    claim: (text) => (conversation?.deactivated ? "none" : rules.claim(text)),
    terms(text) {
      const keyword = rules.keyword(text);
      return keyword && text.slice(keyword.length);
    },
    search(text, context) {
      const { Conversation } =
        require("./process-conversation.ts") as typeof import("./process-conversation.ts");
      conversation ??= new Conversation({ id, name, argv, history: history || query.history });
      return conversation.search(text, context);
    },
    rest() {
      if (!long_lived) conversation?.stop();
    },
    stop: () => conversation?.stop(),
  };
}
