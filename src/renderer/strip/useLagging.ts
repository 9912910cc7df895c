import { useEffect, useState } from 'react';

/** A value, once it has stayed the same for a while. */
export function useLagging<Value extends object>(value: Value, lagMs: number): Value {
  const [settled, setSettled] = useState(value);
  useEffect(() => {
    const timer = setTimeout(() => setSettled(value), lagMs);
    return () => clearTimeout(timer);
  }, [value, lagMs]);
  return settled;
}
