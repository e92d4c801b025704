import { defused, type Service, withJson } from "./service";

/** Slack decodes these three entities and no others. */
function escaped(text: string): string {
  return text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;");
}

/** An incoming webhook has no idempotency key, and cannot delete. */
export const slack: Service = {
  remembersKeyMs: 0,
  post(to, message) {
    const [text, link] = [escaped(defused(message.text)), `<${escaped(message.link)}>`];
    return withJson(
      { method: "POST", url: to.address },
      {
        // The channel shows the blocks, and notifications show this.
        text: `${text}\n${link}`,
        mrkdwn: false,
        blocks: [
          { type: "section", text: { type: "plain_text", text, emoji: false } },
          { type: "section", text: { type: "mrkdwn", text: link, verbatim: true } },
        ],
      },
    );
  },
};
