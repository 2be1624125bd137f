// Keeps a survey off the page's thread.
import { forThePage, type Survey, survey, type Wanted } from "./survey.js";

export interface Question {
  input: Blob | string;
  wanted: Wanted;
}

export type Answer = Survey | { problem: string };

self.onmessage = async ({ data }: MessageEvent<Question>) => {
  const answer: Answer = await survey(data.input, data.wanted).catch((error: Error) => ({
    problem: forThePage(error.message),
  }));
  self.postMessage(answer);
};
