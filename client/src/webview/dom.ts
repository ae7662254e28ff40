// Builds the elements of the preview's page.
import type { Intent, Saved } from "../preview/messages";

declare function acquireVsCodeApi(): { postMessage(intent: Intent): void; setState(saved: Saved): void };

const extension = acquireVsCodeApi();
export const send = (intent: Intent): void => extension.postMessage(intent);
export const save = (saved: Saved): void => extension.setState(saved);

/** Strings become text nodes, so nothing in them is ever read as markup. */
export function element<K extends keyof HTMLElementTagNameMap>(
  tag: K,
  properties: Partial<HTMLElementTagNameMap[K]>,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[K] {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

export const span = (className: string, ...children: (Node | string)[]): HTMLElement =>
  element("span", { className }, ...children);

/** A sentence of the server's, whose code stands in backticks. */
export const prose = (sentence: string): (Node | string)[] =>
  sentence.split(/`([^`]+)`/).map((part, index) => (index % 2 ? element("code", {}, part) : part));
