/** What is under one tab. */
export interface Panel {
  /** Its main action, on the model as it is now. */
  run(): Promise<void>;
  /** Forgets what it shows, because another example was opened. */
  clear(): void;
}
