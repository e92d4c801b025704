export async function register(): Promise<void> {
  if (process.env.NEXT_RUNTIME === "nodejs") {
    const { prepareSite } = await import("@/lib/web/prepare-site");
    await prepareSite();
  }
}
