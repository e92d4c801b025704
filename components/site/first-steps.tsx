import type { ReactNode } from "react";

function Step({ title, children }: { title: ReactNode; children: ReactNode }): ReactNode {
  return (
    <li>
      <p className="font-semibold">{title}</p>
      <p className="text-base text-quiet">{children}</p>
    </li>
  );
}

/** What the admin of a planet with no posts sees. `address` is the planet's own. */
export function FirstSteps({ address, members }: { address: string; members: number }): ReactNode {
  return (
    <section className="mt-4 rounded-xl bg-panel p-5 sm:p-7">
      <h2 className="text-xl font-semibold">No posts yet: three steps to a living planet</h2>
      <ol className="steps">
        <Step title={<a href="/admin">Name your planet</a>}>
          Say whose it is and who may join. Give it a logo and a colour.
        </Step>
        <Step title={<a href="/moderate/blogs/new">Add the first blogs</a>}>
          {members > 0 && (
            <>
              Some are added, and their posts come with the next refresh:{" "}
              <a href="/moderate/blogs">see how they are doing</a>.{" "}
            </>
          )}
          Add them one by one, or <a href="/admin/import">import a list</a> from a feed reader or another planet.
        </Step>
        <Step title={<a href="/submit">Invite your writers</a>}>
          Send them <span className="wrap-anywhere text-ink">{address}/submit</span>. What they submit waits in{" "}
          <a href="/moderate">your inbox</a>.
        </Step>
      </ol>
    </section>
  );
}
