import type { NextConfig } from "next";
import withSugarloop from "sugarloop/next";

const config: NextConfig = { reactStrictMode: true };

export default withSugarloop(config);
