/** Something that the user can mend. It is shown without a stack, and the exit code is 1. */
export class CommandError extends Error {}

/** A command line that makes no sense. The exit code is 2. */
export class UsageError extends CommandError {
  constructor(
    message: string,
    /** The command whose help explains it. */
    readonly command?: string,
  ) {
    super(message);
  }
}
