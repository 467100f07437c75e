import { ProfileChart } from '../../stage/ProfileChart';
import { explained, explainedIsStale } from '../../state/explaining';
import { playing } from '../../state/player';
import { selectedState } from '../../state/store';
import { useAgeing } from '../ageing';
import { formatCount } from '../format';
import { Guard } from '../Guard';
import { Scroller } from '../Scroller';
import { Tex } from '../Tex';

export function Explanation() {
  const state = selectedState.value;
  const abandoned =
    !state || (state.stale && (state.status === 'failed' || state.status === 'stopped'));
  const { step, failure } = (abandoned ? null : explained.value) ?? {};
  const ageing = useAgeing(!!step && explainedIsStale.value);
  const quiet = playing.value || state?.status !== 'done';
  return (
    <Scroller label="Explanation" class="explanation">
      {failure && <p class="problem">{failure}</p>}
      <div class="ages" aria-live={quiet ? 'off' : 'polite'} {...ageing}>
        {step && (
          <>
            <h2>
              Step {formatCount(step.index)}{' '}
              <span class="tag">{step.kind.replaceAll('-', ' ')}</span>
            </h2>
            {step.lines.map(({ text, tex }, index) => (
              <div key={index} class="explanation-line">
                {text && <p>{text}</p>}
                {tex && <Tex block tex={tex} />}
              </div>
            ))}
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
