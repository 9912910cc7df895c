/** Runs tasks one after another. While nothing is waiting, a task runs at once, within the key press that asked for it. */
export class InOrder {
  #last: Promise<unknown> | null = null;

  async run<Result>(task: () => Result | Promise<Result>): Promise<Result> {
    const result = this.#last ? this.#last.then(task) : task();
    if (result instanceof Promise) {
      const release = (): void => {
        if (this.#last === last) this.#last = null;
      };
      const last: Promise<void> = result.then(release, release);
      this.#last = last;
    }
    return result;
  }
}
