/** A frontend written apart from the project's own client, which checks every line it is sent. */

function checkStrictly(_key, value) {
  if (typeof value === "string" && !value.isWellFormed())
    throw new Error(`half a surrogate pair in ${JSON.stringify(value)}`);
  if (typeof value === "number" && value >>> 0 !== value)
    throw new Error(`${value} is not an unsigned 32-bit integer`);
  return value;
}

export class Frontend {
  /** Every response so far, and how many of them `next` has handed out. */
  responses = [];
  taken = 0;
  stderr = "";
  child;
  wake = () => {};
  onResponse = (_response) => {};
  fault;

  constructor(argv, { strict = true, ...options }) {
    this.child = Bun.spawn(argv, { ...options, stdio: ["pipe", "pipe", "pipe"] });
    this.reading = this.read(strict).catch((error) => {
      this.fault = error;
      this.wake();
    });
    (async () => {
      for await (const chunk of this.child.stderr) this.stderr += Buffer.from(chunk).toString();
    })();
  }

  async read(strict) {
    const decoder = new TextDecoder("utf-8", { fatal: true });
    let rest = "";
    for await (const chunk of this.child.stdout) {
      const lines = (rest + decoder.decode(chunk, { stream: true })).split("\n");
      rest = lines.pop();
      for (const line of lines) {
        this.responses.push(JSON.parse(line, strict ? checkStrictly : undefined));
        this.onResponse(this.responses.at(-1));
      }
      this.wake();
    }
    throw new Error(`the service closed its stdout: ${this.stderr}`);
  }

  get updates() {
    return this.responses.filter((response) => response.Update).map((response) => response.Update);
  }

  send(...requests) {
    this.write(requests.map((request) => `${JSON.stringify(request)}\n`).join(""));
  }

  write(bytes) {
    this.child.stdin.write(bytes);
    this.child.stdin.flush();
  }

  async next(timeoutMs = 15_000) {
    while (this.taken === this.responses.length) {
      if (this.fault) throw this.fault;
      const { promise, resolve, reject } = Promise.withResolvers();
      const timer = setTimeout(() => reject(new Error(`no response; stderr: ${this.stderr}`)), timeoutMs);
      this.wake = resolve;
      await promise;
      clearTimeout(timer);
    }
    return this.responses[this.taken++];
  }

  /** Sends requests, and gives the first response after them. */
  ask(...requests) {
    this.taken = this.responses.length;
    this.send(...requests);
    return this.next();
  }

  /** The first Update for the text; or the first of which `wanted` holds. */
  async search(text, wanted = (_rows) => true) {
    let response = await this.ask({ Search: text });
    while (!response.Update || !wanted(response.Update)) response = await this.next();
    return response.Update;
  }

  async names(text) {
    return (await this.search(text)).map((row) => row.name);
  }

  /** Searches, and activates the row of that name, or else the first. */
  async pick(text, name) {
    const has = (rows) => rows.find((row) => name === undefined || row.name === name);
    return this.ask({ Activate: has(await this.search(text, has)).id });
  }

  /** Opens a row's context menu, and chooses the option of that name. */
  async choose(id, name) {
    let response = await this.ask({ Context: id });
    // A list that has changed since the search can come first.
    while (response.Update) response = await this.next();
    const { options } = response.Context;
    return this.ask({ ActivateContext: { id, context: options.find((option) => option.name === name).id } });
  }

  /** Sends "Exit", and waits for the status and the last response. */
  async exit() {
    this.send("Exit");
    await this.reading;
    return this.child.exited;
  }

  async end() {
    this.child.kill();
    const timer = setTimeout(() => this.child.kill("SIGKILL"), 6000);
    await this.child.exited;
    clearTimeout(timer);
  }
}
