// The examples are linted without being installed.
import { fileURLToPath } from "node:url";
import { linkCheckout } from "./link-checkout.mts";

linkCheckout(fileURLToPath(new URL("../examples", import.meta.url)));
