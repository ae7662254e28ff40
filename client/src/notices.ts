// Keeps the user's text from becoming a link in a notification.
/** VS Code makes a link of `[text](command:…)` in a notification, which has no escapes. A word joiner prevents it. */
export const asPlainNotice = (message: string): string => message.replaceAll("](", "]\u2060(");
