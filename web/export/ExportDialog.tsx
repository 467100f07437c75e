import { downloadProblem } from '../keep/named';
import { Dialog } from '../ui/Dialog';

export function ExportDialog({ onClose }: { onClose: () => void }) {
  return (
    <Dialog title="Export" onClose={onClose}>
      <button type="button" onClick={downloadProblem}>
        Download problem file
      </button>
    </Dialog>
  );
}
