// Keeps a survey off the page's thread.
import { forThePage, type Survey, survey } from "./survey.js";

export interface Question {
  input: Blob | string;
  minLength: number;
}

export type Answer = Survey | { problem: string };

self.onmessage = async ({ data }: MessageEvent<Question>) => {
  const answer: Answer = await survey(data.input, data.minLength).catch((error: Error) => ({
    problem: forThePage(error.message),
  }));
  self.postMessage(answer);
};
