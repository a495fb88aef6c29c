// The module '#kernels', which the build makes from assembly/. Both are WebAssembly in base64.

/** Needs only SIMD. */
export const portable: string
/** Also uses the fused multiply-add of relaxed SIMD. */
export const fused: string
