import { useState } from 'preact/hooks';
import { notice } from '../keep/notice';
import { HeaderButton } from '../keep/ui/HeaderButton';

type Loaded = typeof import('./ExportDialog');

export function ExportButton() {
  const [loaded, setLoaded] = useState<Loaded | null>(null);
  const open = (): void => {
    import('./ExportDialog').then(setLoaded, () => {
      notice.value = {
        tone: 'bad',
        text: 'Export could not be loaded. Check the connection and reload the page.',
      };
    });
  };
  return (
    <>
      <HeaderButton icon="download" label="Export" onClick={open} />
      {loaded && <loaded.ExportDialog onClose={() => setLoaded(null)} />}
    </>
  );
}
