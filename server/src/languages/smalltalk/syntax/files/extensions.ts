// The extensions of Smalltalk's files. The list of languages loads this at start-up, so it imports nothing.
export const EXTENSIONS = [".st", ".cls", ".pax", ".pac", ".ws"];
