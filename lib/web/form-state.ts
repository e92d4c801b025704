/** What a Server Action tells its form. */
export interface FormState {
  /** Said after a success. */
  message?: string;
  error?: { message: string; field?: string };
  /** What was typed, so that a refused form keeps it. */
  values?: Record<string, string[]>;
}

export type FormAction = (previous: FormState, form: FormData) => Promise<FormState>;
