/** The baseline: an empty Bun executable that echoes one line. */
async function echo(): Promise<void> {
  for await (const chunk of Bun.stdin.stream()) {
    await Bun.write(Bun.stdout, chunk);
    break;
  }
}

void echo();
