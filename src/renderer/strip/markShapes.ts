/** SVG paths about the origin, shared by the canvas and the flag buttons. */
export const MARK_SHAPES = {
  unreviewed: { filled: false, path: 'M-4.5-4h9L0 4.5z' },
  doubtful: { filled: false, path: 'M-3-3.2a3 3 0 1 1 4.4 2.6C.4 0 0 .6 0 2.2M0 4.2v2' },
  verified: { filled: true, path: 'M-4.5 0a4.5 4.5 0 1 0 9 0a4.5 4.5 0 1 0-9 0' },
  unverifiable: { filled: false, path: 'M-4-4l8 8M4-4l-8 8' },
  accepted: { filled: false, path: 'M-3.5-3.5h7v7h-7z' },
  missed: { filled: false, path: 'M0-5.5L5.5 0L0 5.5L-5.5 0z' },
  extra: { filled: true, path: 'M-6 5H6L0-6z' },
} as const;

export type MarkShape = keyof typeof MARK_SHAPES;
