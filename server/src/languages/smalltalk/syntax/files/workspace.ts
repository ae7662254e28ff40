import { type Cut, type Piece, pieceOf } from "./piece";
import { statementSpans } from "./scanner";

/** Past this length, statements that share no variables go to a piece of their own. */
const PIECE_LENGTH = 4000;
const MAY_BIND = /:=|\||\b_\b/;

/** Statements share variables, so all from the first that may bind one stay together. */
export function cutWorkspace(source: string): Cut {
  const pieces: Piece[] = [];
  let start = 0;
  const firstBinding = MAY_BIND.exec(source)?.index ?? source.length;
  for (const { end } of firstBinding > PIECE_LENGTH ? statementSpans(source) : []) {
    if (end > firstBinding) break;
    if (end - start < PIECE_LENGTH) continue;
    pieces.push(pieceOf("script", source, { start, end }));
    start = end;
  }
  pieces.push(pieceOf("script", source, { start, end: source.length }));
  return { pieces, sections: [] };
}
