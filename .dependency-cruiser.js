// `npm run lint` refuses circles of imports, those of types included. ESLint holds the direction between folders.
export default {
  forbidden: [{ name: 'no-circle', severity: 'error', from: {}, to: { circular: true } }],
  options: { includeOnly: '^(core|main|renderer|scripts)/', tsPreCompilationDeps: true },
};
