import { answerVerification, receivePush } from "@/lib/websub/callback";

interface Context {
  params: Promise<{ id: string }>;
}

export async function GET(request: Request, { params }: Context): Promise<Response> {
  return answerVerification((await params).id, new URL(request.url).searchParams);
}

export async function POST(request: Request, { params }: Context): Promise<Response> {
  return receivePush((await params).id, request);
}
