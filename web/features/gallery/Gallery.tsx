import './gallery.css';
import { examples } from '../../document/examples';
import { Dialog } from '../../widgets/Dialog';
import { Thumbnail } from './Thumbnail';

const groups = [...new Set(examples.map(({ group }) => group))];

interface Props {
  onOpen: (slug: string) => void;
  onClose: () => void;
}

export function Gallery({ onOpen, onClose }: Props) {
  return (
    <Dialog title="Examples" onClose={onClose} wide>
      {groups.map((name) => (
        <section key={name} class="gallery">
          <h3>{name}</h3>
          <ul>
            {examples
              .filter(({ group }) => group === name)
              .map(({ slug, document }) => (
                <li key={slug}>
                  <div class="gallery-picture">
                    <Thumbnail problem={document} />
                  </div>
                  <button
                    type="button"
                    onClick={() => {
                      onClose();
                      onOpen(slug);
                    }}
                  >
                    {document.title}
                  </button>
                  <p class="hint">{document.note}</p>
                </li>
              ))}
          </ul>
        </section>
      ))}
    </Dialog>
  );
}
