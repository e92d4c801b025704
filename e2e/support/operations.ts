import { EVERYONE, MODERATORS, SIGNED_IN, type Who } from "./routes";

type Operation = [who: readonly Who[], request: string, body?: object, given?: string];

/** Every operation of the REST API: whose token it takes, and a request that works on the furnished planet. */
export function operationTable(feedUrl: string): Record<string, Operation> {
  const waitsForThem = "update requests set user_id = (select id from users where name = 'Test WHO') where id = 3";
  const newLook = "insert into former_looks (blog_id, name) values (1, 'Old notes')";
  return {
    listPosts: [EVERYONE, "GET /posts"],
    getPost: [EVERYONE, "GET /posts/1"],
    listBlogs: [EVERYONE, "GET /blogs"],
    getBlog: [EVERYONE, "GET /blogs/field-notes"],
    listCategories: [EVERYONE, "GET /categories"],
    getCategory: [EVERYONE, "GET /categories/deep-sky"],
    searchPosts: [EVERYONE, "GET /search?q=comet"],

    getMe: [SIGNED_IN, "GET /me"],
    listTimeline: [SIGNED_IN, "GET /timeline"],
    listSaved: [SIGNED_IN, "GET /saved"],
    listFollows: [SIGNED_IN, "GET /follows"],
    listSubmissions: [SIGNED_IN, "GET /submissions"],
    markTimelineRead: [SIGNED_IN, "POST /timeline/read", { through: 1000 }],
    markRead: [SIGNED_IN, "PUT /posts/1/read"],
    markUnread: [SIGNED_IN, "DELETE /posts/1/read"],
    savePost: [SIGNED_IN, "PUT /posts/2/saved"],
    unsavePost: [SIGNED_IN, "DELETE /posts/1/saved"],
    markPosts: [SIGNED_IN, "POST /marks", { marks: ["save:2"] }],
    setFollow: [SIGNED_IN, "POST /follows", { kind: "tag", name: "Comets", stance: "follow" }],
    checkFeed: [SIGNED_IN, "POST /feed-checks", { address: feedUrl }],
    submit: [SIGNED_IN, "POST /submissions", { feedUrl, name: "Newcomer" }],
    withdrawSubmission: [SIGNED_IN, "DELETE /submissions/3", undefined, waitsForThem],

    getInbox: [MODERATORS, "GET /inbox"],
    listDecisions: [MODERATORS, "GET /decisions"],
    decideRequest: [MODERATORS, "POST /inbox/requests/3", { verdict: "rejected", reason: "Off topic" }],
    decideHeldPosts: [MODERATORS, "POST /inbox/held/1", { verdict: "release", throughId: 1000 }],
    decideReports: [MODERATORS, "POST /inbox/reports/2", { verdict: "dismiss" }],
    decideLook: [MODERATORS, "POST /inbox/looks/1", { verdict: "keep" }, newLook],
    undoDecision: [MODERATORS, "POST /decisions/1/undo", { reason: "Approved by mistake" }],
  };
}

/**
 * Gives each account three tokens, named as "owner-full", "owner-plain" and "owner-readonly". All but the plain one
 * claim a moderator's powers, as a demoted moderator's would, so that the role alone must keep others out.
 */
export const GIVE_TOKENS = `
  insert into access_tokens (user_id, name, token_hash, read_only, moderates)
  select id, kind, encode(sha256((substr(name, 6) || '-' || kind)::bytea), 'hex'), kind = 'readonly', kind <> 'plain'
  from users, unnest(array['full', 'plain', 'readonly']) kind on conflict do nothing`;
