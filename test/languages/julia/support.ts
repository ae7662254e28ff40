import assert from "node:assert/strict";
import { DEFAULT_SETTINGS } from "../../../server/src/contract/settings";
import { finish } from "../../../server/src/core/work";
import { recordOf } from "../../../server/src/features/values";
import { Evaluation } from "../../../server/src/languages/julia/evaluation/evaluation";
import { NO_FILES } from "../../../server/src/languages/julia/names/chain";
import { modelOf, SourceFile } from "../../../server/src/languages/julia/names/model";
import { evaluatedNode } from "../../../server/src/languages/julia/semantics/evaluated";
import { codePath } from "../../../server/src/languages/julia/semantics/walk";
import { SourceText } from "../../../server/src/text/source-text";
import { diagnosticsOf, type Fixture, open } from "../../support/documents";
import { type Ask, fileValue, outcomeOf, recordAt } from "../../support/examples";

export const lastStatement = fileValue("julia");

/** The last statement's outcome, in the notation of the tables. */
export const valueOf = async (source: string, fixture?: Fixture) =>
  outcomeOf(await fileValue("julia", fixture)(source));

/**
 * Asks for the last expression that is written as `target`. `litera values` leaves out an unknown expression inside a
 * statement, so that one is evaluated directly, to get its reason. There is no answer only if it is not read as code.
 */
export const expression =
  (target: string): Ask =>
  async (source) => {
    const record = await recordAt("julia", target)(source);
    if (record) return record;
    const file = new SourceFile("", finish(modelOf(source)), "always");
    const evaluation = new Evaluation(file, NO_FILES, DEFAULT_SETTINGS);
    const start = source.lastIndexOf(target);
    const node = codePath(evaluation, start).find((each) => each.start === start && each.end === start + target.length);
    const answer = node && recordOf(new SourceText(source), evaluatedNode(evaluation, node));
    assert.notEqual(answer?.status, "constant", `${target} is constant, but has no record`);
    return answer;
  };

/** Each diagnostic as its code and the source that it marks. */
export const marksOf = async (source: string, fixture?: Fixture) =>
  diagnosticsOf(await open("julia", source, fixture)).map(({ code, source }) => `${code} ${source}`);
