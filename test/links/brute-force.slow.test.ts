import { againstBruteForce } from "./brute-force.ts";

againstBruteForce(Number(process.env.PROPERTY_CASES ?? 2000));
