import { type Builtin, isolatedBy } from "#plugin/builtin.ts";

export const ssh: Builtin = {
  id: "ssh",
  executable: "ssh-hosts",
  name: "SSH hosts",
  description: "Connect to a host in the terminal: ssh db",
  icon: { Name: "network-server" },
  help: "ssh ",
  order: "keep",
  hasEverydayKeyword: true,
  ...isolatedBy("ssh "),
  load: () => import("./search.ts"),
  diagnose: async () => (await import("./hosts.ts")).diagnose(),
};
