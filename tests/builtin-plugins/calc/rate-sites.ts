/** Stand-ins on loopback for the sites that the default settings name, behind a proxy that goes nowhere else. */
import { connect, createServer } from "node:net";
import { onCleanUp, Sandbox, which } from "../../support/sandbox.ts";

export const BANK = "www.ecb.europa.eu";
export const MORE = "cdn.jsdelivr.net";
export const MIRROR = "latest.currency-api.pages.dev";

/** In the format of the npm package `@fawazahmed0/currency-api`, with rates of our own. */
export function moreRates(eur = {}) {
  const usual = { "1inch": 9.5, btc: 0.00002, eur: 1, gel: 3, amd: 420, sek: 10, uah: 50, usd: 1.25 };
  return JSON.stringify({ date: "2026-03-03", eur: { ...usual, ...eur } });
}

/** `answers` has a function for each host. Gives the environment that leads to them, and the addresses asked. */
export async function rateSites(answers) {
  const box = new Sandbox();
  const [key, cert] = [box.path("key.pem"), box.path("cert.pem")];
  const hosts = `subjectAltName=${[BANK, MORE, MIRROR].map((host) => `DNS:${host}`).join()}`;
  const request = "req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=test".split(" ");
  await box.run([...request, "-addext", hosts, "-keyout", key, "-out", cert], { binary: which("openssl") });
  const asked = [];
  const sites = Bun.serve({
    hostname: "127.0.0.1",
    port: 0,
    tls: { key: Bun.file(key), cert: Bun.file(cert) },
    fetch({ url }) {
      asked.push(url);
      return answers[new URL(url).hostname]?.() ?? new Response("", { status: 503 });
    },
  });
  const proxy = createServer((client) =>
    client.once("data", () => {
      const site = connect(sites.port, "127.0.0.1");
      client.on("error", () => site.destroy());
      site.on("error", () => client.destroy());
      client.write("HTTP/1.1 200 OK\r\n\r\n");
      client.pipe(site).pipe(client);
    }),
  );
  await new Promise((listening) => proxy.listen(0, "127.0.0.1", listening));
  onCleanUp(() => {
    proxy.close();
    return sites.stop(true);
  });
  return {
    asked,
    env: { https_proxy: `http://127.0.0.1:${proxy.address().port}`, NODE_EXTRA_CA_CERTS: cert },
  };
}
