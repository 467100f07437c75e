import { Icon, type IconName } from './Icon';

interface Props {
  icon: IconName;
  label: string;
  onClick: () => void;
}

/** On a phone only the icon shows. */
export function HeaderButton({ icon, label, onClick }: Props) {
  return (
    <button type="button" class="quiet header-button" aria-haspopup="dialog" onClick={onClick}>
      <Icon name={icon} />
      <span class="wide-only">{label}</span>
    </button>
  );
}
