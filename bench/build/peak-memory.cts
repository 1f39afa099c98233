// Preloaded into a compiler, to print the most memory that it held, in kilobytes.
process.on("exit", () => console.log(process.resourceUsage().maxRSS));
