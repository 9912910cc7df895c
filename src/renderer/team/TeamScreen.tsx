export function TeamScreen(): null {
  return null;
}
