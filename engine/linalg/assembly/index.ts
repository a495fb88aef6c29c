// AssemblyScript, compiled to WebAssembly by the build. ../kernels.ts gives the types that JavaScript sees.
export { addCell, addChild, clearFront } from './assemble'
export { factorFront } from './factor'
export { backward, forward } from './substitute'
