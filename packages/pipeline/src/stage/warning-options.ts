export interface WarningOptions {
  /** Receives each warning, and relaxes no check. By default warnings go to `console.warn`. */
  readonly onWarning?: (message: string) => void;
}

/** For a transform whose input has been checked already, or need not be. */
export const UNCHECKED: WarningOptions = { onWarning() {} };

export function listenerOf(options: WarningOptions | undefined): (message: string) => void {
  return options?.onWarning ?? ((message) => console.warn(`leveret: ${message}`));
}
