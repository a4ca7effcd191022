// Runs the one benchmark whose URL is the argument.
const { default: benchmark } = await import(process.argv[2]);
await benchmark();
