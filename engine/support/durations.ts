export function formatDuration(seconds: number, decimals = 0): string {
  if (seconds < 60) return `${seconds.toFixed(decimals)} s`
  const minutes = Math.floor(seconds / 60)
  return minutes < 60
    ? `${minutes} min ${Math.floor(seconds % 60)} s`
    : `${Math.floor(minutes / 60)} h ${minutes % 60} min`
}
