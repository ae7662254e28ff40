import type { Token } from "../../../contract/structure";
import type { Diagnostic } from "../../../contract/diagnostic";
import type { Document } from "../../../contract/language";
import { type Limits, PassBudget } from "../../../core/budget";
import { lastStartingBy, type Span } from "../../../core/span";
import type { Work } from "../../../core/work";
import type { Grammar } from "../../../text/grammar";
import { type Declaration, declarationsIn } from "../names/declarations";
import { Resolver } from "../names/resolver";
import type { WorkspaceIndex } from "../names/workspace-index";
import type { Reading } from "../syntax/dialect";
import type { NestedFold } from "../editor/outline";
import { Evaluation } from "../evaluation/evaluation";
import type { Piece } from "../syntax/files/piece";
import { readSourceFile, type SourceFile } from "../syntax/files/source-file";
import { Study } from "./study";
import type { Body } from "../syntax/nodes";
import { parse } from "../syntax/parse";

/** What has been worked out from a piece. It outlives edits elsewhere, as its spans count from the piece's start. */
export interface Memo {
  checked?: { readonly diagnostics: readonly Diagnostic[]; readonly used: Limits };
  tokens?: readonly Token[];
  folds?: readonly NestedFold[];
  comments?: readonly Span[];
}

/** How many pieces keep their syntax nodes and values: more than a screen shows. */
const RECENT_STUDIES = 64;

const keyOf = ({ kind, owner, text }: Piece): string => `${kind} ${owner?.name}\n${text}`;

/** One version of a document, cut into pieces, in one state of the workspace. */
export class Pieces {
  readonly file: SourceFile;
  readonly reading: Reading;
  readonly declarations: readonly Declaration[];
  readonly indexVersion: number;
  readonly resolver: Resolver;
  /** While this stays the same, so does the meaning of a piece with the same text. */
  readonly #context: string;
  readonly #memos = new Map<Piece, Memo>();
  readonly #studies: Map<Memo, Study>;

  constructor(
    private readonly document: Document,
    private readonly grammar: Grammar,
    index: WorkspaceIndex,
    earlier?: Pieces,
  ) {
    const { uri, text, settings } = document;
    const file = (this.file = readSourceFile(uri, text.toString()));
    const { dialect, proposals } = settings.smalltalk;
    const origin = dialect === "auto" ? { dialect: file.dialect, foreign: file.foreign } : { dialect };
    const reading = (this.reading = { ...origin, proposals, doubled: file.format === "chunks" });
    const declarations = (this.declarations = declarationsIn(uri, file));
    this.indexVersion = index.version;
    this.resolver = new Resolver({ uri, reading, limits: settings.budget, grammar, index, declarations });
    this.#context = [index.version, JSON.stringify(reading), ...declarations.map(({ signature }) => signature)].join();

    const isSameContext = earlier !== undefined && earlier.#context === this.#context;
    this.#studies = isSameContext ? earlier.#studies : new Map<Memo, Study>();
    if (isSameContext) this.#inheritMemos(earlier);
  }

  /** An edit leaves most pieces as they were, in the same order, so only those between are matched by their text. */
  #inheritMemos(earlier: Pieces): void {
    const [old, now] = [earlier.file.pieces.slice(), this.file.pieces.slice()];
    const inherit = (from: Piece | undefined, to: Piece | undefined): boolean => {
      if (!from || !to || from.text !== to.text || from.kind !== to.kind || from.owner?.name !== to.owner?.name)
        return false;
      const memo = earlier.#memos.get(from);
      if (memo) this.#memos.set(to, memo);
      return true;
    };
    let same = 0;
    while (inherit(old[same], now[same])) same++;
    while (Math.min(old.length, now.length) > same && inherit(old.at(-1), now.at(-1))) {
      old.pop();
      now.pop();
    }
    const byKey = new Map(old.slice(same).map((piece) => [keyOf(piece), piece]));
    for (const piece of now.slice(same)) inherit(byKey.get(keyOf(piece)), piece);
  }

  /** The pieces that overlap or touch a span. */
  within({ start, end }: Span): Piece[] {
    const { pieces } = this.file;
    const startingBy = (offset: number): number =>
      lastStartingBy(pieces.length, (index) => (pieces[index] as Piece).start, offset);
    return pieces.slice(Math.max(0, startingBy(start)), startingBy(end) + 1).filter((piece) => piece.end >= start);
  }

  /** The method or script at an offset. */
  codeAt(offset: number): Piece | undefined {
    return this.within({ start: offset, end: offset }).find(isCode);
  }

  memoOf(piece: Piece): Memo {
    let memo = this.#memos.get(piece);
    if (!memo) this.#memos.set(piece, (memo = {}));
    return memo;
  }

  *parse(piece: Piece): Work<Body> {
    const studied = this.#studies.get(this.memoOf(piece))?.evaluation.root;
    return (
      studied ?? (yield* parse(this.grammar, piece.kind === "method" ? "method" : "script", piece.text, this.reading))
    );
  }

  /** Evaluates a piece as part of a pass over the file. */
  *evaluate(piece: Piece, pass: PassBudget, focus?: number): Work<Study> {
    const root = yield* this.parse(piece);
    const names = this.resolver.namesFor(piece.owner, root.namespace);
    const evaluation = new Evaluation(root, piece.text, { reading: this.reading, names, pass, focus });
    yield* evaluation.run();
    return new Study(evaluation);
  }

  /** A piece's values for the editor. The statement at `focus` has its own budget, whatever those before it use. */
  *study(piece: Piece, focus?: number, pass = new PassBudget(this.document.settings.budget)): Work<Study> {
    const memo = this.memoOf(piece);
    const study = this.#studies.get(memo) ?? (yield* this.evaluate(piece, pass, focus));
    this.#studies.delete(memo);
    if (study.evaluation.setting.pass.exhausted) {
      return study.evaluation.setting.pass === pass ? study : yield* this.evaluate(piece, pass, focus);
    }
    this.#studies.set(memo, study);
    for (const oldest of this.#studies.keys()) if (this.#studies.size > RECENT_STUDIES) this.#studies.delete(oldest);
    return study;
  }
}

export const isCode = ({ kind }: Piece): boolean => kind !== "definition";
