/** `pop-launcher/protocol`: the wire types, and valibot schemas that check them. */
export { type PluginReply, PluginReplySchema, type PluginRow } from "../protocol/replies.ts";
export { type Request, RequestSchema } from "../protocol/requests.ts";
export {
  type ContextOption,
  type Response,
  ResponseSchema,
  type SearchResult,
} from "../protocol/responses.ts";
export type { DesktopEntry, GpuPreference, Icon, WindowId } from "../protocol/values.ts";
