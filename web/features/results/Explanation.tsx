import { formatCount } from '../../base/format';
import { explained, explainedIsStale } from '../../state/explaining';
import { playing } from '../../state/player';
import { selectedState } from '../../state/store';
import { Guard } from '../../widgets/Guard';
import { Lines } from '../../widgets/Lines';
import { ProfileChart } from '../../widgets/plots/ProfileChart';
import { Scroller } from '../../widgets/Scroller';
import { useStaleFade } from '../../widgets/useStaleFade';

export function Explanation() {
  const state = selectedState.value;
  const abandoned =
    !state || (state.stale && (state.status === 'failed' || state.status === 'stopped'));
  const { step, failure } = (abandoned ? null : explained.value) ?? {};
  const fade = useStaleFade(!!step && explainedIsStale.value);
  const quiet = playing.value || state?.status !== 'done';
  return (
    <Scroller label="Explanation" class="explanation">
      {failure && <p class="problem">{failure}</p>}
      <div class="fades" aria-live={quiet ? 'off' : 'polite'} {...fade}>
        {step && (
          <>
            <h2>
              Step {formatCount(step.index)}{' '}
              <span class="tag">{step.kind.replaceAll('-', ' ')}</span>
            </h2>
            <Lines lines={step.lines} />
            {step.profiles.map((profile, index) => (
              <div key={index} class="explanation-profile">
                <Guard>
                  <ProfileChart profile={profile} />
                </Guard>
              </div>
            ))}
          </>
        )}
      </div>
    </Scroller>
  );
}
