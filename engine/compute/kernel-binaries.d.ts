// The module '#kernels', which the build makes from engine/kernels. Both are WebAssembly in base64.

/** Needs only SIMD. */
export const portable: string
/** Also uses the fused multiply-add of relaxed SIMD. */
export const fused: string
