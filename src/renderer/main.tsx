import './ui/theme.css';
import { createRoot } from 'react-dom/client';
import { App } from './App.tsx';
import { ErrorBoundary } from './frame/ErrorBoundary.tsx';
import { runKey, runMenuCommand, useCommandList } from './ui/commands.ts';
import { watchJobs } from './ui/jobs.ts';
import { showError } from './ui/toasts.ts';
import { watchWorkspace } from './ui/workspace.ts';

watchWorkspace();
watchJobs();
window.addEventListener('keydown', runKey);
window.addEventListener('unhandledrejection', (event) => showError(event.reason));
window.pinard?.onMenu(runMenuCommand);
useCommandList.subscribe((commands) => void window.pinard?.setMenu(commands));

createRoot(document.getElementById('root') as HTMLElement).render(
  <ErrorBoundary>
    <App />
  </ErrorBoundary>,
);
