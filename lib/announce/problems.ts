import type { DeliveryProblem } from "@/db/schema";
import { inEnglish } from "@/lib/base/messages/translator";

const SENTENCES = {
  "no-answer": "The worker stopped before the service answered. It was not sent again, in case it had arrived.",
  "off-the-site": "The post was taken off the planet.",
  "opted-out": "The blog opted out of announcements.",
  "cannot-take-down": "The post was taken off the planet, but this message has to be deleted by hand.",
};

function adviceFor(status: number): string | null {
  if (status === 401 || status === 403) return "Check the token or the webhook, and what it is allowed to do.";
  if (status === 404 || status === 410) return "Check the address. The webhook or room may have been deleted.";
  if (status < 400) return "A redirect is never followed. Enter the address that it leads to.";
  return null;
}

export function describeProblem(problem: DeliveryProblem): string {
  if (problem.code === "unreachable") return inEnglish(problem.reason);
  if (problem.code !== "refused") return SENTENCES[problem.code];
  const { status, said } = problem;
  const answer = said ? `The service answered ${status} (${said}).` : `The service answered ${status}.`;
  return [answer, adviceFor(status)].filter(Boolean).join(" ");
}
