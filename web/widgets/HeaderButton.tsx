import { Icon, type IconName } from './Icon';

interface Props {
  icon: IconName;
  label: string;
  onClick: () => void;
}

/** On a phone the label stands under the icon. */
export function HeaderButton({ icon, label, onClick }: Props) {
  return (
    <button type="button" class="quiet header-button" aria-haspopup="dialog" onClick={onClick}>
      <Icon name={icon} />
      <span>{label}</span>
    </button>
  );
}
