import { Component, type ReactNode } from 'react';
import { asError } from '../use-job';
import { Button } from './Button';
import { Notice } from './Notice';

interface Props {
  /** Shown in place of the usual message. */
  fallback?: ReactNode;
  children: ReactNode;
}

/** Keeps a fault in one part of the page from blanking the rest. */
export class ErrorBoundary extends Component<Props, { error: Error | null }> {
  override state = { error: null as Error | null };

  static getDerivedStateFromError(thrown: unknown) {
    return { error: asError(thrown) };
  }

  override render() {
    const { error } = this.state;
    if (!error) return this.props.children;
    const actions = (
      <>
        <Button small onClick={() => this.setState({ error: null })}>
          Try again
        </Button>
        <Button small onClick={() => location.reload()}>
          Reload the page
        </Button>
      </>
    );
    return (
      this.props.fallback ?? (
        <Notice tone="error" title="This part could not be shown." actions={actions}>
          {error.message}
        </Notice>
      )
    );
  }
}
