import { create } from 'zustand';

export interface Toast {
  readonly id: number;
  readonly kind: 'note' | 'error';
  readonly message: string;
  readonly action?: { readonly label: string; run(): unknown };
}

const NOTE_SHOWN_MS = 6000;
const MOST_TOASTS = 4;

export const useToasts = create<readonly Toast[]>(() => []);

let lastId = 0;
let bannerText = '';

/** Toasts that end with what a banner says leave that out, so that it is read once and goes when the banner does. */
export function setBannerText(text: string): void {
  bannerText = text;
  useToasts.setState((toasts) => toasts.map((toast) => ({ ...toast, message: withoutBanner(toast.message) })), true);
}

function withoutBanner(message: string): string {
  return bannerText && message.endsWith(` ${bannerText}`) ? message.slice(0, -bannerText.length - 1) : message;
}

function add(toast: Omit<Toast, 'id'>): number {
  const id = ++lastId;
  const others = useToasts.getState().filter(({ message }) => message !== toast.message);
  useToasts.setState([...others, { ...toast, id }].slice(-MOST_TOASTS), true);
  return id;
}

export function dismissToast(id: number): void {
  useToasts.setState((toasts) => toasts.filter((toast) => toast.id !== id), true);
}

/** A passing note. */
export function showToast(message: string, action?: Toast['action']): void {
  const id = add({ kind: 'note', message, action });
  setTimeout(() => dismissToast(id), NOTE_SHOWN_MS);
}

/** Stays until it is dismissed. */
export function showError(error: unknown): void {
  add({ kind: 'error', message: withoutBanner(messageOf(error)) });
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
