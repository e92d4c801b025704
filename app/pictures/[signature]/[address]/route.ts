import { servePicture } from "@/lib/pictures/serve";

interface Context {
  params: Promise<{ signature: string; address: string }>;
}

export async function GET(_request: Request, { params }: Context): Promise<Response> {
  const { signature, address } = await params;
  return servePicture(signature, address);
}
