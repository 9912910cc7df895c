export const DEVICES = ['cpu', 'cuda', 'directml', 'coreml', 'webgpu'] as const;
export type Device = (typeof DEVICES)[number];

export const DEVICE_CHOICES = ['auto', ...DEVICES] as const;
export type DeviceChoice = (typeof DEVICE_CHOICES)[number];
