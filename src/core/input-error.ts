/** A wrong argument. The message names the cause, in words fit to show to the user. */
export class InputError extends Error {
  override name = 'InputError';
  /** What the input may have meant, where it was ambiguous. */
  readonly choices: string[];

  constructor(message: string, choices: string[] = []) {
    super(message);
    this.choices = choices;
  }
}

/** Programs without types can pass anything. */
export function requireText(value: unknown, what: string): string {
  if (typeof value === 'string') return value;
  throw new InputError(`${what} must be a string, not ${value === null ? 'null' : typeof value}.`);
}

export function requireOptions<Options extends object>(options: Options): Options {
  if (typeof options === 'object' && options !== null) return options;
  throw new InputError('The options must be an object.');
}
