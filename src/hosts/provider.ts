/** A GNOME search provider or a KRunner plugin. Nothing is loaded for it until typing pauses. */
import { MIN_EXTRA_LENGTH } from "../plugin/builtin.ts";
import { type Plugin, Priority } from "../plugin/plugin.ts";
import type { Provider } from "../plugin/provider.ts";
import type { ProviderSession } from "./providers/session.ts";

export function hostProvider(id: string, name: string, provider: Provider): Plugin {
  let session: ProviderSession | undefined;
  const rest = (): void => session?.rest();
  return {
    id,
    name,
    description: "",
    get icon() {
      return session?.icon;
    },
    order: "keep",
    priority: Priority.Default,
    waitMs: 0,
    claim: (query) => (query.trim().length >= MIN_EXTRA_LENGTH ? "extra" : "none"),
    async search(query, context) {
      if (!(await context.paused())) return [];
      const { ProviderSession } = await import("./providers/session.ts");
      session ??= new ProviderSession(id, name, provider);
      return session.search(query.trim(), context);
    },
    rest,
    stop: rest,
  };
}
