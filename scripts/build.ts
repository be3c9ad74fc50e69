/** Builds out/: the command line, the threads and the desktop shell in main/, the page in renderer/, and library/. */
import { execFileSync } from 'node:child_process';
import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { Resvg } from '@resvg/resvg-js';
import vue from '@vitejs/plugin-vue';
import { build } from 'vite';
import './build-kernel.ts';

const FONTS = {
  'Arimo.ttf': '@expo-google-fonts/arimo/400Regular/Arimo_400Regular.ttf',
  'Arimo-Italic.ttf': '@expo-google-fonts/arimo/400Regular_Italic/Arimo_400Regular_Italic.ttf',
  'Arimo-LICENSE.txt': '@expo-google-fonts/arimo/LICENSE_FONT',
  'DejaVuSans.ttf': 'dejavu-fonts-ttf/ttf/DejaVuSans.ttf',
  'DejaVuMathTeXGyre.ttf': 'dejavu-fonts-ttf/ttf/DejaVuMathTeXGyre.ttf',
  'DejaVu-LICENSE.txt': 'dejavu-fonts-ttf/LICENSE',
};

/** Packages with native code or data files stay outside the bundle; every other one goes in. */
const external = ['electron', ...Object.keys(JSON.parse(readFileSync('package.json', 'utf8')).dependencies)];
/** A file of core/ only prepares its own exports when imported, so a bundle takes from an index.ts only what it uses. */
const treeshake = { moduleSideEffects: [{ test: /[\\/]core[\\/].*\.ts$/, sideEffects: false }] };
const checks = { pluginTimings: false };
const license = { fileName: 'LICENSES.md' };

await build({
  configFile: false,
  logLevel: 'warn',
  ssr: { noExternal: true, external },
  define: { 'process.env.NODE_ENV': '"production"' },
  build: {
    ssr: true,
    outDir: 'out/main',
    target: 'node22',
    license,
    rolldownOptions: {
      treeshake,
      checks,
      input: {
        cli: 'main/cli/index.ts',
        session: 'main/api/thread/entry.ts',
        worker: 'main/jobs/worker.ts',
        desktop: 'main/desktop/index.ts',
      },
      output: { chunkFileNames: 'chunks/[name]-[hash].js' },
    },
  },
});

await build({
  configFile: false,
  logLevel: 'warn',
  root: 'renderer',
  plugins: [vue({ features: { optionsAPI: false } })],
  build: {
    outDir: '../out/renderer',
    emptyOutDir: true,
    license,
    chunkSizeWarningLimit: 1500,
    rolldownOptions: { treeshake, checks, external: /^\/fonts\// },
  },
});

await build({
  configFile: false,
  logLevel: 'warn',
  build: {
    outDir: 'out/library',
    lib: { entry: 'core/library/index.ts', formats: ['es'], fileName: 'index' },
    minify: false,
    rolldownOptions: { treeshake, checks },
    license,
  },
});
execFileSync(process.execPath, ['node_modules/typescript/bin/tsc', '-p', 'core/library'], { stdio: 'inherit' });

for (const [name, source] of Object.entries(FONTS)) cpSync(`node_modules/${source}`, `out/renderer/fonts/${name}`);
writeFileSync(
  'out/icon.png',
  new Resvg(readFileSync('renderer/public/icon.svg'), { fitTo: { mode: 'width', value: 1024 } }).render().asPng(),
);
writeFileSync('out/built', '');
