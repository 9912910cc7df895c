export function ExportScreen(): null {
  return null;
}
