import { KeepNotice } from '../features/keep';
import { Caption } from '../features/problem/Caption';
import { ProblemForm } from '../features/problem/ProblemForm';
import { Reading } from '../features/problem/Reading';
import { RunList } from '../features/problem/RunList';
import { Explanation } from '../features/results/Explanation';
import { Results } from '../features/results/Results';
import { Player } from '../features/stage/Player';
import { Stage } from '../features/stage/Stage';
import { embedded } from '../state/embedded';
import { Guard } from '../widgets/Guard';
import { Dock, dockSize } from './Dock';
import { EngineNotice } from './EngineNotice';
import { Header } from './Header';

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
