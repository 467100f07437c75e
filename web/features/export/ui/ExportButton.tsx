import { useState } from 'preact/hooks';
import { HeaderButton } from '../../../widgets/HeaderButton';
import { lazy } from '../../../widgets/lazy';

const ExportDialog = lazy(async () => (await import('./ExportDialog')).ExportDialog);

export function ExportButton() {
  const [open, setOpen] = useState(false);
  return (
    <>
      <HeaderButton icon="download" label="Export" onClick={() => setOpen(true)} />
      {open && <ExportDialog onClose={() => setOpen(false)} />}
    </>
  );
}
