// Usage: node serve.mjs FOLDER PORT
import { serve } from "./static-server.mjs";

const [folder = "dist", port = "8080"] = process.argv.slice(2);
const { address } = await serve(folder, { port: Number(port) });
console.log(`Rejection Lab is at ${address} (Ctrl+C stops it)`);
