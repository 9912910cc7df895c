import type { ReactNode } from 'react';
import { Banners } from './frame/Banners.tsx';
import { CurrentScreen } from './frame/CurrentScreen.tsx';
import { TopBar } from './frame/TopBar.tsx';
import { DropZone } from './library/DropZone.tsx';
import { StudyCommands } from './library/StudyCommands.tsx';
import { Welcome } from './library/Welcome.tsx';
import { SimulateCommand } from './simulate/SimulateCommand.tsx';
import { Button } from './ui/Button.tsx';
import { Notice } from './ui/Notice.tsx';
import { PathBrowser } from './ui/PathBrowser.tsx';
import { ToastList } from './ui/ToastList.tsx';
import { loadWorkspace, useBackend, useWorkspace } from './ui/workspace.ts';
import './App.css';

export function App(): ReactNode {
  const { workspace, problem } = useBackend();
  if (workspace) return <Workstation />;
  return (
    <main className="app">
      {problem ? (
        <Notice failed title="Pinard does not answer">
          <p>{problem}</p>
          <Button onClick={loadWorkspace}>Try again</Button>
        </Notice>
      ) : (
        <Notice title="Starting Pinard…" />
      )}
    </main>
  );
}

function Workstation(): ReactNode {
  const { study, annotator, blinding } = useWorkspace();
  return (
    <div className="app">
      <StudyCommands />
      <SimulateCommand />
      <TopBar />
      <Banners />
      <main className="app-screen">
        {study ? <CurrentScreen key={JSON.stringify([study.folder, annotator, blinding])} /> : <Welcome />}
        <DropZone />
        <ToastList />
      </main>
      <PathBrowser />
    </div>
  );
}
