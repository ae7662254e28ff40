// Tells Dolphin's files by their first lines.
/** How Dolphin's class files and packages begin: with its banner, a class definition, or the package's temporary. */
const OPENING = /^\s*("Filed out from Dolphin|[\w.]+\s+\w*[sS]ubclass:\s*#|\| package \|)/;

/** LaTeX, VBA and Apex also have `.cls` files, and proxy scripts end in `.pac`, so only the text can tell. */
export const isDolphinFile = (path: string, head: string): boolean => /\.(cls|pac)$/i.test(path) && OPENING.test(head);
