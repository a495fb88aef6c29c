import { ModelError } from '../support/errors'

const REASONS: Record<string, string> = {
  ENOENT: 'there is no such file or folder. Check the path',
  EISDIR: 'it is a folder. Name a file',
  ENOTDIR: 'a part of the path is a file, not a folder. Choose another path',
  EEXIST: 'a part of the path is a file, not a folder. Choose another path',
  EACCES: 'permission is denied. Check its rights, or choose another place',
  EPERM: 'permission is denied. Check its rights, or choose another place',
  EROFS: 'the disk is read-only. Choose another place',
  ENOSPC: 'the disk is full. Free some space, or choose another place',
  EDQUOT: 'the disk quota is used up. Free some space, or choose another place',
}

export function fileError(action: 'read' | 'write', path: string, cause: unknown): ModelError {
  const { code = '', message } = cause as NodeJS.ErrnoException
  return new ModelError(`Cannot ${action} ${path}: ${REASONS[code] ?? message}.`, { cause })
}
