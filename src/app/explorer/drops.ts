// Files and folders that are dropped or chosen, sorted into designs and wafer maps.
import { openDesignFile } from '../../product/design-file/design-file.js';
import { byId } from './dom.js';
import type { Lots } from './lots.js';
import type { Listed, Presets } from './presets.js';

/** Chromium reads a folder through this alone, when the page comes from a disk. Firefox and Safari have only entries. */
type Dropped = DataTransferItem & { getAsFileSystemHandle?(): Promise<FileSystemHandle | null> };

async function* filesInHandle(folder: FileSystemDirectoryHandle, path: string): AsyncIterable<File> {
  for await (const [name, handle] of folder) {
    if (handle.kind === 'directory') yield* filesInHandle(handle as FileSystemDirectoryHandle, `${path}/${name}`);
    else yield new File([await (handle as FileSystemFileHandle).getFile()], `${path}/${name}`);
  }
}

const fileOf = (entry: FileSystemFileEntry) => new Promise<File>((resolve, reject) => entry.file(resolve, reject));

async function* filesInEntry(folder: FileSystemDirectoryEntry): AsyncIterable<File> {
  const reader = folder.createReader();
  // A browser lists a folder in batches.
  for (;;) {
    const batch = await new Promise<FileSystemEntry[]>((resolve, reject) => reader.readEntries(resolve, reject));
    if (batch.length === 0) return;
    for (const entry of batch) {
      if (entry.isDirectory) yield* filesInEntry(entry as FileSystemDirectoryEntry);
      else yield new File([await fileOf(entry as FileSystemFileEntry)], entry.fullPath.slice(1));
    }
  }
}

/** A file, or those in a folder at any depth, named by their paths. Hidden ones are the system's own. */
async function filesOf(item: Dropped): Promise<File[]> {
  const entry = item.webkitGetAsEntry();
  if (!entry?.isDirectory) return [item.getAsFile() ?? []].flat();
  const handle = (await item.getAsFileSystemHandle?.()) as FileSystemDirectoryHandle | undefined;
  const within = handle ? filesInHandle(handle, entry.name) : filesInEntry(entry as FileSystemDirectoryEntry);
  const files: File[] = [];
  for await (const file of within) {
    if (!file.name.includes('/.')) files.push(file);
  }
  return files.sort((first, second) => (first.name < second.name ? -1 : 1));
}

export function takeFiles(presets: Presets, lots: Lots): void {
  async function open(files: File[]): Promise<void> {
    if (files.length === 0) throw new Error('The folder holds no file.');
    const isJson = ({ name }: File): boolean => /\.jsonc?$/i.test(name);
    const designs: Listed[] = [];
    const others = files.filter((file) => !isJson(file));
    for (const file of files.filter(isJson)) {
      // Among maps, a JSON file may be a note on the lot.
      if (others.length > 0 && !(await file.text()).includes('"processor"')) others.push(file);
      else designs.push({ name: file.name, text: openDesignFile(await file.arrayBuffer(), file.name).text });
    }
    if (designs.length > 0) presets.open(designs);
    if (others.length > 0) lots.open(others);
    byId('maps-status').textContent =
      designs.length > 1 ? `${designs[0].name} is on show. All ${designs.length} designs are in the menu.` : '';
  }
  function refuse({ message }: Error): void {
    byId('maps-error').textContent = message;
    byId('maps-error').scrollIntoView({ block: 'nearest' });
  }

  const chooser = byId<HTMLInputElement>('files');
  chooser.onchange = () => {
    open([...(chooser.files ?? [])]).catch(refuse);
    // So that choosing the same file again, once it is mended, is a change.
    chooser.value = '';
  };
  for (const type of ['dragover', 'dragleave', 'drop'] as const) {
    function take(event: DragEvent): void {
      if (!event.dataTransfer?.types.includes('Files')) return;
      event.preventDefault();
      // The editor would put the file's text at its cursor.
      event.stopPropagation();
      document.body.classList.toggle('dropping', type === 'dragover');
      if (type !== 'drop') return;
      Promise.all([...event.dataTransfer.items].map(filesOf))
        .then((lists) => open(lists.flat()))
        .catch(refuse);
    }
    document.addEventListener(type, take, { capture: true });
  }
}
