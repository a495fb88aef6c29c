// The module '#hdf5-thread', which the build makes from thread.ts and the HDF5 library.

/** A CommonJS script, deflated and in base64. */
export const packedThread: string
