import './styles/gallery.css';
import { examples } from '../examples';
import { openExample } from '../keep';
import { Thumbnail } from '../stage/Thumbnail';
import { Dialog } from './Dialog';

const groups = [...new Set(examples.map(({ group }) => group))];

export function Gallery({ onClose }: { onClose: () => void }) {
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
                      openExample(slug);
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
