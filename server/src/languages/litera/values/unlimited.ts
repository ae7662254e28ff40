// The budget for literal data, which costs nothing. It counts nothing, so that one can serve everywhere.
import { Budget } from "../../../core/budget";

class UnlimitedBudget extends Budget {
  override spend(): void {}
  override allocate(): void {}
}

export const UNLIMITED: Budget = new UnlimitedBudget({ steps: Infinity, bytes: Infinity });
