import { Fragment } from 'preact';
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
import { task } from '../state/store';
import { Guard } from '../widgets/Guard';
import { Dock, dockSize } from './Dock';
import { EngineNotice } from './EngineNotice';
import { Header } from './Header';
import { taskParts } from './tasks';

export function App() {
  const compact = embedded.value;
  const {
    Inputs,
    Reading: TaskReading = Reading,
    Picture = Fragment,
    Answer,
    Findings,
  } = taskParts.value;
  const stepping = task.value !== 'critical';
  return (
    <div class={compact ? 'app embedded' : 'app'}>
      <Header />
      <KeepNotice />
      <main class="bench" data-dock={compact ? undefined : dockSize.value}>
        {!compact && (
          <div class="inputs">
            <ProblemForm reading={<TaskReading />}>{Inputs && <Inputs />}</ProblemForm>
            {stepping && <RunList />}
          </div>
        )}
        <div class="scene">
          {compact ? <TaskReading /> : <Caption />}
          <div class="scene-plot">
            <Guard>
              <Picture>
                <Stage />
              </Picture>
            </Guard>
            <EngineNotice />
          </div>
          {stepping && <Player />}
        </div>
        <div class="findings">
          <Guard key={task.value}>
            {Findings ? (
              <Findings />
            ) : (
              stepping && (
                <>
                  <Results Answer={Answer} />
                  <Explanation />
                </>
              )
            )}
          </Guard>
        </div>
        {!compact && <Dock />}
      </main>
    </div>
  );
}
