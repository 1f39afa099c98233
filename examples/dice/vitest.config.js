// Both runners take what tspc has built. To run the sources instead, add the sugarloop/vite plugin.
export default { test: { include: ["out/*.vitest.js"] } };
