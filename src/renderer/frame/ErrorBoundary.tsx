import { Component, type ReactNode } from 'react';
import { Button } from '../ui/Button.tsx';
import { Notice } from '../ui/Notice.tsx';
import { messageOf } from '../ui/toasts.ts';

/** Keeps a defect in one screen from blanking the whole window. */
export class ErrorBoundary extends Component<{ children: ReactNode }, { problem: string | null }> {
  override state = { problem: null };

  static getDerivedStateFromError(error: unknown): { problem: string } {
    return { problem: messageOf(error) };
  }

  override render(): ReactNode {
    if (this.state.problem === null) return this.props.children;
    return (
      <Notice failed title="This screen met a defect in Pinard">
        <p>{this.state.problem}</p>
        <p>Every edit that was shown as saved is on disk. If it happens again, please report the message above.</p>
        <Button onClick={() => this.setState({ problem: null })}>Try again</Button>
      </Notice>
    );
  }
}
