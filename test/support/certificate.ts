import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";

export interface Certificate {
  readonly cert: Buffer;
  readonly key: Buffer;
  readonly certFile: string;
  readonly keyFile: string;
}

/** A throw-away certificate that is its own authority. `names` is as OpenSSL writes them. */
export function selfSigned(folder: string, names = "IP:127.0.0.1"): Certificate {
  const [certFile, keyFile] = [join(folder, "server.crt"), join(folder, "server.key")];
  const request =
    "req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -days 2 -subj /CN=test";
  const files = ["-out", certFile, "-keyout", keyFile];
  const extension = ["-addext", `subjectAltName=${names}`];
  execFileSync("openssl", [...request.split(" "), ...extension, ...files], { stdio: "pipe" });
  return { cert: readFileSync(certFile), key: readFileSync(keyFile), certFile, keyFile };
}
