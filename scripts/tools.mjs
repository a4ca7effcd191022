// The programs that tests and benchmarks need: how each is found, and how it is installed if it is not.
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { installFromConda, installFromSystem } from '../dist/node/install.js';
import { cacheFolder, findChromium, findProgram, isFile } from '../dist/node/programs.js';
import { npm } from './npm.mjs';

const folderOf = (environment) => join(cacheFolder(), environment);
const succeeds = (program, args, input) => spawnSync(program, args, { input }).status === 0;

/** NumPy and JAX share one environment, so that the peers are the same versions everywhere. */
function findPython(module) {
  const own = join(folderOf('python'), process.platform === 'win32' ? 'python.exe' : 'bin/python');
  const probe = `import importlib.util as u, sys; sys.exit(u.find_spec("${module}") is None)`;
  return [own, findProgram(['python3', 'python'])].find(
    (path) => path && isFile(path) && succeeds(path, ['-c', probe]),
  );
}

function findItpp() {
  const compiler = findProgram(['c++']);
  return compiler && succeeds(compiler, ['-E', '-x', 'c++', '-M', '-'], '#include <itpp/itcomm.h>')
    ? compiler
    : undefined;
}

const RADV_MANIFESTS = ['.x86_64', '.aarch64', ''].map(
  (cpu) => `/usr/share/vulkan/icd.d/radeon_icd${cpu}.json`,
);
const python = ['python', ['numpy', 'jax', 'jaxlib=*=cpu*']];
const compilers = { 'apt-get': ['g++'], dnf: ['gcc-c++'] };

const TOOLS = {
  chromium: {
    find: findChromium,
    system: { 'apt-get': ['chromium', 'fonts-dejavu-core'], dnf: ['chromium'] },
    advice: 'install Chromium, Chrome or Edge, or set STBC_CHROMIUM to its path',
  },
  redis: {
    find: () => findProgram(['redis-server', 'valkey-server'], [join(folderOf('redis'), 'bin')]),
    conda: ['redis', ['redis-server']],
    system: { 'apt-get': ['redis-server'], dnf: ['valkey'] },
    advice: 'put redis-server or valkey-server on the PATH',
  },
  cc: { find: () => findProgram(['cc', 'gcc', 'clang']), system: compilers, advice: 'install GCC or Clang' },
  'c++': {
    find: () => findProgram(['c++', 'g++', 'clang++']),
    system: compilers,
    advice: 'install GCC or Clang',
  },
  itpp: { find: findItpp, system: { 'apt-get': ['libitpp-dev'] }, advice: 'install libitpp-dev' },
  radv: {
    find: () => isFile('/usr/include/vulkan/vulkan.h') && RADV_MANIFESTS.find(isFile),
    system: {
      'apt-get': ['mesa-vulkan-drivers', 'libvulkan-dev'],
      dnf: ['mesa-vulkan-drivers', 'vulkan-loader-devel'],
    },
    advice: "install Mesa's Vulkan drivers and the Vulkan headers",
  },
  numpy: {
    find: () => findPython('numpy'),
    conda: python,
    system: { 'apt-get': ['python3-numpy', 'libopenblas0'], dnf: ['python3-numpy'] },
    advice: 'install NumPy, or micromamba',
  },
  jax: { find: () => findPython('jax'), conda: python, advice: 'install JAX, or micromamba' },
  // Kept out of package.json, because it brings a second Dawn and a native OpenGL build.
  'gpu.js': {
    find: () => [join(folderOf('gpu.js'), 'node_modules/gpu.js/src/index.js')].find(isFile),
    npmPackage: 'gpu.js@2.24.1',
    advice: 'npm could not fetch it',
  },
};

/** The path of a tool, which is installed first if need be. Throws where that cannot be done. */
export function provide(name) {
  const { find, conda, system, npmPackage, advice } = TOOLS[name];
  const path =
    find() ||
    (conda && installFromConda(folderOf(conda[0]), conda[1]) && find()) ||
    (system && installFromSystem(system) && find()) ||
    (npmPackage && npm(['install', npmPackage, '--omit=optional'], folderOf(name)) && find());
  if (!path) throw new Error(`${name} could not be installed: ${advice}`);
  return path;
}
