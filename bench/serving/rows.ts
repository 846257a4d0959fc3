/** Made-up visits, each with twenty categories, and a label. */
export const ROWS = Array.from({ length: 1000 }, (_, row) => {
  const fields = Array.from({ length: 20 }, (_, field) => [`f${field}`, `v${(row * 7919 + field) % (3 + 50 * field)}`]);
  return { features: Object.fromEntries(fields) as Record<string, string>, label: row % 3 === 0 ? 1 : 0 };
});
