import { parentPort } from "node:worker_threads";
import { serveNext } from "./next-server";

const { port } = await serveNext();
parentPort?.postMessage(port);
