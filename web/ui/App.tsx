import { embedded, KeepNotice } from '../keep';
import { Stage } from '../stage/Stage';
import { Caption } from './Caption';
import { Dock, dockSize } from './dock/Dock';
import { EngineNotice } from './EngineNotice';
import { ProblemForm } from './form/ProblemForm';
import { Reading } from './form/Reading';
import { RunList } from './form/RunList';
import { Guard } from './Guard';
import { Header } from './Header';
import { Player } from './Player';
import { Explanation } from './result/Explanation';
import { Results } from './result/Results';

export function App() {
  const compact = embedded.value;
  return (
    <div class={compact ? 'app embedded' : 'app'}>
      <Header />
      <KeepNotice />
      <main class="bench" data-dock={compact ? undefined : dockSize.value}>
        {!compact && (
          <div class="inputs">
            <ProblemForm />
            <RunList />
          </div>
        )}
        <div class="scene">
          {compact ? <Reading /> : <Caption />}
          <div class="scene-plot">
            <Guard>
              <Stage />
            </Guard>
            <EngineNotice />
          </div>
          <Player />
        </div>
        <div class="findings">
          <Results />
          <Explanation />
        </div>
        {!compact && <Dock />}
      </main>
    </div>
  );
}
