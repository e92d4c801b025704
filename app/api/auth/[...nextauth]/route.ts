import { handleAuthRequest } from "@/lib/server/auth/auth";

export const GET = handleAuthRequest;
export const POST = handleAuthRequest;
