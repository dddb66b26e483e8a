// Loaded on demand, while the compiler is already at work.
import type { SourceFile } from 'typescript/ast';
import { API, type Project } from 'typescript/async';
import type { CreateSnapshotResponse } from 'typescript/proto';
import type { Channel } from './channel.js';

/** The API's view of a program that exists already. Each has a client of its own, whose trees go with it. */
export async function projectOf(channel: Channel, created: CreateSnapshotResponse): Promise<Project> {
  const api = new API({ transport: channel.transport({ createSnapshot: created }) });
  return (await api.createSnapshot()).operation.createdPrograms![0]!.getProject();
}

/** The syntax tree of a text that is in no program. */
export async function parse(channel: Channel, file: string, text: string): Promise<SourceFile> {
  return (await new API({ transport: channel.transport() }).createSourceFile(file, text)).sourceFile;
}
