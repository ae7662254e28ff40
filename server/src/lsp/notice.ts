// Keeps the user's text as text in an editor's notification, whether the server or the extension raises it.
import { markControls } from "../text/controls";

/** VS Code makes a link of `[text](command:…)` in a notification, which has no escapes. A word joiner prevents it. */
export const asPlainNotice = (message: string): string => markControls(message).replaceAll("](", "]\u2060(");
