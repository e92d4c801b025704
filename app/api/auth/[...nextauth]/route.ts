import { handleAuthRequest } from "@/lib/web/auth/auth";

export const GET = handleAuthRequest;
export const POST = handleAuthRequest;
