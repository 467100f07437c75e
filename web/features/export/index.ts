export { ExportButton } from './ui/ExportButton';
