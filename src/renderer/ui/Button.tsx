import type { ComponentProps, ReactNode } from 'react';
import { Kbd } from './Kbd.tsx';
import './Button.css';

export interface ButtonProps extends ComponentProps<'button'> {
  variant?: 'plain' | 'primary' | 'quiet' | 'danger';
  /** A key to show beside the label. */
  chord?: string;
}

export function Button({ variant = 'plain', chord, className = '', children, ...rest }: ButtonProps): ReactNode {
  return (
    <button type="button" className={`button button-${variant} ${className}`} {...rest}>
      {children}
      {chord && (
        <span aria-hidden className="button-key">
          <Kbd chord={chord} />
        </span>
      )}
    </button>
  );
}
