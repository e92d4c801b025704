import type { DeliveryProblem } from "@/db/schema";
import { phrase, sentences, type Wording } from "@/lib/base/messages/wording";

function adviceFor(status: number): Wording | null {
  if (status === 401 || status === 403) return phrase("announce.checkToken");
  if (status === 404 || status === 410) return phrase("announce.checkAddress");
  if (status < 400) return phrase("announce.noRedirects");
  return null;
}

export function describeProblem(problem: DeliveryProblem): Wording {
  if (problem.code === "unreachable") return problem.reason;
  if (problem.code !== "refused") return phrase(`announce.problem.${problem.code}`);
  const { status, said } = problem;
  return sentences(phrase(said ? "announce.answeredSaying" : "announce.answered", { status, said }), adviceFor(status));
}
