export const defaults = {
  store: 'extrados-store',
  jobTimeSeconds: 1800,
  jobMemoryMb: 2048,
  taskQueue: 'extrados',
} as const;
