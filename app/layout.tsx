import type { ReactNode } from "react";
import "./styles/site.css";

export const dynamic = "force-dynamic";

export default function RootLayout({ children }: { children: ReactNode }): ReactNode {
  return (
    <html lang="en">
      <body>
        <main className="column flex-1 py-10">{children}</main>
      </body>
    </html>
  );
}
