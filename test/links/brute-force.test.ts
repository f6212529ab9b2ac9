import { againstBruteForce } from "./brute-force.ts";

againstBruteForce(250);
