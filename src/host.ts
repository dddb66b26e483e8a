export type Environment = Readonly<Record<string, string | undefined>>;

/** Everything a run takes from the outside world. */
export interface Host {
  cwd: string;
  env: Environment;
  now: Date;
  /** Announces work that may take long. Call the result when the work ends. */
  progress(activity: string): () => void;
}
