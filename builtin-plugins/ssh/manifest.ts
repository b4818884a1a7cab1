import { type Builtin, behindKeyword } from "#plugin/builtin.ts";

export const ssh: Builtin = {
  id: "ssh",
  executable: "ssh-hosts",
  name: "SSH hosts",
  description: "Connect to a host in the terminal: ssh db",
  icon: { Name: "network-server" },
  help: "ssh ",
  order: "keep",
  ...behindKeyword("ssh "),
  load: () => import("./search.ts"),
  diagnose: async () => (await import("./hosts.ts")).diagnose(),
};
