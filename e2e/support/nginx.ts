import { execFileSync, spawn } from "node:child_process";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { userInfo } from "node:os";
import { delimiter, join } from "node:path";
import { packageRoot } from "@/lib/base/package-root";
import { freePort } from "@/lib/base/ports";
import { type Planet, Program } from "./planet";

export const NGINX = [...process.env.PATH.split(delimiter), "/usr/sbin"]
  .map((folder) => join(folder, "nginx"))
  .find(existsSync);

/** Runs deploy/nginx.conf before a planet, with only its ports and files changed. */
export async function startNginx({ folder, origin }: Planet, port: number) {
  const certificate = "req -x509 -newkey rsa:2048 -nodes -subj /CN=localhost -keyout privkey.pem -out fullchain.pem";
  execFileSync("openssl", certificate.split(" "), { cwd: folder, stdio: "ignore" });
  const example = readFileSync(join(packageRoot(), "deploy", "nginx.conf"), "utf8")
    .replace("127.0.0.1:3000", new URL(origin).host)
    .replace("listen 80", `listen 127.0.0.1:${await freePort()}`)
    .replace("listen 443", `listen 127.0.0.1:${port}`)
    .replaceAll(/\/etc\/letsencrypt\/live\/[^/]+|\/var\/log\/nginx/g, folder);
  const scratch = ["client_body", "proxy", "fastcgi", "uwsgi", "scgi"].map((kind) => `${kind}_temp_path ${kind};`);
  const user = process.getuid() === 0 ? `user ${userInfo().username};` : "";
  const whole = `${user} daemon off; pid nginx.pid; events {} http { access_log off; ${scratch.join(" ")}\n${example} }`;
  writeFileSync(join(folder, "nginx.conf"), whole);
  return new Program(spawn(NGINX, ["-p", folder, "-c", "nginx.conf", "-e", "stderr"]));
}
